import type { Loads, Structure } from '../mechanics/structure.js';
import type { Mechanism } from './mechanism.js';

/** One arrangement of a live load, and the positions that it can take. */
export interface Crossing {
  readonly arrangement: string;
  /** Its total force, for the one-metre slice. */
  readonly force: number;
  /** Ascending and closely spaced; a fixed load has one. The search examines only some. */
  readonly positions: readonly number[];
  loadsAt(position: number): Loads;
  /** The same at all its positions, if these are only some. */
  readonly inFull?: () => this;
}

/** Another crossing, in which the load does more than `leastPower` in a mechanism; nothing if there is none. */
export type WorseCrossing<C extends Crossing = Crossing> = (mechanism: Mechanism, leastPower: number) => C | undefined;

/** Asks for the least multiplier of any of the crossings, at any position, that collapses the structure. */
export interface CollapseProblem<C extends Crossing = Crossing> {
  readonly structure: Structure;
  readonly dead: Loads;
  readonly crossings: readonly C[];
  /** For a load that has more arrangements than can be listed. */
  readonly worse?: WorseCrossing<C>;
  /** Refine until (upper - lower) / (upper + lower) is within this. */
  readonly bracket: number;
  /** Stop refining at about this many triangles. */
  readonly maxTriangles?: number;
}
