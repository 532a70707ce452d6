import { randomBytes } from 'node:crypto';
import { hostname } from 'node:os';
import { Client } from '@temporalio/client';
import { NativeConnection, Runtime, Worker, type WorkerOptions } from '@temporalio/worker';
import { sha256 } from '../../infra/hash.js';
import { builtFile, fingerprintOf, packageVersion, readerFingerprint } from '../../infra/installation.js';
import { installRuntime, type RuntimeSettings } from '../../infra/temporal/runtime.js';
import type { TemporalTarget } from '../../infra/temporal/target.js';
import { type PoolOptions, SolverPool } from '../../infra/threads/pool.js';
import { revisions } from '../../model/job.js';
import { queues, workerName } from '../../workflows/names.js';
import { keepMovingOldWorkflows } from './old-queue.js';
import { SolveSlots } from './solve-slots.js';
import { heartbeatMs, workerSteps } from './worker-steps.js';

export interface WorkerSettings extends PoolOptions, RuntimeSettings {
  readonly taskQueue: string;
  /** How long jobs in progress may go on after `stop`. Any that is then cut short goes to another worker. */
  readonly graceSeconds: number;
  readonly version?: string;
}

export interface RunningWorker {
  readonly name: string;
  readonly threads: number;
  /** Ends when the worker has stopped, and fails if it could not go on. */
  readonly ended: Promise<void>;
  stop(): Promise<void>;
}

/** After the grace time, a worker has this long to give up its steps. */
const forceSeconds = 10;

const cachedWorkflows = 50;

/** A worker's own queue must never be full. The steps that do any work take turns once they have started. */
const ownSlots = 1000;

/** Differs with any change that could alter a table, and sorts by age: revisions are only ever raised. */
function installedVersion(): string {
  const revisionSum = Object.values(revisions).reduce((sum, revision) => sum + revision);
  // A worker that runs on while its files are replaced must keep the fingerprint that it started with.
  const fingerprint = sha256(readerFingerprint() + fingerprintOf('solver', 'activities', 'infra/store'));
  return `${packageVersion()}-r${revisionSum}-${fingerprint.slice(0, 8)}`;
}

/** Polls four queues: the fleet's workflows, its own steps, its version's batches, and what is left on the old queue. */
export async function startWorker(target: TemporalTarget, settings: WorkerSettings): Promise<RunningWorker> {
  const { taskQueue: fleet, graceSeconds, version = installedVersion() } = settings;
  installRuntime(settings);
  const { logger } = Runtime.instance();
  // Containers may share a host's name, and each be process 1.
  const name = workerName(`${process.pid}@${hostname()}:${randomBytes(2).toString('hex')}`, version);
  const connection = await NativeConnection.connect(target.connection);
  const client = new Client({ connection, namespace: target.namespace, identity: name });
  const pool = new SolverPool(settings);
  const slots = new SolveSlots(pool.threads);
  const stopper = new AbortController();
  const steps = workerSteps({ name, fleet, client, pool, slots, logger, stopping: stopper.signal });

  const workflows = {
    workflowBundle: { codePath: builtFile('workflows/bundle.js') },
    maxCachedWorkflows: cachedWorkflows,
  };
  const create = (options: WorkerOptions): Promise<Worker> =>
    Worker.create({
      connection,
      namespace: target.namespace,
      identity: name,
      shutdownGraceTime: graceSeconds * 1000,
      shutdownForceTime: (graceSeconds + forceSeconds) * 1000,
      maxHeartbeatThrottleInterval: heartbeatMs,
      ...options,
    });
  const workers = await Promise.all([
    create({ taskQueue: queues.workflows(fleet), ...workflows, activities: steps.fleet }),
    create({
      taskQueue: queues.worker(fleet, name),
      activities: steps.own,
      maxConcurrentActivityTaskExecutions: ownSlots,
    }),
    create({ taskQueue: queues.solve(fleet, version), activities: steps.solve, tuner: slots.tuner() }),
    create({ taskQueue: queues.old(fleet), ...workflows }),
  ]);
  const shutDown = (): void => {
    for (const worker of workers) if (worker.getState() === 'RUNNING') worker.shutdown();
    stopper.abort();
  };
  const running = workers.map((worker) => worker.run().finally(shutDown));
  const moving = keepMovingOldWorkflows(client, fleet, stopper.signal);
  const ended = Promise.allSettled([...running, moving]).then(async () => {
    await pool.close();
    await Promise.all(running);
    await connection.close();
  });
  return {
    name,
    threads: pool.threads,
    ended,
    stop() {
      shutDown();
      return ended;
    },
  };
}
