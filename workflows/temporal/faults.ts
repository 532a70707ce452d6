/** How the workflows meet a step that fails, a worker that steps aside, and their own cancellation. */
import {
  ActivityCancellationType,
  type ActivityOptions,
  ApplicationFailure,
  CancellationScope,
  CancelledFailure,
  makeContinueAsNewFunc,
  rootCause,
  upsertMemo,
  workflowInfo,
} from '@temporalio/workflow';
import { fleetOf, type Memo, queues, type Refusal } from '../names.js';

export const attemptLimit = 20;

/** A step is alive for as long as it heartbeats, and each job has a time limit of its own. */
export const stepOptions = {
  startToCloseTimeout: '7 days',
  heartbeatTimeout: '20 seconds',
  cancellationType: ActivityCancellationType.WAIT_CANCELLATION_COMPLETED,
  retry: { initialInterval: '1 second', maximumInterval: '30 seconds', maximumAttempts: attemptLimit },
} as const satisfies ActivityOptions;

export const wordsFor = (fault: unknown): string => rootCause(fault) ?? String(fault);

/** What a step threw, if that is why it failed. */
export const thrownBy = (fault: unknown): ApplicationFailure | undefined =>
  fault instanceof Error && fault.cause instanceof ApplicationFailure ? fault.cause : undefined;

export const isAlreadyStarted = (fault: unknown): boolean =>
  fault instanceof Error && fault.name === 'WorkflowExecutionAlreadyStartedError';

export function throwIfCancelled(): void {
  if (CancellationScope.current().consideredCancelled) throw new CancelledFailure('Workflow cancelled');
}

/** Goes on in a new history, which would know nothing of a cancellation of this one. */
export function carryOn(workflowType: string, input: object, more: Partial<Memo> = {}): Promise<never> {
  throwIfCancelled();
  const { taskQueue, memo } = workflowInfo();
  const options = { workflowType, taskQueue: queues.workflows(fleetOf(taskQueue)), memo: { ...memo, ...more } };
  return makeContinueAsNewFunc(options)(input);
}

const refusalsKept = 5;

export const steppedAside = (): readonly Refusal[] =>
  (workflowInfo().memo as Partial<Memo> | undefined)?.stepped_aside ?? [];

/** In the memo, where `status` finds it with no worker to ask. Each change adds to the history, so few are kept. */
export function noteRefusal({ worker, reason }: Refusal): void {
  const noted = steppedAside();
  if (noted.length < refusalsKept && !noted.some((refusal) => refusal.worker === worker))
    upsertMemo({ stepped_aside: [...noted, { worker, reason }] });
}

export function forgetRefusals(): void {
  if (steppedAside().length > 0) upsertMemo({ stepped_aside: [] });
}
