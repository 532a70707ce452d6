import type { CollapseInput } from '../../model/bridge/collapse-input.js';
import { retainsFill } from '../../model/bridge/fabric.js';
import type { Outcome } from '../../model/tables/fields.js';
import { assess } from '../rating/assessment.js';

const UNHELD = 'The weight of the fill neither holds nor pushes the abutment blocks in `ring`. See `arch_fill`.';

/** Rigid blocks with no tension, crushing and sliding, and the fill as weight. With no mesh, the bounds meet. */
export const ring = (input: CollapseInput): Outcome =>
  assess({ ...input, of: 'ring' }, () => (retainsFill(input.fabric) ? [UNHELD] : []));
