import { defineQuery, isCancellation, proxyActivities, setHandler, workflowInfo } from '@temporalio/workflow';
import type { Shard, Tally } from '../../activities/contract.js';
import { addTallies, inWindow, noTally } from '../assess.js';
import { fleetOf, handedBack, queries, queues, type Refusal, type SolveSteps } from '../names.js';
import { noteRefusal, stepOptions, steppedAside, thrownBy, wordsFor } from './faults.js';
import { oldSteps } from './old-queue.js';

export interface ShardResult extends Tally {
  readonly refusals?: readonly Refusal[];
}

/** Only a shard on the old queue has no version. */
export async function analyseShard(shard: Shard, batches: number, version?: string): Promise<ShardResult> {
  const taskQueue = version && queues.solve(fleetOf(workflowInfo().taskQueue), version);
  const { analyse, abandon } = taskQueue ? proxyActivities<SolveSteps>({ ...stepOptions, taskQueue }) : oldSteps();
  let tally = noTally;
  setHandler(defineQuery<Tally>(queries.shard), () => tally);
  await inWindow(0, batches, batches, async (index) => {
    const batch = { ...shard, batch: index };
    const ofBatch = await untilTaken(() => analyse(batch)).catch((fault) => {
      if (isCancellation(fault)) throw fault;
      return untilTaken(() => abandon(batch, wordsFor(fault)));
    });
    tally = addTallies(tally, ofBatch);
  });
  return { ...tally, refusals: steppedAside() };
}

/** A batch that is handed back has used none of its attempts. That worker takes no more while this shard lasts. */
async function untilTaken(step: () => Promise<Tally>): Promise<Tally> {
  for (;;) {
    try {
      return await step();
    } catch (fault) {
      const thrown = thrownBy(fault);
      if (thrown?.type !== handedBack) throw fault;
      noteRefusal(thrown.details?.[0] as Refusal);
    }
  }
}
