import { LeastNorm } from '../conic/least-norm.js';
import { ConicProgram } from '../conic/program.js';
import { BlockRows, blockForces } from '../mechanics/blocks.js';
import type { Body } from '../mechanics/body.js';
import { jointExcess } from '../mechanics/strength.js';
import type { Loads } from '../mechanics/structure.js';
import { BlockStatics } from './block-statics.js';
import { contactForces, judge, type LowerCertificate } from './certify-stresses.js';
import type { Anchor, LoadCase } from './load-case.js';
import type { StressField } from './lower-bound.js';

/**
 * A joint is weighted as if it carried at least this share of the dead load, so that an open one is not infinitely
 * weak.
 */
const LEAST_THRUST = 1e-4;

/** Enough to find the multiplier to one part in 4,000 of where the search began. */
const BISECTIONS = 12;

/**
 * Lower bounds without solving, for loads that act on blocks alone. Regions and props take a weighted mean of certified
 * fields, which is admissible because strength is convex. The joints take the same mean, corrected to balance the new load,
 * and the multiplier is raised until the first joint reaches its strength. The loss falls with the square of the distance
 * between the anchors' loads.
 */
export class Blender {
  private readonly statics: BlockStatics;
  private readonly program = new ConicProgram();
  private readonly rows: BlockRows;
  private readonly leastNorm: LeastNorm;
  private readonly deadContacts: Float64Array;
  private readonly deadResultants: Float64Array;
  private readonly deadTotal: number;
  private readonly sums: Float64Array;
  private readonly loads: Float64Array;

  /** `deadField` is a certified field for the dead load alone. */
  constructor(
    private readonly body: Body,
    dead: Loads,
    private readonly deadField: StressField,
  ) {
    const { blocks, joints } = body.structure;
    this.statics = BlockStatics.of(body.structure);
    this.deadContacts = this.statics.resultants(contactForces(body, deadField));
    this.deadResultants = this.statics.resultants(blockForces(blocks, dead));
    this.deadTotal = body.total(dead);
    this.sums = new Float64Array(3 * blocks.length);
    this.rows = new BlockRows(this.program, blocks);
    for (const [j, joint] of joints.entries()) {
      // Corrections go to the joints that have thrust to spare.
      const thrust =
        Math.max(deadField.jointForces[3 * j] + deadField.jointForces[3 * j + 1], LEAST_THRUST * this.deadTotal) || 1;
      const c = thrust ** -2;
      this.rows.addJoint(joint, {
        cones: [],
        size: thrust,
        compliance: [
          [c, 0, 0],
          [0, c, 0],
          [0, 0, c],
        ],
      });
    }
    this.loads = new Float64Array(2 * this.program.nodeCount);
    this.leastNorm = new LeastNorm(this.program);
  }

  /** `unlimited` says that the field carries the live load alone, at any scale. */
  anchor(body: Body, field: StressField, live: LoadCase, unlimited: boolean): Anchor {
    const balancing = this.balancing(live);
    const dead = unlimited ? 0 : 1;
    return {
      usage: dead / field.factor,
      jointForces: field.jointForces.map(
        (force, k) => (force - dead * this.deadField.jointForces[k]) / field.factor - balancing[k],
      ),
      contacts: this.statics
        .resultants(contactForces(body, field))
        .map((force, k) => (force - dead * this.deadContacts[k]) / field.factor),
    };
  }

  /** A certified multiplier, up to `most`, for a load that lies a `share` of the way from anchor a's to anchor b's. */
  lowerBound(live: LoadCase, a: Anchor, b: Anchor, share: number, most: number): LowerCertificate {
    const { joints } = this.body.structure;
    const start = this.deadField.jointForces;
    const forces = this.balancing(live);
    for (let k = 0; k < forces.length; k++) forces[k] += (1 - share) * a.jointForces[k] + share * b.jointForces[k];
    let factor = Math.min(most, 1 / ((1 - share) * a.usage + share * b.usage));
    for (let j = 0, k = 0; j < joints.length; j++, k += 3) {
      const excessAt = (step: number): number =>
        jointExcess(
          joints[j],
          start[k] + step * forces[k],
          start[k + 1] + step * forces[k + 1],
          start[k + 2] + step * forces[k + 2],
        );
      if (excessAt(factor) > 0) factor = lastWithin(excessAt, factor);
    }

    const sums = live.writeResultants(this.sums);
    for (let k = 0; k < sums.length; k++) {
      const perUnit = sums[k] + (1 - share) * a.contacts[k] + share * b.contacts[k];
      sums[k] = this.deadResultants[k] + this.deadContacts[k] + factor * perUnit;
    }
    for (let k = 0; k < forces.length; k++) forces[k] = start[k] + factor * forces[k];
    const total = this.deadTotal + factor * live.total;
    return judge(factor, this.statics.imbalance(sums, forces), this.statics.excess(forces), total);
  }

  release(): void {
    this.leastNorm.release();
  }

  /** Some joint forces that balance a load, admissible or not. The next call overwrites them. */
  private balancing(live: LoadCase): Float64Array {
    return this.leastNorm.solve(this.rows.writeResultants(this.loads, live.writeResultants(this.sums)));
  }
}

/** Nearly the greatest step at which a convex excess is not yet positive. */
function lastWithin(excessAt: (step: number) => number, beyond: number): number {
  let within = 0;
  for (let round = 0; round < BISECTIONS; round++) {
    const middle = (within + beyond) / 2;
    if (excessAt(middle) > 0) beyond = middle;
    else within = middle;
  }
  return within;
}
