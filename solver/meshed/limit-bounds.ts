import type { MeshedInput } from '../../model/meshed/input.js';
import type { Outcome } from '../../model/tables/fields.js';
import { withoutFields } from '../elastic/elastic-outcome.js';
import { boundsOutcome, fixedCrossing } from '../limit/bounds-outcome.js';
import { type Collapse, findCollapse } from '../limit/collapse.js';
import { limitStructure } from './limit-structure.js';
import type { Forces, PlaneStructure } from './plane-structure.js';
import { NO_TENSION } from './stages.js';

/** The bounds under the worst of some live loads, or the reason why limit analysis cannot take the model. */
export function collapseOf(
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

export function outcomeOf(collapse: Collapse | string, plane: PlaneStructure, dead: Forces): Outcome {
  if (typeof collapse === 'string') return withoutFields({ status: 'invalid', message: collapse });
  const lacksTension = collapse.status !== 'no_collapse' && collapse.reason && plane.unbondedWeight(dead) > 0;
  return boundsOutcome(collapse, 1, lacksTension ? [NO_TENSION] : []);
}
