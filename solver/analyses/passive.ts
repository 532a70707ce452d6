import type { CollapseInput } from '../../model/bridge/collapse-input.js';
import { type Fabric, retainsFill } from '../../model/bridge/fabric.js';
import type { Outcome } from '../../model/tables/fields.js';
import type { Collapse } from '../limit/collapse.js';
import { carries } from '../limit/stability.js';
import { assess } from '../rating/assessment.js';

const UNHELD =
  'The fill presses on the arches alone in `passive`: it neither holds nor pushes the abutment blocks. See `arch_fill`.';

const PROPPED = 'The ring stands only by the pressure of the fill, which it must move to mobilise.';

/** The blocks of `ring`, on which the fill may press horizontally, up to a share of its passive pressure. */
export const passive = (input: CollapseInput): Outcome =>
  assess({ ...input, of: 'passive' }, ({ collapse }) => [
    ...warningsOn(input.fabric),
    ...(isPropped(collapse) ? [PROPPED] : []),
  ]);

const isPropped = ({ status, problem: { structure, dead } }: Collapse): boolean =>
  status !== 'dead_load_unstable' &&
  carries({ ...structure, props: structure.props?.filter(({ link }) => link) }, dead).verdict === 'falls';

function warningsOn(fabric: Fabric): string[] {
  const { share = 0, cohesion_share } = fabric.passive ?? {};
  const shares = `The fill may press with ${share} of Kp, and ${cohesion_share} of its cohesion. The defaults of both are recalled, and no standard's.`;
  return [...(fabric.fill && share > 0 ? [shares] : []), ...(retainsFill(fabric) ? [UNHELD] : [])];
}
