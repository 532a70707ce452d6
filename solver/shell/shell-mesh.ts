import type { Vec3 } from '../mesh/space.js';

// In kN, m and kPa, with tension positive. An unlimited strength is Infinity.

export interface ShellMasonry {
  /** No tension across the bed joints; none in any direction; running bond; or no cracking at all. */
  readonly law: 'bed' | 'isotropic' | 'bond' | 'elastic';
  readonly crushing: number;
  /** For `isotropic`; none if left out. */
  readonly tension?: number;
  /** Of the joints. If it is unlimited, as it may be but for `bond`, the shell must be elastic. */
  readonly friction: number;
  /** The length of a unit over its height. */
  readonly aspect: number;
  readonly young: number;
  readonly poisson: number;
}

export interface ShellNode {
  /** On the middle surface. */
  readonly at: Vec3;
  /** From there to the extrados. */
  readonly toExtrados: Vec3;
}

export interface ShellElement {
  /** Its four corners, in order round it. The first side runs along r, and the last along s. */
  readonly nodes: readonly number[];
  /** Elements of one masonry should share one object. */
  readonly masonry: ShellMasonry;
  /** The direction across its bed joints; that of r if left out. */
  readonly bedNormal?: Vec3;
  /** The share of its thickness, from the intrados, that carries nothing. */
  readonly lost?: number;
}

/** A node moves along x, y and z, and its extrados moves along each of its `turnAxes`. */
export const FREEDOMS = ['x', 'y', 'z', 'first turn', 'second turn'] as const;

export type Freedom = (typeof FREEDOMS)[number];

export interface ShellMesh {
  readonly nodes: readonly ShellNode[];
  readonly elements: readonly ShellElement[];
  readonly held: readonly { readonly node: number; readonly freedoms: readonly Freedom[] }[];
}

/** A point of the shell: Σ weight × (the node's place + ζ × its way to the extrados). */
export interface ShellPlace {
  readonly nodes: readonly number[];
  readonly weights: readonly number[];
  /** ζ, from -1 at the intrados to 1 at the extrados. */
  readonly level: number;
}
