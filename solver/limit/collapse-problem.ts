import type { Loads, Structure } from '../mechanics/structure.js';

/** One arrangement of a live load, and the positions that it can take. */
export interface Crossing {
  readonly arrangement: string;
  /** Its total force, for the one-metre slice. */
  readonly force: number;
  /** Ascending and closely spaced; a fixed load has one. The search examines only some. */
  readonly positions: readonly number[];
  loadsAt(position: number): Loads;
}

/** Asks for the least multiplier of any of the crossings, at any position, that collapses the structure. */
export interface CollapseProblem {
  readonly structure: Structure;
  readonly dead: Loads;
  readonly crossings: readonly Crossing[];
  /** Refine until (upper - lower) / (upper + lower) is within this. */
  readonly bracket: number;
  /** Stop refining at about this many triangles. */
  readonly maxTriangles?: number;
}
