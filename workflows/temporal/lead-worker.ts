import {
  ActivityCancellationType,
  type ActivityOptions,
  ApplicationFailure,
  proxyActivities,
  sleep,
  TimeoutFailure,
  workflowInfo,
} from '@temporalio/workflow';
import { type FleetSteps, fleetOf, type Needs, queues, type Refusal, versionOf, type WorkerSteps } from '../names.js';
import { attemptLimit, noteRefusal, stepOptions, throwIfCancelled, thrownBy, wordsFor } from './faults.js';

/** With no worker running, these wait for one. */
export const fleetSteps = proxyActivities<FleetSteps>({
  startToCloseTimeout: '15 seconds',
  retry: { ...stepOptions.retry, maximumInterval: '5 seconds' },
});

const stepsOf = (worker: string, options: ActivityOptions): WorkerSteps =>
  proxyActivities<WorkerSteps>({
    ...stepOptions,
    taskQueue: queues.worker(fleetOf(workflowInfo().taskQueue), worker),
    // A worker always has room on its own queue, so one that takes no task from it has gone.
    scheduleToStartTimeout: '5 seconds',
    retry: { maximumAttempts: 1 },
    ...options,
  });

const unawaited = { cancellationType: ActivityCancellationType.TRY_CANCEL } as const;

/** Asking one costs a history up to six events. */
const workersAsked = 50;

/** All the attempts together span about 50 minutes. */
const pauseAfter = (attempt: number): Promise<void> => sleep(1000 * Math.min(2 ** (attempt - 1), 240));

/** No worker that can serve has the version that made the plan. */
export class VersionGone extends Error {}

/**
 * The worker that plans and publishes a run, or looks at the inputs for a watch. It has shown that it can reach what
 * is needed, and another takes its place if it fails.
 */
export class LeadWorker {
  private worker?: string;
  /** Once a worker has served, the request is known to be right, and it is worth waiting for another. */
  private hasServed: boolean;

  /** `version` is that of a plan: only it may solve and publish the plan. */
  constructor(
    private needs: Needs,
    private version?: string,
  ) {
    this.hasServed = version !== undefined;
  }

  /** Once there is a plan: waits for a worker of the version that made it, and holds the run to that version. */
  async keepVersion(needs: Needs): Promise<string> {
    this.needs = needs;
    this.version = versionOf(await this.find());
    return this.version;
  }

  /** The next step may then go to a newer version. */
  release(): void {
    [this.worker, this.hasServed] = [undefined, false];
  }

  /** A fault of usage may be one worker's own. It is taken for the request's when no other worker is left to try. */
  async perform<T>(step: (steps: WorkerSteps) => Promise<T>): Promise<T> {
    const unable = new Map<string, unknown>();
    for (let attempt = 1; ; attempt++) {
      const worker = await this.find(unable);
      try {
        // These read on the main thread, where one large file holds up the heartbeat.
        return await step(stepsOf(worker, { heartbeatTimeout: '1 minute' }));
      } catch (fault) {
        throwIfCancelled();
        const type = thrownBy(fault)?.type;
        if (type === 'TypeError' || type === 'RangeError' || attempt === attemptLimit) throw fault;
        this.worker = undefined;
        if (neverStarted(fault)) continue;
        noteRefusal({ worker, reason: wordsFor(fault) });
        if (type === 'UsageError') unable.set(worker, fault);
        // A worker that died has cost a minute's silence already.
        else if (thrownBy(fault)) await pauseAfter(attempt);
      }
    }
  }

  /** Waits for a worker that can serve. */
  private async find(unable: ReadonlyMap<string, unknown> = new Map()): Promise<string> {
    for (let attempt = 1; !this.worker; attempt++) {
      const { able, refusals } = await this.askWorkers(unable);
      if (able && this.version && versionOf(able) !== this.version) throw new VersionGone();
      this.worker = able;
      if (able) continue;
      if (unable.size > 0) throw [...unable.values()][0];
      const lasting = !this.hasServed && refusals.length > 0 && !refusals.some(({ outage }) => outage);
      if (lasting || attempt === attemptLimit) throw noWorkerCanServe(refusals);
      await pauseAfter(attempt);
    }
    this.hasServed = true;
    return this.worker;
  }

  /**
   * Batches may rightly wait a long time, so only this shows that some worker can still solve them.
   * It adds nothing to the history while that worker lives.
   */
  async attend(): Promise<never> {
    for (;;) {
      const attending = stepsOf(await this.find(), unawaited).attend(this.needs.store);
      await attending.catch(throwIfCancelled);
      const { able } = await this.askWorkers();
      if (!able || versionOf(able) !== this.version) throw new VersionGone();
      this.worker = able;
    }
  }

  private async askWorkers(unable?: ReadonlyMap<string, unknown>): Promise<{ able?: string; refusals: Refusal[] }> {
    const refusals: Refusal[] = [];
    const ask = async (worker: string): Promise<string> => {
      const refusal = await stepsOf(worker, { ...unawaited, startToCloseTimeout: '1 minute' }).check(this.needs);
      if (!refusal) return worker;
      refusals.push(refusal);
      noteRefusal(refusal);
      throw refusal;
    };
    for (const group of inOrderOfChoice(await fleetSteps.listWorkers(), this.version)) {
      const asked = group.filter((worker) => !unable?.has(worker));
      const able = await Promise.any(asked.map(ask)).catch(throwIfCancelled);
      if (able) return { able, refusals };
    }
    return { refusals };
  }
}

/** The plan's version, and then the newest. The first worker listed is known to be alive, so it is asked by itself. */
function inOrderOfChoice(workers: readonly string[], planned?: string): string[][] {
  const newestFirst = workers.map(versionOf).sort((a, b) => b.localeCompare(a, 'en', { numeric: true }));
  return [...new Set([planned, ...newestFirst])].flatMap((version) => {
    const group = workers.filter((worker) => versionOf(worker) === version).slice(0, workersAsked);
    return group[0] === workers[0] ? [group.slice(0, 1), group.slice(1)] : [group];
  });
}

const neverStarted = (fault: unknown): boolean =>
  fault instanceof Error && fault.cause instanceof TimeoutFailure && fault.cause.timeoutType === 'SCHEDULE_TO_START';

function noWorkerCanServe([first]: readonly Refusal[]): ApplicationFailure {
  const why = first ? `${first.worker} says: ${first.reason}` : 'None answers. See their logs.';
  return ApplicationFailure.nonRetryable(`No worker can serve the run. ${why}`, 'UsageError');
}
