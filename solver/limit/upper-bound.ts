import type { Cone, ConicSolution, Triple } from '../conic/program.js';
import { type Body, bodyForce, type LoadedSide } from '../mechanics/body.js';
import { interfaceCones, regionCones, tieCones } from '../mechanics/cones.js';
import type { Loads } from '../mechanics/structure.js';
import { cornerAt, NONE, next, previous, sideVector, triangleCount, triangleOf } from '../mesh/mesh.js';
import { between, norm, rightOf, times, unit, type Vec } from '../mesh/plane.js';
import { BoundProgram } from './bound-program.js';
import { bernstein, GAUSS_SHARES, type Mechanism } from './mechanism.js';

/**
 * Velocity fields that are quadratic in each triangle, in the Bernstein basis. Strain is then linear and a jump lies in the
 * hull of its three control values, so a flow rule that holds at corners and control points holds everywhere.
 */
export class UpperBound extends BoundProgram {
  /** The node of the control point at corner h, and in the middle of side h. */
  readonly cornerNodes: Int32Array;
  readonly middleNodes: Int32Array;

  constructor(body: Body, expectedLoad: number) {
    super(body, expectedLoad);
    const { mesh, structure } = body;
    this.cornerNodes = new Int32Array(mesh.corners.length).fill(NONE);
    this.middleNodes = new Int32Array(mesh.corners.length).fill(NONE);
    for (let h = 0; h < mesh.corners.length; h++) this.numberNodes(h);
    const cones = structure.regions.map(({ strength }) => regionCones(strength, this.expectedStress));
    for (let h = 0; h < mesh.corners.length; h++) this.addCorner(h, cones[mesh.regions[triangleOf(h)]]);
    const lineCones = structure.lines.map((line) => ('strength' in line ? interfaceCones(line.strength) : []));
    for (let h = 0; h < mesh.corners.length; h++) {
      if (mesh.lines[h] !== NONE && body.leads(h)) this.addLine(h, lineCones[mesh.lines[h]]);
    }
  }

  /** The twin of side h, if the velocity is continuous across it. */
  private bonded(h: number): number {
    return this.body.line(h)?.kind === 'interface' ? NONE : this.body.mesh.twins[h];
  }

  /** Corners share a node only through bonded sides, so regions that merely touch at a vertex move apart freely. */
  private numberNodes(h: number): void {
    const { cornerNodes, middleNodes } = this;
    if (middleNodes[h] === NONE) {
      middleNodes[h] = this.program.addNodes(1);
      if (this.bonded(h) !== NONE) middleNodes[this.bonded(h)] = middleNodes[h];
    }
    if (cornerNodes[h] !== NONE) return;
    const node = this.program.addNodes(1);
    for (let corner = h; corner !== NONE && cornerNodes[corner] === NONE; corner = this.bonded(previous(corner))) {
      cornerNodes[corner] = node;
    }
    for (let side = this.bonded(h); side !== NONE && cornerNodes[next(side)] === NONE; side = this.bonded(next(side))) {
      cornerNodes[next(side)] = node;
    }
  }

  private sideNodes(h: number): number[] {
    return [this.cornerNodes[h], this.middleNodes[h], this.cornerNodes[next(h)]];
  }

  /** The gradient at a corner is twice that of the plane through its control point and the two beside it. */
  private addCorner(h: number, cones: readonly Cone[]): void {
    const { mesh } = this.body;
    const weight = this.body.thickness(triangleOf(h)) / 3;
    const link = (node: number, opposite: number): void => {
      const [nx, ny] = times(rightOf(sideVector(mesh, opposite)), weight);
      this.program.link(node, [nx, 0, ny], [0, ny, nx]);
    };
    this.program.addPoint({ cones, size: this.expectedStress });
    link(this.cornerNodes[h], next(h));
    link(this.middleNodes[h], previous(h));
    link(this.middleNodes[previous(h)], h);
  }

  private addLine(h: number, cones: readonly Cone[]): void {
    const { body, program } = this;
    const line = body.line(h);
    const nodes = this.sideNodes(h);
    const along = sideVector(body.mesh, h);
    if (line?.kind === 'support') {
      for (const node of nodes) for (const k of [0, 1]) if (line.held[k]) program.heldRows.add(2 * node + k);
    } else if (line?.kind === 'tie') {
      const [tx, ty] = unit(along);
      const size = Math.min(line.yieldForce, this.expectedLoad);
      program.addPoint({ cones: tieCones(line.yieldForce, 2, this.expectedLoad), size });
      program.link(nodes[0], [tx, 0, 0], [ty, 0, 0]);
      program.link(nodes[1], [-tx, tx, 0], [-ty, ty, 0]);
      program.link(nodes[2], [0, -tx, 0], [0, -ty, 0]);
    } else {
      const [tx, ty] = times(along, body.thickness(triangleOf(h)) / 3);
      const back: [Triple, Triple] = [
        [-ty, -tx, 0],
        [tx, -ty, 0],
      ];
      for (const [k, node] of nodes.entries()) {
        program.addPoint({ cones, size: this.expectedStress });
        program.link(node, [ty, tx, 0], [-tx, ty, 0]);
        const at = between(cornerAt(body.mesh, h), cornerAt(body.mesh, next(h)), k / 2);
        if (line?.kind === 'contact') this.blockRows.link(line.block, at, ...back);
        else program.link(this.sideNodes(body.mesh.twins[h])[2 - k], ...back);
      }
    }
  }

  protected addRegionLoads(rows: Float64Array, loads: Loads): void {
    const { body } = this;
    for (let e = 0; e < triangleCount(body.mesh); e++) {
      const sixth = bodyForce(body.region(e), loads, body.volume(e) / 6);
      for (let h = 3 * e; h < 3 * e + 3; h++) {
        addForce(rows, this.cornerNodes[h], sixth);
        addForce(rows, this.middleNodes[h], sixth);
      }
    }
    for (const loaded of body.loadedSides(loads.strips)) this.addTraction(rows, loaded);
  }

  private addTraction(rows: Float64Array, { side, start, end, traction }: LoadedSide): void {
    const weight = ((end - start) * norm(sideVector(this.body.mesh, side))) / 2;
    for (const share of GAUSS_SHARES) {
      const shapes = bernstein(start + share * (end - start));
      const force = times(between(traction[0], traction[1], share), weight);
      for (const [k, node] of this.sideNodes(side).entries()) addForce(rows, node, times(force, shapes[k]));
    }
  }

  override mechanism(solution: ConicSolution): Mechanism {
    const { y } = solution;
    const controls = new Float64Array(4 * this.cornerNodes.length);
    for (let h = 0; h < this.cornerNodes.length; h++) {
      for (let k = 0; k < 2; k++) {
        controls[4 * h + k] = y[2 * this.cornerNodes[h] + k];
        controls[4 * h + 2 + k] = y[2 * this.middleNodes[h] + k];
      }
    }
    return { ...super.mechanism(solution), controls };
  }
}

function addForce(rows: Float64Array, node: number, [x, y]: Vec): void {
  rows[2 * node] += x;
  rows[2 * node + 1] += y;
}
