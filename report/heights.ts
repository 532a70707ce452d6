import type { Fields } from '../model/tables/fields.js';
import { between, outlineOf, type Point } from './geometry.js';

/** Outlines are stored to six decimals. */
const ROUNDING_M = 2e-6;

/** Where an upright line crosses the sides of some outlines. */
export function heightsAt(outlines: readonly (readonly Point[])[], x: number): number[] {
  return outlines.flatMap((outline) =>
    outline.flatMap((from, k) => {
      const to = outline[(k + 1) % outline.length];
      const [left, right] = [Math.min(from[0], to[0]), Math.max(from[0], to[0])];
      if (x < left - ROUNDING_M || x > right + ROUNDING_M || right - left < ROUNDING_M) return [];
      return between(from, to, (Math.min(right, Math.max(left, x)) - from[0]) / (to[0] - from[0]))[1];
    }),
  );
}

export function highestAt(outlines: readonly (readonly Point[])[], x: number): number | undefined {
  const heights = heightsAt(outlines, x);
  return heights.length > 0 ? Math.max(...heights) : undefined;
}

export const outlinesOf = ({ outlines = [] }: Fields, ...kinds: string[]): Point[][] =>
  outlines.filter(({ kind }) => kinds.includes(kind ?? '')).map(outlineOf);

export const masonryOf = (fields: Fields): Point[][] => [
  ...(fields.blocks ?? fields.elastic_blocks ?? []).map(outlineOf),
  ...outlinesOf(fields, 'concrete'),
];

export const topOfMasonry = (fields: Fields, x: number): number | undefined => highestAt(masonryOf(fields), x);

export const roadOver = (fields: Fields, x: number): number | undefined =>
  highestAt(outlinesOf(fields, 'fill', 'surfacing'), x);
