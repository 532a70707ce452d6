import type { Cone, ConicSolution } from '../conic/program.js';
import { type Body, bodyForce } from '../mechanics/body.js';
import { noTensionCone, regionCones, slidingCone, tieCones, tractionRows } from '../mechanics/cones.js';
import type { Loads } from '../mechanics/structure.js';
import { cornerAt, NONE, next, previous, sideVector, triangleCount, triangleOf } from '../mesh/mesh.js';
import { between, norm, rightOf, times, unit, type Vec } from '../mesh/plane.js';
import { BoundProgram } from './bound-program.js';

export interface StressField {
  /** The multiplier of the live load that it carries. */
  readonly factor: number;
  /** (N₁, N₂, V) of each joint. */
  readonly jointForces: Float64Array;
  /** The force of each prop. */
  readonly propForces: readonly number[];
  /** (σx, σy, τ) at each corner; linear in a triangle, and free to jump between them. */
  readonly stresses: Float64Array;
  /** By leading side: the three Bernstein coefficients of the force in a tie. */
  readonly tieForces: ReadonlyMap<number, Float64Array>;
}

/**
 * Stress fields that are in equilibrium at every point. Each triangle has a node for div σ + weight = 0, and each end of
 * each side has one for the balance of tractions, weighted by half the side. On a contact they go to the block instead.
 */
export class LowerBound extends BoundProgram {
  private readonly firstTriangleNode: number;
  /** The node at the start of each side; that at its end is `node ^ 1`. NONE on a contact. */
  private readonly sideNodes: Int32Array;
  private readonly tiePoints = new Map<number, number>();

  constructor(body: Body, expectedLoad: number, shearLimits?: Float64Array) {
    super(body, expectedLoad, shearLimits);
    const { mesh, structure } = body;
    this.sideNodes = new Int32Array(mesh.corners.length).fill(NONE);
    for (let h = 0; h < mesh.corners.length; h++) if (body.leads(h)) this.addSide(h);
    this.firstTriangleNode = this.program.addNodes(triangleCount(mesh));
    const cones = structure.regions.map(({ strength }) => regionCones(strength, this.expectedStress));
    for (let h = 0; h < mesh.corners.length; h++) this.addCorner(h, cones[mesh.regions[triangleOf(h)]]);
    this.addTies();
  }

  private addSide(h: number): void {
    const line = this.body.line(h);
    if (line?.kind === 'contact') return;
    const node = this.program.addNodes(2);
    const twin = this.body.mesh.twins[h];
    this.sideNodes[h] = node;
    if (twin !== NONE) this.sideNodes[twin] = node ^ 1;
    if (line?.kind !== 'support') return;
    for (const k of [0, 1]) if (line.held[k]) this.program.heldRows.add(2 * node + k).add(2 * node + 2 + k);
  }

  private addCorner(h: number, cones: readonly Cone[]): void {
    const { mesh } = this.body;
    const before = previous(h);
    const plain = mesh.lines[h] === NONE && mesh.lines[before] === NONE;
    this.program.addPoint({
      cones: plain ? cones : [...cones, ...this.interfaceCones(h), ...this.interfaceCones(before)],
      size: this.expectedStress,
    });
    const e = triangleOf(h);
    // Half a side's length along its inward normal: for the side opposite a corner, area × ∇(its shape function).
    const inward = (side: number): Vec => times(rightOf(sideVector(mesh, side)), -this.body.thickness(e) / 2);
    this.linkTraction(this.firstTriangleNode + e, inward(next(h)));
    this.linkSide(h, 0, inward(h));
    this.linkSide(before, 1, inward(before));
  }

  private linkTraction(node: number, [nx, ny]: Vec): void {
    this.program.link(node, [nx, 0, ny], [0, ny, nx]);
  }

  private linkSide(side: number, end: 0 | 1, normal: Vec): void {
    const line = this.body.line(side);
    if (line?.kind !== 'contact') {
      this.linkTraction(this.sideNodes[side] ^ end, normal);
      return;
    }
    const [nx, ny] = normal;
    const at = between(cornerAt(this.body.mesh, side), cornerAt(this.body.mesh, next(side)), (1 + end) / 3);
    this.blockRows.link(line.block, at, [nx, 0, ny], [0, ny, nx]);
  }

  /** The limits of a contact or interface on this side, unless the region's own strength implies them. */
  private interfaceCones(side: number): Cone[] {
    const line = this.body.line(side);
    if ((line?.kind !== 'contact' && line?.kind !== 'interface') || !this.body.leads(side)) return [];
    const own = this.body.region(triangleOf(side)).strength;
    const { cohesion, frictionAngle } = line.strength;
    const [normal, shear] = tractionRows(unit(sideVector(this.body.mesh, side)));
    const sliding = slidingCone(line.strength, normal, shear);
    if ('cohesion' in own) return cohesion >= own.cohesion && frictionAngle >= own.frictionAngle ? [] : [sliding];
    return 'corners' in own || own.tension > 0 ? [sliding, noTensionCone(normal)] : [sliding];
  }

  /** The slope of a tie's force balances the tractions along it, and its forces balance at each vertex. */
  private addTies(): void {
    const { body, program } = this;
    const vertexNodes = new Map<number, number>();
    const nodeAt = (h: number): number => {
      const node = vertexNodes.get(body.mesh.corners[h]) ?? program.addNodes(1);
      vertexNodes.set(body.mesh.corners[h], node);
      return node;
    };
    for (let h = 0; h < body.mesh.corners.length; h++) {
      const line = body.line(h);
      if (line?.kind !== 'tie' || !body.leads(h)) continue;
      const cones = tieCones(line.yieldForce, 3, this.expectedLoad);
      this.tiePoints.set(h, program.addPoint({ cones, size: Math.min(line.yieldForce, this.expectedLoad) }));
      const [tx, ty] = unit(sideVector(body.mesh, h));
      program.link(nodeAt(h), [tx, 0, 0], [ty, 0, 0]);
      program.link(this.sideNodes[h], [-tx, tx, 0], [-ty, ty, 0]);
      program.link(this.sideNodes[h] ^ 1, [0, -tx, tx], [0, -ty, ty]);
      program.link(nodeAt(next(h)), [0, 0, -tx], [0, 0, -ty]);
    }
    for (const [vertex, node] of vertexNodes) {
      for (const k of [0, 1] as const) if (body.holds(vertex, k)) program.heldRows.add(2 * node + k);
    }
  }

  protected addRegionLoads(rows: Float64Array, loads: Loads): void {
    const { body } = this;
    const add = (node: number, [x, y]: Vec, k: number): void => {
      rows[2 * node] += k * x;
      rows[2 * node + 1] += k * y;
    };
    for (let e = 0; e < triangleCount(body.mesh); e++) {
      add(this.firstTriangleNode + e, bodyForce(body.region(e), loads, body.volume(e)), 1);
    }
    // A side that is only partly loaded cannot be balanced: the certifier then rejects the field.
    for (const { side, traction } of body.loadedSides(loads.strips)) {
      if (this.sideNodes[side] === NONE) throw new Error('A strip of load lies on a contact.');
      for (const end of [0, 1]) add(this.sideNodes[side] ^ end, traction[end], norm(sideVector(body.mesh, side)) / 2);
    }
  }

  /**
   * The multipliers of the yield conditions at each corner, as weighted strain rates: large where strength limits the
   * bound.
   */
  rates({ y }: ConicSolution): Float64Array {
    return this.atCorners(this.program.strains(y));
  }

  /** Of three values for each point, those of the triangles' corners, which follow the joints and the props. */
  private atCorners(values: Float64Array): Float64Array {
    const { joints, props = [] } = this.body.structure;
    const first = 3 * (joints.length + props.length);
    return values.subarray(first, first + 3 * this.body.mesh.corners.length);
  }

  field({ factor, x }: ConicSolution): StressField {
    const { joints, props = [] } = this.body.structure;
    return {
      factor,
      jointForces: x.subarray(0, 3 * joints.length),
      propForces: props.map((_, k) => x[3 * (joints.length + k)]),
      stresses: this.atCorners(x),
      tieForces: new Map([...this.tiePoints].map(([side, point]) => [side, x.subarray(3 * point, 3 * point + 3)])),
    };
  }
}
