import { ConicProgram } from '../conic/program.js';
import { BlockRows } from '../mechanics/blocks.js';
import type { Block } from '../mechanics/structure.js';
import { areaAndCentroid, cross, dot, minus, plus, type Vec } from '../mesh/plane.js';

/** In m/s², so that a weight in kN gives a mass in tonnes. */
export const STANDARD_GRAVITY = 9.80665;

/**
 * Point masses, as a matrix B with B B' = M. For a movement y of the rows, B' y holds the movement of mass i in x and y,
 * times the root of its mass, at [3i, 3i + 1].
 */
export class Masses {
  /** The root of each mass. */
  private readonly roots: number[] = [];
  /** The blocks' own masses are the first so many. */
  private readonly blockMasses: number;
  /** B is kept as the A of a program, on the same rows as the structure's. */
  private readonly matrix = new ConicProgram();
  private readonly blockRows: BlockRows;

  /** It starts with the masses of the blocks, which are the first in `rows`. */
  constructor({ nodeCount }: ConicProgram, rows: BlockRows, blocks: readonly Block[]) {
    this.matrix.addNodes(rows.firstNode);
    this.blockRows = new BlockRows(this.matrix, blocks);
    this.matrix.addNodes(nodeCount - this.matrix.nodeCount);
    blocks.forEach(({ weight, centroid, outline }, block) => {
      // Two halves, a radius of gyration from the centroid, have its moment of inertia too.
      const radius = radiusOfGyration(outline);
      for (const side of [-1, 1]) this.addOnBlock(block, plus(centroid, [side * radius, 0]), weight / 2);
    });
    this.blockMasses = this.roots.length;
  }

  get size(): number {
    return 3 * this.roots.length;
  }

  addOnBlock(block: number, at: Vec, weight: number): void {
    const root = this.addPoint(weight);
    this.blockRows.link(block, at, [root, 0, 0], [0, root, 0]);
  }

  /** `row` is that of the node's balance in x. */
  addOnNode(row: number, weight: number): void {
    const root = this.addPoint(weight);
    this.matrix.link(row / 2, [root, 0, 0], [0, root, 0]);
  }

  /** B z */
  forces(z: Float64Array): Float64Array {
    return this.matrix.forces(z);
  }

  /** B' y */
  weighted(y: Float64Array): Float64Array {
    return this.matrix.strains(y).map((value) => -value);
  }

  /** Of a mode: its effective mass in x and in y, over the whole mass; and the blocks' share of its kinetic energy. */
  sharesIn(displacements: Float64Array): { effective: Vec; ofBlocks: number } {
    const z = this.weighted(displacements);
    const energy = sumOfSquares(z);
    const effective = (axis: number): number =>
      this.roots.reduce((sum, root, i) => sum + root * z[3 * i + axis], 0) ** 2 / (energy * sumOfSquares(this.roots));
    const ofBlocks = sumOfSquares(z.subarray(0, 3 * this.blockMasses)) / energy;
    return { effective: [effective(0), effective(1)], ofBlocks };
  }

  private addPoint(weight: number): number {
    const root = Math.sqrt(weight / STANDARD_GRAVITY);
    this.roots.push(root);
    this.matrix.addPoint({ cones: [], size: root });
    return root;
  }
}

const sumOfSquares = (values: Iterable<number>): number => [...values].reduce((sum, value) => sum + value * value, 0);

/** Of a polygon, about its centroid. */
function radiusOfGyration(outline: readonly Vec[]): number {
  const { area, centroid } = areaAndCentroid(outline);
  const arms = outline.map((corner) => minus(corner, centroid));
  const moment = arms.reduce((sum, a, k) => {
    const b = arms[(k + 1) % arms.length];
    return sum + (cross(a, b) * (dot(a, a) + dot(a, b) + dot(b, b))) / 12;
  }, 0);
  return Math.sqrt(moment / area);
}
