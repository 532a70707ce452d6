import { randomBytes } from 'node:crypto';
import { setTimeout } from 'node:timers/promises';
import { UsageError } from '../infra/errors.js';
import { readerFingerprint } from '../infra/installation.js';
import type { ProcessId } from '../infra/processes.js';
import { layout, type PlanId } from '../infra/store/layout.js';
import { heldLease } from '../infra/store/lease.js';
import type { InputFiles, OpenRun } from '../infra/store/records.js';
import { Store } from '../infra/store/store.js';
import type { Plan, RunRequest } from './contract.js';
import { planJobs } from './planning.js';
import { restOfPortfolio } from './rest-of-portfolio.js';
import { narrowTables } from './run-tables.js';
import { ShardWriter } from './shards.js';

/** Snapshots the inputs in pages, and writes the jobs that the store lacks in shards. `process` is an embedded run's. */
export async function plan(
  request: RunRequest,
  runId: string,
  signal?: AbortSignal,
  process?: ProcessId,
): Promise<Plan> {
  const store = await Store.create(request.store);
  const { inputs, portfolio: asked } = request;
  const open: OpenRun = { run_id: runId, started_at: new Date().toISOString(), inputs, asked, process };
  // A run announces itself and then looks for a prune; a prune does the reverse. So one of them sees the other.
  await store.write(layout.openRun(runId), open);
  try {
    await awaitPruning(store, signal);
    const planned = await writePlan(store, request, open, signal);
    const { attempt, pages } = planned;
    await store.write(layout.openRun(runId), { ...open, plan: { runId, attempt, pages } } satisfies OpenRun);
    return planned;
  } catch (error) {
    if (error instanceof UsageError) await store.objects.delete(layout.openRun(runId));
    throw error;
  }
}

async function awaitPruning(store: Store, signal?: AbortSignal): Promise<void> {
  while (await heldLease(store, layout.pruning)) await setTimeout(500, undefined, { signal });
}

async function writePlan(store: Store, request: RunRequest, open: OpenRun, signal?: AbortSignal): Promise<Plan> {
  const id: PlanId = { runId: open.run_id, attempt: randomBytes(4).toString('hex') };
  const { part, runs, previous, ids, files, sizes, counts, pages } = await planJobs(request, store);
  const shards = new ShardWriter((index, batches) => store.write(layout.shard(id, index), batches));
  let pageCount = 0;
  for await (const { packed, unsolved } of pages) {
    signal?.throwIfAborted();
    await store.objects.put(layout.page(id, pageCount++), packed);
    for (const job of unsolved) await shards.add(job);
  }
  await store.write(layout.files(id), { reader: readerFingerprint(), files } satisfies InputFiles);
  await store.write(layout.jobSizes(id), sizes);
  const { gone, notes } = await restOfPortfolio(store, runs, part, ids);
  const later = runs.all.findLast(({ run_id, portfolio }) => portfolio === part.portfolio && run_id > id.runId);
  return {
    ...id,
    portfolio: part.portfolio,
    coverage: { ...part.coverage, gone },
    notes: later ? [overtakenNote(later.run_id), ...notes] : notes,
    shards: await shards.finish(),
    pages: pageCount,
    startedAt: open.started_at,
    plannedAt: new Date().toISOString(),
    earlier: previous?.plan,
    runsHaveAllColumns: runs.all.every((run) => narrowTables(run).length === 0),
    bridges: { total: counts.bridges, invalid: counts.invalid },
    jobs: { total: counts.jobs, toSolve: counts.unsolved },
  };
}

/** An id is the time at which a run was asked for, by the clock of whoever asked. It may be planned long after. */
const overtakenNote = (runId: string): string =>
  `Run ${runId} read its inputs before this one, but has a later id, so its results stand for any bridge in both. ` +
  "Check the machines' clocks, and run again.";
