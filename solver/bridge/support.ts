import type { MasonryProperties } from '../../model/bridge/fabric.js';
import type { Support } from '../../model/bridge/support.js';
import { GROUND } from '../mechanics/structure.js';
import type { Vec } from '../mesh/plane.js';
import type { RingSection } from './arch.js';
import { type BlockAssembly, type Face, facesAlong, TOUCHING } from './block-assembly.js';
import { ShapeError } from './shape-error.js';

/** Added before rounding to the millimetre, so that the thickness in a message is enough. */
const HALF_MM = 5e-4;

/** Where a pier or abutment stands. An abutment has an arch on one side only. */
export interface SupportSite {
  readonly number: number;
  readonly name: string;
  readonly support?: Support;
  /** The height of the backing over it. */
  readonly backing: number;
  readonly masonry: MasonryProperties;
  readonly left?: RingSection;
  readonly right?: RingSection;
}

export interface BuiltSupport {
  /** The block that the arches spring from. */
  readonly head: number;
  /** Its top between the extrados springings, or out to its back. */
  readonly top: readonly Face[];
  /** The back of an abutment, against the fill. */
  readonly back: readonly Face[];
}

export function addSupport(assembly: BlockAssembly, site: SupportSite): BuiltSupport {
  const { number, name, support, masonry, left, right } = site;
  const springing = left ?? right;
  if (!springing || (!(left && right) && !support?.height_m)) return { head: GROUND, top: [], back: [] };
  const { height_m = 0, thickness_m = 0, base_thickness_m = thickness_m, courses = 1 } = support ?? {};
  const [x, level] = springing.inner;
  const [xLeft, xRight] = left ? [x, x + thickness_m] : [x - thickness_m, x];
  const topLeft: Vec = left?.outer ?? [xLeft, springing.outer[1]];
  const topRight: Vec = right?.outer ?? [xRight, springing.outer[1]];
  if (topLeft[0] > topRight[0] + TOUCHING) {
    const needed = (thickness_m + topLeft[0] - topRight[0] + HALF_MM).toFixed(3);
    throw new ShapeError(`The ${name} is too thin to seat its arches. Check thickness_m: it needs ${needed} m.`);
  }
  if (height_m === 0) return { head: GROUND, top: facesAlong([topLeft, topRight], GROUND, number), back: [] };

  // A pier widens on both faces, and an abutment on its back.
  const batter = (base_thickness_m - thickness_m) / (left && right ? 2 : 1);
  const bed = (course: number): [Vec, Vec] => {
    const down = 1 - course / courses;
    const y = level - height_m * down;
    return [
      [xLeft - (right ? batter * down : 0), y],
      [xRight + (left ? batter * down : 0), y],
    ];
  };
  const back: Face[] = [];
  let below = GROUND;
  for (let course = 0; course < courses; course++) {
    const [[from, to], [upperLeft, upperRight]] = [bed(course), bed(course + 1)];
    const isHead = course === courses - 1;
    const leftSide = isHead ? [from, upperLeft, topLeft] : [from, upperLeft];
    const rightSide = isHead ? [to, upperRight, topRight] : [to, upperRight];
    const block = assembly.addBlock(name, [...rightSide, ...leftSide.toReversed()], masonry);
    assembly.addJoint({ part: name, kind: 'bed', behind: block, ahead: below, from, to }, masonry, number);
    if (!left) back.push(...facesAlong(leftSide, block));
    if (!right) back.unshift(...facesAlong(rightSide.toReversed(), block));
    below = block;
  }
  return { head: below, top: facesAlong([topLeft, topRight], below), back };
}
