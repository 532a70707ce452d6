import type { Mesh } from '../mesh/mesh.js';
import type { Outline } from '../mesh/outline.js';
import type { Vec } from '../mesh/plane.js';
import type { Polytope } from './polytope.js';

// All of mechanics works on a slice one metre wide, in kN, m and kPa. An unlimited strength is Infinity.

/** Stands for the rigid ground wherever a block's number is asked for. */
export const GROUND = -1;

export interface Block {
  /** Such as "span 2" or "pier 1". */
  readonly part: string;
  /** Anticlockwise. */
  readonly outline: readonly Vec[];
  readonly centroid: Vec;
  readonly weight: number;
}

/** A flat contact that takes no tension. Looking from `from` to `to`, `behind` is on the left and `ahead` on the right. */
export interface Joint {
  readonly part: string;
  /** A `ring` joint lies between two rings. Movement on a `backing` joint names no mode of failure. */
  readonly kind: 'bed' | 'ring' | 'backing';
  readonly behind: number;
  readonly ahead: number;
  /** The ends of the contact; in an arch, intrados first. */
  readonly from: Vec;
  readonly to: Vec;
  readonly friction: number;
  readonly crushing: number;
}

/** Coulomb friction with a cut-off at zero tension, on a plane or on every plane through a point. */
export interface Coulomb {
  readonly cohesion: number;
  /** Radians. */
  readonly frictionAngle: number;
}

/** Principal stresses lie between -crushing and tension. With both unlimited it never yields. */
export interface PrincipalLimits {
  readonly tension: number;
  readonly crushing: number;
}

export interface Region {
  readonly part: string;
  readonly unitWeight: number;
  readonly strength: Coulomb | PrincipalLimits | Polytope;
  /** Out of plane, relative to the one-metre slice; 1 if left out. */
  readonly thickness?: number;
  /** Whether the `upthrust` of a load acts on it. */
  readonly isSubmerged?: boolean;
}

/** What happens on the sides of the mesh that lie on one line. */
export type Line =
  /** Boundary sides bear on a block or the ground. */
  | { readonly kind: 'contact'; readonly block: number; readonly strength: Coulomb }
  /** Inner sides can slide and open. */
  | { readonly kind: 'interface'; readonly strength: Coulomb }
  /** Boundary sides are held in x, in y or both, whatever the force. */
  | { readonly kind: 'support'; readonly held: readonly [x: boolean, y: boolean] }
  /** A bar is bonded along the sides, and yields at this force. */
  | { readonly kind: 'tie'; readonly yieldForce: number };

/** Pushes a block one way, with any force from zero up to a limit. */
export interface Prop {
  readonly block: number;
  readonly at: Vec;
  /** The block that takes its reaction, in the same line; the ground if left out. */
  readonly bearsOn?: number;
  /** A unit vector. */
  readonly direction: Vec;
  readonly limit: number;
  /** Given if it is a member, and not the pressure of the fill. */
  readonly link?: Link;
}

/** A straight member from the `at` of its prop. One that points to its other end pulls. */
export interface Link {
  readonly kind: 'tie' | 'bar' | 'prop';
  readonly part: string;
  /** On the block that it bears on. */
  readonly end: Vec;
  /** By how much it has stretched, or shortened, when it reaches its limit. */
  readonly give: number;
}

/** Rigid blocks on joints, and deformable regions. Either may be absent. */
export interface Structure {
  readonly blocks: readonly Block[];
  readonly joints: readonly Joint[];
  readonly props?: readonly Prop[];
  readonly regions: readonly Region[];
  readonly lines: readonly Line[];
  /** Where the regions lie: outlines to mesh (none, for blocks alone), or a mesh to start from. */
  readonly domain: readonly Outline[] | Mesh;
  /** Corners of the outlines round which stress turns sharply, whatever the load. */
  readonly fanCentres?: readonly Vec[];
}

export interface BlockForce {
  readonly block: number;
  readonly at: Vec;
  readonly force: Vec;
}

/** A traction, in kN per metre of length, varying linearly along a straight stretch of the regions' boundary. */
export interface Strip {
  readonly from: Vec;
  readonly to: Vec;
  readonly traction: readonly [atFrom: Vec, atTo: Vec];
  /** The load does not step at its ends, so the mesh needs no fans there. */
  readonly isGradual?: boolean;
}

export interface Loads {
  /** Multiplies the weight of every block and region: [0, -1] is gravity, and [0, 0] leaves weight out. */
  readonly acceleration: Vec;
  /** The upward force on each cubic metre of a submerged region. */
  readonly upthrust?: number;
  readonly forces: readonly BlockForce[];
  readonly strips: readonly Strip[];
}
