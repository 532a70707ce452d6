import { combined3, type Matrix3 } from '../mesh/space.js';
import { type FacePair, Polytope } from './polytope.js';

// Rigid units in running bond. Stresses are (σn, σb, τ): across the bed joints, along them, and shear; tension positive.

export interface Bond {
  /** The length of a unit along its course, over its height. */
  readonly aspect: number;
  /** Of the joints, which have no cohesion. */
  readonly friction: number;
}

/**
 * The strength of de Buhan and de Felice (1997), with m = 2 h / l:
 *
 *     |τ| + μ σn ≤ 0
 *     (1 + m μ) |τ| + m σb + μ σn ≤ 0
 *     (m + μ) |τ| + m μ σb + σn ≤ 0        if m μ > 1
 *
 * It is exact up to μ = 1, and on the safe side beyond.
 */
export function bondFaces({ aspect, friction: mu }: Bond): FacePair[] {
  const m = 2 / aspect;
  const pair = (ofShear: number, ofNormal: number, ofAlong: number): FacePair => ({
    absolute: [0, 0, 1],
    linear: [ofNormal / ofShear, ofAlong / ofShear, 0],
    constant: 0,
  });
  return [pair(1, mu, 0), pair(1 + m * mu, mu, m), ...(m * mu > 1 ? [pair(m + mu, 1, m * mu)] : [])];
}

/** Neither σn nor σb is below -crushing. */
export const crushingFaces = (crushing: number): FacePair => ({
  absolute: [0.5, -0.5, 0],
  linear: [-0.5, -0.5, 0],
  constant: crushing,
});

/** The rows that give (σn, σb, τ) from (σx, σy, τxy), for courses at this angle from x, in radians. */
export function courseAxes(angle: number): Matrix3 {
  const [c, s] = [Math.cos(angle), Math.sin(angle)];
  return [
    [s * s, c * c, -2 * s * c],
    [c * c, s * s, 2 * s * c],
    [-s * c, s * c, c * c - s * s],
  ];
}

/** Acts on (σx, σy, τxy). */
export const bondInPlane = (bond: Bond, crushing: number, axes: Matrix3): Polytope =>
  new Polytope(
    [...bondFaces(bond), crushingFaces(crushing)].map(({ absolute, linear, constant }) => ({
      absolute: combined3(axes, absolute),
      linear: combined3(axes, linear),
      constant,
    })),
  );
