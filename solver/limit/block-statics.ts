import { leverOf } from '../mechanics/blocks.js';
import { jointExcess } from '../mechanics/strength.js';
import { type Block, type BlockForce, GROUND, type Joint, type Structure } from '../mechanics/structure.js';
import { minus, unit, type Vec } from '../mesh/plane.js';

const known = new WeakMap<readonly Joint[], BlockStatics>();

/**
 * The equilibrium of the blocks, worked out apart from the optimiser. A resultant is (Fx, Fy, moment about the
 * centroid), three numbers a block.
 */
export class BlockStatics {
  private readonly levers: readonly number[];
  private readonly directions: readonly Vec[];
  private readonly scratch: Float64Array<ArrayBuffer>;

  private constructor(
    private readonly blocks: readonly Block[],
    private readonly joints: readonly Joint[],
  ) {
    this.scratch = new Float64Array(3 * blocks.length);
    this.levers = blocks.map(leverOf);
    this.directions = joints.map(({ from, to }) => unit(minus(to, from)));
  }

  static of({ blocks, joints }: Structure): BlockStatics {
    const found = known.get(joints);
    const statics = found?.blocks === blocks ? found : new BlockStatics(blocks, joints);
    known.set(joints, statics);
    return statics;
  }

  resultants(forces: readonly BlockForce[], sums = new Float64Array(3 * this.blocks.length)): Float64Array {
    for (const { block, at, force } of forces) this.add(sums, block, at, force[0], force[1]);
    return sums;
  }

  /** The same, from entry `first` on, without the zeros at either end. */
  compactResultants(forces: readonly BlockForce[]): { first: number; values: number[] } {
    const all = this.resultants(forces, this.scratch.fill(0));
    let [first, end] = [0, all.length];
    while (first < end && all[first] === 0) first++;
    while (first < end && all[end - 1] === 0) end--;
    const values: number[] = [];
    for (let k = first; k < end; k++) values.push(all[k]);
    return { first, values };
  }

  private add(sums: Float64Array, block: number, at: Vec, fx: number, fy: number): void {
    if (block === GROUND) return;
    const { centroid } = this.blocks[block];
    sums[3 * block] += fx;
    sums[3 * block + 1] += fy;
    sums[3 * block + 2] += (at[0] - centroid[0]) * fy - (at[1] - centroid[1]) * fx;
  }

  /** Adds the joints' forces to `sums`, and returns the total of what is left, as a force. */
  imbalance(sums: Float64Array, jointForces: Float64Array): number {
    for (let j = 0; j < this.joints.length; j++) {
      const { from, to, behind, ahead } = this.joints[j];
      const tx = this.directions[j][0];
      const ty = this.directions[j][1];
      const fromX = jointForces[3 * j] * ty + jointForces[3 * j + 2] * tx;
      const fromY = jointForces[3 * j + 2] * ty - jointForces[3 * j] * tx;
      const atTo = jointForces[3 * j + 1];
      this.add(sums, ahead, from, fromX, fromY);
      this.add(sums, ahead, to, atTo * ty, -atTo * tx);
      this.add(sums, behind, from, -fromX, -fromY);
      this.add(sums, behind, to, -atTo * ty, atTo * tx);
    }
    let left = 0;
    for (let b = 0; b < this.blocks.length; b++) {
      left += Math.abs(sums[3 * b]) + Math.abs(sums[3 * b + 1]) + Math.abs(sums[3 * b + 2]) / this.levers[b];
    }
    return left;
  }

  /** The most by which any joint exceeds its strength, or 0. */
  excess(forces: Float64Array): number {
    let worst = 0;
    for (let j = 0; j < this.joints.length; j++) {
      worst = Math.max(worst, jointExcess(this.joints[j], forces[3 * j], forces[3 * j + 1], forces[3 * j + 2]));
    }
    return worst;
  }
}
