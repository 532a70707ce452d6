/** What clients and workflows call things. Running workflows and saved schedules depend on each name. */
import type { Manifest, RunRequest } from '../activities/contract.js';
import type { Progress, RunState } from './assess.js';
import type { WatchSettings } from './watch.js';

export const workflowTypes = { run: 'assessPortfolio', watch: 'watchPortfolio' } as const;
export const queries = { run: 'runProgress', shard: 'shardTally', watch: 'watchOutcome' } as const;
export const changeSignal = 'inputsChanged';

/** Solving has a queue of its own, so that its slots can equal the solver threads. */
export const solveQueue = (taskQueue: string): string => `${taskQueue}-solve`;

export type RunInput = Pick<RunState, 'request'> & Partial<RunState>;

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
  readonly run_id?: string;
}
