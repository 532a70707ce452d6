import { existsSync, realpathSync } from 'node:fs';
import { posix } from 'node:path';
import { UsageError } from '../infra/errors.js';
import { lookAbove } from '../infra/folders-above.js';
import type { InputRoot } from '../infra/inputs.js';
import { isS3, openObjects } from '../infra/objects/location.js';
import { Paths, type Run, sharedFolder, UnnamedPortfolios, withSlashes } from '../infra/store/portfolios.js';
import type { Runs } from '../infra/store/runs.js';
import { portfolioNames } from '../readers/file-kind.js';
import { portfolioNameIn } from '../readers/portfolio/name.js';
import type { RunRequest } from './contract.js';

export type PortfolioPart = Pick<Run, 'portfolio' | 'coverage'>;

/** Which portfolio a run is of, and how much of it. `roots` are its inputs, as they were listed. */
export async function portfolioPart(
  request: RunRequest,
  roots: readonly InputRoot[],
  runs: Runs,
): Promise<PortfolioPart> {
  const typed = sharedFolder(roots.map(({ objects }) => objects.location));
  const { folder, files } = await portfolioFilesOver(typed);
  const naming = files.find(({ name }) => name);
  const root = files.at(-1)?.folder ?? folder;
  const inputs = request.inputs.map((input) => folder + withSlashes(input).slice(typed.length));
  const unnamed = new UnnamedPortfolios();
  for (const run of runs.all) unnamed.add(run);
  const name = request.portfolio ?? naming?.name;
  const portfolio = name ?? unnamed.of(root || '/', inputs);

  const start = naming?.folder ?? '';
  const own = inputs.map((input) => input.slice(start.length));
  const earlier = runs.latest.filter((run) => run.portfolio === portfolio).flatMap((last) => runs.current(last));
  const [below, covered] = [new Paths([root.slice(start.length)]), new Paths(own)];
  const gone: string[] = [];
  // Nothing else would take out the bridges of a file that was named by itself, and has since been removed.
  for (const path of new Set(earlier.flatMap(({ run }) => run.coverage.paths)))
    if (path !== '' && below.hold(path) && !covered.hold(path) && !(await exists(start + path))) gone.push(path);
  const paths = request.whole ? ['', ...own] : [...own, ...gone];
  return { portfolio, coverage: { paths, folder: folder.slice(start.length), named: name !== undefined } };
}

interface PortfolioFile {
  readonly folder: string;
  readonly name?: string;
}

/** The nearest first. `folder` is spelt as it was given, unless a link leads to it from outside the highest. */
async function portfolioFilesOver(typed: string): Promise<{ folder: string; files: PortfolioFile[] }> {
  if (!/[^/]\/[^/]|^\/[^/]|^s3:\/\/[^/]/.test(typed)) return { folder: typed, files: [] };
  const above = await lookAbove(typed);
  const folders = [await openObjects(typed), ...above.folders];
  const top = folders[folders.length - 1].location;
  const up = (folder: string, levels: number): string => (levels > 0 ? up(posix.dirname(folder), levels - 1) : folder);
  const direct = isS3(typed) || realpathSync(up(typed, above.folders.length)) === realpathSync(top);
  const folder = direct ? typed : withSlashes(realpathSync(typed));
  const files: PortfolioFile[] = [];
  for (const [levels, objects] of folders.entries())
    for (const file of portfolioNames) {
      const present = levels === 0 ? await objects.stat(file) : above.portfolioFiles.has('../'.repeat(levels) + file);
      const fetch = (key: string) => objects.get(key).catch(unreadable);
      if (present)
        files.push({ folder: up(folder, levels).replace(/\/$/, ''), name: await portfolioNameIn(file, fetch) });
    }
  return { folder, files };
}

/** A file that is refused makes its bridges invalid, which says why. An outage must not move them to another portfolio. */
function unreadable(error: unknown): undefined {
  if (!(error instanceof UsageError)) throw error;
}

async function exists(location: string): Promise<boolean> {
  if (!isS3(location)) return existsSync(location);
  for await (const _ of (await openObjects(location)).list('')) return true;
  const isBucket = location.split('/').length <= 3;
  return !isBucket && (await (await openObjects(posix.dirname(location))).stat(posix.basename(location))) !== undefined;
}
