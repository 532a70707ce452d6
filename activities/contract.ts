/** What passes between the workflows and the steps. It enters Temporal's histories: keys and counts, never fields. */
import type { Manifest, PlanPages } from '../infra/store/records.js';

export type { Manifest };

export interface RunRequest {
  /** Absolute paths, or s3:// addresses. */
  readonly inputs: readonly string[];
  readonly store: string;
  readonly force: boolean;
  readonly jobTimeSeconds: number;
  /** A watched folder may be emptied. Otherwise, inputs without a bridge are a mistake. */
  readonly allowEmpty?: boolean;
  /** Overrides the name in the portfolio file. */
  readonly portfolio?: string;
  /** Whether the inputs are all of the portfolio, so that any other bridge leaves it. */
  readonly whole?: boolean;
}

export interface Plan extends PlanPages, Pick<Manifest, 'portfolio' | 'coverage'> {
  readonly startedAt: string;
  readonly plannedAt: string;
  /** On the rest of the portfolio. */
  readonly notes?: readonly string[];
  /** The previous run: of the same inputs if there is one. Running workflows hold this key, so it keeps its name. */
  readonly earlier?: PlanPages;
  /** Of the runs that had finished by then. It spares publishing a second look at every manifest. */
  readonly runsHaveAllColumns?: boolean;
  readonly bridges: Manifest['bridges'];
  readonly jobs: { readonly total: number; readonly toSolve: number };
  /** The number of batches in each shard. */
  readonly shards: readonly number[];
}

export interface Shard {
  readonly store: string;
  readonly runId: string;
  readonly attempt: string;
  readonly shard: number;
  readonly force: boolean;
  readonly jobTimeSeconds: number;
}

export interface Batch extends Shard {
  readonly batch: number;
}

export interface Tally {
  /** Jobs that are over, the failed ones among them. */
  readonly done: number;
  readonly failed: number;
  readonly solveSeconds: number;
  readonly encodeSeconds: number;
  /** The first few, in words. */
  readonly failures: readonly string[];
}

export interface Publication {
  readonly request: RunRequest;
  readonly plan: Plan;
  readonly tally: Tally;
  readonly engine: Manifest['engine'];
}

/** Each is safe to repeat. */
export interface Steps {
  plan(request: RunRequest, runId: string): Promise<Plan>;
  analyse(batch: Batch): Promise<Tally>;
  /** Records why the jobs of a batch that are still unfinished were given up. */
  abandon(batch: Batch, reason: string): Promise<Tally>;
  publish(publication: Publication): Promise<Manifest>;
  /** A digest of how the inputs differ from what their latest run read; empty if they do not. */
  changes(request: RunRequest): Promise<string>;
}
