import { ConicProgram, type ConicSolution } from '../conic/program.js';
import { type ConicSettings, ConicSolver } from '../conic/solver.js';
import { BlockRows } from '../mechanics/blocks.js';
import type { Body } from '../mechanics/body.js';
import { jointCones, propCone } from '../mechanics/cones.js';
import type { Loads } from '../mechanics/structure.js';
import type { Mechanism } from './mechanism.js';

/** What the two bounds share: the blocks, joints and props, which come first among the nodes and the points. */
export abstract class BoundProgram {
  readonly program = new ConicProgram();
  protected readonly blockRows: BlockRows;
  protected readonly expectedStress: number;
  private solver: ConicSolver | undefined;

  /** `expectedLoad` is the order of magnitude of all the loads together. `shearLimits` replace the joints' friction. */
  constructor(
    readonly body: Body,
    protected readonly expectedLoad: number,
    shearLimits?: Float64Array,
  ) {
    const { blocks, joints, props = [] } = body.structure;
    this.expectedStress = expectedLoad / body.extent;
    this.blockRows = new BlockRows(this.program, blocks);
    const size = expectedLoad / 4;
    for (const [j, joint] of joints.entries())
      this.blockRows.addJoint(joint, { cones: jointCones(joint, size, shearLimits?.[j]), size });
    for (const prop of props) this.blockRows.addProp(prop, { cones: [propCone(prop.limit)], size: prop.limit });
  }

  protected abstract addRegionLoads(rows: Float64Array, loads: Loads): void;

  loadRows(loads: Loads): Float64Array {
    const rows = new Float64Array(2 * this.program.nodeCount);
    this.blockRows.addLoads(rows, loads);
    this.addRegionLoads(rows, loads);
    return rows;
  }

  /** The motion of the blocks that goes with a solution. */
  mechanism({ y }: ConicSolution): Mechanism {
    return { body: this.body, motions: this.blockRows.motions(y), controls: new Float64Array() };
  }

  /** Without a live load, asks only whether the dead load is carried. */
  solve(dead: Loads, live: Loads | undefined, settings: Partial<ConicSettings>): ConicSolution {
    this.solver ??= new ConicSolver(this.program);
    return this.solver.solve({ dead: this.loadRows(dead), live: live && this.loadRows(live) }, settings);
  }

  /** Frees the factorisation. A later solve makes it again. */
  release(): void {
    this.solver?.release();
    this.solver = undefined;
  }
}
