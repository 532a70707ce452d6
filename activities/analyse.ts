import pLimit from 'p-limit';
import pMap from 'p-map';
import { packageVersion } from '../infra/installation.js';
import { Jobs } from '../infra/store/jobs.js';
import { layout } from '../infra/store/layout.js';
import type { JobRecord, PlannedJob } from '../infra/store/records.js';
import { requestWindow, Store } from '../infra/store/store.js';
import type { SolverPool } from '../infra/threads/pool.js';
import type { Solved } from '../infra/threads/task.js';
import { revisions } from '../model/job.js';
import type { Finding, ResultLabel } from '../model/tables/results.js';
import type { Batch, Tally } from './contract.js';

/** This worker's numbers for an analysis are not the ones that the job's key stands for. */
class RevisionMismatch extends Error {
  override readonly name = 'RevisionMismatch';
}

/** Jobs whose tables may be on their way to the store while the thread goes on to the next. */
const writesInFlight = 8;

/** Solves the unfinished jobs of a batch, one after another on one thread, and stores each. */
export async function analyse(pool: SolverPool, batch: Batch, signal?: AbortSignal): Promise<Tally> {
  const store = await Store.at(batch.store);
  const { size, unfinished } = await readBatch(store, batch);
  unfinished.forEach(checkRevision);
  const tally = { done: size, failed: 0, solveSeconds: 0, encodeSeconds: 0, failures: [] as string[] };

  const jobs = new Jobs(store);
  const inTurn = pLimit(1);
  const solveAndStore = async (planned: PlannedJob): Promise<void> => {
    const solved = await inTurn(() => pool.solve(planned, batch.jobTimeSeconds, signal));
    tally.solveSeconds += solved.solveSeconds;
    tally.encodeSeconds += solved.encodeSeconds;
    if (solved.finding.status !== 'failed') return commit(jobs, batch.runId, planned, solved);
    await store.write(layout.failure(batch.runId, planned.key), solved.finding);
    if (tally.failed++ === 0) tally.failures.push(describeFailure(planned.label, solved.finding));
  };
  try {
    await pMap(unfinished, solveAndStore, { concurrency: writesInFlight });
  } finally {
    // The slot must not be given up while its thread is still at work.
    inTurn.clearQueue();
    await inTurn(() => {});
  }
  return tally;
}

export async function abandon(batch: Batch, reason: string): Promise<Tally> {
  const store = await Store.at(batch.store);
  const { size, unfinished } = await readBatch(store, batch);
  const finding: Finding = { status: 'failed', message: `No worker could finish the job: ${reason}` };
  await Promise.all(unfinished.map(({ key }) => store.write(layout.failure(batch.runId, key), finding)));
  const failures = unfinished.slice(0, 1).map(({ label }) => describeFailure(label, finding));
  return { done: size, failed: unfinished.length, solveSeconds: 0, encodeSeconds: 0, failures };
}

/** An earlier attempt, or another run, may have finished some of the jobs since they were planned. */
async function readBatch(store: Store, batch: Batch): Promise<{ size: number; unfinished: PlannedJob[] }> {
  const jobs = (await store.require<PlannedJob[][]>(layout.shard(batch, batch.shard)))[batch.batch];
  const stored = new Jobs(store);
  const records = await pMap(jobs, ({ key }) => stored.finished(key), { concurrency: requestWindow });
  const stands = (record?: JobRecord): boolean =>
    record !== undefined && (!batch.force || record.run_id === batch.runId);
  return { size: jobs.length, unfinished: jobs.filter((_, index) => !stands(records[index])) };
}

function checkRevision({ job: { analysis, revision } }: PlannedJob): void {
  if (revisions[analysis] === revision) return;
  throw new RevisionMismatch(
    `The plan asks for revision ${revision} of ${analysis}, and this worker has ${revisions[analysis] ?? 'none'}. ` +
      'Was it upgraded while it ran? Start it again.',
  );
}

function commit(jobs: Jobs, run_id: string, { key, job }: PlannedJob, solved: Solved): Promise<void> {
  const { finding, solveSeconds: solve_s, encodeSeconds: encode_s } = solved;
  return jobs.commit(
    key,
    { job, finding, run_id, extrados_version: packageVersion(), solve_s, encode_s },
    solved.tables,
  );
}

const describeFailure = ({ bridge_id, load, analysis }: ResultLabel, { message }: Finding): string =>
  `${[bridge_id, load, analysis].filter(Boolean).join(', ')}: ${message}`.slice(0, 500);
