import { once } from 'node:events';
import { setTimeout } from 'node:timers/promises';
import {
  CancelledFailure,
  WorkflowExecutionAlreadyStartedError,
  WorkflowFailedError,
  type WorkflowHandle,
} from '@temporalio/client';
import type { Manifest, RunRequest } from '../../activities/contract.js';
import { inputChanges } from '../../activities/previous-run.js';
import { RunFailedError, reasonOf, UsageError } from '../../infra/errors.js';
import { isOutage } from '../../infra/temporal/client.js';
import { newRunId } from '../../workflows/assess.js';
import { type Memo, queues, type RunInput, requestMemo, workflowTypes } from '../../workflows/names.js';
import type { RunControl } from '../embedded.js';
import { rootOf } from './executions.js';
import { hindrances, progressOf } from './progress.js';
import type { Session } from './session.js';
import { workflowIdOf } from './workflow-id.js';

/** The request is part of several payloads, whose limit is 2 MB. */
const requestCharacters = 50_000;

export function memoOf(request: RunRequest): Memo & Record<string, unknown> {
  const { inputs } = request;
  if (JSON.stringify(inputs).length > requestCharacters)
    throw new UsageError(`${inputs.length} inputs are too many to name one by one on Temporal. Give their folder.`);
  return requestMemo(request);
}

export interface StartedRun {
  readonly handle: WorkflowHandle;
  readonly runId?: string;
  /** Whether a run of these inputs was going on already. */
  readonly joined: boolean;
}

export async function startRun({ client, taskQueue }: Session, request: RunRequest): Promise<StartedRun> {
  const workflowId = workflowIdOf('run', request, taskQueue);
  const runId = newRunId();
  try {
    const args: [RunInput] = [{ request, runId }];
    const memo = { ...memoOf(request), run_id: runId };
    const options = { workflowId, taskQueue: queues.workflows(taskQueue), args, memo };
    const handle = await client.workflow.start(workflowTypes.run, options);
    return { handle, runId, joined: false };
  } catch (error) {
    if (!(error instanceof WorkflowExecutionAlreadyStartedError)) throw error;
    const running = await client.workflow.getHandle(workflowId).describe();
    const handle = client.workflow.getHandle(workflowId, running.runId);
    return { handle, runId: (running.memo as Partial<Memo> | undefined)?.run_id, joined: true };
  }
}

export interface Following extends RunControl {
  /** Told once of each thing that holds the run up. */
  readonly say?: (line: string) => void;
}

/** Starts a run or joins the one in progress, and waits for it. Aborting leaves the run going on the server. */
export async function runOnTemporal(session: Session, request: RunRequest, following: Following): Promise<Manifest> {
  for (;;) {
    const { handle, runId, joined } = await startRun(session, request);
    if (joined) following.say?.(`Joining run ${runId ?? 'of these inputs'}, which is in progress.`);
    const manifest = await follow(session, handle, following);
    // A run that we joined may have read the inputs before their last edit.
    const didLess = (request.force && manifest.jobs.reused > 0) || (request.whole && !manifest.coverage?.whole);
    if (!joined || (!didLess && !(await inputChanges(request)))) return manifest;
    following.say?.('That run was planned before this request, so another follows.');
  }
}

async function follow(session: Session, handle: WorkflowHandle, following: Following): Promise<Manifest> {
  const over = new AbortController();
  const { signal } = following;
  signal?.throwIfAborted();
  const aborted = signal ? [once(signal, 'abort', over).then(() => Promise.reject(signal.reason))] : [];
  const reporting = report(session, handle.workflowId, following, over.signal);
  try {
    return await Promise.race([resultOf(session, handle, following, over.signal), ...aborted]);
  } finally {
    over.abort();
    await reporting;
  }
}

async function resultOf({ client }: Session, handle: WorkflowHandle, { say }: Following, over: AbortSignal) {
  for (let outages = 0; ; outages++) {
    try {
      return (await client.withAbortSignal(over, () => handle.result())) as Manifest;
    } catch (error) {
      if (error instanceof WorkflowFailedError) throw explainFailure(error);
      if (!isOutage(error)) throw error;
      if (outages === 0) say?.('Temporal does not answer. The run carries on when it is back.');
      await setTimeout(1000, undefined, { signal: over });
    }
  }
}

function explainFailure({ cause }: WorkflowFailedError): Error {
  if (cause instanceof CancelledFailure)
    return new RunFailedError('The run was cancelled. Finished jobs are kept, and the same command resumes.');
  const type = cause && (rootOf(cause) as { type?: string }).type;
  if (type === 'UsageError' || type === 'UnreachableError') return new UsageError(reasonOf(cause));
  return new RunFailedError(`The run failed: ${reasonOf(cause)}`);
}

/** Each look costs the server and a worker some queries, so after its first seconds a run is looked at less often. */
const secondsBetweenLooks = 5;
const eagerSeconds = 10;

/** Reports on a run until `over`. A look that fails is skipped: only the result decides anything. */
export async function report(session: Session, workflowId: string, following: Following, over: AbortSignal) {
  const said = new Set<string>();
  const look = async (second: number): Promise<void> => {
    if (following.say && second % secondsBetweenLooks === 0)
      for (const line of await hindrances(session, workflowId))
        if (!said.has(line) && said.add(line)) following.say(line);
    if (!following.onProgress || (second > eagerSeconds && second % secondsBetweenLooks !== 0)) return;
    const progress = await progressOf(session, workflowId);
    if (progress && !over.aborted) following.onProgress(progress);
  };
  for (let second = 1; !over.aborted; second++)
    await setTimeout(1000, undefined, { signal: over })
      .then(() => session.client.withAbortSignal(over, () => look(second)))
      .catch(() => {});
}
