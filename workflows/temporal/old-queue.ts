/**
 * Workflows that release c54f3ec started: its clients and its saved schedules still do. Its workers would plan and
 * publish by its rules, and cannot replay a newer history. So at the first task that a newer worker takes, a run or
 * a watch leaves their queue, and only the code that replays it up to there is kept.
 */
import {
  CancellationScope,
  condition,
  defineQuery,
  defineSignal,
  patched,
  proxyActivities,
  setHandler,
  workflowInfo,
} from '@temporalio/workflow';
import type { Steps } from '../../activities/contract.js';
import { fleetOf, moveSignal, queries, queues } from '../names.js';
import { stepOptions } from './faults.js';

export function isOnOldQueue(): boolean {
  const { taskQueue } = workflowInfo();
  return taskQueue === queues.old(fleetOf(taskQueue));
}

export function oldSteps(): Steps {
  const { plan, publish, abandon, changes } = proxyActivities<Steps>(stepOptions);
  const taskQueue = queues.oldSolve(workflowInfo().taskQueue);
  return { plan, publish, abandon, changes, analyse: proxyActivities<Steps>({ ...stepOptions, taskQueue }).analyse };
}

/** A workflow that waits for a step has no task, so newer workers send a signal to give it one. */
export function timeToMove(): Promise<void> {
  setHandler(defineQuery<boolean>(queries.canMove), () => true);
  setHandler(defineSignal(moveSignal), () => {});
  return CancellationScope.nonCancellable(() => condition(() => patched('leave-the-old-queue')));
}
