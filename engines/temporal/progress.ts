import type { Tally } from '../../activities/contract.js';
import { addTallies, noTally, type Progress } from '../../workflows/assess.js';
import { queries, type RunProgress, solveQueue } from '../../workflows/names.js';
import type { Session } from './session.js';

/** Workers answer queries, so with none running there is no answer to wait for. */
const queryMs = 3_000;

export function ask<T>({ client }: Session, workflowId: string, query: string): Promise<T | undefined> {
  const asking = client.withDeadline(Date.now() + queryMs, () => client.workflow.getHandle(workflowId).query<T>(query));
  return asking.catch(() => undefined);
}

/** Undefined if no worker answers. */
export async function progressOf(session: Session, workflowId: string): Promise<Progress | undefined> {
  const run = await ask<RunProgress>(session, workflowId, queries.run);
  if (!run) return undefined;
  const tallies = await Promise.all(run.shards.map((shard) => ask<Tally>(session, shard, queries.shard)));
  const tally = tallies.map((ofShard) => ofShard ?? noTally).reduce(addTallies, run.tally);
  return { runId: run.runId, plan: run.plan, tally };
}

const activityQueue = 2;

/** The workers that have polled for jobs or for light steps in the last few minutes. */
export async function workersOf({ client, taskQueue }: Session): Promise<string[]> {
  const describe = (name: string) =>
    client.workflowService.describeTaskQueue({
      namespace: client.options.namespace,
      taskQueue: { name },
      taskQueueType: activityQueue,
    });
  const queues = await Promise.all([taskQueue, solveQueue(taskQueue)].map(describe));
  return [...new Set(queues.flatMap(({ pollers }) => pollers.map(({ identity }) => String(identity))))].sort();
}

export const noWorkers = ({ taskQueue }: Session): string =>
  `No worker is polling the task queue "${taskQueue}". Start one with \`extrados worker\`.`;

/** What holds a run up, in words: no workers, or steps that are being retried. */
export async function hindrances(session: Session, workflowId: string): Promise<string[]> {
  const describe = async (id?: string | null) => (await session.client.workflow.getHandle(String(id)).describe()).raw;
  const run = await describe(workflowId);
  const shards = await Promise.all(
    (run.pendingChildren ?? []).map((child) => describe(child.workflowId).catch(() => run)),
  );
  const steps = [run, ...shards].flatMap(({ pendingActivities }) => pendingActivities ?? []);
  const faults = steps.flatMap(({ lastFailure }) =>
    lastFailure ? [`Trying again after: ${lastFailure.message}`] : [],
  );
  const idle = !session.worker && (await workersOf(session)).length === 0;
  return [...(idle ? [noWorkers(session)] : []), ...new Set(faults)].slice(0, 5);
}
