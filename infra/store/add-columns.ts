import { type RunTableName, runTables } from '../../model/tables/run.js';
import { type AnyRow, ParquetFile } from '../parquet.js';
import { readParquet, SqlSession } from '../sql.js';
import { unlessDamaged } from './damage.js';
import { layout } from './layout.js';
import type { Run } from './portfolios.js';
import type { Store } from './store.js';
import { tableSumOf } from './tables.js';

/**
 * Gives the tables of an earlier version's run the columns that have been added since, as nulls: Polars refuses a
 * folder whose files differ in their columns, and pandas sees only those of the first. No value changes.
 */
export function addColumns(store: Store, run: Run, tables: readonly RunTableName[]): Promise<void> {
  return SqlSession.within(async (session) => {
    const widened = new Map<RunTableName, Buffer>();
    for (const table of tables) {
      const path = await unlessDamaged(
        session.checkedPath(store, layout.runTable(table, run.run_id), run.files?.[table]),
      );
      // It is left for `verify --repair`.
      if (!path) return;
      const file = new ParquetFile(runTables[table].columns);
      const ofRun = table === 'runs' && { portfolio: run.portfolio };
      for await (const rows of (await session.connection.stream(`FROM ${readParquet([path])}`)).yieldRowObjects())
        await file.appendGroup(rows.map((row) => ({ ...row, ...ofRun }) as AnyRow));
      widened.set(table, file.finish());
    }
    // While a file may be either the old or the new, the manifest holds no checksum of it.
    const files = Object.fromEntries(
      Object.entries(run.files ?? {}).filter(([table]) => !widened.has(table as RunTableName)),
    );
    await store.writeManifest({ ...run, files });
    for (const [table, bytes] of widened) {
      await store.objects.put(layout.runTable(table, run.run_id), bytes);
      files[table] = tableSumOf(bytes, runTables[table].columns);
    }
    await store.writeManifest({ ...run, files });
  });
}
