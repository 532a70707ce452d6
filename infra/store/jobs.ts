import pMap from 'p-map';
import { fieldTables } from '../../model/tables/fields.js';
import { Damage, orDamage, sumOf, unlessDamaged } from './damage.js';
import { jobKeyOf, layout } from './layout.js';
import { heldLease } from './lease.js';
import { digestOf, MergedGroups, mayHold } from './merged.js';
import type { JobRecord, TableSums } from './records.js';
import { requestWindow, type Store } from './store.js';

/** For more jobs than this, listing a folder, a thousand files to a request, is quicker than asking about each. */
export const listAboveJobs = 500;

/** The bytes that each job had in the store when it was last found whole, by its key. */
export type JobSizes = Record<string, number>;

/** Stores jobs, and tells which are finished: those whose record is sound, and whose files all have their sizes. */
export class Jobs {
  private readonly merged: MergedGroups;

  constructor(private readonly store: Store) {
    this.merged = new MergedGroups(store);
  }

  /** The tables go first: only the record makes a job finished. */
  async commit(
    key: string,
    record: Omit<JobRecord, 'tables' | 'files'>,
    tables: Readonly<Record<string, Uint8Array>>,
  ): Promise<void> {
    const written = Object.entries(tables);
    const files = Object.fromEntries(written.map(([table, bytes]) => [table, sumOf(bytes)]));
    const putTables = (): Promise<unknown> =>
      Promise.all(written.map(([table, bytes]) => this.store.objects.put(layout.fieldTable(table, key), bytes)));
    const isMerged = await this.isMergedAs(key, files);
    if (!isMerged) await putTables();
    await this.store.write(layout.job(key), { ...record, tables: Object.keys(files), files } satisfies JobRecord);
    if (isMerged && !(await this.staysMerged(key))) await putTables();
  }

  /** `compact` takes its lease, lists the records, and drops the rows of any job that then had none. */
  private async staysMerged(key: string): Promise<boolean> {
    if (await heldLease(this.store, layout.maintenance)) return false;
    this.merged.lookAgain();
    return (await this.merged.holding(key)) !== undefined;
  }

  /** Whether a merged file has these very rows. Written again, they would count twice for a reader of the folder. */
  private async isMergedAs(key: string, files: TableSums): Promise<boolean> {
    if ((await this.merged.holding(key))?.jobs.get(key) !== digestOf(files)) return false;
    const own = Object.keys(files).map((table) => this.store.objects.stat(layout.fieldTable(table, key)));
    return !(await Promise.all(own)).some(Boolean);
  }

  /** Those in the range of a merged group that have a record, but lack files. */
  async lostWith(groupId: string): Promise<string[]> {
    const inRange = (await this.store.names(layout.jobs)).filter((key) => mayHold(groupId, key));
    const lost = await pMap(inRange, async (key) => !(await this.finished(key)), { concurrency: requestWindow });
    return inRange.filter((_, k) => lost[k]);
  }

  /** The job's record, unless it is unsolved or damaged. */
  async finished(key: string): Promise<JobRecord | undefined> {
    const record = await unlessDamaged(this.store.job(key));
    const checks = record?.tables.map((table) => this.isSound(key, table, record.files)) ?? [];
    return (await Promise.all(checks)).every(Boolean) ? record : undefined;
  }

  private async isSound(key: string, table: string, files?: TableSums): Promise<boolean> {
    const file = layout.fieldTable(table, key);
    const found = await orDamage<unknown>(
      files ? this.store.checkSize(file, files[table].size) : this.store.table(file),
    );
    return !(found instanceof Damage) || (found.fault === 'missing' && (await this.merged.holding(key)) !== undefined);
  }

  /** `before` spares reading the record of a job whose files have not changed in size since then. */
  async finishedAmong(keys: ReadonlySet<string>, before: JobSizes): Promise<{ keys: Set<string>; sizes: JobSizes }> {
    const listed = keys.size > listAboveJobs ? await this.listedBytes(keys) : undefined;
    const finished = { keys: new Set<string>(), sizes: {} as JobSizes };
    const examine = async (key: string): Promise<void> => {
      const bytes = listed?.get(key);
      if (listed && !bytes?.record) return;
      if (bytes && (await this.addsUp(key, bytes, before[key]))) finished.sizes[key] = bytes.record + bytes.fields;
      if (key in finished.sizes || (await this.finished(key))) finished.keys.add(key);
    };
    await pMap(keys, examine, { concurrency: requestWindow });
    return finished;
  }

  private async addsUp(key: string, { record, fields, hasOwnFile }: ListedBytes, before?: number): Promise<boolean> {
    const merged = !hasOwnFile && (await this.merged.holding(key)) !== undefined;
    if (before === record + fields && (fields > 0 || merged)) return true;
    const stored = await unlessDamaged(this.store.job(key));
    if (!stored || merged) return stored !== undefined;
    return stored.files !== undefined && fields === bytesOf(stored.files);
  }

  private async listedBytes(keys: ReadonlySet<string>): Promise<Map<string, ListedBytes>> {
    const listed = new Map<string, ListedBytes>();
    const unwanted = (key: string): boolean => !key.endsWith('/') && !keys.has(jobKeyOf(key) ?? '');
    const list = async (folder: string): Promise<void> => {
      for await (const file of this.store.objects.list(folder, unwanted)) {
        const key = jobKeyOf(file.key) ?? '';
        const bytes = listed.get(key) ?? { record: 0, fields: 0, hasOwnFile: false };
        bytes[folder === layout.jobs ? 'record' : 'fields'] += file.size;
        bytes.hasOwnFile ||= folder !== layout.jobs;
        listed.set(key, bytes);
      }
    };
    await Promise.all([layout.jobs, ...Object.keys(fieldTables).map(layout.table)].map(list));
    return listed;
  }
}

interface ListedBytes {
  record: number;
  fields: number;
  /** Readers take it before a merged one, even if it is empty. */
  hasOwnFile: boolean;
}

const bytesOf = (files: TableSums): number => Object.values(files).reduce((sum, { size }) => sum + size, 0);
