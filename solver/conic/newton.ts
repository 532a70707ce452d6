import type { Address } from '../linalg/workspace.js';
import type { PackedProgram } from './packed-program.js';
import type { ConicLoads } from './program.js';

/** How far an iterate is from a solution. Strain residuals are weighted by the points' sizes, cone residuals divided by them. */
export interface IterateMeasures {
  /** Σ s' z */
  readonly gap: number;
  /** Σ h' z */
  readonly dissipation: number;
  /** Σ x' C x */
  readonly energy: number;
  /** Σ c' x */
  readonly costWork: number;
  /** Σ |C x + c + A' y + G' z| */
  readonly strainResidual: number;
  /** Σ |A' y + G' z| */
  readonly mechanismResidual: number;
  /** max |G x + s - h| */
  readonly coneResidual: number;
  /** max |G x + s| */
  readonly rayResidual: number;
  /** Σ |A x + λ live + dead| */
  readonly forceResidual: number;
  readonly factor: number;
  readonly deadWork: number;
  readonly liveWork: number;
}

/** Added to the diagonal, in proportion: the rows of a lower bound can depend on each other. */
const SHIFT = 1e-14;
/** A step goes this share of the way to the boundary of the cones, so that the iterate stays inside them. */
const STEP_SHARE = 0.98;
/** A step may leave this share of the force residual as error before it is refined. */
const REFINE_ABOVE = 0.05;
/** Refinement goes on only while each pass leaves less than this share of the error. */
const REFINE_RATE = 0.5;
/** Stands for a step that no cone limits. */
const FAR = 1e6;

/**
 * Mehrotra's predictor-corrector on the homogeneous embedding, whose τ is brought back to 1 after every step.
 *
 * Each point is condensed out: with Q R the stack of its W⁻¹ G and √C, and Â = A R⁻¹, a step needs only Â Â' = L L'.
 * If τ grows by θ, the rest of the step is (η + θ) D₁ + (1 + 2θ) D₂ + D₃, where D₁ removes the residuals, D₂ the gap, and D₃
 * is the corrector. The embedding is skew-symmetric, so θ (gap + κ) = ρ(step) - (second-order term), with
 * ρ(D) = dx' rx + dλ rλ - dy' ry - dz' rz. Both θ and dλ then follow from forward solves alone.
 */
export class NewtonIteration {
  readonly y: Address;
  private readonly dead: Address;
  private readonly live: Address;
  private readonly costs: Address;
  private readonly forces: Address;
  private readonly dy: Address;
  private readonly error: Address;
  /** L⁻¹ times: the right sides of D₁ and D₂, the weights of dy in ρ, the live load, and the right side of D₃. */
  private readonly sides: { residuals: Address; gap: Address; weights: Address; live: Address; corrector: Address };
  private hasFactor = false;
  private liveSquare = 0;
  private factor = 0;
  private kappa = 0;

  constructor(private readonly packed: PackedProgram) {
    const bytes = packed.cholesky.vectorBytes;
    const first = packed.workspace.allocate(11 * bytes);
    const [residuals, gap, weights, live, corrector, ...others] = Array.from(
      { length: 11 },
      (_, k) => first + k * bytes,
    );
    this.sides = { residuals, gap, weights, live, corrector };
    [this.y, this.dead, this.live, this.forces, this.dy, this.error] = others;
    this.costs = packed.workspace.allocate(24 * packed.pointOrder.length);
  }

  /** Stores the loads, and returns the sum of magnitudes of each. */
  load({ dead, live, cost }: ConicLoads): { dead: number; live: number } {
    const { workspace, pointOrder, kernels } = this.packed;
    this.packed.writeRows(this.dead, dead);
    this.packed.writeRows(this.live, live);
    this.hasFactor = live !== undefined;
    const costs = workspace.doubles(this.costs, 3 * pointOrder.length).fill(0);
    if (cost) for (let k = 0; k < costs.length; k++) costs[k] = cost[3 * pointOrder[(k / 3) | 0] + (k % 3)];
    return { dead: kernels.magnitude(this.dead), live: kernels.magnitude(this.live) };
  }

  start(gap: number): void {
    this.kappa = gap / (this.packed.coneCount + 1);
    this.factor = 0;
    this.packed.vector(this.y).fill(0);
    this.packed.kernels.start(this.costs, this.kappa);
  }

  measure(): IterateMeasures {
    const { kernels, cholesky } = this.packed;
    cholesky.combine(this.forces, 1, this.dead, this.factor, this.live);
    kernels.measure(this.y, this.forces);
    const totals = this.totals();
    return {
      gap: totals[0],
      dissipation: totals[1],
      energy: totals[2],
      costWork: totals[3],
      strainResidual: totals[4],
      mechanismResidual: totals[5],
      coneResidual: totals[6],
      rayResidual: totals[7],
      forceResidual: kernels.magnitude(this.forces),
      factor: this.factor,
      deadWork: cholesky.dot(this.dead, this.y),
      liveWork: cholesky.dot(this.live, this.y),
    };
  }

  /** Steps from the iterate just measured, and returns the length. Force errors below `negligible` are ignored. */
  step(now: IterateMeasures, negligible: number): number {
    const { kernels, cholesky, coneCount } = this.packed;
    const { sides, kappa } = this;
    const workError = this.hasFactor ? now.liveWork - 1 : 0;
    const gap = now.gap + kappa;
    const [pointsRho1, pointsRho2] = this.factorise();
    const factor1 = this.border(sides.residuals, -workError);
    const factor2 = this.border(sides.gap, 0);
    const rho1 = pointsRho1 - cholesky.dot(sides.residuals, sides.weights) + factor1 * workError;
    const rho2 = pointsRho2 - cholesky.dot(sides.gap, sides.weights) + factor2 * workError;
    const stiffness = gap - rho1 - 2 * rho2;

    const predictedTheta = (rho1 + rho2) / stiffness;
    const predictedKappa = -kappa * (1 + predictedTheta);
    cholesky.combine(this.dy, 1 + predictedTheta, sides.residuals, 1 + 2 * predictedTheta, sides.gap);
    cholesky.backward(this.dy);
    const predictedReach = kernels.recover(1 + predictedTheta, 1 + 2 * predictedTheta, 0, this.dy, 0, FAR);
    const sigma = (1 - Math.min(1, this.longestStep(predictedReach, predictedTheta, predictedKappa))) ** 3;
    const target = (sigma * gap) / (coneCount + 1);

    this.packed.vector(sides.corrector).fill(0);
    kernels.correct(predictedTheta, target, sides.corrector);
    const [pointsRho3, secondOrder] = this.totals();
    cholesky.forward(sides.corrector);
    const factor3 = this.border(sides.corrector, 0);
    const rho3 = pointsRho3 - cholesky.dot(sides.corrector, sides.weights) + factor3 * workError;
    const theta = ((1 - sigma) * rho1 + rho2 + rho3 - secondOrder - predictedTheta * predictedKappa) / stiffness;
    const dKappa = target - kappa * (1 + theta) - predictedTheta * predictedKappa;
    const ofResiduals = 1 - sigma + theta;
    const ofGap = 1 + 2 * theta;
    cholesky.combine(this.dy, ofResiduals, sides.residuals, ofGap, sides.gap);
    cholesky.combine(this.dy, 1, this.dy, 1, sides.corrector);
    cholesky.backward(this.dy);
    const allowed = Math.max(REFINE_ABOVE * now.forceResidual, negligible);
    const { reach, dFactor } = this.refine(
      ofResiduals,
      ofGap,
      ofResiduals * factor1 + ofGap * factor2 + factor3,
      allowed,
    );

    const length = Math.min(1, STEP_SHARE * this.longestStep(reach, theta, dKappa));
    const tau = 1 + length * theta;
    kernels.advance(length / tau);
    cholesky.combine(this.y, 1, this.y, length / tau, this.dy);
    this.factor += (length / tau) * dFactor;
    this.kappa = (kappa + length * dKappa) / tau;
    return length;
  }

  /** Factorises Â Â', and solves forward for the first four sides. Returns the points' parts of ρ(D₁) and ρ(D₂). */
  private factorise(): [number, number] {
    const { kernels, cholesky } = this.packed;
    const { sides } = this;
    const forces = this.packed.vector(this.forces);
    this.packed.vector(sides.residuals).set(forces);
    this.packed.vector(sides.gap).fill(0);
    this.packed.vector(sides.weights).set(forces);
    this.packed.vector(sides.live).set(this.packed.vector(this.live));
    cholesky.clear();
    kernels.assemble(sides.residuals);
    cholesky.factorise(SHIFT);
    cholesky.forwardFour(sides.residuals);
    this.liveSquare = cholesky.dot(sides.live, sides.live);
    const [rho1, rho2] = this.totals();
    return [rho1, rho2];
  }

  /** Adds to a side the dλ of live load that makes live' dy equal to `work`, and returns that dλ. */
  private border(side: Address, work: number): number {
    if (!this.hasFactor) return 0;
    const { cholesky } = this.packed;
    const dFactor = (work - cholesky.dot(side, this.sides.live)) / this.liveSquare;
    cholesky.combine(side, 1, side, dFactor, this.sides.live);
    return dFactor;
  }

  /** Recovers the step from dy, and improves dy while the step leaves too much force out of balance. */
  private refine(
    ofResiduals: number,
    ofGap: number,
    dFactor: number,
    allowed: number,
  ): { reach: number; dFactor: number } {
    const { kernels, cholesky } = this.packed;
    let before = Infinity;
    for (;;) {
      cholesky.combine(this.error, ofResiduals, this.forces, dFactor, this.live);
      const reach = kernels.recover(ofResiduals, ofGap, 1, this.dy, this.error, FAR);
      const error = kernels.magnitude(this.error);
      if (!(error > allowed && error < REFINE_RATE * before)) return { reach, dFactor };
      before = error;
      cholesky.forward(this.error);
      dFactor += this.border(this.error, 0);
      cholesky.backward(this.error);
      cholesky.combine(this.dy, 1, this.dy, 1, this.error);
    }
  }

  /** A step α moves the rescaled iterate by α / (1 + α θ), which the cones limit to `reach`; κ must stay positive too. */
  private longestStep(reach: number, theta: number, dKappa: number): number {
    const inCones = reach * theta < 1 ? reach / (1 - reach * theta) : Infinity;
    return dKappa < 0 ? Math.min(inCones, -this.kappa / dKappa) : inCones;
  }

  private totals(): Float64Array {
    return this.packed.workspace.doubles(this.packed.totals, 8);
  }
}
