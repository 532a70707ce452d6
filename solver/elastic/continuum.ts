import type { Side } from '../../model/meshed/geometry.js';
import type { Triple } from '../conic/program.js';
import type { BlockRows } from '../mechanics/blocks.js';
import { norm, rightOf, times, unit, type Vec } from '../mesh/plane.js';
import { scaled3 } from '../mesh/space.js';
import { barLaw, contactLaw, type Law, solidLaw } from './laws.js';
import { Numbering } from './numbering.js';
import { alongSide, gaussRule, parentElements, type Sample } from './parent-elements.js';
import { type Actions, diagonal, type ElasticProgram, type Spring, spring } from './program.js';
import type { Bar, ContactSide, Solid, SolidMesh } from './solid-mesh.js';

/** A contact is as flexible as a layer of its solid whose depth is this share of the side's length. */
const CONTACT_DEPTH = 0.01;

/** Each node's place along a side, and its weight. Contacts act at nodes: pressures at Gauss points would oscillate. */
const NODAL_RULES: Record<number, readonly Vec[]> = {
  2: [
    [-1, 1],
    [1, 1],
  ],
  3: [
    [-1, 1 / 3],
    [1, 1 / 3],
    [0, 4 / 3],
  ],
};

const SIDE_RULE = gaussRule(3);

/** An element's shape is so distorted that it turns inside out. */
export class InvertedElement extends Error {}

/** The finite elements of a body, with its contacts and bars, in an elastic program. */
export class Continuum {
  readonly numbering: Numbering;
  /** Element e has the points from firstPoints[e] up to firstPoints[e + 1]. */
  readonly firstPoints: number[] = [];
  /** The volume that each of those points stands for, by its number in the program. */
  readonly volumes: number[] = [];
  /** The points of the contacts. Their components are the normal and the shear traction. */
  readonly contactPoints: number[] = [];
  /** The points of each bar. */
  readonly barPoints: number[][];
  private readonly firstNode: number;

  constructor(
    private readonly program: ElasticProgram,
    readonly mesh: SolidMesh,
    blocks: BlockRows,
    readonly expectedStress: number,
  ) {
    this.numbering = new Numbering(mesh);
    this.firstNode = program.addNodes(this.numbering.places.length);
    const laws = new Map([...new Set(mesh.solids)].map((solid) => [solid, solidLaw(solid.strength, expectedStress)]));
    mesh.solids.forEach((solid, element) => {
      this.addElement(element, laws.get(solid) as Law);
    });
    this.firstPoints.push(program.points.length);
    for (const contact of mesh.contacts) this.addContact(contact, blocks);
    this.barPoints = mesh.bars.map((bar) => this.addBar(bar));
  }

  /** The row of a node's balance in x; the next is that in y. */
  row(node: number): number {
    return 2 * (this.firstNode + node);
  }

  /** Adds a force on each cubic metre of an element. */
  addBodyForce({ forces }: Actions, element: number, force: Vec): void {
    const nodes = this.numbering.elements[element];
    parentElements[nodes.length].points.forEach(({ values }, k) => {
      this.share(forces, nodes, values, times(force, this.volumes[this.firstPoints[element] + k]));
    });
  }

  /** Adds a force on each metre of a side, or of the part of it between two places in [-1, 1]. */
  addTraction(
    { forces }: Actions,
    side: Side,
    traction: (at: Vec, tangent: Vec) => Vec,
    [from, to]: Vec = [-1, 1],
  ): void {
    const nodes = this.numbering.along(side);
    for (const { at, weight } of SIDE_RULE) {
      const { values, place, slope } = this.onSide(nodes, (from + to + at * (to - from)) / 2);
      this.share(forces, nodes, values, times(traction(place, unit(slope)), (weight * norm(slope) * (to - from)) / 2));
    }
  }

  /** Adds the free strain of an element whose nodes are warmed. */
  addHeat({ strains }: Actions, element: number, warming: (node: number) => number): void {
    const nodes = this.numbering.elements[element];
    const { expansion, plane, poisson } = this.mesh.solids[element];
    // Restraint out of the plane adds to the expansion within it.
    const rate = expansion * (plane === 'strain' ? 1 + poisson : 1);
    parentElements[nodes.length].points.forEach(({ values }, k) => {
      const point = this.firstPoints[element] + k;
      const strain = rate * this.volumes[point] * nodes.reduce((sum, node, n) => sum + values[n] * warming(node), 0);
      strains[3 * point] += strain;
      strains[3 * point + 1] += strain;
    });
  }

  private share(forces: Float64Array, nodes: readonly number[], shares: readonly number[], force: Vec): void {
    nodes.forEach((node, n) => {
      forces[this.row(node)] += shares[n] * force[0];
      forces[this.row(node) + 1] += shares[n] * force[1];
    });
  }

  private addElement(element: number, law: Law): void {
    const { program } = this;
    const solid = this.mesh.solids[element];
    const nodes = this.numbering.elements[element];
    this.firstPoints.push(program.points.length);
    for (const sample of parentElements[nodes.length].points) {
      const [[xr, yr], [xs, ys]] = [0, 1].map((axis) => this.tangentAlong(axis, nodes, sample));
      const scale = sample.weight * solid.thickness;
      const volume = scale * (xr * ys - yr * xs);
      if (!(volume > 0)) {
        const place = this.numbering.places[nodes[0]].map((value) => Number(value.toPrecision(6))).join(', ');
        throw new InvertedElement(`The element at (${place}) m is inverted by its curved sides. Mesh it more finely.`);
      }
      this.volumes[program.addPoint(spring(law, this.expectedStress, complianceOf(solid, volume)))] = volume;
      sample.gradients.forEach(([r, s], n) => {
        const [gx, gy] = [scale * (ys * r - yr * s), scale * (xr * s - xs * r)];
        program.link(this.firstNode + nodes[n], [-gx, 0, -gy], [0, -gy, -gx]);
      });
    }
  }

  private addContact({ side, strength, block }: ContactSide, blocks: BlockRows): void {
    const { program, numbering, mesh } = this;
    const nodes = numbering.along(side);
    const twin = numbering.sides.twin(side);
    const [end, start, middle] = twin ? numbering.along(twin) : [];
    const solids = [side, twin ?? side].map(({ element }) => mesh.solids[element]);
    const thickness = Math.min(solids[0].thickness, solids[1].thickness);
    const young = Math.max(solids[0].young, solids[1].young);
    const law = contactLaw(strength);
    NODAL_RULES[nodes.length].forEach(([at, weight], k) => {
      const { place, slope } = this.onSide(nodes, at);
      const area = weight * norm(slope) * thickness;
      const flexibility = (area * CONTACT_DEPTH * 2 * norm(slope)) / young;
      const frictionless = strength.cohesion === 0 && strength.frictionAngle === 0;
      const compliance = diagonal(flexibility, frictionless ? 0 : flexibility, 0);
      this.contactPoints.push(program.addPoint(spring(law, this.expectedStress, compliance)));
      const tangent = times(unit(slope), frictionless ? 0 : area);
      const outward = times(rightOf(unit(slope)), area);
      const pull = (axis: number, sign: number): Triple => [sign * outward[axis], sign * tangent[axis], 0];
      program.link(this.firstNode + nodes[k], pull(0, 1), pull(1, 1));
      if (block === undefined) program.link(this.firstNode + [start, end, middle][k], pull(0, -1), pull(1, -1));
      else blocks.link(block, place, pull(0, -1), pull(1, -1));
    });
  }

  private addBar({ side, stiffness, yieldForce }: Bar): number[] {
    const { program, numbering } = this;
    // Where a contact splits a node, the bars on both sides of it take the same half, and so bridge it.
    const nodes = numbering
      .along(side)
      .map((node, k) => (k < 2 ? numbering.copies[numbering.parents[node][0]][0] : node));
    const law = barLaw(yieldForce);
    return gaussRule(nodes.length - 1).map(({ at, weight }) => {
      const { slopes, slope } = this.onSide(nodes, at);
      const point = program.addPoint(spring(law, yieldForce, diagonal((weight * norm(slope)) / stiffness, 0, 0)));
      nodes.forEach((node, n) => {
        const [fx, fy] = times(unit(slope), -weight * slopes[n]);
        program.link(this.firstNode + node, [fx, 0, 0], [fy, 0, 0]);
      });
      return point;
    });
  }

  private onSide(nodes: readonly number[], at: number) {
    const { values, slopes } = alongSide(nodes.length, at);
    return {
      values,
      slopes,
      place: this.weighted(nodes, (n) => values[n]),
      slope: this.weighted(nodes, (n) => slopes[n]),
    };
  }

  private tangentAlong(axis: number, nodes: readonly number[], { gradients }: Sample): Vec {
    return this.weighted(nodes, (n) => gradients[n][axis]);
  }

  private weighted(nodes: readonly number[], weight: (n: number) => number): Vec {
    let [x, y] = [0, 0];
    nodes.forEach((node, n) => {
      x += weight(n) * this.numbering.places[node][0];
      y += weight(n) * this.numbering.places[node][1];
    });
    return [x, y];
  }
}

function complianceOf({ young, poisson, plane, compliance }: Solid, volume: number): Spring['compliance'] {
  if (compliance) return scaled3(compliance, volume);
  const shear = (2 * (1 + poisson) * volume) / young;
  const direct = (volume * (plane === 'strain' ? 1 - poisson ** 2 : 1)) / young;
  return [
    [direct, direct - shear / 2, 0],
    [direct - shear / 2, direct, 0],
    [0, 0, shear],
  ];
}
