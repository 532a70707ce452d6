import { fabricCautions } from '../../model/bridge/cautions.js';
import type { TiltInput } from '../../model/bridge/elastic-input.js';
import type { MeshedInput } from '../../model/meshed/input.js';
import type { Outcome } from '../../model/tables/fields.js';
import { drawingFields } from '../bridge/drawing.js';
import { withFillAsSoil } from '../bridge/structure.js';
import { boundsOutcome, fixedCrossing } from '../limit/bounds-outcome.js';
import { findCollapse } from '../limit/collapse.js';
import type { Loads } from '../mechanics/structure.js';
import type { Vec } from '../mesh/plane.js';
import { collapseOf, outcomeOf } from '../meshed/limit-bounds.js';
import type { Forces } from '../meshed/plane-structure.js';
import { stagesOf } from '../meshed/stages.js';

const DIRECTIONS = [
  ['to the right', 1],
  ['to the left', -1],
] as const;

/** The horizontal force on a mass at 1 g, given the force of gravity on it. */
const sideways = ([, y]: Vec, sign: number): Vec => [-sign * y, 0];

const SLIDES = 'The fill slides while the arch stands, so this is not the capacity of the arch.';

/** Bounds on the horizontal acceleration, in g, that collapses a structure: the lesser of the two directions. */
export const tilt = (input: TiltInput | MeshedInput): Outcome =>
  'structure' in input ? meshedTilt(input) : bridgeTilt(input);

/** The fill is accelerated with the masonry. Water lightens both, but takes nothing from their mass. */
function bridgeTilt({ fabric, width_m, bracket_percent, cautions }: TiltInput): Outcome {
  const bridge = withFillAsSoil(fabric);
  const { structure, weight, dead } = bridge;
  const crossings = DIRECTIONS.map(([name, sign]) => fixedCrossing(name, 1, inertiaOf(weight, sign)));
  const collapse = findCollapse({ structure, dead, crossings, bracket: bracket_percent / 100 });
  const warnings = [
    ...(collapse.modes.includes('fill_bearing') ? [SLIDES] : []),
    ...fabricCautions(fabric),
    ...cautions,
  ];
  const { finding, fields } = boundsOutcome(collapse, width_m, warnings);
  return { finding: { ...finding, width_m }, fields: { ...fields, ...drawingFields(bridge) } };
}

function inertiaOf({ acceleration, forces, strips }: Loads, sign: number): Loads {
  return {
    acceleration: sideways(acceleration, sign),
    forces: forces.map((weight) => ({ ...weight, force: sideways(weight.force, sign) })),
    strips: strips.map(({ from, to, traction }) => ({
      from,
      to,
      traction: [sideways(traction[0], sign), sideways(traction[1], sign)],
    })),
  };
}

/** Only the structure's own mass is accelerated, not its other dead loads. */
function meshedTilt(input: MeshedInput): Outcome {
  const { plane, dead } = stagesOf(input);
  const inertia = DIRECTIONS.map(([name, sign]): [string, Forces] => [
    name,
    { sides: [], points: [], body: dead.forces.body.map((weight) => sideways(weight, sign)) },
  ]);
  return outcomeOf(collapseOf(plane, dead.forces, inertia, input), plane, dead.forces);
}
