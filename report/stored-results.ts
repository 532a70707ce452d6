import pMap from 'p-map';
import { layout } from '../infra/store/layout.js';
import { requestWindow } from '../infra/store/store.js';
import { storedColumns } from '../infra/store/tables.js';
import type { RowOf } from '../model/table.js';
import { type Fields, type FieldTableName, fieldTables } from '../model/tables/fields.js';
import type { ResultRow } from '../model/tables/results.js';
import type { runTables } from '../model/tables/run.js';
import type { Database } from './sql/database.js';

export type BridgeRow = RowOf<typeof runTables.bridges> & { readonly bridge_id: string };

export type FieldRow<Name extends FieldTableName> = NonNullable<Fields[Name]>[number];

/** A result with its fields. */
export interface ResultWithFields {
  readonly row: ResultRow;
  readonly fields: Fields;
}

/** The fields of some results' jobs, by key. A job that failed or was pruned is missing. */
export async function storedJobs(database: Database, rows: readonly ResultRow[]): Promise<Map<string | null, Fields>> {
  const keys = [...new Set(rows.flatMap(({ job_key }) => job_key ?? []))];
  const records = await pMap(keys, (key) => database.store.job(key), { concurrency: requestWindow });
  const jobs = new Map<string | null, Record<string, unknown[]>>(
    keys.filter((_, k) => records[k]).map((key) => [key, {}]),
  );
  for (const table of Object.keys(fieldTables) as FieldTableName[]) {
    const objects = keys
      .filter((_, k) => records[k]?.tables.includes(table))
      .map((key) => layout.fieldTable(table, key));
    if (objects.length === 0) continue;
    const stored = await database.rows<{ job_key: string }>(
      `FROM ${await database.parquet(objects, storedColumns(table))}`,
    );
    for (const [key, own] of groupBy(stored, ({ job_key }) => job_key))
      Object.assign(jobs.get(key) ?? {}, { [table]: own });
    await database.files.release(objects);
  }
  return jobs as Map<string | null, Fields>;
}

export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}

/** Fields are large, so they are read for a few items at a time. */
export function* inBatches<Item>(items: readonly Item[], size = 25): Generator<Item[]> {
  for (let first = 0; first < items.length; first += size) yield items.slice(first, first + size);
}
