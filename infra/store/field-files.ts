import pMap from 'p-map';
import type { FieldTableName } from '../../model/tables/fields.js';
import { inBatches } from '../batches.js';
import { literal, readParquet, type SqlSession, unionOf } from '../sql.js';
import { Damage, orDamage } from './damage.js';
import { listAboveJobs } from './jobs.js';
import { jobKeyOf, layout } from './layout.js';
import { type MergedGroup, MergedGroups } from './merged.js';
import type { JobRecord } from './records.js';
import { requestWindow, type Store } from './store.js';
import { storedColumns } from './tables.js';

/** The rows of some jobs in one field table. */
export interface FieldRows {
  /** To follow FROM. `file_row_number` keeps the order of each job's rows. */
  readonly sql: string;
  /** Why each job that may have rows is left out. */
  readonly unread: ReadonlyMap<string, Damage>;
  /** The temporary files that `sql` alone reads. */
  readonly paths: readonly string[];
  readonly isEmpty: boolean;
}

/** DuckDB takes about 70 kB for each file that it has open, so more than this many are first joined into one. */
const filesAtOnce = 500;

/** Finds the fields of jobs, and checks each file before it is read. A job's own file comes before a merged one. */
export class FieldFiles {
  private readonly merged: MergedGroups;
  private readonly mergedPaths = new Map<string, Promise<string | Damage>>();
  private readonly records = new Map<string, Promise<JobRecord | Damage>>();

  constructor(
    private readonly store: Store,
    private readonly session: SqlSession,
    /** Each table asks for the records of the same jobs in turn. */
    private readonly recordsRemembered = filesAtOnce,
  ) {
    this.merged = new MergedGroups(store);
  }

  record(key: string): Promise<JobRecord | Damage> {
    const record = this.records.get(key) ?? orDamage(this.store.require<JobRecord>(layout.job(key)));
    if (this.records.size > this.recordsRemembered) this.records.clear();
    this.records.set(key, record);
    return record;
  }

  async rows(table: FieldTableName, jobKeys: readonly string[]): Promise<FieldRows> {
    const found: Found = { queries: [], paths: [], unread: new Map() };
    await this.find(table, jobKeys, found);
    // A `compact` beside us moves rows from file to file, so those that were not found are sought again.
    for (let sought = Number.POSITIVE_INFINITY; found.unread.size > 0 && found.unread.size < sought; ) {
      const keys = [...found.unread.keys()];
      sought = keys.length;
      found.unread.clear();
      this.merged.lookAgain();
      await this.find(table, keys, found);
    }
    const columns = { ...storedColumns(table), file_row_number: { type: 'integer', meaning: '' } } as const;
    const { queries, unread, paths } = found;
    return { sql: unionOf(queries, columns), unread, paths, isEmpty: queries.length === 0 };
  }

  private async find(table: FieldTableName, jobKeys: readonly string[], found: Found): Promise<void> {
    const own = await this.withOwnFile(table, jobKeys);
    const byGroup = new Map<MergedGroup | undefined, string[]>();
    for (const key of jobKeys) {
      const group = own.has(key) ? undefined : await this.merged.holding(key);
      if (!byGroup.get(group)?.push(key)) byGroup.set(group, [key]);
    }
    for (const [group, keys] of byGroup)
      await (group ? this.readMerged(table, group, keys, found) : this.readOwn(table, keys, found));
  }

  private async withOwnFile(table: FieldTableName, jobKeys: readonly string[]): Promise<Set<string | undefined>> {
    const { objects } = this.store;
    const own = new Set<string | undefined>();
    const look = async (key: string) => (await objects.stat(layout.fieldTable(table, key))) && own.add(key);
    if (jobKeys.length <= listAboveJobs) await pMap(jobKeys, look, { concurrency: requestWindow });
    else for await (const { key } of objects.list(layout.table(table))) own.add(jobKeyOf(key));
    return own;
  }

  private async readMerged(table: string, group: MergedGroup, keys: readonly string[], found: Found): Promise<void> {
    if (!group.files[table]) return;
    const file = layout.mergedTable(table, group.id);
    const checked =
      this.mergedPaths.get(file) ?? orDamage(this.session.checkedPath(this.store, file, group.files[table]));
    this.mergedPaths.set(file, checked);
    const path = await checked;
    if (path instanceof Damage) for (const key of keys) found.unread.set(key, path);
    else found.queries.push(`SELECT *, file_row_number FROM ${readParquet([path])} WHERE ${onlyJobs(keys, group)}`);
  }

  private async readOwn(table: string, jobKeys: readonly string[], found: Found): Promise<void> {
    for (const keys of inBatches(jobKeys, filesAtOnce)) {
      const copies = await pMap(keys, (key) => this.copyOf(table, key), { concurrency: requestWindow });
      for (const [k, copy] of copies.entries()) if (copy instanceof Damage) found.unread.set(keys[k], copy);
      let paths = copies.filter((copy) => typeof copy === 'string');
      if (paths.length === 0) continue;
      if (jobKeys.length > filesAtOnce) {
        const joined = await this.session.copy(`FROM ${readParquet(paths)}`);
        this.session.release(paths);
        paths = [joined];
      }
      found.queries.push(`SELECT *, file_row_number FROM ${readParquet(paths)}`);
      found.paths.push(...paths);
    }
  }

  /** Undefined if the job has no rows in the table. The file itself could be gone by the time that DuckDB opened it. */
  private async copyOf(table: string, key: string): Promise<string | Damage | undefined> {
    const record = await this.record(key);
    if (record instanceof Damage) return record;
    if (!record.tables.includes(table)) return undefined;
    const bytes = await orDamage(this.store.table(layout.fieldTable(table, key), record.files?.[table]));
    if (!(bytes instanceof Damage)) return this.session.keep(bytes);
    return (bytes.fault === 'missing' && (await this.merged.damageTo(key, table))?.damage) || bytes;
  }
}

interface Found {
  readonly queries: string[];
  readonly paths: string[];
  readonly unread: Map<string, Damage>;
}

/** By whichever list is the shorter: the jobs that are wanted, or the others. */
function onlyJobs(keys: readonly string[], { jobs }: MergedGroup): string {
  if (2 * keys.length <= jobs.size) return `job_key IN (${keys.map(literal)})`;
  const wanted = new Set(keys);
  const others = [...jobs.keys()].filter((key) => !wanted.has(key));
  return others.length > 0 ? `job_key NOT IN (${others.map(literal)})` : 'true';
}
