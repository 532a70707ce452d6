import type { Fields } from '../../model/tables/fields.js';
import type { Block } from '../mechanics/structure.js';
import { distance } from '../mesh/plane.js';
import { polygonWkt } from '../mesh/wkt.js';
import type { State } from './equilibrium.js';
import { type FibreSection, thrustPoint } from './fibre-section.js';

/** `motions` holds the displacement and rotation of each block, if they are known. */
export function blockRows(blocks: readonly Block[], motions?: Float64Array): Fields['elastic_blocks'] {
  return blocks.map(({ part, outline, centroid }, block) => ({
    block,
    part,
    outline_wkt: polygonWkt(outline),
    x_m: centroid[0],
    y_m: centroid[1],
    ux_mm: motions ? 1000 * motions[3 * block] : null,
    uy_mm: motions ? 1000 * motions[3 * block + 1] : null,
    rotation_rad: motions ? motions[3 * block + 2] : null,
  }));
}

/** A joint whose thrust is under `noThrust` has no thrust line. */
export function jointRows(
  sections: readonly FibreSection[],
  state: State,
  width: number,
  noThrust: number,
): Fields['elastic_joints'] {
  return sections.map((section, joint) => {
    const { part, kind, from, to } = section.joint;
    const { forces, crackEnd, crackRatio, crackWidth, compression, ductility } = section.stateIn(state);
    const [first, second, shear] = forces.map((force) => force * width);
    const thrust = thrustPoint(section.joint, forces, noThrust);
    const depth = distance(from, to);
    return {
      ...{ joint, part, kind, x1_m: from[0], y1_m: from[1], x2_m: to[0], y2_m: to[1] },
      normal_kN: first + second,
      shear_kN: shear,
      moment_kNm: ((second - first) * depth) / 2,
      thrust_x_m: thrust?.[0] ?? null,
      thrust_y_m: thrust?.[1] ?? null,
      crack_end: crackEnd ?? null,
      crack_depth_m: crackRatio * depth,
      crack_ratio: crackRatio,
      crack_width_mm: 1000 * crackWidth,
      compression_MPa: compression / 1000,
      ductility: ductility ?? null,
    };
  });
}
