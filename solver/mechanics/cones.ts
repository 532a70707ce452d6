import type { Cone, Triple } from '../conic/program.js';
import { distance, rightOf, type Vec } from '../mesh/plane.js';
import type { Coulomb, Joint, Region } from './structure.js';

// Strengths as the optimiser sees them. strength.ts states the same laws again, for the certifier.

const ZERO: Triple = [0, 0, 0];

/** The optimiser needs a limit on everything. An unlimited one is set this many times higher than expected. */
const UNLIMITED = 1e3;

/** hypot(second · x, third · x) ≤ constant + first · x */
const cone = (constant: number, [a, b, c]: Triple, second = ZERO, third = ZERO): Cone => ({
  h: [constant, 0, 0],
  G: [[-a, -b, -c], second, third],
});

/** The radius of Mohr's circle is at most constant + slope × its centre. */
const mohr = (constant: number, slope: number): Cone =>
  cone(constant, [slope / 2, slope / 2, 0], [0.5, -0.5, 0], [0, 0, 1]);

/** Acts on (σx, σy, τ), tension positive. */
export function regionCones(strength: Region['strength'], expectedStress: number): readonly Cone[] {
  if ('corners' in strength) return strength.cones;
  if ('cohesion' in strength) {
    const { cohesion, frictionAngle } = strength;
    const friction = mohr(cohesion * Math.cos(frictionAngle), -Math.sin(frictionAngle));
    // Friction alone already rules out tension.
    return cohesion === 0 && frictionAngle > 0 ? [friction] : [friction, mohr(0, -1)];
  }
  const { tension, crushing } = strength;
  if (Number.isFinite(tension))
    return Number.isFinite(crushing) ? [mohr(tension, -1), mohr(crushing, 1)] : [mohr(tension, -1)];
  // A far limit on one side alone would let the stress drift to the other, and take the digits with it.
  return [
    mohr(UNLIMITED * expectedStress, -1),
    mohr(Number.isFinite(crushing) ? crushing : UNLIMITED * expectedStress, 1),
  ];
}

/** For a point whose normal and shear tractions are `normal` · x and `shear` · x. Tension is left to the caller. */
export function slidingCone({ cohesion, frictionAngle }: Coulomb, normal: Triple, shear: Triple): Cone {
  const friction = -Math.tan(frictionAngle);
  return cone(cohesion, [friction * normal[0], friction * normal[1], friction * normal[2]], shear);
}

export const noTensionCone = ([a, b, c]: Triple): Cone => cone(0, [-a, -b, -c]);

/** Acts on (σn, τ), tension positive. */
export function interfaceCones(strength: Coulomb): Cone[] {
  const sliding = slidingCone(strength, [1, 0, 0], [0, 1, 0]);
  const noTension = noTensionCone([1, 0, 0]);
  if (strength.cohesion > 0) return [sliding, noTension];
  return strength.frictionAngle > 0 ? [sliding] : [noTension];
}

/** The normal and shear traction on a side with this unit tangent, as multiples of (σx, σy, τ). */
export function tractionRows(tangent: Vec): [normal: Triple, shear: Triple] {
  const [tx, ty] = tangent;
  const [nx, ny] = rightOf(tangent);
  return [
    [nx * nx, ny * ny, 2 * nx * ny],
    [nx * tx, ny * ty, nx * ty + ny * tx],
  ];
}

/**
 * Acts on (N₁, N₂, V): the thrust as two forces at the ends of the joint, compression positive, and the shear.
 * With N = N₁ + N₂, a stress block of depth N / fc fits if N² ≤ 2 fc t N₁ and N² ≤ 2 fc t N₂.
 * A `shearLimit` takes the place of friction; the joint then slides without lifting.
 */
export function jointCones(
  { from, to, friction, crushing }: Joint,
  expectedThrust: number,
  shearLimit?: number,
): Cone[] {
  const coefficient = Math.min(friction, UNLIMITED);
  const limit =
    shearLimit === undefined ? cone(0, [coefficient, coefficient, 0], [0, 0, 1]) : cone(shearLimit, ZERO, [0, 0, 1]);
  const sliding = coefficient > 0 ? [limit] : [];
  if (!Number.isFinite(crushing)) return [...sliding, cone(0, [1, 1, 0], [1, -1, 0])];
  // N² ≤ 2 u v is hypot(u - v, √2 N) ≤ u + v. With u near N, neither factor swamps the other at a hinge.
  const squash = crushing * distance(from, to);
  const u = Math.min(expectedThrust, squash);
  const fits = (first: number, second: number): Cone => ({
    h: [u, u, 0],
    G: [
      [-first, -second, 0],
      [first, second, 0],
      [Math.SQRT2, Math.SQRT2, 0],
    ],
  });
  return [...sliding, fits(squash / u, 0), fits(0, squash / u)];
}

/** The first component lies between zero and the limit. */
export const propCone = (limit: number): Cone => ({ h: [limit / 2, limit / 2, 0], G: [ZERO, [1, 0, 0], ZERO] });

/** Each of the first `count` components is a force in the tie. */
export function tieCones(yieldForce: number, count: number, expectedForce: number): Cone[] {
  const limit = Number.isFinite(yieldForce) ? yieldForce : UNLIMITED * expectedForce;
  return Array.from({ length: count }, (_, k) => cone(limit, ZERO, [+(k === 0), +(k === 1), +(k === 2)]));
}
