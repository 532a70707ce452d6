import type { Vec } from './plane.js';

/** In place of a line: a bonded border within one material, which the rays of a fan run through. */
export const SEAM = -2;

/** A region still to be meshed: a simple, anticlockwise polygon. */
export interface Outline {
  readonly region: number;
  /** Outlines that touch must both list every vertex of the border that they share. */
  readonly vertices: readonly Vec[];
  /** The line that the side leaving each vertex lies on; NONE for a free surface or a bonded border. */
  readonly lines: readonly number[];
}
