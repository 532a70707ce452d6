import type { Collapse } from './collapse.js';
import { LowerBound } from './lower-bound.js';

const MAX_ROUNDS = 60;
/** The share of the new thrusts that is taken each round; more can oscillate. */
const RELAXATION = 0.5;
/** Settled once no joint's shear passes its friction by more than this share of the greatest thrust, and λ is as steady. */
const SETTLED = 1e-3;

/**
 * An estimate of the governing factor if joints slide without lifting. Each joint's shear limit is frozen at μ times its
 * thrust, the problem is solved again, and the thrusts are updated until they settle. Such a collapse load is not unique,
 * and this is no bound. Nothing if the iteration does not settle; 0 if it finds that the structure cannot stand.
 */
export function nonAssociatedFactor({ bounds, field, governing, lower }: Collapse): number | undefined {
  if (!field || !governing || lower === undefined) return undefined;
  const { body, conditions } = bounds;
  const { joints } = body.structure;
  const grip = (forces: Float64Array): Float64Array =>
    Float64Array.from(
      joints,
      ({ friction }, j) => Math.min(friction, 1e3) * Math.max(0, forces[3 * j] + forces[3 * j + 1]),
    );
  let limits = grip(field.jointForces);
  let factor = field.factor;
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const greatest = limits.reduce((a, b) => Math.max(a, b));
    const program = new LowerBound(
      body,
      conditions.expectedLoad,
      limits.map((limit) => limit + 1e-6 * greatest),
    );
    const solution = program.solve(conditions.dead, governing.live, conditions.settings);
    if (solution.status !== 'solved') return solution.status === 'infeasible' ? 0 : undefined;
    const { jointForces } = program.field(solution);
    const grips = grip(jointForces);
    const holds = grips.every((limit, j) => Math.abs(jointForces[3 * j + 2]) <= limit + SETTLED * greatest);
    const steady = Math.abs(solution.factor - factor) <= SETTLED * Math.abs(factor);
    factor = solution.factor;
    if (holds && steady) return Math.max(0, Math.min(factor, lower));
    limits = limits.map((limit, j) => limit + RELAXATION * (grips[j] - limit));
  }
  return undefined;
}
