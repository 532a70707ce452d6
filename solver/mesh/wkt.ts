import type { Vec } from './plane.js';

/** A polygon as well-known text, to the micrometre. */
export function polygonWkt(outline: readonly Vec[]): string {
  const text = ([x, y]: Vec): string => `${+x.toFixed(6)} ${+y.toFixed(6)}`;
  return `POLYGON ((${[...outline, outline[0]].map(text).join(', ')}))`;
}
