import { basename } from 'node:path/posix';
import { gunzipSync, gzipSync } from 'node:zlib';
import { pMapIterable } from 'p-map';
import { UsageError } from '../errors.js';
import { sha256 } from '../hash.js';
import { openObjects } from '../objects/location.js';
import type { ObjectStore } from '../objects/object-store.js';
import { Damage, isIntact, unlessDamaged } from './damage.js';
import { layout, markerKey, storeFormats } from './layout.js';
import type { FileSum, JobRecord, Manifest, OpenRun, PlannedBridge, PlanPages, PublishedFinding } from './records.js';

/** Requests in flight at once, in a pass over many small objects. */
export const requestWindow = 32;

/** The records of a store, over its objects. A key that ends in `.gz` is compressed. */
export class Store {
  private constructor(readonly objects: ObjectStore) {}

  /** The store at `location`, or an empty one if there is none. Nothing is written. */
  static async at(location: string): Promise<Store> {
    return new Store(await openObjects(location));
  }

  /** For reading: there must be a store already. */
  static async open(location: string): Promise<Store> {
    const store = await Store.at(location);
    if (await store.exists()) return store;
    if (await store.holdsAnything()) throw store.damage(markerKey, 'missing');
    throw new UsageError(`There is no store at ${location}. Check --store, or make one with \`extrados run\`.`);
  }

  static async create(location: string): Promise<Store> {
    const store = await Store.at(location);
    if (!(await unlessDamaged(store.exists()))) await store.mark();
    return store;
  }

  async exists(): Promise<boolean> {
    const marker = await this.read<{ format: number }>(markerKey);
    if (marker && !Object.values<number>(storeFormats).includes(marker.format))
      throw new UsageError(
        `The store at ${this.objects.location} has format ${marker.format}, and this version reads up to ${storeFormats.compacted}. Upgrade Extrados.`,
      );
    return marker !== undefined;
  }

  /** Whether there are jobs or runs here, with or without the marker. */
  async holdsAnything(): Promise<boolean> {
    for (const folder of [layout.manifests, layout.jobs]) for await (const _ of this.objects.list(folder)) return true;
    return false;
  }

  async mark(format?: number): Promise<void> {
    format ??= (await this.names(layout.mergedIndexes)).length > 0 ? storeFormats.compacted : storeFormats.first;
    await this.objects.put(markerKey, asLine({ format }));
  }

  damage(key: string, fault: Damage['fault']): Damage {
    return new Damage(this.objects.location, key, fault);
  }

  /** Undefined if there is none. One that is not as it was written is `Damage`. */
  async read<T>(key: string): Promise<T | undefined> {
    const bytes = await this.objects.get(key);
    if (!bytes) return undefined;
    try {
      return key.endsWith('.gz') ? unpack(bytes) : withoutChecksum(JSON.parse(bytes.toString()));
    } catch {
      throw this.damage(key, bytes.length === 0 ? 'empty' : 'damaged');
    }
  }

  async require<T>(key: string): Promise<T> {
    const record = await this.read<T>(key);
    if (record === undefined) throw this.damage(key, 'missing');
    return record;
  }

  /** Gzip has a checksum of its own. */
  write(key: string, record: object): Promise<void> {
    return this.objects.put(key, key.endsWith('.gz') ? pack(record) : asLine(withChecksum(record)));
  }

  /** The bytes of a Parquet file, if they are those that were written. */
  async table(key: string, sum?: FileSum): Promise<Buffer> {
    const bytes = await this.objects.get(key);
    if (bytes && isIntact(bytes, sum)) return bytes;
    throw this.damage(key, faultOf(bytes?.length));
  }

  /** The bytes of a compressed record, if they are whole. */
  async packed(key: string): Promise<Buffer> {
    const bytes = await this.objects.get(key);
    try {
      if (bytes && gunzipSync(bytes).length > 0) return bytes;
    } catch {
      // Named below.
    }
    throw this.damage(key, faultOf(bytes?.length));
  }

  async checkSize(key: string, size: number): Promise<void> {
    const file = await this.objects.stat(key);
    if (file?.size !== size) throw this.damage(key, faultOf(file?.size));
  }

  /** The names of the records in a folder, in order and without `.json`. */
  async names(folder: string): Promise<string[]> {
    const names: string[] = [];
    for await (const { key } of this.objects.list(folder, (key) => !/(\.json|\/)$/.test(key)))
      names.push(basename(key, '.json'));
    return names;
  }

  job(jobKey: string): Promise<JobRecord | undefined> {
    return this.read(layout.job(jobKey));
  }

  /** The finished runs, oldest first: the last is the latest run. */
  runIds(): Promise<string[]> {
    return this.names(layout.manifests);
  }

  manifest(runId: string): Promise<Manifest | undefined> {
    return this.read(layout.manifest(runId));
  }

  /** With a copy, from which `verify --repair` can restore it. */
  async writeManifest(manifest: Manifest): Promise<void> {
    await this.write(layout.manifestCopy(manifest.run_id), manifest);
    await this.write(layout.manifest(manifest.run_id), manifest);
  }

  /** Runs that are going on, or that were stopped before they finished. */
  async openRuns(): Promise<OpenRun[]> {
    const ids = await this.names(layout.openRuns);
    const runs = await Promise.all(ids.map((id) => this.read<OpenRun>(layout.openRun(id))));
    return runs.filter((run) => run !== undefined);
  }

  /** The bridges of an open or a finished run, with the key of every job that it relies on. */
  pages(plan: PlanPages): AsyncIterable<PlannedBridge[]> {
    return this.series(plan.pages, (index) => layout.page(plan, index));
  }

  /** The results of a finished run. */
  findings(plan: PlanPages): AsyncIterable<PublishedFinding[]> {
    return this.series(plan.pages, (index) => layout.findings(plan, index));
  }

  /** The jobs that a run relies on. A finished run lists them twice, so either list will do. */
  async *jobKeys(plan: PlanPages): AsyncGenerator<string> {
    for (let index = 0; index < plan.pages; index++) {
      const jobs =
        (await unlessDamaged(this.read<PublishedFinding[]>(layout.findings(plan, index)))) ??
        (await this.require<PlannedBridge[]>(layout.page(plan, index))).flatMap(({ jobs }) => jobs);
      for (const { key } of jobs) if (key) yield key;
    }
  }

  private series<T>(length: number, keyOf: (index: number) => string): AsyncIterable<T> {
    return pMapIterable(Array(length).keys(), (index) => this.require<T>(keyOf(index)), { concurrency: 2 });
  }
}

const faultOf = (size?: number): Damage['fault'] => (size === undefined ? 'missing' : size === 0 ? 'empty' : 'damaged');

const asLine = (record: object): Buffer => Buffer.from(`${JSON.stringify(record)}\n`);

const withChecksum = (record: object): object => ({ ...record, checksum: sha256(JSON.stringify(record)) });

function withoutChecksum<T>({ checksum, ...record }: T & { checksum?: string }): T {
  if (checksum !== undefined && checksum !== sha256(JSON.stringify(record))) throw new Error('Wrong checksum');
  return record as T;
}

export const packJson = (json: string): Buffer => gzipSync(json, { level: 1 });

export const pack = (value: unknown): Buffer => packJson(JSON.stringify(value));

export const unpack = <T>(bytes: Buffer): T => JSON.parse(gunzipSync(bytes).toString());
