import type { Fields } from '../../model/tables/fields.js';
import type { BlockRows } from '../mechanics/blocks.js';
import type { Block } from '../mechanics/structure.js';
import type { Vec } from '../mesh/plane.js';
import type { Actions, ElasticProgram } from './program.js';

export type ReactionRow = NonNullable<Fields['reactions']>[number];

/** A rigid piece of the ground. It is a block whose rows are held, so that it can be moved and its reaction read. */
export const supportBlock = (part: string, [x, y]: Vec): Block => ({
  part,
  centroid: [x, y],
  // It has no real outline. This one gives `leverOf` one metre, so that its moment row is in kN m.
  outline: [[x + 1, y]],
  weight: 0,
});

export class RigidSupport {
  private readonly row: number;

  constructor(
    program: ElasticProgram,
    rows: BlockRows,
    readonly number: number,
    private readonly block: Block,
  ) {
    this.row = 2 * (rows.firstNode + 2 * number);
    for (let k = 0; k < 3; k++) program.heldRows.add(this.row + k);
  }

  move({ moves }: Actions, [x, y]: Vec, rotation: number): void {
    moves.set([x, y, rotation], this.row);
  }

  /** `reactions` has one entry a row, for a one-metre slice. The result is for the whole `width`. */
  reaction(reactions: Float64Array, width: number): ReactionRow {
    const [force_x_kN, force_y_kN, moment_kNm] = reactions.subarray(this.row, this.row + 3).map((r) => r * width);
    const [x_m, y_m] = this.block.centroid;
    return { support: this.block.part, x_m, y_m, force_x_kN, force_y_kN, moment_kNm };
  }
}
