import { randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import pMap from 'p-map';
import { type FieldTableName, fieldTables } from '../../model/tables/fields.js';
import { literal, SqlSession } from '../sql.js';
import { Damage } from './damage.js';
import { FieldFiles } from './field-files.js';
import { Jobs } from './jobs.js';
import { jobKeyOf, layout, storeFormats } from './layout.js';
import { Lease } from './lease.js';
import { digestOf, filesOfGroup, groupIdOf, type MergedGroup, MergedGroups } from './merged.js';
import type { FileSum, MergedIndex } from './records.js';
import { requestWindow, type Store } from './store.js';
import { lacksColumns, storedColumns, tableSumOf } from './tables.js';

export interface Compacted {
  readonly jobs: { readonly merged: number; readonly total: number };
  /** Field files. */
  readonly files: { readonly before: number; readonly after: number };
  /** The jobs that these files belong to were left as they are. */
  readonly damaged: readonly string[];
}

/** A query about one bridge reads one whole file, and its index. The bytes are those of the largest table. */
const groupLimit = { jobs: 5000, bytes: 64 * 2 ** 20 };

const tableNames = Object.keys(fieldTables) as FieldTableName[];

/** Of each table, the bytes that a job has in it. */
type Sizes = Partial<Record<FieldTableName, number>>;

/**
 * Merges the field files of finished jobs. A group's files are written, then its index, and only then are the files
 * that they replace removed. So at any moment every job can be read, and stopping loses nothing.
 */
export function compact(store: Store, onProgress?: (done: number, total: number) => void): Promise<Compacted> {
  return Lease.within(store, {}, async (lease) => {
    await store.mark(storeFormats.compacted);
    const before = await countFieldFiles(store);
    const merged = new MergedGroups(store);
    const damagedGroups = await clearLeftovers(store, merged, lease);
    // A job's record is written last, so one that is listed now has all its files.
    const finished = new Set(await store.names(layout.jobs));
    const own = await ownFiles(store, finished);
    const regrouped = await toRegroup(merged, finished, own);
    const sizes = new Map([...regrouped.flatMap((group) => sizesIn(group, finished)), ...own]);
    const damaged = new Map<string, Damage>();
    let done = 0;
    for (const keys of inGroups(sizes)) {
      const written = await writeGroup(store, keys, damaged);
      await lease.confirm();
      const replaced = written.flatMap((key) => tablesOf(own.get(key)).map((table) => layout.fieldTable(table, key)));
      await lease.removeInAnyOrder(replaced);
      done += keys.length;
      onProgress?.(done, sizes.size);
    }
    for (const { id, jobs } of regrouped)
      if (![...damaged.keys()].some((key) => jobs.has(key))) await lease.remove(filesOfGroup(id));
    return {
      jobs: { merged: sizes.size - damaged.size, total: finished.size },
      files: { before, after: await countFieldFiles(store) },
      damaged: [...new Set([...damagedGroups, ...damaged.values()].map(({ key }) => key))],
    };
  });
}

/** Removes the files that a stopped `compact` left, and gives what is wrong with any group whose jobs have no others. */
async function clearLeftovers(store: Store, merged: MergedGroups, lease: Lease): Promise<Damage[]> {
  const damaged: Damage[] = [];
  for (const id of [...(await merged.ids()), ...(await merged.withoutIndex(tableNames))]) {
    const group = await merged.group(id);
    if (!(group instanceof Damage)) continue;
    if ((await new Jobs(store).lostWith(id)).length > 0) damaged.push(group);
    else await lease.remove(filesOfGroup(id));
  }
  return damaged;
}

const tablesOf = (sizes: object = {}): FieldTableName[] => Object.keys(sizes) as FieldTableName[];

async function countFieldFiles({ objects }: Store): Promise<number> {
  let files = 0;
  for await (const _ of objects.list(layout.tables, (key) => key.includes('/run_id='))) files++;
  return files;
}

async function ownFiles({ objects }: Store, finished: ReadonlySet<string>): Promise<Map<string, Sizes>> {
  const jobs = new Map<string, Sizes>();
  for (const table of tableNames)
    for await (const file of objects.list(layout.table(table))) {
      const key = jobKeyOf(file.key) ?? '';
      if (finished.has(key)) jobs.set(key, { ...jobs.get(key), [table]: file.size });
    }
  return jobs;
}

/** Groups that lack columns, or have a job that is pruned or also elsewhere; and small ones, if there is another to join. */
async function toRegroup(merged: MergedGroups, finished: Set<string>, own: Map<string, Sizes>): Promise<MergedGroup[]> {
  const all = await Promise.all((await merged.ids()).map((id) => merged.group(id)));
  const groups = all.filter((group): group is MergedGroup => !(group instanceof Damage));
  const copies = new Map([...own.keys()].map((key) => [key, 1]));
  for (const { jobs } of groups) for (const key of jobs.keys()) copies.set(key, (copies.get(key) ?? 0) + 1);
  const isStale = ({ jobs, files }: MergedGroup): boolean =>
    tablesOf(files).some((table) => lacksColumns(files[table], storedColumns(table))) ||
    [...jobs.keys()].some((key) => !finished.has(key) || copies.get(key) !== 1);
  const isSmall = ({ jobs, files }: MergedGroup): boolean =>
    jobs.size < groupLimit.jobs / 8 && Object.values(files).every(({ size }) => size < groupLimit.bytes / 8);
  const chosen = groups.filter((group) => isStale(group) || isSmall(group));
  return own.size > 0 || chosen.length > 1 ? chosen : chosen.filter(isStale);
}

function sizesIn({ jobs, files }: MergedGroup, finished: ReadonlySet<string>): [string, Sizes][] {
  const share = Object.fromEntries(Object.entries(files).map(([table, { size }]) => [table, size / jobs.size]));
  return [...jobs.keys()].filter((key) => finished.has(key)).map((key) => [key, share]);
}

function* inGroups(sizes: ReadonlyMap<string, Sizes>): Generator<string[]> {
  let [keys, bytes]: [string[], Sizes] = [[], {}];
  for (const key of [...sizes.keys()].sort()) {
    for (const table of tablesOf(sizes.get(key))) bytes[table] = (bytes[table] ?? 0) + (sizes.get(key)?.[table] ?? 0);
    if (keys.push(key) < groupLimit.jobs && Math.max(...Object.values(bytes)) < groupLimit.bytes) continue;
    yield keys;
    [keys, bytes] = [[], {}];
  }
  if (keys.length > 0) yield keys;
}

/** Gives the jobs that it merged. One that is damaged in any table is added to `damaged`, and left out of all. */
function writeGroup(store: Store, keys: readonly string[], damaged: Map<string, Damage>): Promise<string[]> {
  return SqlSession.within(async (session) => {
    const source = new FieldFiles(store, session, keys.length);
    const tables: [table: FieldTableName, sql: string][] = [];
    for (const table of tableNames) {
      const { sql, unread, isEmpty } = await source.rows(table, keys);
      for (const [key, damage] of unread) damaged.set(key, damage);
      if (!isEmpty) tables.push([table, sql]);
    }
    const jobs = keys.filter((key) => !damaged.has(key));
    if (jobs.length === 0) return jobs;
    const id = groupIdOf(jobs, randomBytes(4).toString('hex'));
    const left = keys.filter((key) => damaged.has(key)).map(literal);
    const files: Record<string, FileSum> = {};
    for (const [table, sql] of tables) {
      const rows = `SELECT * EXCLUDE (file_row_number) FROM ${sql} WHERE job_key NOT IN (${["''", ...left]})`;
      const bytes = readFileSync(await session.copy(`${rows} ORDER BY job_key, file_row_number`));
      await store.objects.put(layout.mergedTable(table, id), bytes);
      files[table] = tableSumOf(bytes, storedColumns(table));
    }
    const records = await pMap(jobs, (key) => source.record(key), { concurrency: requestWindow });
    const digests = records.map((record, k) => [jobs[k], record instanceof Damage ? '' : digestOf(record.files)]);
    await store.write(layout.mergedIndex(id), { jobs: Object.fromEntries(digests), files } satisfies MergedIndex);
    return jobs;
  });
}
