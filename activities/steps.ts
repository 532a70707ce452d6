import type { SolverPool } from '../infra/threads/pool.js';
import { abandon, analyse } from './analyse.js';
import type { Steps } from './contract.js';
import { plan } from './plan.js';
import { inputChanges } from './previous-run.js';
import { publish } from './publish.js';

/** How an engine runs a step: it says when to stop, and may keep watch meanwhile. */
export type StepRunner = <T>(step: (cancelled?: AbortSignal) => Promise<T>) => Promise<T>;

export const stepsOn = (pool: SolverPool, run: StepRunner): Steps => ({
  plan: (request, runId) => run((cancelled) => plan(request, runId, cancelled)),
  analyse: (batch) => run((cancelled) => analyse(pool, batch, cancelled)),
  abandon: (batch, reason) => run(() => abandon(batch, reason)),
  publish: (publication) => run((cancelled) => publish(publication, cancelled)),
  changes: (request) => run(() => inputChanges(request)),
});
