/** Which portfolio a run belongs to, and which earlier runs are still current beside it. See docs/commands.md. */
import { posix, sep } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { mayBeInput } from '../../readers/file-kind.js';
import type { Coverage, Manifest } from './records.js';

export type Run = Manifest & Required<Pick<Manifest, 'portfolio' | 'coverage'>>;

// Paths here are whole, with `/` between folders and none at the end. So the top of the file system is the empty path.

export const withSlashes = (location: string): string => location.replaceAll(sep, '/').replace(/\/$/, '');

export const parentOf = (path: string): string => path.slice(0, Math.max(path.lastIndexOf('/'), 0));

/** The deepest folder that holds them all. */
export function sharedFolder(folders: readonly string[]): string {
  const [first, ...others] = folders.map((folder) => folder.split('/'));
  const differs = first.findIndex((part, k) => others.some((parts) => parts[k] !== part));
  return (differs < 0 ? first : first.slice(0, differs)).join('/');
}

/** Files and folders, with all that lies below them. */
export class Paths {
  private readonly paths = new Set<string>();

  constructor(paths: readonly string[] = []) {
    this.add(paths);
  }

  add(paths: readonly string[]): void {
    for (const path of paths) this.paths.add(path);
  }

  hold(path: string): boolean {
    return this.paths.has(path) || (path !== '' && this.hold(parentOf(path)));
  }

  holdAll(paths: readonly string[]): boolean {
    return paths.every((path) => this.hold(path));
  }
}

/** Whether a run was of these very inputs, with the same `--portfolio` or lack of one. */
export const isRunOf = (run: Manifest, inputs?: readonly string[], asked?: string): boolean =>
  isDeepStrictEqual(run.inputs, inputs) && run.coverage?.asked === asked;

/** The whole path of a file that a run's tables name. */
export function pathOf({ folder }: Coverage, file: string): string {
  const [, above = '', rest] = /^((?:\.\.\/)*)(.*?)\/?$/s.exec(file) ?? [];
  const start = above.split('/').slice(1).reduce(parentOf, folder);
  // Inputs that share no folder, such as one on S3 and one on a disk, are named in full.
  return start === '' && /^(\/|s3:|[a-z]:\/)/i.test(rest) ? rest : `${start}/${rest}`;
}

/** The latest run of a portfolio with no name that has this root, had these inputs, or has covered these paths. */
export function unnamedRunOf(
  runs: readonly Run[],
  { root, paths }: Pick<Coverage, 'root' | 'paths'>,
  inputs: readonly string[],
): Run | undefined {
  return runs.findLast(
    (run) =>
      !run.coverage.named &&
      (run.coverage.root === root ||
        String(run.inputs) === String(inputs) ||
        new Paths(run.coverage.paths).holdAll(paths)),
  );
}

/** Gives each run its portfolio's present name, and those of the first release the one that they would have had. */
export function withPortfolios(oldestFirst: readonly Manifest[]): Run[] {
  let runs: Run[] = [];
  for (const manifest of oldestFirst) {
    const run = manifest.coverage ? (manifest as Run) : withPortfolio(manifest, runs);
    const { formerly } = run.coverage;
    const renamed = (earlier: Run): Run => ({
      ...earlier,
      portfolio: run.portfolio,
      coverage: { ...earlier.coverage, named: true },
    });
    if (formerly) runs = runs.map((earlier) => (earlier.portfolio === formerly ? renamed(earlier) : earlier));
    runs.push(run);
  }
  return runs;
}

function withPortfolio(manifest: Manifest, earlier: readonly Run[]): Run {
  const paths = manifest.inputs.map(withSlashes);
  const folder = sharedFolder(paths.map((path) => (mayBeInput(posix.basename(path)) ? parentOf(path) : path)));
  const joined = unnamedRunOf(earlier, { root: folder, paths }, manifest.inputs);
  const root = joined?.coverage.root ?? folder;
  return {
    ...manifest,
    portfolio: joined?.portfolio ?? (root || '/'),
    coverage: { paths, folder, root, named: false },
  };
}

/** A run that still answers for some of its portfolio. */
export interface CurrentRun {
  readonly run: Run;
  /** Whether a later run answers for a file that this run's tables name. */
  isReplaced(file: string): boolean;
}

/** The portfolio as `last` left it: that run, then each earlier one of which later ones have not covered all. */
export function currentRuns(runs: readonly Run[], last: Run): CurrentRun[] {
  const own = runs.filter(({ portfolio, run_id }) => portfolio === last.portfolio && run_id <= last.run_id);
  const later: string[] = [];
  const covered = new Paths();
  // The same inputs may lead, through a link, to another folder.
  const inputs = new Set<string>();
  const current: CurrentRun[] = [];
  for (const run of own.reverse()) {
    const count = later.length;
    let replaced: Paths | undefined;
    const isReplaced = (file: string): boolean => {
      replaced ??= new Paths(later.slice(0, count));
      return replaced.hold(pathOf(run.coverage, file));
    };
    if (!covered.holdAll(run.coverage.paths) && !inputs.has(String(run.inputs))) current.push({ run, isReplaced });
    if (run.coverage.whole) break;
    const paths = [...run.coverage.paths, ...(run.coverage.gone ?? [])].filter((path) => !covered.hold(path));
    covered.add(paths);
    for (const path of paths) later.push(path);
    inputs.add(String(run.inputs));
  }
  return current;
}
