import type { Elevation } from './elevation.js';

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
  const { blocks, joints, jointMasonry } = elevation.assembly;
  const axis = middleOfDeck(elevation);
  const seen = (side: number): string =>
    fingerprint([
      ...blocks.map(({ centroid: [x, y], weight }) => [side * (x - axis), y, weight]),
      ...joints.flatMap(({ from, to, friction, crushing }, j) =>
        [from, to].map(([x, y]) => [side * (x - axis), y, friction, crushing, jointMasonry[j].young_MPa ?? 0]),
      ),
    ]);
  return !elevation.road?.slope && seen(1) === seen(-1);
}
