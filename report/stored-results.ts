import pMap from 'p-map';
import { namesOf } from '../infra/sql.js';
import { Damage } from '../infra/store/damage.js';
import { requestWindow } from '../infra/store/store.js';
import { storedColumns } from '../infra/store/tables.js';
import type { RowOf } from '../model/table.js';
import { type Fields, type FieldTableName, fieldTables } from '../model/tables/fields.js';
import type { ResultRow } from '../model/tables/results.js';
import type { runTables } from '../model/tables/run.js';
import type { Database } from './sql/database.js';

export type BridgeRow = RowOf<typeof runTables.bridges> & { readonly bridge_id: string; readonly run_id: string };

export type FieldRow<Name extends FieldTableName> = NonNullable<Fields[Name]>[number];

/** A result with its fields. */
export interface ResultWithFields {
  readonly row: ResultRow;
  readonly fields: Fields;
}

export interface StoredJobs {
  /** By the job's key. */
  readonly fields: ReadonlyMap<string | null, Fields>;
  /** Why each of the others, unless it failed, has none. */
  readonly unread: ReadonlyMap<string | null, Damage>;
}

/** Fields are large, so they are read for this many bridges, or results, at a time. */
export const itemsAtOnce = 25;

export async function storedJobs(database: Database, rows: readonly ResultRow[]): Promise<StoredJobs> {
  const keys = [...new Set(rows.flatMap(({ job_key, status }) => (job_key && status !== 'failed' ? job_key : [])))];
  const records = await pMap(keys, (key) => database.fields.record(key), { concurrency: requestWindow });
  const fields = new Map<string | null, Record<string, unknown[]>>(keys.map((key) => [key, {}]));
  const unread = new Map(records.flatMap((record, k) => (record instanceof Damage ? [[keys[k], record]] : [])));
  for (const table of Object.keys(fieldTables) as FieldTableName[]) {
    const having = keys.filter((_, k) => !(records[k] instanceof Damage) && records[k].tables.includes(table));
    if (having.length === 0) continue;
    const found = await database.fields.rows(table, having);
    const stored = await database.rows<{ job_key: string }>(
      `SELECT ${namesOf(storedColumns(table))} FROM ${found.sql} ORDER BY job_key, file_row_number`,
    );
    for (const [key, own] of groupBy(stored, ({ job_key }) => job_key))
      Object.assign(fields.get(key) ?? {}, { [table]: own });
    for (const [key, damage] of found.unread) unread.set(key, damage);
    database.session.release(found.paths);
  }
  for (const key of unread.keys()) fields.delete(key);
  return { fields: fields as Map<string | null, Fields>, unread };
}

export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}
