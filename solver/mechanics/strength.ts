import { distance } from '../mesh/plane.js';
import type { Coulomb, Joint, Region } from './structure.js';

// The laws in closed form, with no cones, so that a field can be checked without trusting the optimiser.

/** What a rate of strain costs: the greatest power that an admissible stress can spend on it. */
export interface Flow {
  readonly dissipation: number;
  /** The part of the rate that the flow rule forbids, and on which an unlimited stress would work. */
  readonly violation: number;
}

const radiusOf = (a: number, b: number): number => Math.sqrt(a * a + b * b);

/** By how much a stress exceeds the strength; negative within it. */
export function stressExcess(strength: Region['strength'], sxx: number, syy: number, sxy: number): number {
  if ('corners' in strength) return strength.excess([sxx, syy, sxy]);
  const centre = (sxx + syy) / 2;
  const radius = radiusOf((sxx - syy) / 2, sxy);
  if ('cohesion' in strength) {
    const { cohesion, frictionAngle } = strength;
    return radius + Math.max(centre, centre * Math.sin(frictionAngle) - cohesion * Math.cos(frictionAngle));
  }
  return radius + Math.max(centre - strength.tension, -centre - strength.crushing);
}

/** `gxy` is the engineering shear. */
export function strainFlow(strength: Region['strength'], exx: number, eyy: number, gxy: number): Flow {
  if ('corners' in strength) return { dissipation: strength.dissipation([exx, eyy, gxy]), violation: 0 };
  const swelling = exx + eyy;
  const shear = radiusOf(exx - eyy, gxy);
  if ('cohesion' in strength) {
    const sine = Math.sin(strength.frictionAngle);
    // Half the unconfined strength: where the cut-off meets the Coulomb line.
    const corner = (strength.cohesion * Math.cos(strength.frictionAngle)) / (1 - sine);
    return { dissipation: corner * Math.max(0, shear - swelling), violation: Math.max(0, shear * sine - swelling) };
  }
  const stretch = Math.max(0, swelling + shear) / 2 + Math.max(0, swelling - shear) / 2;
  const opening = flowAgainst(strength.tension, stretch);
  const closing = flowAgainst(strength.crushing, stretch - swelling);
  return { dissipation: opening.dissipation + closing.dissipation, violation: opening.violation + closing.violation };
}

/** A rate that a strength, perhaps unlimited, resists. */
export function flowAgainst(strength: number, rate: number): Flow {
  return Number.isFinite(strength)
    ? { dissipation: strength * rate, violation: 0 }
    : { dissipation: 0, violation: rate };
}

export const propExcess = (limit: number, force: number): number => Math.max(-force, force - limit);

/** `yielding` is the rate at which the block moves against the prop. */
export const propFlow = (limit: number, yielding: number): Flow => flowAgainst(limit, Math.max(0, yielding));

export function tractionExcess({ cohesion, frictionAngle }: Coulomb, normal: number, shear: number): number {
  return Math.max(normal, Math.abs(shear) + normal * Math.tan(frictionAngle) - cohesion);
}

export function jumpFlow({ cohesion, frictionAngle }: Coulomb, opening: number, slip: number): Flow {
  const rate = Math.abs(slip);
  return { dissipation: cohesion * rate, violation: Math.max(0, rate * Math.tan(frictionAngle) - opening) };
}

/** As a force. `first` and `second` are the thrust, shared between the two ends. */
export function jointExcess(joint: Joint, first: number, second: number, shear: number): number {
  const thrust = first + second;
  const needed = thrust ** 2 / (2 * joint.crushing * distance(joint.from, joint.to));
  const sliding = Number.isFinite(joint.friction) ? Math.abs(shear) - joint.friction * thrust : -Infinity;
  return Math.max(needed - first, needed - second, sliding);
}

/** `first` and `second` are the rates of opening at the two ends. Sliding lifts the joint by μ times the slip. */
export function jointFlow(joint: Joint, first: number, second: number, slip: number): Flow {
  const cannotSlide = !Number.isFinite(joint.friction);
  const lift = cannotSlide ? 0 : joint.friction * Math.abs(slip);
  const most = lift - Math.min(first, second);
  const least = lift - Math.max(first, second);
  const forbiddenSlip = cannotSlide ? Math.abs(slip) : 0;
  if (most <= 0) return { dissipation: 0, violation: forbiddenSlip };
  if (!Number.isFinite(joint.crushing)) return { dissipation: 0, violation: most + forbiddenSlip };
  const meanClosing = least >= 0 ? (most + least) / 2 : most ** 2 / (2 * (most - least));
  return { dissipation: joint.crushing * distance(joint.from, joint.to) * meanClosing, violation: forbiddenSlip };
}
