import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { UsageError } from '../../infra/errors.js';
import { builtFile } from '../../infra/installation.js';
import { layout } from '../../infra/store/layout.js';
import type { Manifest } from '../../infra/store/records.js';
import type { ResultRow } from '../../model/tables/results.js';
import { assessmentsOf, weakestFirst } from '../../model/verdict.js';
import { diffRuns, previousRun } from '../diff.js';
import { fileNameOf } from '../file-name.js';
import type { OutputFolder } from '../output.js';
import type { Database } from '../sql/database.js';
import { type BridgeRow, groupBy, inBatches, storedJobs } from '../stored-results.js';
import { bridgePage } from './bridge-page.js';
import { generator } from './page.js';
import { type ListedBridge, listingOf, portfolioPage } from './portfolio-page.js';
import { rowsToDraw } from './scenario-results.js';

export interface WrittenReport {
  readonly run_id: string;
  readonly bridges: number;
  /** The absolute path of the first page. */
  readonly index: string;
}

/** Writes a page for each bridge, and then the portfolio page. An earlier report in the folder is replaced. */
export async function writeSite(
  database: Database,
  out: OutputFolder,
  onProgress?: (done: number, total: number) => void,
): Promise<WrittenReport> {
  checkFolder(out);
  const manifest = await database.store.require<Manifest>(layout.manifest(database.runId));
  const results = groupBy(await database.rows<ResultRow>('FROM results'), ({ bridge_id }) => bridge_id);
  const files = await database.rows<{ file: string; sha256: string }>('FROM inputs');
  const hashes = new Map<string | null, string>(files.map(({ file, sha256 }) => [file, sha256]));
  const bridges = await database.rows<BridgeRow>('FROM bridges');
  const listed: ListedBridge[] = [];
  for (const batch of inBatches(bridges)) {
    const assessed = batch.map((bridge) => ({
      bridge,
      assessments: assessmentsOf(results.get(bridge.bridge_id) ?? []),
    }));
    const jobs = await storedJobs(
      database,
      assessed.flatMap(({ assessments }) => assessments.flatMap(rowsToDraw)),
    );
    for (const { bridge, assessments } of assessed) {
      const href = `bridges/${fileNameOf(bridge.bridge_id)}.html`;
      await out.write(href, bridgePage({ bridge, assessments, jobs, manifest, sha256: hashes.get(bridge.file) }));
      listed.push(listingOf(bridge, assessments, href));
    }
    onProgress?.(listed.length, bridges.length);
  }
  const isFirst = database.runId === database.runIds[0];
  const diff = isFirst ? undefined : await diffRuns(database, await previousRun(database));
  const assets = builtFile('report/assets');
  for (const name of readdirSync(assets)) await out.write(`assets/${name}`, readFileSync(join(assets, name)));
  const index = await out.write('index.html', portfolioPage(listed.sort(weakestFirst), manifest, diff));
  removeStalePages(out, new Set(listed.map(({ row }) => row.href)));
  return { run_id: database.runId, bridges: bridges.length, index: resolve(index) };
}

const isOurs = (path: string): boolean => readFileSync(path, 'utf8').includes(generator.source);

function checkFolder({ path }: OutputFolder): void {
  const index = join(path, 'index.html');
  if (existsSync(index) && !isOurs(index))
    throw new UsageError(`${index} is not part of a report, and would be overwritten. Give --out another folder.`);
}

/** The page of a bridge that has left the portfolio would go on showing an old verdict. */
function removeStalePages({ path }: OutputFolder, current: ReadonlySet<string>): void {
  const folder = join(path, 'bridges');
  for (const name of existsSync(folder) ? readdirSync(folder) : [])
    if (name.endsWith('.html') && !current.has(`bridges/${name}`) && isOurs(join(folder, name)))
      rmSync(join(folder, name));
}
