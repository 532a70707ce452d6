import type { Cone, Triple } from '../conic/program.js';
import { interfaceCones, jointCones, propCone, regionCones, tieCones } from '../mechanics/cones.js';
import type { Polytope } from '../mechanics/polytope.js';
import {
  type Flow,
  flowAgainst,
  jointExcess,
  jointFlow,
  jumpFlow,
  propExcess,
  propFlow,
  strainFlow,
  stressExcess,
  tractionExcess,
} from '../mechanics/strength.js';
import type { Coulomb, Joint, Region } from '../mechanics/structure.js';
import { withPrincipal } from './mohr.js';

/** How a stress point departs from elasticity. Its strains are conjugate to its three components. */
export interface Law {
  /** The strength, for the optimiser. */
  readonly cones: readonly Cone[];
  /** The same in closed form, for the check: by how much a stress exceeds it, and what an inelastic strain costs. */
  excess(stress: Triple): number;
  flow(strain: Triple): Flow;
  /** The part of an inelastic strain that outlasts the load. Cracks close again; crushing and slip remain. */
  permanent(strain: Triple): Triple;
}

const NOTHING: Triple = [0, 0, 0];

/**
 * Masonry with no tensile strength is given this share of the expected stress. Where it is free of stress any
 * cracking would do, and this picks the least.
 */
const TRACE_OF_TENSION = 1e-8;

export function solidLaw(strength: Region['strength'], expectedStress: number): Law {
  if ('corners' in strength) return polytopeLaw(strength.widened(TRACE_OF_TENSION * expectedStress));
  if ('cohesion' in strength) return continuumLaw(strength, regionCones(strength, expectedStress), (strain) => strain);
  if (!Number.isFinite(strength.tension)) return continuumLaw(strength, [], () => NOTHING);
  const limits = { ...strength, tension: Math.max(strength.tension, TRACE_OF_TENSION * expectedStress) };
  const crushed = ([exx, eyy, gxy]: Triple): Triple => {
    const [xx, yy, xy] = withPrincipal([exx, eyy, gxy / 2], (value) => Math.min(0, value));
    return [xx, yy, 2 * xy];
  };
  return continuumLaw(
    limits,
    regionCones(limits, expectedStress),
    Number.isFinite(limits.crushing) ? crushed : () => NOTHING,
  );
}

/** It has no memory: its state depends on its loads alone. */
export const polytopeLaw = (strength: Polytope): Law => continuumLaw(strength, strength.cones, () => NOTHING);

function continuumLaw(strength: Region['strength'], cones: readonly Cone[], permanent: Law['permanent']): Law {
  return {
    cones,
    excess: (stress) => stressExcess(strength, stress[0], stress[1], stress[2]),
    flow: (strain) => strainFlow(strength, strain[0], strain[1], strain[2]),
    permanent,
  };
}

/** Acts on the normal and the shear traction, tension positive. */
export function contactLaw(strength: Coulomb): Law {
  return {
    cones: interfaceCones(strength),
    excess: ([normal, shear]) => tractionExcess(strength, normal, shear),
    flow: ([opening, slip]) => jumpFlow(strength, opening, slip),
    permanent: ([, slip]) => [Math.abs(slip) * Math.tan(strength.frictionAngle), slip, 0],
  };
}

/** Acts on the thrust at each end of a joint, and its shear. Crushing is left to its fibres. */
export function slidingLaw(joint: Joint, expectedThrust: number): Law {
  const uncrushed = { ...joint, crushing: Infinity };
  return {
    cones: jointCones(uncrushed, expectedThrust),
    excess: (forces) => jointExcess(uncrushed, ...forces),
    flow: ([first, second, slip]) => jointFlow(uncrushed, -first, -second, slip),
    permanent: ([, , slip]) => {
      const lift = Number.isFinite(joint.friction) ? joint.friction * Math.abs(slip) : 0;
      return [-lift, -lift, slip];
    },
  };
}

/** Acts on the stresses of three fibres of a joint, compression positive. */
export function fibreLaw(crushing: number): Law {
  const axes: Triple[] = [
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
  ];
  const cones = axes.map(
    ([a, b, c]): Cone =>
      Number.isFinite(crushing)
        ? { h: [crushing / 2, crushing / 2, 0], G: [NOTHING, [a, b, c], NOTHING] }
        : { h: NOTHING, G: [[-a, -b, -c], NOTHING, NOTHING] },
  );
  const shortening = ([a, b, c]: Triple): Triple => [Math.max(0, a), Math.max(0, b), Math.max(0, c)];
  return {
    cones,
    excess: (stresses) => Math.max(-Math.min(...stresses), Math.max(...stresses) - crushing),
    flow: (strains) =>
      flowAgainst(
        crushing,
        shortening(strains).reduce((sum, strain) => sum + strain),
      ),
    permanent: Number.isFinite(crushing) ? shortening : () => NOTHING,
  };
}

/** Acts on the force in a prop. Like fill, it stays where it is pushed to, and follows a block that moves away. */
export function propLaw(limit: number): Law {
  return {
    cones: [propCone(limit)],
    excess: ([force]) => propExcess(limit, force),
    flow: ([yielding]) => propFlow(limit, yielding),
    permanent: (yielding) => yielding,
  };
}

/** Acts on the force in a link. It goes slack when its ends move the other way, and only its yielding lasts. */
export const linkLaw = (limit: number): Law => ({
  ...propLaw(limit),
  permanent: ([yielding]) => [Math.max(0, yielding), 0, 0],
});

/** Acts on the force in a bar. */
export function barLaw(yieldForce: number): Law {
  return {
    cones: tieCones(yieldForce, 1, yieldForce),
    excess: ([force]) => Math.abs(force) - yieldForce,
    flow: ([stretch]) => flowAgainst(yieldForce, Math.abs(stretch)),
    permanent: (stretch) => stretch,
  };
}
