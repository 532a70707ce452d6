import { existsSync } from 'node:fs';
import { posix } from 'node:path';
import { isS3, openObjects } from '../infra/objects/location.js';
import { unlessDamaged } from '../infra/store/damage.js';
import { layout } from '../infra/store/layout.js';
import { Paths, parentOf, pathOf } from '../infra/store/portfolios.js';
import type { PlannedBridge } from '../infra/store/records.js';
import type { Runs } from '../infra/store/runs.js';
import type { Store } from '../infra/store/store.js';
import type { PortfolioPart } from './portfolio.js';

/** Of the files that a run has taken bridges from, this many are looked for. The answer goes in the manifest. */
const filesSought = 200;

/**
 * What a run means for the parts of its portfolio that it does not cover: which have gone, and which hold bridges
 * with its own `ids`. A run of the whole would refuse those as duplicates, unless they have only moved.
 */
export async function restOfPortfolio(
  store: Store,
  runs: Runs,
  { portfolio, coverage }: PortfolioPart,
  ids: ReadonlySet<string>,
): Promise<{ gone: string[]; notes: string[] }> {
  const { root, paths, named, whole, formerly = portfolio } = coverage;
  const last = whole ? undefined : runs.all.findLast((run) => run.portfolio === formerly);
  const earlier = last ? runs.current(last) : [];
  const covered = new Paths(paths);
  // Outside the root, a path may only be out of this machine's sight. But a named portfolio's root can move.
  const mayBeGone = (path: string): boolean =>
    !covered.hold(path) && (new Paths([root]).hold(path) || (named && covered.hold(root) && isS3(path) === isS3(root)));
  const gone: string[] = [];
  for (const path of new Set(earlier.flatMap(({ run }) => run.coverage.paths)))
    if (mayBeGone(path) && !(await exists(path))) gone.push(path);

  covered.add(gone);
  const shared = new Map<string, string>();
  for (const { run, isReplaced } of earlier.filter(({ run }) => !covered.holdAll(run.coverage.paths)))
    for (let index = 0; index < run.plan.pages; index++)
      for (const { entry } of (await unlessDamaged(store.read<PlannedBridge[]>(layout.page(run.plan, index)))) ?? [])
        if (ids.has(entry.id) && !isReplaced(entry.file)) shared.set(pathOf(run.coverage, entry.file), entry.id);
  const notes: string[] = [];
  for (const [file, id] of [...shared].filter(([file]) => !covered.hold(file)).slice(0, filesSought))
    if (new Paths([root]).hold(file) && !(await exists(file))) gone.push(file);
    else if (notes.length < 5) notes.push(sharedIdNote(file, id));
  return { gone, notes };
}

const sharedIdNote = (file: string, id: string): string =>
  `${file}: When it was last run it had ids that this run has too, such as "${id}", and this run's results now take ` +
  'their place. If they are other bridges, give each an id of its own and run both.';

async function exists(path: string): Promise<boolean> {
  if (!isS3(path)) return existsSync(path);
  for await (const _ of (await openObjects(path)).list('')) return true;
  const isBucket = path.split('/').length <= 3;
  return !isBucket && (await (await openObjects(parentOf(path))).stat(posix.basename(path))) !== undefined;
}
