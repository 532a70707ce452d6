import type { Triple } from '../conic/program.js';
import { type Law, propLaw } from '../elastic/laws.js';
import { gaussRule } from '../elastic/parent-elements.js';
import { diagonal, ElasticProgram, planeStress, spring } from '../elastic/program.js';
import { combined3, dot3, type Matrix3, scaled3, times3, type Vec3 } from '../mesh/space.js';
import { ShellGeometry, type StrainSample, turnAxes } from './element.js';
import { type ShellLaws, shellLaws } from './laws.js';
import { FREEDOMS, type ShellElement, type ShellMasonry, type ShellMesh, type ShellPlace } from './shell-mesh.js';

const GAUSS_POINTS = gaussRule(2).flatMap(({ at: r }) => gaussRule(2).map(({ at: s }) => [r, s] as const));

/** The share of a rectangular section that resists shear, in Mindlin's plate. */
const SHEAR_AREA = 5 / 6;

/** Three of the program's nodes make one of the shell's, so each has six rows. The last is idle. */
const ROWS = 6;

export interface ShellSettings {
  readonly layers: number;
  /** The order of magnitude of the stresses. */
  readonly expectedStress: number;
  /** With no compliance, it gives a collapse load. */
  readonly isRigid: boolean;
}

/** The layers at one Gauss point, from the intrados out. They are consecutive points of the program. */
export interface ShellSection {
  readonly firstPoint: number;
  readonly volumes: readonly number[];
  /** Of what is left to carry load. */
  readonly thickness: number;
  /** The directions across and along its bed joints. */
  readonly axes: readonly [n: Vec3, b: Vec3];
}

/** A Mindlin shell of layers that take no tension, as a conic program. */
export class Shell {
  readonly program = new ElasticProgram();
  /** Four for each element. */
  readonly sections: ShellSection[][];
  /** The places of the layers within a section, from -1 to 1, and their weights. */
  readonly layers: ReturnType<typeof gaussRule>;
  private readonly axes: (readonly [Vec3, Vec3])[];
  private readonly laws = new Map<ShellMasonry, ShellLaws>();

  constructor(
    readonly mesh: ShellMesh,
    private readonly settings: ShellSettings,
  ) {
    this.layers = gaussRule(settings.layers);
    this.axes = mesh.nodes.map(turnAxes);
    this.program.addNodes((ROWS / 2) * mesh.nodes.length);
    for (const { node, freedoms } of mesh.held)
      for (const freedom of freedoms) this.program.heldRows.add(ROWS * node + FREEDOMS.indexOf(freedom));
    this.sections = mesh.elements.map((element) => {
      const corners = element.nodes.map((node) => mesh.nodes[node]);
      const geometry = new ShellGeometry(corners, element.bedNormal);
      return GAUSS_POINTS.map(([r, s]) => this.addSection(element, geometry, r, s));
    });
  }

  noForces(): Float64Array {
    return new Float64Array(2 * this.program.nodeCount);
  }

  addForce(rows: Float64Array, { nodes, weights, level }: ShellPlace, force: Vec3): void {
    nodes.forEach((node, k) => {
      for (let j = 0; j < 3; j++) rows[ROWS * node + j] += weights[k] * force[j];
      for (let j = 0; j < 2; j++) rows[ROWS * node + 3 + j] += weights[k] * level * dot3(force, this.axes[node][j]);
    });
  }

  /** Pushes the shell along a unit vector, with any force from zero up to a limit. */
  addProp({ nodes, weights, level }: ShellPlace, direction: Vec3, limit: number): void {
    const size = Math.min(limit, this.settings.expectedStress);
    this.program.addPoint(spring(propLaw(limit), size, diagonal(0, 0, 0)));
    nodes.forEach((node, k) => {
      const turns = this.axes[node].map((axis) => level * dot3(direction, axis));
      this.link(node, (freedom) => [weights[k] * [...direction, ...turns][freedom], 0, 0]);
    });
  }

  /** Of rows that hold movements, that of a node at a level; of rows that hold forces, the force on it. */
  vectorAt(rows: Float64Array, node: number, level = 0): Vec3 {
    const [x, y, z, ...turns] = rows.subarray(ROWS * node, ROWS * node + FREEDOMS.length);
    return combined3([[x, y, z], ...this.axes[node].map((axis) => times3(axis, level))], [1, ...turns]);
  }

  private addSection(element: ShellElement, geometry: ShellGeometry, r: number, s: number): ShellSection {
    const { program } = this;
    const { masonry, lost = 0 } = element;
    const laws = this.laws.get(masonry) ?? shellLaws(masonry, this.settings.expectedStress);
    this.laws.set(masonry, laws);
    const { n, b, halfThickness } = geometry.frameAt(r, s, 0);
    const thickness = 2 * halfThickness * (1 - lost);
    // This node's row makes the third component of the shear's point the mean compression of the layers.
    const tie = laws.slides ? program.addNodes(1) : undefined;
    const firstPoint = program.points.length;
    const volumes = this.layers.map(({ at, weight }) => {
      const sample = geometry.layerAt(r, s, lost + (1 - lost) * at);
      const volume = sample.volume * weight * (1 - lost);
      this.addPoint(element, laws.layer, { ...sample, volume }, planeStress(masonry));
      if (tie !== undefined) program.link(tie, [volume / thickness, 0, 0], [0, 0, 0]);
      return volume;
    });
    const volume = volumes.reduce((sum, one) => sum + one);
    const shearing = (2 * (1 + masonry.poisson)) / (SHEAR_AREA * masonry.young);
    this.addPoint(element, laws.shear, { ...geometry.shearAt(r, s), volume }, diagonal(shearing, shearing, 0));
    if (tie !== undefined) program.link(tie, [0, 0, volume / thickness], [0, 0, 0]);
    return { firstPoint, volumes, thickness, axes: [n, b] };
  }

  private addPoint({ nodes }: ShellElement, law: Law, { rows, volume }: StrainSample, compliance: Matrix3): void {
    const { expectedStress, isRigid } = this.settings;
    this.program.addPoint(spring(law, expectedStress, scaled3(compliance, isRigid ? 0 : volume)));
    nodes.forEach((node, corner) => {
      const force = (row: number, freedom: number): number => -volume * (rows[row]?.[5 * corner + freedom] ?? 0);
      this.link(node, (freedom) => [force(0, freedom), force(1, freedom), force(2, freedom)]);
    });
  }

  /** The action of the newest point on each freedom of a node. */
  private link(node: number, on: (freedom: number) => Triple): void {
    const first = (ROWS / 2) * node;
    this.program.link(first, on(0), on(1));
    this.program.link(first + 1, on(2), on(3));
    this.program.link(first + 2, on(4), [0, 0, 0]);
  }
}
