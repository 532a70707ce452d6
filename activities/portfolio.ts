import { realpathSync } from 'node:fs';
import { ArchivedError, UsageError } from '../infra/errors.js';
import { portfolioFilesOver } from '../infra/folders-above.js';
import type { InputRoot } from '../infra/inputs.js';
import { absoluteLocation, isS3 } from '../infra/objects/location.js';
import { Paths, type Run, sharedFolder, unnamedRunOf, withSlashes } from '../infra/store/portfolios.js';
import type { Runs } from '../infra/store/runs.js';
import { portfolioNameIn } from '../readers/portfolio/name.js';
import type { RunRequest } from './contract.js';

export type PortfolioPart = Pick<Run, 'portfolio' | 'coverage'>;

/** With links resolved, so that a folder has one spelling. */
export const realPath = (location: string): string => withSlashes(isS3(location) ? location : realpathSync(location));

/** Which portfolio a run is of, and how much of it. `roots` are its inputs, as they were listed. */
export async function portfolioPart(
  request: RunRequest,
  roots: readonly InputRoot[],
  runs: Runs,
): Promise<PortfolioPart> {
  const paths = roots.flatMap(({ objects, named, listing }) => {
    const folder = realPath(objects.location);
    const isWhole = listing || request.inputs.includes(objects.location);
    return isWhole ? [folder] : [...named].map((file) => `${folder}/${file}`);
  });
  const folder = sharedFolder(roots.map(({ objects }) => realPath(objects.location)));
  const files = await namesOver(folder);
  const naming = request.portfolio === undefined ? files.find(({ name }) => name) : undefined;
  const root = (naming ?? files.at(-1))?.folder ?? folder;

  const name = request.portfolio ?? naming?.name;
  const unnamed = unnamedRunOf(runs.all, { root, paths }, request.inputs);
  const previous = name === undefined ? unnamed : lastRunOf(name, runs, naming === undefined);
  // A portfolio keeps its runs when its file gives it a name, unless that file is for only a part of it.
  const renamed = !previous && naming && unnamed && new Paths([root]).hold(unnamed.coverage.root) ? unnamed : undefined;
  const joined = previous ?? renamed;
  /** A part takes the root of the whole, and names its files from the same folder. */
  const widest = (own: string, before?: string): string =>
    before !== undefined && new Paths([before]).hold(own) ? before : own;
  return {
    portfolio: previous?.portfolio ?? name ?? (root || '/'),
    coverage: {
      paths,
      folder: widest(folder, joined?.coverage.folder),
      root: widest(root, joined?.coverage.root),
      named: previous?.coverage.named ?? name !== undefined,
      whole: request.whole,
      asked: request.portfolio,
      formerly: renamed?.portfolio,
    },
  };
}

/** `--portfolio` may give the root of one that has no name, as it may when reading. */
function lastRunOf(name: string, { all }: Runs, mayBeRoot: boolean): Run | undefined {
  const root = mayBeRoot && !name.includes('://') ? withSlashes(absoluteLocation(name)) : undefined;
  return all.findLast(({ portfolio }) => portfolio === name) ?? all.findLast(({ portfolio }) => portfolio === root);
}

interface PortfolioFile {
  readonly folder: string;
  readonly name?: string;
}

/** Those in a folder and above it, the nearest first. */
async function namesOver(folder: string): Promise<PortfolioFile[]> {
  // Inputs in two buckets, or on two drives, share no folder.
  if (folder === '' || folder === 's3:/') return [];
  const files = await portfolioFilesOver(absoluteLocation(folder));
  return Promise.all(
    files.map(async ({ folder, key }) => ({
      folder: withSlashes(folder.location),
      name: await portfolioNameIn(key, (path) => folder.get(path).catch(unreadable)),
    })),
  );
}

/** A file that is refused makes its bridges invalid, which says why. An outage or an archive must not hide the name. */
function unreadable(error: unknown): undefined {
  if (!(error instanceof UsageError) || error instanceof ArchivedError) throw error;
}
