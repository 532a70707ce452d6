import { type BlockForce, GROUND, type Loads, type Strip } from '../mechanics/structure.js';
import { between, distance, type Vec } from '../mesh/plane.js';
import { type Face, TOUCHING } from './block-assembly.js';
import type { Elevation } from './elevation.js';
import type { SoilBody } from './fill.js';
import { roadAt } from './road.js';

/** A uniform vertical pressure between two values of x, in kN for each metre of x. */
export interface Pressure {
  readonly from: number;
  readonly to: number;
  readonly intensity: number;
}

const pointAt = (from: Vec, to: Vec, x: number): Vec => between(from, to, (x - from[0]) / (to[0] - from[0]));

/** The first index from which on a condition holds, or `count` if it never does. */
export function firstWhere(count: number, holds: (index: number) => boolean): number {
  let [low, high] = [0, count];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (holds(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** The first face that ends beyond x. */
const faceAt = (profile: readonly Face[], x: number): number => firstWhere(profile.length, (k) => profile[k].to[0] > x);

/** The height of the masonry under a point of the road, beneath any saddle. Beyond the extrados it is the level of its end. */
export function floorAt(elevation: Elevation, x: number): number {
  const {
    profile,
    deck: [left, right],
  } = elevation.unsaddled ?? elevation;
  if (x <= left[0]) return left[1];
  if (x >= right[0]) return right[1];
  const { from, to } = profile[faceAt(profile, x)];
  return pointAt(from, to, x)[1];
}

export const depthAt = (elevation: Elevation, x: number): number =>
  elevation.road ? Math.max(0, roadAt(elevation.road, x) - floorAt(elevation, x)) : 0;

/** A pressure straight on the masonry. What misses it goes to the ground. */
export function onMasonry({ profile }: Elevation, { from, to, intensity }: Pressure): BlockForce[] {
  const forces: BlockForce[] = [];
  for (let k = faceAt(profile, from); k < profile.length && profile[k].from[0] < to; k++) {
    const face = profile[k];
    const [start, end] = [Math.max(from, face.from[0]), Math.min(to, face.to[0])];
    if (face.block !== GROUND && end > start)
      forces.push({
        block: face.block,
        at: pointAt(face.from, face.to, (start + end) / 2),
        force: [0, -intensity * (end - start)],
      });
  }
  return forces;
}

/** A pressure on top of the soil, and on the masonry wherever that comes up through it. */
export function onSurface(
  elevation: Elevation,
  surface: SoilBody['surface'],
  pressure: Pressure,
): Omit<Loads, 'acceleration'> {
  const strips = surface.flatMap(([left, right], k): Strip[] => {
    const [start, end] = [Math.max(pressure.from, left[0]), Math.min(pressure.to, right[0])];
    if (end - start < TOUCHING) return [];
    const traction: Vec = [0, (-pressure.intensity * (right[0] - left[0])) / distance(left, right)];
    // The pressure runs on over a bend in the road.
    const isGradual =
      pressure.from < start && pressure.to > end && surface[k - 1]?.[1] === left && surface[k + 1]?.[0] === right;
    const [from, to] = [pointAt(left, right, end), pointAt(left, right, start)];
    return [{ from, to, traction: [traction, traction], ...(isGradual && { isGradual }) }];
  });
  const gaps = [-Infinity, ...surface.flatMap(([left, right]) => [left[0], right[0]]), Infinity];
  const forces = [...surface, undefined].flatMap((_, k) =>
    onMasonry(elevation, {
      ...pressure,
      from: Math.max(pressure.from, gaps[2 * k]),
      to: Math.min(pressure.to, gaps[2 * k + 1]),
    }),
  );
  return { forces, strips };
}
