import type { Manifest, Plan, RunRequest, Shard, Steps, Tally } from '../activities/contract.js';

/** All that a run needs in order to carry on, in this process or in a new history. */
export interface RunState {
  readonly request: RunRequest;
  readonly runId: string;
  plan?: Plan;
  nextShard: number;
  /** The jobs of the shards that have ended. */
  tally: Tally;
}

export interface Engine extends Pick<Steps, 'plan' | 'publish'> {
  readonly name: Manifest['engine'];
  /** Shards in progress at once. */
  readonly window: number;
  analyseShard(shard: Shard, batches: number): Promise<Tally>;
  /** Called between stages, with nothing in progress. Temporal carries on from here in a new history. */
  checkpoint?(state: RunState): Promise<void>;
}

/** A stage adds about 1,600 events to a history, whose limit is 51,200. */
const shardsPerStage = 200;

/** The order of the steps, on either engine. `state` shows the progress as it goes. */
export async function assess(engine: Engine, state: RunState): Promise<Manifest> {
  const { request, runId } = state;
  state.plan ??= await engine.plan(request, runId);
  const { plan } = state;
  const { store, force, jobTimeSeconds } = request;
  while (state.nextShard < plan.shards.length) {
    const stage = Math.floor(state.nextShard / shardsPerStage);
    const end = Math.min((stage + 1) * shardsPerStage, plan.shards.length);
    await inWindow(state.nextShard, end, engine.window, async (shard) => {
      const task = { store, runId, attempt: plan.attempt, shard, force, jobTimeSeconds };
      const tally = await engine.analyseShard(task, plan.shards[shard]);
      state.tally = addTallies(state.tally, tally);
    });
    state.nextShard = end;
    if (end < plan.shards.length) await engine.checkpoint?.(state);
  }
  return engine.publish({ request, plan, tally: state.tally, engine: engine.name });
}

/** Does `work` for each index, `window` at a time. After a fault it starts no more, and throws when all have ended. */
export async function inWindow(
  first: number,
  end: number,
  window: number,
  work: (index: number) => Promise<void>,
): Promise<void> {
  let next = first;
  const faults: unknown[] = [];
  const lane = async (): Promise<void> => {
    while (next < end && faults.length === 0) await work(next++).catch((fault) => faults.push(fault));
  };
  await Promise.all(Array.from({ length: window }, lane));
  if (faults.length > 0) throw faults[0];
}

export const noTally: Tally = { done: 0, failed: 0, solveSeconds: 0, encodeSeconds: 0, failures: [] };

export const addTallies = (a: Tally, b: Tally): Tally => ({
  done: a.done + b.done,
  failed: a.failed + b.failed,
  solveSeconds: a.solveSeconds + b.solveSeconds,
  encodeSeconds: a.encodeSeconds + b.encodeSeconds,
  failures: [...a.failures, ...b.failures].slice(0, 5),
});

export const newRun = (request: RunRequest, runId: string): RunState => ({
  request,
  runId,
  nextShard: 0,
  tally: noTally,
});

/** Ids sort in order of time, and are safe in a path: 20270314T013000123Z-9f3c. */
export const newRunId = (): string =>
  `${new Date().toISOString().replace(/[-:.]/g, '')}-${Math.random().toString(16).slice(2, 6).padEnd(4, '0')}`;

/** How far a run has got. */
export interface Progress {
  readonly runId: string;
  /** Missing while the run is planning. */
  readonly plan?: Pick<Plan, 'bridges' | 'jobs' | 'plannedAt'>;
  readonly tally: Tally;
}
