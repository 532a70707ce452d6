import type { Outcome } from '../../model/tables/fields.js';
import { warningsOf } from '../../model/tables/results.js';
import type { Loads } from '../mechanics/structure.js';
import type { Collapse } from './collapse.js';
import type { Crossing } from './collapse-problem.js';
import { collapseFields } from './fields.js';

/** A load that does not move. */
export const fixedCrossing = (arrangement: string, force: number, loads: Loads): Crossing => ({
  arrangement,
  force,
  positions: [0],
  loadsAt: () => loads,
});

/** The bounds on a load that has no position, for a structure `width` metres wide. */
export function boundsOutcome(collapse: Collapse, width: number, warnings: readonly string[] = []): Outcome {
  const { status, lower, upper, reason, modes, part, governing, problem } = collapse;
  const bracket_percent = lower === undefined || !upper ? null : (100 * (upper - lower)) / (upper + lower);
  const wide = `The bounds are valid, but wider than asked (±${bracket_percent?.toFixed(1) ?? 100} %). ${reason}`;
  const { positions: _, ...fields } = collapseFields(collapse, width);
  return {
    finding: {
      status,
      factor_lower: lower,
      factor_upper: upper,
      bracket_percent,
      mode: modes.join('+') || null,
      part,
      arrangement: (governing && problem.crossings[governing.crossing].arrangement) || null,
      message: status === 'ok' ? null : reason,
      warnings: warningsOf(status === 'ok' && reason && wide, ...warnings),
    },
    fields,
  };
}
