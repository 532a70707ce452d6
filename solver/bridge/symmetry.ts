import { GROUND } from '../mechanics/structure.js';
import type { Vec } from '../mesh/plane.js';
import type { Elevation } from './elevation.js';
import { roadAt } from './road.js';

/** Values that agree to this many parts in one are the same. */
const RESOLUTION = 1e6;

/** Typed values often end in a 5, where rounding could go either way. An offset that nobody types moves that edge. */
const ROUNDING_OFFSET = 1 / Math.PI;

/** The same for two sets of rows that hold the same values, in any order. */
export const fingerprint = (rows: readonly (readonly number[])[]): string =>
  rows
    .map((row) => row.map((value) => Math.round(value * RESOLUTION + ROUNDING_OFFSET)).join())
    .sort()
    .join(';');

export const middleOfDeck = ({ deck }: Elevation): number => (deck[0][0] + deck[1][0]) / 2;

/** Whether the bridge is its own mirror image. */
export function isSymmetric(elevation: Elevation): boolean {
  const { road, assembly } = elevation;
  const { blocks, joints, jointMasonry, addedWeights, links } = assembly;
  const axis = middleOfDeck(elevation);
  // A link that ends on a joint is fixed to only one of its blocks.
  const endOf = (side: number, block: number, at: Vec): number[] =>
    [at, blocks[block]?.centroid ?? at].flatMap(([x, y]) => [side * (x - axis), y]);
  const seen = (side: number): string =>
    fingerprint([
      ...blocks.map(({ centroid: [x, y], weight }) => [side * (x - axis), y, weight]),
      ...addedWeights.map(({ at: [x, y], force }) => [side * (x - axis), y, force[1]]),
      ...links.map(({ block, bearsOn = GROUND, at, limit, link }) => {
        const ends = [endOf(side, block, at), endOf(side, bearsOn, link?.end ?? at)];
        return [...ends.sort((a, b) => a[0] - b[0]).flat(), limit, link?.give ?? 0];
      }),
      ...(road?.points ?? []).map(({ x_m }, k) => [k, road ? roadAt(road, axis + side * (x_m - axis)) : 0]),
      ...joints.flatMap(({ from, to, friction, crushing }, j) =>
        [from, to].map(([x, y]) => [side * (x - axis), y, friction, crushing, jointMasonry[j].young_MPa ?? 0]),
      ),
    ]);
  return !road?.slope && seen(1) === seen(-1);
}
