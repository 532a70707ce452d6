import { setTimeout } from 'node:timers/promises';
import type { RunRequest } from '../../activities/contract.js';
import { RunFailedError } from '../../infra/errors.js';
import { queries, queues, type WatchInput, type WatchOutcome, workflowTypes } from '../../workflows/names.js';
import type { WatchSettings } from '../../workflows/watch.js';
import type { WatchOptions } from '../watch.js';
import { ask } from './progress.js';
import { memoOf, report } from './run.js';
import type { Session } from './session.js';
import { workflowIdOf } from './workflow-id.js';

/** Starts the durable watch, in place of any on the same inputs and store: a run in progress carries on. */
export async function startWatch(session: Session, request: RunRequest, settings: WatchSettings): Promise<string> {
  const { client, taskQueue } = session;
  const { pollSeconds, quietSeconds } = settings;
  const args: [WatchInput] = [
    { request, pollSeconds, quietSeconds, runWorkflowId: workflowIdOf('run', request, taskQueue) },
  ];
  const { workflowId } = await client.workflow.start(workflowTypes.watch, {
    workflowId: workflowIdOf('watch', request, taskQueue),
    workflowIdConflictPolicy: 'TERMINATE_EXISTING',
    taskQueue: queues.workflows(taskQueue),
    args,
    memo: memoOf(request),
  });
  return workflowId;
}

/** Passes on what a watch does, until the signal aborts or somebody cancels it. */
export async function followWatch(session: Session, request: RunRequest, options: WatchOptions): Promise<never> {
  const workflowId = workflowIdOf('watch', request, session.taskQueue);
  const handle = session.client.workflow.getHandle(workflowId);
  const over = new AbortController();
  const reporting = report(session, workflowIdOf('run', request, session.taskQueue), options, over.signal);
  let seen: WatchOutcome | undefined;
  try {
    for (;;) {
      await setTimeout(1000, undefined, { signal: options.signal });
      const outcome = (await ask<WatchOutcome>(session, workflowId, queries.watch)) ?? seen;
      if (outcome?.latest && outcome.latest.run_id !== seen?.latest?.run_id) await options.onRun(outcome.latest);
      if (outcome?.fault && outcome.fault !== seen?.fault) options.say?.(`${outcome.fault} The watch carries on.`);
      seen = outcome;
      const state = (await handle.describe().catch(() => undefined))?.status.name ?? 'RUNNING';
      if (state !== 'RUNNING' && state !== 'CONTINUED_AS_NEW')
        throw new RunFailedError(`The watch has ended: ${state.toLowerCase()}.`);
    }
  } finally {
    over.abort();
    await reporting;
  }
}
