/** What clients and workflows call things. Running workflows and saved schedules depend on each name. */
import type { Manifest, Plan, RunRequest, Steps } from '../activities/contract.js';
import type { Progress, RunState } from './assess.js';
import type { WatchSettings } from './watch.js';

export const workflowTypes = { run: 'assessPortfolio', watch: 'watchPortfolio', scheduled: 'scheduledRun' } as const;
export const queries = { run: 'runProgress', shard: 'shardTally', watch: 'watchOutcome', canMove: 'canMove' } as const;
export const changeSignal = 'inputsChanged';
export const moveSignal = 'move';

/** The task queues of a fleet. Its own name, which users give as `--task-queue`, holds no colon. */
export const queues = {
  workflows: (fleet: string) => `${fleet}:workflows`,
  /** Solving has queues of its own, so that a worker's slots can equal its solver threads. */
  solve: (fleet: string, version: string) => `${fleet}:solve:${version}`,
  worker: (fleet: string, worker: string) => `${fleet}:worker:${worker}`,
  /** Release c54f3ec had only these two, and its workers take whatever they find there. */
  old: (fleet: string) => fleet,
  oldSolve: (fleet: string) => `${fleet}-solve`,
} as const;

export const fleetOf = (taskQueue: string): string => taskQueue.split(':')[0];

/** A worker's identity on Temporal ends in its version. */
export const workerName = (process: string, version: string): string => `${process}:${version}`;
export const versionOf = (worker: string): string => worker.slice(worker.lastIndexOf(':') + 1);

/** What a worker must be able to reach: the store, and the inputs until there is a plan. */
export type Needs = RunRequest | { readonly store: string; readonly plan: Pick<Plan, 'runId' | 'attempt'> };

/** Why a worker cannot serve a run. */
export interface Refusal {
  readonly worker: string;
  readonly reason: string;
  /** Whether it may pass by itself. */
  readonly outage?: boolean;
}

/** The type of the failure with which a worker hands a batch back. Its details hold the `Refusal`. */
export const handedBack = 'HandedBack';

/** On the queue of the workflows, where any worker will do. */
export interface FleetSteps {
  /** Those that have polled lately, the one that answers first. */
  listWorkers(): Promise<string[]>;
  runWorkflowId(request: RunRequest): Promise<string>;
}

/** On a worker's own queue. */
export interface WorkerSteps extends Pick<Steps, 'plan' | 'publish' | 'changes'> {
  check(needs: Needs): Promise<Refusal | undefined>;
  /** Lasts until the worker stops, or finds that it can no longer reach this store. */
  attend(store: string): Promise<void>;
}

/** On the queue of a version. */
export type SolveSteps = Pick<Steps, 'analyse' | 'abandon'>;

export interface RunInput extends Partial<RunState> {
  readonly request: RunRequest;
  /** That of the worker which made the plan. */
  version?: string;
  /** How often it has given up the shards in progress. Their ids are not free at once. */
  readonly restarts?: number;
}

/** A run by hand or by a watch has such an id, and Temporal lets only one workflow with an id run at a time. */
export const isRunWorkflowId = (workflowId: string): boolean => /^extrados-run-[0-9a-f]{12}$/.test(workflowId);

export interface RunProgress extends Progress {
  /** The workflow ids of the shards in progress, whose jobs are not in the tally yet. */
  readonly shards: readonly string[];
}

export interface WatchInput extends WatchSettings {
  readonly request: RunRequest;
  /** The workflow id of its runs. It is that of a run by hand too, so the two never overlap. */
  readonly runWorkflowId: string;
  readonly outcome?: WatchOutcome;
}

export interface WatchOutcome {
  /** Whether the run that every watch begins with has been started. */
  begun: boolean;
  latest?: Manifest;
  fault?: string;
}

/** Shown in lists of workflows, without a worker. */
export interface Memo {
  readonly inputs: readonly string[];
  readonly store: string;
  readonly portfolio?: string;
  readonly run_id?: string;
  /** The id that the run began with, if it had to take another. */
  readonly first_run_id?: string;
  /** The first few workers that could not serve it. */
  readonly stepped_aside?: readonly Refusal[];
}

export const requestMemo = ({ inputs, store, portfolio }: RunRequest): Memo & Record<string, unknown> => ({
  inputs,
  store,
  ...(portfolio && { portfolio }),
});
