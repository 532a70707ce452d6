import { doubtLines, NEVER_CRUSHES } from '../../model/doubts.js';
import type { MeshedInput } from '../../model/meshed/input.js';
import type { Outcome } from '../../model/tables/fields.js';
import { verdictOfBounds } from '../../model/verdict.js';
import { withoutFields } from '../elastic/elastic-outcome.js';
import { boundsOutcome, fixedCrossing } from '../limit/bounds-outcome.js';
import { type Collapse, findCollapse } from '../limit/collapse.js';
import { limitStructure } from '../meshed/limit-structure.js';
import type { Forces, PlaneStructure } from '../meshed/plane-structure.js';
import { NO_TENSION, stagesOf } from '../meshed/stages.js';
import { DIRECTIONS, sideways } from './tilt.js';

/** Bounds on the multiplier of the load's forces. Heat and movement of supports do not change it. */
export function meshedCollapse(input: MeshedInput): Outcome {
  const { plane, dead, live } = stagesOf(input);
  const collapse = collapseOf(plane, dead.forces, [['', live.forces]], input);
  const { finding, fields } = outcomeOf(collapse, plane, dead.forces);
  if (typeof collapse === 'string') return { finding, fields };
  const force_kN = plane.total(live.forces);
  const [collapse_lower_kN, collapse_upper_kN] = [collapse.lower, collapse.upper].map(
    (bound) => bound && bound * force_kN,
  );
  const verdict = verdictOfBounds(collapse, 1);
  const neverCrushes = collapse.status === 'no_collapse' && force_kN > 0 && !input.accepted?.includes('crushing');
  const doubts = doubtLines(neverCrushes ? [NEVER_CRUSHES] : []);
  return {
    finding: { ...finding, force_kN, collapse_lower_kN, collapse_upper_kN, verdict, doubts, required_factor: 1 },
    fields,
  };
}

/** Bounds on the horizontal acceleration of the structure's own mass, in g. */
export function meshedTilt(input: MeshedInput): Outcome {
  const { plane, dead } = stagesOf(input);
  const inertia = DIRECTIONS.map(([name, sign]): [string, Forces] => [
    name,
    { sides: [], points: [], body: dead.forces.body.map((weight) => sideways(weight, sign)) },
  ]);
  return outcomeOf(collapseOf(plane, dead.forces, inertia, input), plane, dead.forces);
}

/** Or the reason why limit analysis cannot take the model. */
function collapseOf(
  plane: PlaneStructure,
  dead: Forces,
  lives: readonly [name: string, forces: Forces][],
  { bracket_percent, max_triangles: maxTriangles }: MeshedInput,
): Collapse | string {
  const limit = limitStructure(plane, [dead, ...lives.map(([, forces]) => forces)]);
  if (typeof limit === 'string') return limit;
  const { structure, loads } = limit;
  const crossings = lives.map(([name, forces], k) => fixedCrossing(name, plane.total(forces), loads[k + 1]));
  return findCollapse({ structure, dead: loads[0], crossings, bracket: bracket_percent / 100, maxTriangles });
}

function outcomeOf(collapse: Collapse | string, plane: PlaneStructure, dead: Forces): Outcome {
  if (typeof collapse === 'string') return withoutFields({ status: 'invalid', message: collapse });
  const wanting = collapse.status !== 'no_collapse' && collapse.reason && plane.unbondedWeight(dead) > 0;
  return boundsOutcome(collapse, 1, wanting ? [NO_TENSION] : []);
}
