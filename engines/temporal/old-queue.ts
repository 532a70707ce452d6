import { setTimeout } from 'node:timers/promises';
import type { Client } from '@temporalio/client';
import { moveSignal, queries, queues, workflowTypes } from '../../workflows/names.js';

const secondsBetweenLooks = { whileAnyIsLeft: 2, otherwise: 30 };

/** A worker that has gone is given ten seconds to answer for a workflow that it held. */
const answerMs = 15_000;

/**
 * A run that release c54f3ec left open would wait for ever for workers of that release. This wakes each run and
 * watch on their queue, which then moves: see workflows/temporal/old-queue.ts. It ends only when `stopping` aborts.
 */
export async function keepMovingOldWorkflows(client: Client, fleet: string, stopping: AbortSignal): Promise<void> {
  const types = `WorkflowType IN ('${workflowTypes.run}', '${workflowTypes.watch}')`;
  const query = `${types} AND TaskQueue = '${queues.old(fleet)}' AND ExecutionStatus = 'Running'`;
  const wake = async (workflowId: string, runId: string): Promise<void> => {
    const handle = client.workflow.getHandle(workflowId, runId);
    // While an old worker holds it, the query fails. Signals would be lost on that worker, and fill the history.
    await client.withDeadline(Date.now() + answerMs, () => handle.query(queries.canMove));
    await handle.signal(moveSignal);
  };
  const look = async (): Promise<boolean> => {
    const found = [];
    for await (const execution of client.workflow.list({ query })) found.push(execution);
    await Promise.allSettled(found.map(({ workflowId, runId }) => wake(workflowId, runId)));
    return found.length > 0;
  };
  for (;;) {
    const anyLeft = await client.withAbortSignal(stopping, look).catch(() => false);
    const seconds = secondsBetweenLooks[anyLeft ? 'whileAnyIsLeft' : 'otherwise'];
    await setTimeout(seconds * 1000, undefined, { signal: stopping });
  }
}
