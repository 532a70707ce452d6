import {
  condition,
  defineQuery,
  defineSignal,
  isCancellation,
  log,
  ParentClosePolicy,
  setHandler,
  sleep,
  startChild,
  workflowInfo,
} from '@temporalio/workflow';
import { changeSignal, queries, type WatchInput, type WatchOutcome, workflowTypes } from '../names.js';
import { keepCurrent, type Watcher } from '../watch.js';
import { carryOn, forgetRefusals, isAlreadyStarted, wordsFor } from './faults.js';
import { LeadWorker } from './lead-worker.js';
import { isOnOldQueue, oldSteps, timeToMove } from './old-queue.js';
import { assessPortfolio } from './run.js';

const historyEvents = 500;

export async function watchPortfolio(input: WatchInput): Promise<never> {
  const outcome: WatchOutcome = { begun: false, ...input.outcome };
  setHandler(defineQuery<WatchOutcome>(queries.watch), () => outcome);
  forgetRefusals();
  // A flood of signals can fill the history at any moment. The watch has no state to lose, and its run goes on.
  await Promise.race([
    keepCurrent(durableWatcher(input, outcome), input, !outcome.begun),
    condition(() => workflowInfo().continueAsNewSuggested || workflowInfo().historyLength > historyEvents),
    ...(isOnOldQueue() ? [timeToMove()] : []),
  ]);
  return carryOn(workflowTypes.watch, { ...input, outcome } satisfies WatchInput);
}

function durableWatcher({ request, runWorkflowId }: WatchInput, outcome: WatchOutcome): Watcher {
  const lead = new LeadWorker(request);
  let signalled = false;
  setHandler(defineSignal(changeSignal), () => {
    signalled = true;
  });
  const recover = (): void => {
    outcome.fault = undefined;
    forgetRefusals();
  };
  return {
    async changes() {
      signalled = false;
      const changes = await (isOnOldQueue()
        ? oldSteps().changes(request)
        : lead.perform((steps) => steps.changes(request)));
      if (!changes && outcome.fault) recover();
      return changes;
    },
    async assess() {
      // The run goes to the newest version, whose results an older one would take for stale.
      lead.release();
      const parentClosePolicy = ParentClosePolicy.ABANDON;
      try {
        const run = await startChild(assessPortfolio, {
          workflowId: runWorkflowId,
          args: [{ request }],
          parentClosePolicy,
        });
        outcome.begun = true;
        outcome.latest = await run.result();
        recover();
      } catch (fault) {
        if (!isAlreadyStarted(fault)) throw fault;
        outcome.begun = true;
        await sleep('5 seconds');
      }
    },
    sleep: (seconds) => sleep(seconds * 1000),
    awaitSignal: async (seconds) => void (await condition(() => signalled, seconds * 1000)),
    // If the watch itself is cancelled, its next sleep ends it.
    survive(fault) {
      lead.release();
      outcome.fault = isCancellation(fault) ? 'The run was cancelled.' : wordsFor(fault);
      log.warn('The watch carries on after a fault', { fault: outcome.fault });
    },
  };
}
