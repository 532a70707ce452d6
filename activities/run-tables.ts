import { type AnyRow, ParquetFile } from '../infra/parquet.js';
import { layout } from '../infra/store/layout.js';
import type { InputFiles, Manifest, PlannedBridge, PublishedFinding } from '../infra/store/records.js';
import { Runs } from '../infra/store/runs.js';
import type { Store } from '../infra/store/store.js';
import { lacksColumns, tableSumOf } from '../infra/store/tables.js';
import { type RunTableName, runTables } from '../model/tables/run.js';
import { inputRows, rowOf, rowsOfBridge, runRow } from './rows.js';

const names = Object.keys(runTables) as RunTableName[];

export const narrowTables = ({ files }: Manifest): RunTableName[] =>
  names.filter((name) => lacksColumns(files?.[name], runTables[name].columns));

/** Brings the tables of earlier versions' runs up to today's columns. DuckDB is loaded only if there are any. */
export async function upgradeEarlierRuns(store: Store): Promise<void> {
  for (const run of (await Runs.of(store)).all) {
    const narrow = narrowTables(run);
    if (narrow.length > 0) await (await import('../infra/store/add-columns.js')).addColumns(store, run, narrow);
  }
}

/** The tables of a run, built a page of bridges at a time. */
export class RunTables {
  private readonly files = new Map(names.map((name) => [name, new ParquetFile(runTables[name].columns)]));

  /** `findings` has a list for each bridge. */
  async addPage(page: readonly PlannedBridge[], findings: readonly PublishedFinding[][]): Promise<void> {
    const rows = page.map(({ entry }, bridge) => rowsOfBridge(entry, findings[bridge].map(rowOf)));
    for (const name of names)
      await this.append(
        name,
        rows.flatMap((tables) => tables[name] ?? []),
      );
  }

  /** Writes them, or only those named, and then the manifest with their checksums. */
  async write(store: Store, run: Manifest, only: readonly string[] = names): Promise<Manifest> {
    if (only.includes('inputs'))
      await this.append('inputs', inputRows((await store.require<InputFiles>(layout.files(run.plan))).files));
    await this.append('runs', [runRow(run)]);
    const files = { ...run.files };
    // `runs` is declared last, so a run that it lists has all its other tables.
    for (const [name, file] of this.files) {
      if (!only.includes(name)) continue;
      const bytes = file.finish();
      await store.objects.put(layout.runTable(name, run.run_id), bytes);
      files[name] = tableSumOf(bytes, runTables[name].columns);
    }
    const manifest = { ...run, files };
    await store.writeManifest(manifest);
    return manifest;
  }

  private async append(name: RunTableName, rows: AnyRow[]): Promise<void> {
    await this.files.get(name)?.appendGroup(rows);
  }
}
