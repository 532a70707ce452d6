import pLimit from 'p-limit';
import type { Manifest, RunRequest } from '../activities/contract.js';
import { plan } from '../activities/plan.js';
import { stepsOn } from '../activities/steps.js';
import { thisProcess } from '../infra/processes.js';
import { type PoolOptions, SolverPool } from '../infra/threads/pool.js';
import {
  addTallies,
  assess,
  type Engine,
  inWindow,
  newRun,
  newRunId,
  noTally,
  type Progress,
} from '../workflows/assess.js';

export interface RunControl {
  readonly onProgress?: (progress: Progress) => void;
  readonly signal?: AbortSignal;
}

/** One more shard is opened for this many threads, so that none waits for a job. */
const threadsPerShard = 16;

/** The steps in this process, with no server. A run that is stopped resumes because its finished jobs are stored. */
export async function runEmbedded(request: RunRequest, options: PoolOptions & RunControl = {}): Promise<Manifest> {
  const pool = new SolverPool(options);
  const steps = stepsOn(pool, (step) => step(options.signal));
  const state = newRun(request, newRunId());
  let tally = noTally;
  const report = (): void => options.onProgress?.({ runId: state.runId, plan: state.plan, tally });
  const inSlot = pLimit(pool.threads);
  const engine: Engine = {
    name: 'embedded',
    // The next shard keeps the threads busy while the last jobs of one end.
    window: 1 + Math.ceil(pool.threads / threadsPerShard),
    plan: (request, runId) => plan(request, runId, options.signal, thisProcess()),
    publish: steps.publish,
    async analyseShard(shard, batches) {
      let ofShard = noTally;
      report();
      await inWindow(0, batches, pool.threads, async (batch) => {
        const ofBatch = await inSlot(steps.analyse, { ...shard, batch });
        [ofShard, tally] = [addTallies(ofShard, ofBatch), addTallies(tally, ofBatch)];
        report();
      });
      return ofShard;
    },
  };
  try {
    return await assess(engine, state);
  } finally {
    await pool.close();
  }
}
