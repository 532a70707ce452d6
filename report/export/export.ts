import { inBatches } from '../../infra/batches.js';
import type { ResultRow } from '../../model/tables/results.js';
import { fileNameOf } from '../file-name.js';
import type { OutputFolder } from '../output.js';
import type { Database } from '../sql/database.js';
import { noSuchView, views } from '../sql/views.js';
import { itemsAtOnce, storedJobs } from '../stored-results.js';
import { csvOf } from './csv.js';
import { geojsonOf } from './geojson.js';
import { scheduleOf } from './schedule.js';
import { vtuOf } from './vtu.js';
import { xlsxOf } from './xlsx.js';

/** Writes a file for each view, and gives their paths. */
export async function exportCsv(database: Database, names: readonly string[], out: OutputFolder): Promise<string[]> {
  const unknown = names.find((name) => !views.has(name));
  if (unknown !== undefined) throw noSuchView(unknown);
  const paths: string[] = [];
  for (const name of new Set(names)) {
    const rows = csvOf(await database.run(`FROM "${name}"`));
    paths.push(await out.write(`${name}.csv`, marked(rows)));
  }
  return paths;
}

/** Without a byte-order mark, Excel reads UTF-8 as the local code page. */
async function* marked(pieces: AsyncIterable<string>): AsyncGenerator<string> {
  yield '\uFEFF';
  yield* pieces;
}

/** Writes a file for each result that has geometry, and gives their paths. */
export async function exportVtu(database: Database, out: OutputFolder): Promise<string[]> {
  const paths: string[] = [];
  for (const rows of inBatches(await database.rows<ResultRow>('FROM results'), itemsAtOnce)) {
    const { fields, unread } = await storedJobs(database, rows);
    database.checkUnread([...unread.values()]);
    for (const { job_key, bridge_id, scenario, load, analysis } of rows) {
      const vtu = vtuOf(fields.get(job_key) ?? {});
      if (vtu) paths.push(await out.write(`${fileNameOf(bridge_id, scenario, load, analysis)}.vtu`, vtu));
    }
  }
  return paths;
}

export async function exportXlsx(database: Database, out: OutputFolder): Promise<string[]> {
  return [await out.write('schedule.xlsx', await xlsxOf(await scheduleOf(database), database.last))];
}

export async function exportGeojson(database: Database, out: OutputFolder): Promise<string[]> {
  return [await out.write('schedule.geojson', geojsonOf(await scheduleOf(database)))];
}
