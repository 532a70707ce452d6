import { NONE, next, sideVector, triangleCount, triangleOf } from '../mesh/mesh.js';
import { dot, minus, rightOf, times, unit } from '../mesh/plane.js';
import type { Balance } from './certify-mechanism.js';
import { tractionAt } from './certify-stresses.js';
import type { StressField } from './lower-bound.js';
import { controlOn, jointRates, jumpOn, strainRate } from './mechanism.js';

/**
 * Where the two bounds disagree: the dissipation of the mechanism less the power of the stress field on it. By virtual
 * work the parts, none negative, sum to (upper - lower) times the power of the live load.
 */
export interface Gap {
  /** Each triangle's part, which includes that of its sides. */
  readonly inTriangles: Float64Array;
  readonly inJoints: Float64Array;
}

/** ∫ (1 - t) Bₖ(t) dt, for the three quadratic Bernstein polynomials. */
const FROM_START = [1 / 4, 1 / 6, 1 / 12];

export function locateGap(field: StressField, balance: Balance): Gap {
  const { mechanism } = balance;
  const { body } = mechanism;
  const inTriangles = balance.inTriangles.slice();
  for (let e = 0; e < triangleCount(body.mesh); e++) {
    // ∫ σ · ε = volume / 12 × Σᵢ (σᵢ + Σⱼ σⱼ) · εᵢ
    const stress = field.stresses.subarray(9 * e, 9 * e + 9);
    for (let i = 0; i < 3; i++) {
      const rate = strainRate(mechanism, 3 * e + i);
      for (let k = 0; k < 3; k++) {
        inTriangles[e] -=
          (body.volume(e) / 12) * rate[k] * (stress[3 * i + k] + stress[k] + stress[3 + k] + stress[6 + k]);
      }
    }
  }
  for (let h = 0; h < body.mesh.corners.length; h++) {
    if (body.mesh.lines[h] !== NONE && body.leads(h))
      inTriangles[triangleOf(h)] += balance.onSides[h] - sidePower(field, balance, h);
  }
  const inJoints = balance.inJoints.map((dissipation, j) => {
    const rates = jointRates(mechanism, body.structure.joints[j]);
    return rates.reduce((gap, rate, k) => gap + rate * field.jointForces[3 * j + k], dissipation);
  });
  return { inTriangles, inJoints };
}

function sidePower(field: StressField, { mechanism }: Balance, h: number): number {
  const side = sideVector(mechanism.body.mesh, h);
  const tie = field.tieForces.get(h);
  if (tie) {
    const stretch = (k: number): number =>
      dot(minus(controlOn(mechanism, h, k + 1), controlOn(mechanism, h, k)), unit(side));
    return FROM_START.reduce(
      (sum, share, k) => sum + 2 * tie[k] * (share * stretch(0) + FROM_START[2 - k] * stretch(1)),
      0,
    );
  }
  const normal = times(rightOf(side), mechanism.body.thickness(triangleOf(h)));
  const [atStart, atEnd] = [tractionAt(field, h, normal), tractionAt(field, next(h), normal)];
  return FROM_START.reduce((sum, share, k) => {
    const jump = jumpOn(mechanism, h, k);
    return sum + share * dot(atStart, jump) + FROM_START[2 - k] * dot(atEnd, jump);
  }, 0);
}
