import { doubtLines, NEVER_CRUSHES } from '../../model/doubts.js';
import type { MeshedInput } from '../../model/meshed/input.js';
import type { Outcome } from '../../model/tables/fields.js';
import { verdictOfBounds } from '../../model/verdict.js';
import { collapseOf, outcomeOf } from '../meshed/limit-bounds.js';
import { stagesOf } from '../meshed/stages.js';

/** Bounds on the multiplier of the load's forces. Heat and movement of supports do not change it. */
export function collapse(input: MeshedInput): Outcome {
  const { plane, dead, live } = stagesOf(input);
  const bounds = collapseOf(plane, dead.forces, [['', live.forces]], input);
  const { finding, fields } = outcomeOf(bounds, plane, dead.forces);
  if (typeof bounds === 'string') return { finding, fields };
  const force_kN = plane.total(live.forces);
  const [collapse_lower_kN, collapse_upper_kN] = [bounds.lower, bounds.upper].map((bound) => bound && bound * force_kN);
  const verdict = verdictOfBounds(bounds, 1);
  const neverCrushes = bounds.status === 'no_collapse' && force_kN > 0 && !input.accepted?.includes('crushing');
  const doubts = doubtLines(neverCrushes ? [NEVER_CRUSHES] : []);
  return {
    finding: { ...finding, force_kN, collapse_lower_kN, collapse_upper_kN, verdict, doubts, required_factor: 1 },
    fields,
  };
}
