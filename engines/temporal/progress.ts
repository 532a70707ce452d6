import type { Tally } from '../../activities/contract.js';
import { addTallies, noTally, type Progress } from '../../workflows/assess.js';
import { type Memo, queries, queues, type Refusal, type RunProgress } from '../../workflows/names.js';
import { pollersOf } from './pollers.js';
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

/** The workers that have polled in the last few minutes. */
export const workersOf = ({ client, taskQueue }: Session): Promise<string[]> =>
  pollersOf(client, queues.workflows(taskQueue));

/** Those of release c54f3ec, which alone take steps from its queues. */
export const oldWorkersOf = ({ client, taskQueue }: Session): Promise<string[]> =>
  pollersOf(client, queues.old(taskQueue), ['activity']);

export const noWorkers = ({ taskQueue }: Session): string =>
  `No worker is polling the task queue "${taskQueue}", or none that is new enough. Start one with \`extrados worker\`.`;

export const refusalText = ({ worker, reason }: Refusal): string => `Worker ${worker} stepped aside: ${reason}`;

/** What holds a run up, in words: no workers, workers that cannot serve it, or steps that are being retried. */
export async function hindrances(session: Session, workflowId: string): Promise<string[]> {
  const describe = (id?: string | null) => session.client.workflow.getHandle(String(id)).describe();
  const run = await describe(workflowId);
  const shards = await Promise.all(
    (run.raw.pendingChildren ?? []).map((child) => describe(child.workflowId).catch(() => run)),
  );
  const refusals = [run, ...shards].flatMap(({ memo }) => (memo as Partial<Memo> | undefined)?.stepped_aside ?? []);
  const byWorker = new Map(refusals.map((refusal) => [refusal.worker, refusalText(refusal)]));
  const steps = [run, ...shards].flatMap(({ raw }) => raw.pendingActivities ?? []);
  const faults = steps.flatMap(({ lastFailure }) =>
    lastFailure ? [`Trying again after: ${lastFailure.message}`] : [],
  );
  const idle = !session.worker && (await workersOf(session)).length === 0;
  const few = (lines: Iterable<string>): string[] => [...lines].slice(0, 5);
  return [...(idle ? [noWorkers(session)] : []), ...few(byWorker.values()), ...few(new Set(faults))];
}
