import type { StressPoint, Triple } from '../conic/program.js';
import { BlockRows } from '../mechanics/blocks.js';
import { type Block, GROUND, type Joint, type Prop } from '../mechanics/structure.js';
import { between, dot, minus, plus, rightOf, times, turned, unit, type Vec } from '../mesh/plane.js';
import type { ElasticProgram } from './program.js';

/**
 * The balance of rigid blocks in a displaced shape, where a point p of a block with centroid g is at g + u + R(θ)(p - g).
 * Loads and contacts follow their blocks, and keep their directions.
 */
export class TurnedBlockRows extends BlockRows {
  private readonly moved: Float64Array;

  constructor(
    protected override readonly program: ElasticProgram,
    blocks: readonly Block[],
    displacements: Float64Array,
  ) {
    super(program, blocks);
    this.moved = this.motions(displacements);
  }

  /** The force acts at `through`, if that is not where the point `at` has gone. */
  override link(block: number, at: Vec, fx: Triple, fy: Triple, through?: Vec): void {
    if (block === GROUND) return;
    const image = this.imageOf(block, at);
    const [ux, uy, angle] = this.moved.subarray(3 * block, 3 * block + 3);
    const arm = minus(through ?? image, plus(this.blocks[block].centroid, [ux, uy]));
    this.linkByArm(block, times(arm, 1 / this.levers[block]), fx, fy);
    // The rows take the displacement there to be u + θ × arm.
    const [errorX, errorY] = minus([ux - angle * arm[1], uy + angle * arm[0]], minus(image, at));
    this.program.correctStrain(fx.map((_, k) => fx[k] * errorX + fy[k] * errorY));
  }

  /**
   * A joint's axes turn by the mean rotation of its blocks, and its forces act midway between the two images of each
   * end. A hinge at either end then shows no slip.
   */
  override addJoint({ from, to, behind, ahead }: Joint, point: StressPoint): number {
    const index = this.program.addPoint(point);
    const along = turned(unit(minus(to, from)), (this.moved[3 * behind + 2] + this.moved[3 * ahead + 2]) / 2);
    const [first, second] = [from, to].map((end) => between(this.imageOf(behind, end), this.imageOf(ahead, end), 0.5));
    for (const [block, sign] of [
      [ahead, 1],
      [behind, -1],
    ]) {
      const [nx, ny] = times(rightOf(along), sign);
      this.link(block, from, [nx, 0, sign * along[0]], [ny, 0, sign * along[1]], first);
      this.link(block, to, [0, nx, 0], [0, ny, 0], second);
    }
    return index;
  }

  /** A link turns to stay in line with its ends. */
  override addProp(prop: Prop, point: StressPoint): void {
    const { block, bearsOn = GROUND, at, direction, link } = prop;
    const now = link && unit(minus(this.imageOf(bearsOn, link.end), this.imageOf(block, at)));
    super.addProp(now ? { ...prop, direction: times(now, Math.sign(dot(now, direction))) } : prop, point);
  }

  protected override arm(block: number, at: Vec): Vec {
    return turned(super.arm(block, at), this.moved[3 * block + 2]);
  }

  private imageOf(block: number, at: Vec): Vec {
    if (block === GROUND) return at;
    const { moved } = this;
    const { centroid } = this.blocks[block];
    return plus(
      plus(centroid, [moved[3 * block], moved[3 * block + 1]]),
      turned(minus(at, centroid), moved[3 * block + 2]),
    );
  }
}
