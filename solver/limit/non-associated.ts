import type { Structure } from '../mechanics/structure.js';
import type { Collapse } from './collapse.js';
import { LowerBound, type StressField } from './lower-bound.js';

const MAX_ROUNDS = 60;
/** Settled once λ has changed by less than this share, three rounds running. */
const SETTLED = 1e-3;

/** An estimate needs no certificate, so a solve that stalls serves if it ends within this share of the round before. */
const NEAR = 0.02;

/** A joint that cannot slide has infinite friction, which times no thrust is not a number. This stands in for it. */
const MOST_FRICTION = 1e3;

/**
 * Every joint is allowed this share of the greatest shear limit besides its own, since a limit of 0 leaves no interior.
 */
const SPARE_SHEAR = 1e-6;

/** A joint that does not lift does not stretch its bars, so their pull adds nothing to its friction. */
function shearLimitsOf({ joints, props = [] }: Structure, { jointForces, propForces }: StressField): Float64Array {
  const thrusts = Float64Array.from(joints, (_, j) => Math.max(0, jointForces[3 * j] + jointForces[3 * j + 1]));
  for (const [k, { block, bearsOn, link }] of props.entries()) {
    if (link?.kind !== 'bar') continue;
    const clamped = [...joints.keys()].filter((j) => joints[j].behind === block && joints[j].ahead === bearsOn);
    const total = clamped.reduce((sum, j) => sum + thrusts[j], 0);
    for (const j of clamped) thrusts[j] *= total > Math.abs(propForces[k]) ? 1 - propForces[k] / total : 0;
  }
  return thrusts.map((thrust, j) => Math.min(joints[j].friction, MOST_FRICTION) * thrust);
}

/**
 * An estimate of the governing factor if joints slide without lifting. Each joint's shear limit is frozen at μ times its
 * thrust, the problem is solved again, and the thrusts are averaged in until λ settles. Such a collapse load is not unique,
 * and this is no bound. Nothing if the iteration does not settle; 0 if it finds that the structure cannot stand.
 */
export function nonAssociatedFactor({ bounds, field, governing, lower }: Collapse): number | undefined {
  if (!field || !governing || lower === undefined) return undefined;
  const { body, conditions } = bounds;
  let limits = shearLimitsOf(body.structure, field);
  let factor = field.factor;
  for (let round = 0, steady = 0; round < MAX_ROUNDS; round++) {
    const greatest = limits.reduce((a, b) => Math.max(a, b));
    const program = new LowerBound(
      body,
      conditions.expectedLoad,
      limits.map((limit) => limit + SPARE_SHEAR * greatest),
    );
    const solution = program.solve(conditions.dead, governing.live, conditions.settings);
    program.release();
    const change = Math.abs(solution.factor - factor);
    const isUsable =
      solution.status === 'solved' || (solution.status === 'stalled' && change <= NEAR * Math.abs(factor));
    if (!isUsable) return solution.status === 'infeasible' ? 0 : undefined;
    steady = change <= SETTLED * Math.abs(factor) ? steady + 1 : 0;
    factor = solution.factor;
    if (steady === 3) return Math.max(0, Math.min(factor, lower));
    // Where the thrusts are not unique they swing from round to round, so each counts for less than the last.
    const latest = shearLimitsOf(body.structure, program.field(solution));
    limits = limits.map((limit, j) => limit + ((latest[j] - limit) * 2) / (round + 4));
  }
  return undefined;
}
