import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { UsageError } from '../../infra/errors.js';
import { builtFile } from '../../infra/installation.js';
import { weakestFirst } from '../../model/verdict.js';
import { assessedBridges } from '../assessed-bridges.js';
import { diffRuns, previousRun } from '../diff.js';
import { fileNameOf } from '../file-name.js';
import type { OutputFolder } from '../output.js';
import type { Database } from '../sql/database.js';
import { type BridgeRow, itemsAtOnce } from '../stored-results.js';
import { mostUrgentFirst, type SurveyNeed, surveyNeeds } from '../survey.js';
import { sharedTitleBlock } from '../title-block.js';
import { BridgePages } from './bridge-pages.js';
import { generator } from './page.js';
import { type ListedBridge, listingOf, portfolioPage } from './portfolio-page.js';

export interface WrittenReport {
  readonly run_id: string;
  readonly portfolio: string;
  readonly bridges: number;
  /** The pages that were not there already. */
  readonly drawn: number;
  /** What is wrong with each file for want of which a page lacks its drawings. */
  readonly damaged: readonly string[];
  /** The absolute path of the first page. */
  readonly index: string;
}

/** Writes a page for each bridge, and then the portfolio page. An earlier report in the folder is brought up to date. */
export async function writeSite(
  database: Database,
  out: OutputFolder,
  onProgress?: (done: number, total: number) => void,
): Promise<WrittenReport> {
  checkFolder(out);
  const { last } = database;
  const previous = previousRun(database);
  const diff = previous && (await diffRuns(database, previous));
  const pages = await BridgePages.of(database, out);
  const bridges = await database.rows<BridgeRow>('FROM bridges');
  const listed: ListedBridge[] = [];
  const needs: SurveyNeed[] = [];
  for await (const batch of assessedBridges(database, bridges, itemsAtOnce)) {
    const assessed = batch.map((one) => ({ ...one, href: `bridges/${fileNameOf(one.bridge.bridge_id)}.html` }));
    await pages.update(assessed);
    for (const { bridge, assessments, href } of assessed) listed.push(listingOf(bridge, assessments, href));
    const survey = await surveyNeeds(database, batch);
    needs.push(...survey.needs);
    for (const fault of survey.unread) if (!database.isPruned(fault)) pages.damaged.add(fault.message);
    onProgress?.(listed.length, bridges.length);
  }
  const assets = builtFile('report/assets');
  for (const name of readdirSync(assets)) await out.write(`assets/${name}`, readFileSync(join(assets, name)));
  const whole = await database.tables.ofPortfolio('bridges', database.current);
  const [{ total }] = await database.rows<{ total: number }>(`SELECT count(*)::INT AS total FROM ${whole}`);
  const earlier = bridges.filter(({ run_id }) => run_id !== last.run_id).length;
  const index = await out.write(
    'index.html',
    portfolioPage(listed.sort(weakestFirst), {
      run: last,
      total,
      earlier,
      diff,
      titleBlock: sharedTitleBlock(bridges),
      needs: needs.sort(mostUrgentFirst),
    }),
  );
  removeStalePages(out, new Set(listed.map(({ row }) => row.href)));
  const { run_id, portfolio } = last;
  return {
    run_id,
    portfolio,
    bridges: bridges.length,
    drawn: pages.drawn,
    damaged: [...pages.damaged],
    index: resolve(index),
  };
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
