import type { MeshedInput } from '../../model/meshed/input.js';
import type { Stage } from './elastic-mesh.js';
import { PlaneStructure } from './plane-structure.js';

export const NO_TENSION =
  'Heavy masonry with no tensile strength has few stress fields beside a free face, and none above a straight soffit. ' +
  'A tension_MPa of 0.001 to 0.01 usually gives a lower bound. For an arch of voussoirs, describe a bridge instead.';

/** A meshed model with its dead load, weight included, and its live load. */
export function stagesOf({ structure, actions = [] }: MeshedInput): {
  plane: PlaneStructure;
  dead: Stage;
  live: Stage;
} {
  const plane = new PlaneStructure(structure);
  return {
    plane,
    dead: { actions: structure.dead, forces: plane.forcesOf(structure.dead, [0, -1]) },
    live: { actions, forces: plane.forcesOf(actions, [0, 0]) },
  };
}
