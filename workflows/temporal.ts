/** The workflows that a worker bundles. test/workflows/fixtures holds histories that any change here must replay. */
import {
  ActivityCancellationType,
  type ActivityOptions,
  condition,
  continueAsNew,
  defineQuery,
  defineSignal,
  executeChild,
  isCancellation,
  log,
  ParentClosePolicy,
  proxyActivities,
  rootCause,
  setHandler,
  sleep,
  startChild,
  upsertMemo,
  workflowInfo,
} from '@temporalio/workflow';
import type { Manifest, Shard, Steps, Tally } from '../activities/contract.js';
import { addTallies, assess, type Engine, inWindow, newRun, newRunId, noTally } from './assess.js';
import {
  changeSignal,
  type Memo,
  queries,
  type RunInput,
  type RunProgress,
  solveQueue,
  type WatchInput,
  type WatchOutcome,
} from './names.js';
import { keepCurrent, type Watcher } from './watch.js';

/** A step is alive for as long as it heartbeats, and each job has a time limit of its own. */
const stepOptions = {
  startToCloseTimeout: '7 days',
  heartbeatTimeout: '20 seconds',
  cancellationType: ActivityCancellationType.WAIT_CANCELLATION_COMPLETED,
  retry: { initialInterval: '1 second', maximumInterval: '30 seconds', maximumAttempts: 20 },
} as const satisfies ActivityOptions;

/** These read on the main thread, where one large file holds up the heartbeat. */
const steps = proxyActivities<Omit<Steps, 'analyse'>>({
  ...stepOptions,
  heartbeatTimeout: '1 minute',
  retry: { ...stepOptions.retry, nonRetryableErrorTypes: ['UsageError', 'TypeError', 'RangeError'] },
});

/** With a hundred batches in each, this keeps up to a thousand solver threads busy. */
const shardWindow = 10;

const wordsFor = (fault: unknown): string => rootCause(fault) ?? String(fault);

export async function assessPortfolio(input: RunInput): Promise<Manifest> {
  const state = { ...newRun(input.request, input.runId ?? newRunId()), ...input };
  const { runId, request } = state;
  const shards = new Set<string>();
  upsertMemo({ run_id: runId, inputs: request.inputs, store: request.store } satisfies Memo);
  setHandler(defineQuery<RunProgress>(queries.run), () => {
    const plan = state.plan && { bridges: state.plan.bridges, jobs: state.plan.jobs, plannedAt: state.plan.plannedAt };
    return { runId, plan, tally: state.tally, shards: [...shards] };
  });
  const engine: Engine = {
    name: 'temporal',
    window: shardWindow,
    plan: steps.plan,
    publish: steps.publish,
    analyseShard(shard, batches) {
      const workflowId = `extrados-shard-${runId}-${shard.shard}`;
      shards.add(workflowId);
      return executeChild(analyseShard, { workflowId, args: [shard, batches] }).finally(() =>
        shards.delete(workflowId),
      );
    },
    checkpoint: (carried) => continueAsNew<typeof assessPortfolio>(carried),
  };
  return assess(engine, state);
}

export async function analyseShard(shard: Shard, batches: number): Promise<Tally> {
  const taskQueue = solveQueue(workflowInfo().taskQueue);
  const { analyse } = proxyActivities<Pick<Steps, 'analyse'>>({ ...stepOptions, taskQueue });
  let tally = noTally;
  setHandler(defineQuery<Tally>(queries.shard), () => tally);
  await inWindow(0, batches, batches, async (index) => {
    const batch = { ...shard, batch: index };
    const ofBatch = await analyse(batch).catch((fault) => {
      if (isCancellation(fault)) throw fault;
      return steps.abandon(batch, wordsFor(fault));
    });
    tally = addTallies(tally, ofBatch);
  });
  return tally;
}

const watchHistoryEvents = 500;

export async function watchPortfolio(input: WatchInput): Promise<never> {
  const outcome: WatchOutcome = { begun: false, ...input.outcome };
  setHandler(defineQuery<WatchOutcome>(queries.watch), () => outcome);
  // A flood of signals can fill the history at any moment. The watch has no state to lose, and its run goes on.
  await Promise.race([
    keepCurrent(durableWatcher(input, outcome), input, !outcome.begun),
    condition(() => workflowInfo().continueAsNewSuggested || workflowInfo().historyLength > watchHistoryEvents),
  ]);
  return continueAsNew<typeof watchPortfolio>({ ...input, outcome });
}

function durableWatcher({ request, runWorkflowId }: WatchInput, outcome: WatchOutcome): Watcher {
  let signalled = false;
  setHandler(defineSignal(changeSignal), () => {
    signalled = true;
  });
  return {
    async changes() {
      signalled = false;
      const changes = await steps.changes(request);
      if (!changes) outcome.fault = undefined;
      return changes;
    },
    async assess() {
      const parentClosePolicy = ParentClosePolicy.ABANDON;
      try {
        const run = await startChild(assessPortfolio, {
          workflowId: runWorkflowId,
          args: [{ request }],
          parentClosePolicy,
        });
        outcome.begun = true;
        outcome.latest = await run.result();
        outcome.fault = undefined;
      } catch (fault) {
        if (!(fault instanceof Error && fault.name === 'WorkflowExecutionAlreadyStartedError')) throw fault;
        outcome.begun = true;
        await sleep('5 seconds');
      }
    },
    sleep: (seconds) => sleep(seconds * 1000),
    awaitSignal: async (seconds) => void (await condition(() => signalled, seconds * 1000)),
    // If the watch itself is cancelled, its next sleep ends it.
    survive(fault) {
      outcome.fault = isCancellation(fault) ? 'The run was cancelled.' : wordsFor(fault);
      log.warn('The watch carries on after a fault', { fault: outcome.fault });
    },
  };
}
