import { EventEmitter, once } from 'node:events';
import { setTimeout } from 'node:timers/promises';
import { ApplicationFailure, Context } from '@temporalio/activity';
import { type Client, WorkflowNotFoundError } from '@temporalio/client';
import type { Logger } from '@temporalio/worker';
import pLimit from 'p-limit';
import type { Batch, Steps, Tally } from '../../activities/contract.js';
import { type StepRunner, stepsOn } from '../../activities/steps.js';
import type { SolverPool } from '../../infra/threads/pool.js';
import {
  type FleetSteps,
  handedBack,
  type Needs,
  queues,
  type Refusal,
  type SolveSteps,
  type WorkerSteps,
} from '../../workflows/names.js';
import { pollersOf } from './pollers.js';
import { whyOutOfReach } from './reach.js';
import type { SolveSlots } from './solve-slots.js';
import { workflowIdOf } from './workflow-id.js';

export interface WorkerParts {
  readonly name: string;
  readonly fleet: string;
  readonly client: Client;
  readonly pool: SolverPool;
  readonly slots: SolveSlots;
  readonly logger: Logger;
  readonly stopping: AbortSignal;
}

/** A cancellation reaches a step with the answer to its next heartbeat. */
export const heartbeatMs = 2_000;

/** A step has this long to notice that it is cancelled. One that hangs on a store is then left behind. */
const cancellingMs = 3_000;

/** A worker that has stepped aside looks this often whether it can come back. */
const asideMs = 2_000;

/** Planning, publishing and workflows share one thread, so few are in progress at once. */
const mainThreadSteps = 4;

/** The activities of a worker, for each of its queues. */
export function workerSteps(parts: WorkerParts): { fleet: FleetSteps; own: WorkerSteps; solve: SolveSteps } {
  const { name, fleet, client, pool, slots, logger, stopping } = parts;
  const inTurn = pLimit(mainThreadSteps);
  const { plan, publish, changes } = stepsOn(pool, (step) => withHeartbeat((cancelled) => inTurn(step, cancelled)));
  const { analyse, abandon } = stepsOn(pool, (step) => step(Context.current().cancellationSignal));
  /** Each event is the location of a store. */
  const lostStores = new EventEmitter().setMaxListeners(0);
  let runsLed = 0;

  const whyUnable = async (needs: Needs) => (pool.fault ? { reason: pool.fault.message } : whyOutOfReach(needs));

  async function check(needs: Needs): Promise<Refusal | undefined> {
    const why = await whyUnable(needs);
    if (why) logger.error('Worker steps aside', { store: needs.store, reason: why.reason });
    return why && { worker: name, ...why };
  }

  /** A fault is this worker's own if it cannot solve, or reach the plan. Any other uses up one of the batch's attempts. */
  const orHandBack = ({ store, runId, attempt }: Batch, step: () => Promise<Tally>): Promise<Tally> =>
    withHeartbeat(async (cancelled) => {
      try {
        return await step();
      } catch (error) {
        const needs = { store, plan: { runId, attempt } };
        const refusal = !cancelled?.aborted && (await check(needs));
        if (!refusal) throw error;
        slots.withholdDuring(stayAside(needs, Context.current().info.workflowExecution?.workflowId));
        lostStores.emit(store);
        throw ApplicationFailure.nonRetryable(refusal.reason, handedBack, refusal);
      }
    });

  /**
   * Another run may be within its reach, so it comes back when the shard is over, if not before. It only pauses while
   * it leads a run, which may have no other worker: two that stood aside for each other's runs would wait for ever.
   */
  async function stayAside(needs: Needs, shardId = ''): Promise<void> {
    const isOver = (): Promise<boolean> =>
      client.workflow
        .getHandle(shardId)
        .describe()
        .then(
          ({ status }) => status.name !== 'RUNNING',
          (error) => error instanceof WorkflowNotFoundError,
        );
    let looks = 0;
    // Each thread may then hand back another batch, which adds to the shard's history.
    const hasPaused = (): boolean => ++looks >= pool.threads && runsLed > 0;
    do await setTimeout(asideMs, undefined, { signal: stopping });
    while (!hasPaused() && !(await isOver()) && (await whyUnable(needs)));
    logger.info('Worker takes batches again');
  }

  return {
    fleet: {
      listWorkers: async () => [...new Set([name, ...(await pollersOf(client, queues.workflows(fleet)))])],
      runWorkflowId: async (request) => workflowIdOf('run', request, fleet),
    },
    own: {
      plan,
      publish,
      changes,
      check: (needs) => withHeartbeat(() => check(needs)),
      attend: (store) =>
        withHeartbeat(async (cancelled = stopping) => {
          runsLed++;
          await once(lostStores, store, { signal: AbortSignal.any([cancelled, stopping]) }).catch(() => {});
          runsLed--;
        }),
    },
    solve: {
      analyse: (batch) => orHandBack(batch, () => measured(analyse)(batch)),
      abandon: (batch, reason) => orHandBack(batch, () => abandon(batch, reason)),
    },
  };
}

const withHeartbeat: StepRunner = async (step) => {
  const context = Context.current();
  const timer = setInterval(() => context.heartbeat(), heartbeatMs / 2);
  const over = new AbortController();
  const hung = async (): Promise<never> => {
    await context.cancelled.catch(() => setTimeout(cancellingMs, undefined, over));
    context.log.warn('A step is cancelled but does not end, so it is left behind. Does the store answer?');
    throw context.cancellationSignal.reason;
  };
  try {
    return await Promise.race([step(context.cancellationSignal), hung()]);
  } catch (error) {
    // Temporal knows a cancellation only by its own error.
    throw context.cancellationSignal.aborted ? context.cancellationSignal.reason : error;
  } finally {
    clearInterval(timer);
    over.abort();
  }
};

function measured(analyse: Steps['analyse']): Steps['analyse'] {
  return async (batch: Batch): Promise<Tally> => {
    const tally = await analyse(batch);
    const { log, metricMeter } = Context.current();
    const jobs = metricMeter.createCounter('extrados_jobs', undefined, 'Jobs that have ended');
    jobs.add(tally.done - tally.failed, { outcome: 'finished' });
    jobs.add(tally.failed, { outcome: 'failed' });
    const time = metricMeter.createCounter('extrados_solve_milliseconds', undefined, 'Time spent in the solver');
    time.add(Math.round(tally.solveSeconds * 1000));
    const fields = { run_id: batch.runId, jobs: tally.done, failed: tally.failed, solve_s: tally.solveSeconds };
    if (tally.failed > 0) log.warn('Batch ended with failures', { ...fields, failures: tally.failures });
    else log.info('Batch ended', fields);
    return tally;
  };
}
