import { basename } from 'node:path/posix';
import { gunzipSync, gzipSync } from 'node:zlib';
import { pMapIterable } from 'p-map';
import { UsageError } from '../errors.js';
import { openObjects } from '../objects/location.js';
import type { ObjectStore } from '../objects/object-store.js';
import { layout, markerKey, storeFormat } from './layout.js';
import type { JobRecord, Manifest, OpenRun, PlannedBridge, PlanPages, PublishedFinding } from './records.js';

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
    if (!(await store.exists()))
      throw new UsageError(`There is no store at ${location}. Check --store, or make one with \`extrados run\`.`);
    return store;
  }

  static async create(location: string): Promise<Store> {
    const store = await Store.at(location);
    if (!(await store.exists())) await store.write(markerKey, { format: storeFormat });
    return store;
  }

  async exists(): Promise<boolean> {
    const marker = await this.read<{ format: number }>(markerKey);
    if (marker && marker.format !== storeFormat)
      throw new UsageError(
        `The store at ${this.objects.location} has format ${marker.format}, and this version reads ${storeFormat}. Upgrade Extrados.`,
      );
    return marker !== undefined;
  }

  /** An empty file, which a power cut can leave, counts as missing. */
  async read<T>(key: string): Promise<T | undefined> {
    const bytes = await this.objects.get(key);
    if (!bytes?.length) return undefined;
    try {
      return key.endsWith('.gz') ? unpack(bytes) : JSON.parse(bytes.toString());
    } catch {
      throw new UsageError(`${this.objects.location}/${key} is damaged. Remove it, and run again.`);
    }
  }

  async require<T>(key: string): Promise<T> {
    const record = await this.read<T>(key);
    if (record !== undefined) return record;
    throw new UsageError(`${this.objects.location}/${key} is missing. Every worker must see the same store.`);
  }

  write(key: string, record: unknown): Promise<void> {
    return this.objects.put(key, key.endsWith('.gz') ? pack(record) : Buffer.from(`${JSON.stringify(record)}\n`));
  }

  /** The names of the records in a folder, in order and without `.json`. */
  async names(folder: string): Promise<string[]> {
    const names: string[] = [];
    for await (const { key, size } of this.objects.list(folder)) if (size > 0) names.push(basename(key, '.json'));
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

  private series<T>(length: number, keyOf: (index: number) => string): AsyncIterable<T> {
    return pMapIterable(Array(length).keys(), (index) => this.require<T>(keyOf(index)), { concurrency: 2 });
  }
}

export const packJson = (json: string): Buffer => gzipSync(json, { level: 1 });

export const pack = (value: unknown): Buffer => packJson(JSON.stringify(value));

export const unpack = <T>(bytes: Buffer): T => JSON.parse(gunzipSync(bytes).toString());
