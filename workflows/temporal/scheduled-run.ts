import { executeChild, sleep, workflowInfo } from '@temporalio/workflow';
import type { Manifest } from '../../activities/contract.js';
import { type RunInput, requestMemo, workflowTypes } from '../names.js';
import { carryOn, isAlreadyStarted } from './faults.js';
import { fleetSteps } from './lead-worker.js';
import { assessPortfolio } from './run.js';

const longestPauseSeconds = 60;

/**
 * A schedule puts the time in each workflow's id, so it cannot keep its runs from overlapping others. This starts
 * the run under the usual id, after any that has it: that one may have read the inputs before their last edit.
 */
export async function scheduledRun(input: RunInput): Promise<Manifest> {
  const workflowId = await fleetSteps.runWorkflowId(input.request);
  const { first_run_id } = workflowInfo().memo ?? {};
  const memo = { ...requestMemo(input.request), ...(first_run_id !== undefined && { first_run_id }) };
  for (let seconds = 1; !workflowInfo().continueAsNewSuggested; seconds = Math.min(2 * seconds, longestPauseSeconds)) {
    try {
      return await executeChild(assessPortfolio, { workflowId, args: [input], memo });
    } catch (fault) {
      if (!isAlreadyStarted(fault)) throw fault;
    }
    await sleep(seconds * 1000);
  }
  return carryOn(workflowTypes.scheduled, input);
}
