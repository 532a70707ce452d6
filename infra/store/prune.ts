import { randomUUID } from 'node:crypto';
import { basename } from 'node:path/posix';
import pMap from 'p-map';
import { UnreachableError, UsageError } from '../errors.js';
import type { ObjectInfo } from '../objects/object-store.js';
import { layout } from './layout.js';
import type { OpenRun, PlanPages, PruningLease } from './records.js';
import { requestWindow, type Store } from './store.js';

export interface PruneOptions {
  /** How many of the latest runs to keep the jobs of, for each set of inputs. */
  readonly keep: number;
  /** Runs that were stopped and will not be resumed. */
  readonly forget?: readonly string[];
  readonly dryRun?: boolean;
}

export interface Pruned {
  readonly runs: { readonly kept: string[]; readonly open: string[]; readonly older: number };
  readonly jobs: { readonly kept: number; readonly removed: number };
  readonly files: number;
  readonly bytes: number;
}

/** Removes the jobs that neither a kept run nor an unfinished one relies on. Every run keeps its own tables. */
export async function prune(store: Store, options: PruneOptions): Promise<Pruned> {
  const stored = await storedJobs(store);
  const lease = options.dryRun ? undefined : await Lease.take(store);
  try {
    // A run writes its manifest before it closes, so in this order none is missed.
    const open = await openRuns(store, options);
    const { kept, older } = await finishedRuns(store, options.keep);
    const unwanted = new Map(stored);
    for (const plan of [...open, ...kept])
      for await (const page of store.pages(plan)) {
        for (const { key } of page.flatMap(({ jobs }) => jobs)) unwanted.delete(key);
        await lease?.renew();
      }
    if (lease) await remove(store, [...unwanted.values()], lease);
    const files = [...unwanted.values()].flat();
    return {
      runs: { kept: kept.map(({ runId }) => runId), open: open.map(({ runId }) => runId), older },
      jobs: { kept: stored.size - unwanted.size, removed: unwanted.size },
      files: files.length,
      bytes: files.reduce((sum, { size }) => sum + size, 0),
    };
  } finally {
    await lease?.release();
  }
}

/** The files of each job. Tables that a crash left without a record count as a job too. */
async function storedJobs(store: Store): Promise<Map<string, ObjectInfo[]>> {
  const jobs = new Map<string, ObjectInfo[]>();
  for (const folder of [layout.jobs, layout.tables])
    for await (const file of store.objects.list(folder, (key) => key.includes('/run_id='))) {
      const key = /^([0-9a-f]{64})\.(json|parquet)$/.exec(basename(file.key))?.[1];
      if (key) jobs.set(key, [...(jobs.get(key) ?? []), file]);
    }
  return jobs;
}

async function openRuns(store: Store, { forget = [], dryRun }: PruneOptions): Promise<PlanPages[]> {
  const all = await store.openRuns();
  const unknown = forget.find((id) => !all.some(({ run_id }) => run_id === id));
  if (unknown !== undefined)
    throw new UsageError(`${unknown} is not an unfinished run. --dry-run lists those that are, by their whole ids.`);
  const plans = all.filter(({ run_id }) => !forget.includes(run_id)).map(planOf);
  if (!dryRun) for (const id of forget) await forgetRun(store, id);
  return plans;
}

async function forgetRun(store: Store, runId: string): Promise<void> {
  await store.objects.delete(layout.openRun(runId));
  // A run that was stopped just after it published still needs its snapshot.
  if (await store.manifest(runId)) return;
  for await (const { key } of store.objects.list(layout.work(runId))) await store.objects.delete(key);
}

function planOf({ run_id, started_at, plan }: OpenRun): PlanPages {
  if (plan) return plan;
  throw new UsageError(
    `Run ${run_id} has been planning since ${started_at}, and may rely on any job, so nothing was removed. ` +
      `Try again shortly. If that run was stopped, add --forget ${run_id}.`,
  );
}

async function finishedRuns(store: Store, keep: number): Promise<{ kept: PlanPages[]; older: number }> {
  const manifests = await pMap(await store.runIds(), (id) => store.manifest(id), { concurrency: requestWindow });
  const seen = new Map<string, number>();
  const kept = manifests.reverse().flatMap((manifest) => {
    const inputs = JSON.stringify(manifest?.inputs);
    const later = seen.get(inputs) ?? 0;
    seen.set(inputs, later + 1);
    return manifest && later < keep ? [manifest.plan] : [];
  });
  return { kept, older: manifests.length - kept.length };
}

async function remove(store: Store, jobs: readonly ObjectInfo[][], lease: Lease): Promise<void> {
  await lease.confirm();
  // The record goes first: with it, a job that had lost tables would count as finished.
  const removeJob = async (files: readonly ObjectInfo[]): Promise<void> => {
    for (const { key } of files) {
      await lease.renew();
      await store.objects.delete(key);
    }
  };
  await pMap(jobs, removeJob, { concurrency: requestWindow });
}

/** Longer than a request to S3 is repeated for, so that no removal outlives the lease that it began under. */
const leaseMs = { term: 180_000, renewal: 5_000 };

/** While it holds, no run starts planning. */
class Lease {
  private readonly owner = randomUUID();
  private renewed = 0;
  private renewal = Promise.resolve();

  private constructor(private readonly store: Store) {}

  static async take(store: Store): Promise<Lease> {
    const held = await store.read<PruningLease>(layout.pruning);
    if (held && Date.parse(held.until) > Date.now())
      throw new UsageError(`Another prune is at work on this store. If it was stopped, try again after ${held.until}.`);
    const lease = new Lease(store);
    lease.renewed = Date.now();
    await lease.write();
    return lease;
  }

  renew(): Promise<void> {
    const age = Date.now() - this.renewed;
    if (age < leaseMs.renewal) return this.renewal;
    this.renewed = Date.now();
    this.renewal = this.renewal.then(async () => {
      await this.confirm(age);
      await this.write();
    });
    return this.renewal;
  }

  /** Throws if the lease has lapsed or passed to another prune, since a run may then have begun. */
  async confirm(age = 0): Promise<void> {
    if (age > leaseMs.term - 2 * leaseMs.renewal || !(await this.isOurs()))
      throw new UnreachableError('The prune lost its hold on the store, and stopped. Run it again.');
  }

  async release(): Promise<void> {
    if (await this.isOurs()) await this.store.objects.delete(layout.pruning);
  }

  private async isOurs(): Promise<boolean> {
    return (await this.store.read<PruningLease>(layout.pruning))?.owner === this.owner;
  }

  private write(): Promise<void> {
    const until = new Date(this.renewed + leaseMs.term).toISOString();
    return this.store.write(layout.pruning, { until, owner: this.owner } satisfies PruningLease);
  }
}
