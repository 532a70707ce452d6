import type { ResultRow, Status } from './model/tables/results.js';
import type { Problem } from './readers/entry.js';

export { RunFailedError, UnreachableError, UsageError } from './infra/errors.js';
export type { Problem, ResultRow, Status };

export interface AnalyseOptions {
  /** Solver threads; one for each core by default. */
  readonly workers?: number;
  /** A job that takes longer becomes a `failed` row. */
  readonly jobTimeSeconds?: number;
  /** A job that needs more becomes a `failed` row. */
  readonly jobMemoryMb?: number;
  /** Stops the work, and rejects with the signal's reason. */
  readonly signal?: AbortSignal;
}

export interface RunOptions extends AnalyseOptions {
  /** A folder or s3://BUCKET/PREFIX; `extrados-store` by default. */
  readonly store?: string;
  /** The portfolio to update. By default it is the `name` in the portfolio file, or else the root folder. */
  readonly portfolio?: string;
  /** The inputs are the whole portfolio, so any other bridge leaves it. */
  readonly whole?: boolean;
  /** Solves every job, even one that the store holds. */
  readonly force?: boolean;
  /** HOST:PORT, `dev`, or `none`. By default the TEMPORAL_* settings decide, and without them the engine is embedded. */
  readonly temporal?: string;
  readonly taskQueue?: string;
  readonly onProgress?: (jobs: { done: number; toSolve: number }) => void;
}

export interface Run {
  readonly run_id: string;
  readonly bridges: { readonly total: number; readonly invalid: number };
  readonly jobs: {
    readonly total: number;
    readonly computed: number;
    readonly reused: number;
    readonly failed: number;
  };
  /** Reads the rows of `results` from the store, in the order of the inputs. */
  results(): AsyncIterable<ResultRow>;
}

/** Every fault in files, folders or s3:// prefixes. It solves nothing. */
export async function check(inputs: readonly string[]): Promise<Problem[]> {
  const { readInputs } = await import('./activities/read.js');
  const problems: Problem[] = [];
  for await (const entry of readInputs(inputs)) problems.push(...entry.problems);
  return problems;
}

/** Assesses a file, or an object with the fields of a bridge file, and stores nothing. A fault is an `invalid` row. */
export async function analyse(bridge: string | object, options: AnalyseOptions = {}): Promise<ResultRow[]> {
  const { analyseBridges } = await import('./engines/direct.js');
  const analysed = await analyseBridges(bridge, { ...options, threads: options.workers });
  return analysed.flatMap(({ results }) => results.map(({ row }) => row));
}

/** Assesses files, folders or s3:// prefixes into a store, solving only the jobs that it lacks. */
export async function run(inputs: readonly string[], options: RunOptions = {}): Promise<Run> {
  const { runRequest } = await import('./engines/request.js');
  const { publishedRows, runOnEngine } = await import('./engines/run.js');
  const request = runRequest(inputs, options);
  const manifest = await runOnEngine(request, {
    ...options,
    threads: options.workers,
    onProgress: ({ plan, tally }) => plan && options.onProgress?.({ done: tally.done, toSolve: plan.jobs.toSolve }),
  });
  const { run_id, bridges, jobs } = manifest;
  return {
    run_id,
    bridges,
    jobs,
    async *results() {
      for await (const page of publishedRows(request.store, manifest)) yield* page;
    },
  };
}
