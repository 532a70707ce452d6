import type { Roadway, Stretch } from './arrangements.js';
import { TOUCHING } from './block-assembly.js';
import type { Elevation } from './elevation.js';
import { roadAt } from './road.js';
import { middleOfDeck } from './symmetry.js';

const STEPS_A_SPAN = 200;

/** Beyond the masonry a load acts through the fill, and its effect changes slowly: this many steps to the fill's depth. */
const STEPS_A_DEPTH = 20;

/** A pressure that overlaps the structure by less than this share of a step does not reach it. */
const LEAST_OVERLAP = 0.05;

/** Under a pressure shorter than this many steps, capacity dips sharply at each joint, so it is placed on each. */
const SHARP_STEPS = 4;

/** Positions are rounded to this many parts of a metre, so that they print as they would be typed. */
const PARTS_A_METRE = 1e9;

/** The stretch that a force covers after dispersal. */
export interface Spread {
  readonly middle: number;
  readonly length: number;
}

/** A part of a load: its offset from the load's position, and what it covers when its centre is at x. */
export interface Footprint {
  readonly offset: number;
  spreadAt(x: number): Spread;
  /** The values of x at which that changes at a stroke. The worst may be just short of one, so each side is tried. */
  readonly jumps?: readonly number[];
}

export const stepOf = ({ arches }: Elevation): number =>
  Math.min(...arches.map(({ span }) => span.span_m)) / STEPS_A_SPAN;

export const masonryExtent = ({ profile }: Elevation): Stretch => [
  profile[0].from[0],
  profile[profile.length - 1].to[0],
];

/** The lesser depth from the road to the foot of the masonry, at its two ends. */
const depthAtEnds = ({ profile, road }: Elevation): number =>
  road ? Math.min(...[profile[0].from, profile[profile.length - 1].to].map(([x, y]) => roadAt(road, x) - y)) : 0;

/**
 * Every position at which any of a load's pressure falls on each of the `targets`, ascending. They mirror about the middle
 * of the bridge, when the load's own `middle` is there.
 */
export function positionsOf(
  { elevation, extent }: Roadway,
  footprints: readonly Footprint[],
  middle: number,
  targets: readonly Stretch[],
): number[] {
  const step = stepOf(elevation);
  const reaches = (position: number, [from, to]: Stretch): boolean =>
    footprints.some(({ offset, spreadAt }) => {
      const spread = spreadAt(position + offset);
      const half = spread.length / 2 - LEAST_OVERLAP * step;
      return spread.middle + half > from && spread.middle - half < to;
    });
  const masonry = masonryExtent(elevation);
  const stride = Math.max(1, Math.floor(depthAtEnds(elevation) / STEPS_A_DEPTH / step));
  const centred = middleOfDeck(elevation) - middle;
  // Uphill the fill deepens and a pressure lengthens, but never so fast that twice its length here falls short.
  const margin = Math.max(
    ...footprints.flatMap(({ offset, spreadAt }) =>
      extent.map((x) => Math.abs(offset - middle) + 2 * spreadAt(x).length),
    ),
  );
  const [first, last] = [extent[0] - margin, extent[1] + margin].map((x) => Math.round((x - middle - centred) / step));
  const positions: number[] = [];
  for (let k = first; k <= last; k++)
    if (k % stride === 0 || reaches(centred + k * step, masonry)) positions.push(centred + k * step);
  for (const { offset, spreadAt, jumps = [] } of footprints) {
    for (const { from } of elevation.profile)
      if (spreadAt(from[0]).length < SHARP_STEPS * step) positions.push(from[0] - offset);
    for (const x of jumps) positions.push(x - offset - TOUCHING, x - offset + TOUCHING);
  }
  const rounded = positions.map((position) => Math.round(position * PARTS_A_METRE) / PARTS_A_METRE);
  return [...new Set(rounded)]
    .filter((position) => targets.every((target) => reaches(position, target)))
    .sort((a, b) => a - b);
}
