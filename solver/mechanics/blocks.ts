import type { ConicProgram, StressPoint, Triple } from '../conic/program.js';
import { dot, minus, rightOf, times, unit, type Vec } from '../mesh/plane.js';
import { type Block, type BlockForce, GROUND, type Joint, type Loads, type Prop } from './structure.js';

/** The loads that act on blocks, their weight included. */
export function blockForces(blocks: readonly Block[], { acceleration, forces }: Loads): readonly BlockForce[] {
  if (acceleration[0] === 0 && acceleration[1] === 0) return forces;
  const weights = blocks.map(({ centroid, weight }, block) => ({
    block,
    at: centroid,
    force: times(acceleration, weight),
  }));
  return [...weights, ...forces];
}

/** A length that turns a moment on the block into a comparable force. */
export function leverOf({ outline, centroid }: Block): number {
  return Math.max(...outline.map(([x, y]) => Math.hypot(x - centroid[0], y - centroid[1])));
}

/** The velocity of a point of a block. `motions` holds (vx, vy, spin) of each block's centroid. */
export function blockVelocity(blocks: readonly Block[], motions: Float64Array, block: number, at: Vec): Vec {
  if (block === GROUND) return [0, 0];
  const { centroid } = blocks[block];
  const spin = motions[3 * block + 2];
  return [motions[3 * block] - spin * (at[1] - centroid[1]), motions[3 * block + 1] + spin * (at[0] - centroid[0])];
}

/** How far, or how fast, a block moves against its prop, given the movement of any point of a block. */
export const yieldingOf = (
  { block, bearsOn = GROUND, at, direction }: Omit<Prop, 'limit'>,
  movementOf: (block: number, at: Vec) => Vec,
): number => dot(direction, minus(movementOf(bearsOn, at), movementOf(block, at)));

/** The balance of rigid blocks in a program: for each, a node for the force, then one for the moment over its lever. */
export class BlockRows {
  readonly firstNode: number;
  readonly levers: readonly number[];

  constructor(
    protected readonly program: ConicProgram,
    protected readonly blocks: readonly Block[],
  ) {
    this.firstNode = program.addNodes(2 * blocks.length);
    this.levers = blocks.map(leverOf);
  }

  /** The newest point exerts the force (fx · x, fy · x) on a block. */
  link(block: number, at: Vec, fx: Triple, fy: Triple): void {
    if (block !== GROUND) this.linkByArm(block, this.arm(block, at), fx, fy);
  }

  /** The arm runs from the centroid, in levers. */
  protected linkByArm(block: number, [armX, armY]: Vec, fx: Triple, fy: Triple): void {
    const moment: Triple = [armX * fy[0] - armY * fx[0], armX * fy[1] - armY * fx[1], armX * fy[2] - armY * fx[2]];
    this.program.link(this.firstNode + 2 * block, fx, fy);
    this.program.link(this.firstNode + 2 * block + 1, moment, [0, 0, 0]);
  }

  /** Adds a point whose components are (N₁, N₂, V), as in `jointCones`. V pushes `ahead` towards the joint's `to`. */
  addJoint({ from, to, behind, ahead }: Joint, point: StressPoint): number {
    const index = this.program.addPoint(point);
    const along = unit(minus(to, from));
    const across = rightOf(along);
    for (const [block, sign] of [
      [ahead, 1],
      [behind, -1],
    ]) {
      const [nx, ny] = times(across, sign);
      this.link(block, from, [nx, 0, sign * along[0]], [ny, 0, sign * along[1]]);
      this.link(block, to, [0, nx, 0], [0, ny, 0]);
    }
    return index;
  }

  /** Adds a point whose first component is the force in a prop. */
  addProp({ block, bearsOn = GROUND, at, direction: [x, y], link }: Prop, point: StressPoint): void {
    this.program.addPoint(point);
    this.link(block, at, [x, 0, 0], [y, 0, 0]);
    this.link(bearsOn, link?.end ?? at, [-x, 0, 0], [-y, 0, 0]);
  }

  addLoads(rows: Float64Array, loads: Loads): void {
    for (const { block, at, force } of blockForces(this.blocks, loads)) {
      if (block === GROUND) continue;
      const [armX, armY] = this.arm(block, at);
      const row = 2 * (this.firstNode + 2 * block);
      rows[row] += force[0];
      rows[row + 1] += force[1];
      rows[row + 2] += armX * force[1] - armY * force[0];
    }
  }

  /** Writes in `rows` loads given as (Fx, Fy, moment about the centroid) of each block. */
  writeResultants(rows: Float64Array, resultants: Float64Array): Float64Array {
    for (let block = 0, row = 2 * this.firstNode; block < this.blocks.length; block++, row += 4) {
      rows[row] = resultants[3 * block];
      rows[row + 1] = resultants[3 * block + 1];
      rows[row + 2] = resultants[3 * block + 2] / this.levers[block];
    }
    return rows;
  }

  /** (vx, vy, spin) of each block, from the multipliers of the rows. */
  motions(y: Float64Array): Float64Array {
    return new Float64Array(3 * this.blocks.length).map((_, k) => {
      const block = Math.floor(k / 3);
      return y[2 * (this.firstNode + 2 * block) + (k % 3)] / (k % 3 === 2 ? this.levers[block] : 1);
    });
  }

  protected arm(block: number, at: Vec): Vec {
    return times(minus(at, this.blocks[block].centroid), 1 / this.levers[block]);
  }
}
