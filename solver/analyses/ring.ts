import type { CollapseInput } from '../../model/bridge/collapse-input.js';
import type { Outcome } from '../../model/tables/fields.js';
import { withFillAsWeight } from '../bridge/structure.js';
import { assess } from '../rating/assessment.js';

const UNHELD = 'No soil pressure holds the abutment blocks in `ring`, so they give way early. See `arch_fill`.';

/** Rigid blocks with no tension, crushing and sliding, and the fill as weight. With no mesh, the bounds meet. */
export function ring(input: CollapseInput): Outcome {
  const { fill, abutments } = input.fabric;
  const unheld = fill !== undefined && abutments.some((abutment) => abutment.height_m > 0);
  return assess(withFillAsWeight(input.fabric), input, 0, () => (unheld ? [UNHELD] : []));
}
