import type { Element, Side } from '../../model/meshed/geometry.js';
import type { Coulomb, Region } from '../mechanics/structure.js';
import type { Vec } from '../mesh/plane.js';
import type { Matrix3 } from '../mesh/space.js';

// Units are those of mechanics: kN, m and kPa.

export interface Elasticity {
  readonly young: number;
  readonly poisson: number;
}

export interface Solid extends Region, Elasticity {
  readonly thickness: number;
  readonly plane: 'stress' | 'strain';
  /** The strains of unit stresses, if it is not isotropic. `young` then gives only their order of magnitude. */
  readonly compliance?: Matrix3;
  /** Strain for each degree of warming. */
  readonly expansion: number;
}

/** A side that can open and slide: against its twin, or on the boundary against a rigid block. */
export interface ContactSide {
  readonly side: Side;
  readonly strength: Coulomb;
  readonly block?: number;
}

export interface Bar {
  readonly part: string;
  readonly side: Side;
  /** Young's modulus times area. */
  readonly stiffness: number;
  readonly yieldForce: number;
}

/** The deformable part of a structure, meshed. */
export interface SolidMesh {
  readonly nodes: readonly Vec[];
  readonly elements: readonly Element[];
  /** One for each element. */
  readonly solids: readonly Solid[];
  readonly contacts: readonly ContactSide[];
  readonly bars: readonly Bar[];
}
