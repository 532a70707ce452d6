import { join } from 'node:path';
import pMap from 'p-map';
import { UsageError } from '../errors.js';
import { DiskFullError, FolderStore, scratchFolder } from '../objects/folder.js';
import { isS3 } from '../objects/location.js';
import type { ObjectInfo } from '../objects/object-store.js';
import { Damage } from './damage.js';
import { jobKeyOf, layout } from './layout.js';
import { Lease } from './lease.js';
import { filesOfGroup, MergedGroups } from './merged.js';
import { filesOfOpenRun, isDead } from './open-runs.js';
import type { Run } from './portfolios.js';
import type { OpenRun, PlanPages } from './records.js';
import { Runs } from './runs.js';
import { requestWindow, type Store } from './store.js';

export interface PruneOptions {
  /** How many of the latest runs to keep the jobs of, for each set of inputs. */
  readonly keep: number;
  /** Runs that were stopped and will not be resumed. */
  readonly forget?: readonly string[];
  /** Keeps every run of any other. */
  readonly portfolio?: string;
  readonly dryRun?: boolean;
}

export interface Pruned {
  readonly runs: { readonly kept: string[]; readonly open: string[]; readonly older: number; readonly dead: string[] };
  readonly jobs: { readonly kept: number; readonly removed: number };
  readonly files: number;
  readonly bytes: number;
}

interface Removals {
  readonly summary: Pruned;
  /** Each list starts with the record or index, without which the rest is never taken for finished. */
  readonly files: readonly ObjectInfo[][];
}

/** Removes the jobs that neither a kept run nor an unfinished one relies on. Every run keeps its own tables. */
export async function prune(store: Store, options: PruneOptions): Promise<Pruned> {
  const stored = await storedJobs(store);
  if (options.dryRun) return (await findUnwanted(store, stored, options)).summary;
  await clearUnfinishedWrites(store);
  const underLease = (): Promise<Pruned> =>
    Lease.within(store, { holdsRuns: true }, async (lease) => {
      const { summary, files } = await findUnwanted(store, stored, options);
      await lease.confirm();
      await pMap(files, (ofJob) => lease.remove(ofJob.map(({ key }) => key)), { concurrency: requestWindow });
      for (const runId of summary.runs.dead) await lease.remove(await filesOfOpenRun(store, runId));
      return summary;
    });
  let spare: ObjectInfo[][] | undefined;
  for (;;) {
    try {
      return await underLease();
    } catch (error) {
      if (!(error instanceof DiskFullError)) throw error;
      // With no room for the lease there is none for a run to start in, so one job can go without it.
      spare ??= [...(await findUnwanted(store, stored, options)).files];
      const files = spare.pop();
      if (!files) throw new UsageError('The disk is full, and there is no job to remove. Give a lower --keep.');
      for (const { key } of files) await store.objects.delete(key);
    }
  }
}

/** A write that is still going on starts again. */
async function clearUnfinishedWrites({ objects }: Store): Promise<void> {
  if (isS3(objects.location)) return;
  const scratch = new FolderStore(join(objects.location, scratchFolder));
  for await (const { key } of scratch.list('')) await scratch.delete(key);
}

/** The files of each job. Tables that a crash left without a record count as a job too. */
async function storedJobs(store: Store): Promise<Map<string, ObjectInfo[]>> {
  const jobs = new Map<string, ObjectInfo[]>();
  for (const folder of [layout.jobs, layout.tables])
    for await (const file of store.objects.list(folder, (key) => key.includes('/run_id='))) {
      const key = jobKeyOf(file.key);
      if (key) jobs.set(key, [...(jobs.get(key) ?? []), file]);
    }
  return jobs;
}

async function findUnwanted(store: Store, stored: Map<string, ObjectInfo[]>, options: PruneOptions): Promise<Removals> {
  // A run writes its manifest before it closes, so in this order none is missed.
  const allOpen = await store.openRuns();
  const runs = await Runs.of(store);
  runs.refuseDamageAfter('');
  const dead = deadRuns(allOpen, runs, options.forget);
  const open = allOpen.filter(({ run_id }) => !dead.includes(run_id)).map(planOf);
  const kept = keptRuns(runs, options).map(({ plan }) => plan);
  const needed = new Set<string>();
  for (const plan of [...open, ...kept]) for await (const key of store.jobKeys(plan)) needed.add(key);
  const unwanted = new Map([...stored].filter(([key]) => !needed.has(key)));
  const groups = await unwantedGroups(store, needed);
  const files = [...unwanted.values(), ...groups];
  const ids = (plans: PlanPages[]): string[] => plans.map(({ runId }) => runId);
  return {
    files,
    summary: {
      runs: { kept: ids(kept), open: ids(open), older: runs.all.length - kept.length, dead },
      jobs: { kept: stored.size - unwanted.size, removed: unwanted.size },
      files: files.flat().length,
      bytes: files.flat().reduce((sum, { size }) => sum + size, 0),
    },
  };
}

function deadRuns(open: readonly OpenRun[], runs: Runs, forget: readonly string[] = []): string[] {
  const unknown = forget.find((id) => !open.some(({ run_id }) => run_id === id));
  if (unknown !== undefined)
    throw new UsageError(`${unknown} is not an unfinished run. --dry-run lists those that are, by their whole ids.`);
  return open.filter((run) => forget.includes(run.run_id) || isDead(run, runs)).map(({ run_id }) => run_id);
}

function planOf({ run_id, started_at, plan }: OpenRun): PlanPages {
  if (plan) return plan;
  throw new UsageError(
    `Run ${run_id} has been planning since ${started_at}, and may rely on any job, so nothing was removed. ` +
      `Try again shortly. If that run was stopped, add --forget ${run_id}.`,
  );
}

function keptRuns(runs: Runs, { keep, portfolio }: PruneOptions): Run[] {
  const prunable = new Set(runs.within(portfolio));
  const seen = new Map<string, number>();
  return runs.all.toReversed().filter((run) => {
    const inputs = JSON.stringify([run.portfolio, run.inputs]);
    const later = seen.get(inputs) ?? 0;
    seen.set(inputs, later + 1);
    return later < keep || !prunable.has(run);
  });
}

/** Merged files go when none of their jobs is kept. `compact` rewrites those that are only partly wanted. */
async function unwantedGroups(store: Store, needed: ReadonlySet<string>): Promise<ObjectInfo[][]> {
  const merged = new MergedGroups(store);
  const unwanted: ObjectInfo[][] = [];
  for (const id of await merged.ids()) {
    const group = await merged.group(id);
    if (group instanceof Damage || [...group.jobs.keys()].some((key) => needed.has(key))) continue;
    const keys = filesOfGroup(id);
    unwanted.push((await Promise.all(keys.map((key) => store.objects.stat(key)))).filter((file) => file !== undefined));
  }
  return unwanted;
}
