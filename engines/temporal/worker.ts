import { Context } from '@temporalio/activity';
import { NativeConnection, Worker } from '@temporalio/worker';
import type { Batch, Steps, Tally } from '../../activities/contract.js';
import { type StepRunner, stepsOn } from '../../activities/steps.js';
import { builtFile } from '../../infra/installation.js';
import { installRuntime, type RuntimeSettings } from '../../infra/temporal/runtime.js';
import type { TemporalTarget } from '../../infra/temporal/target.js';
import { type PoolOptions, SolverPool } from '../../infra/threads/pool.js';
import { solveQueue } from '../../workflows/names.js';

export interface WorkerSettings extends PoolOptions, RuntimeSettings {
  readonly taskQueue: string;
  /** How long jobs in progress may go on after `stop`. Any that is then cut short goes to another worker. */
  readonly graceSeconds: number;
}

export interface RunningWorker {
  readonly threads: number;
  /** Ends when the worker has stopped, and fails if it could not go on. */
  readonly ended: Promise<void>;
  stop(): Promise<void>;
}

/** A cancellation reaches a step with the answer to its next heartbeat. */
const heartbeatMs = 2_000;

/** After the grace time, steps have this long to notice that they are cancelled. */
const forceSeconds = 10;

/** Planning, publishing and workflows share one thread, so few are held at once. */
const mainThread = { steps: 4, cachedWorkflows: 50 };

/** Polls two queues: one for the workflows and their light steps, and one for solving, with a slot for each thread. */
export async function startWorker(target: TemporalTarget, settings: WorkerSettings): Promise<RunningWorker> {
  installRuntime(settings);
  const connection = await NativeConnection.connect(target.connection);
  const pool = new SolverPool(settings);
  const { analyse, ...activities } = stepsOn(pool, withHeartbeat);
  const shared = {
    connection,
    namespace: target.namespace,
    shutdownGraceTime: settings.graceSeconds * 1000,
    shutdownForceTime: (settings.graceSeconds + forceSeconds) * 1000,
    maxHeartbeatThrottleInterval: heartbeatMs,
  };
  const workers = [
    await Worker.create({
      ...shared,
      taskQueue: settings.taskQueue,
      workflowBundle: { codePath: builtFile('workflows/bundle.js') },
      activities,
      maxConcurrentActivityTaskExecutions: mainThread.steps,
      maxCachedWorkflows: mainThread.cachedWorkflows,
    }),
    await Worker.create({
      ...shared,
      taskQueue: solveQueue(settings.taskQueue),
      activities: { analyse: measured(analyse) },
      maxConcurrentActivityTaskExecutions: pool.threads,
    }),
  ];
  const shutDown = (): void => {
    for (const worker of workers) if (worker.getState() === 'RUNNING') worker.shutdown();
  };
  const running = workers.map((worker) => worker.run().finally(shutDown));
  const ended = Promise.allSettled(running).then(async () => {
    await pool.close();
    await Promise.all(running);
    await connection.close();
  });
  return {
    threads: pool.threads,
    ended,
    stop() {
      shutDown();
      return ended;
    },
  };
}

const withHeartbeat: StepRunner = async (step) => {
  const context = Context.current();
  const timer = setInterval(() => context.heartbeat(), heartbeatMs / 2);
  try {
    return await step(context.cancellationSignal);
  } catch (error) {
    // Temporal knows a cancellation only by its own error.
    throw context.cancellationSignal.aborted ? context.cancellationSignal.reason : error;
  } finally {
    clearInterval(timer);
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
