/** Which portfolio a run belongs to, and which earlier runs are still current beside it. docs/store.md gives the rules. */
import { posix, sep } from 'node:path';
import { mayBeInput } from '../../readers/file-kind.js';
import type { Coverage, Manifest } from './records.js';

export type Run = Manifest & Required<Pick<Manifest, 'portfolio' | 'coverage'>>;

export const withSlashes = (location: string): string => location.replaceAll(sep, '/');

const parentOf = (path: string): string => path.slice(0, Math.max(path.lastIndexOf('/'), 0));

/** The deepest folder that holds them all. It is empty if there is none. */
export function sharedFolder(folders: readonly string[]): string {
  const [first, ...others] = folders.map((folder) => withSlashes(folder).split('/'));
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

/** The path, within its portfolio, of a file that a run's tables name. */
function pathOf({ folder }: Coverage, file: string): string {
  const [, above = '', rest] = /^((?:\.\.\/)*)(.*?)\/?$/s.exec(file) ?? [];
  const start = above.split('/').slice(1).reduce(parentOf, folder);
  // Inputs that share no folder, such as one on S3 and one on a disk, are named in full.
  return start === '' && /^(\/|s3:|[a-z]:\/)/i.test(rest) ? rest : `${start}/${rest}`;
}

/** The portfolios that nobody named. Each is known by the root of its first run. */
export class UnnamedPortfolios {
  /** The one that was run last comes last. */
  private readonly covered = new Map<string, Paths>();

  add({ portfolio, coverage }: Run): void {
    if (coverage.named) return;
    const paths = this.covered.get(portfolio) ?? new Paths();
    paths.add(coverage.paths.filter((path) => path !== ''));
    this.covered.delete(portfolio);
    this.covered.set(portfolio, paths);
  }

  /** The latest that has this root, or has covered these inputs before; or else a new one. */
  of(root: string, inputs: readonly string[]): string {
    return [...this.covered].findLast(([name, paths]) => name === root || paths.holdAll(inputs))?.[0] ?? root;
  }
}

/** Gives each run of the first release the portfolio that it would have had. `manifests` is oldest first. */
export function withPortfolios(manifests: readonly Manifest[]): Run[] {
  const unnamed = new UnnamedPortfolios();
  return manifests.map((manifest) => {
    const run = manifest.coverage ? (manifest as Run) : withPortfolio(manifest, unnamed);
    unnamed.add(run);
    return run;
  });
}

function withPortfolio(manifest: Manifest, unnamed: UnnamedPortfolios): Run {
  const paths = manifest.inputs.map(withSlashes);
  const folder = sharedFolder(paths.map((path) => (mayBeInput(posix.basename(path)) ? parentOf(path) : path)));
  return { ...manifest, portfolio: unnamed.of(folder || '/', paths), coverage: { paths, folder, named: false } };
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
  const current: CurrentRun[] = [];
  for (const run of own.reverse()) {
    if (covered.holdAll(run.coverage.paths)) continue;
    const count = later.length;
    let replaced: Paths | undefined;
    current.push({
      run,
      isReplaced(file) {
        replaced ??= new Paths(later.slice(0, count));
        return replaced.hold(pathOf(run.coverage, file));
      },
    });
    covered.add(run.coverage.paths);
    for (const path of run.coverage.paths) later.push(path);
  }
  return current;
}
