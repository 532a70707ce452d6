import { cornerCount, type Group, type Side, Sides } from '../../model/meshed/geometry.js';
import { type Action, type Material, type MeshedStructure, valueAt } from '../../model/meshed/schema.js';
import { bondInPlane, courseAxes } from '../mechanics/bond.js';
import type { Coulomb, Region } from '../mechanics/structure.js';
import {
  areaAndCentroid,
  between,
  distance,
  minus,
  norm,
  plus,
  rightOf,
  times,
  unit,
  type Vec,
} from '../mesh/plane.js';
import type { Matrix3 } from '../mesh/space.js';

/** A force on each metre of one side, given the place and the anticlockwise tangent there. */
export interface SideLoad {
  readonly group: string;
  readonly side: Side;
  traction(at: Vec, tangent: Vec): Vec;
}

/** The forces of some actions, by what they act on. */
export interface Forces {
  readonly sides: readonly SideLoad[];
  readonly points: readonly { readonly node: number; readonly force: Vec }[];
  /** On each cubic metre, one for each element. */
  readonly body: readonly Vec[];
}

export const coulombOf = (surface: { friction_deg: number; cohesion_kPa: number }): Coulomb => ({
  cohesion: surface.cohesion_kPa,
  frictionAngle: (surface.friction_deg * Math.PI) / 180,
});

export const axesOf = ({ course_deg }: { course_deg: number }): Matrix3 => courseAxes((course_deg * Math.PI) / 180);

export function regionOf(material: Material): Region & { readonly thickness: number } {
  const region = { part: material.group, unitWeight: material.unit_weight_kN_m3, thickness: material.thickness_m };
  if (material.kind === 'soil') return { ...region, strength: coulombOf(material) };
  if (material.kind === 'bonded') {
    const bond = { aspect: material.unit_length_m / material.unit_height_m, friction: material.friction };
    return { ...region, strength: bondInPlane(bond, 1000 * material.crushing_MPa, axesOf(material)) };
  }
  const { tension_MPa = Infinity, crushing_MPa = Infinity } = material.kind === 'masonry' ? material : {};
  return { ...region, strength: { tension: 1000 * tension_MPa, crushing: 1000 * crushing_MPa } };
}

/** A meshed model with its groups looked up. The reader has checked that each exists and suits its use. */
export class PlaneStructure {
  readonly sides: Sides;
  /** The index of each element's material. */
  readonly materialOf: number[] = [];
  private readonly groups: ReadonlyMap<string, Group>;

  constructor(readonly model: MeshedStructure) {
    this.sides = new Sides(model.geometry);
    this.groups = new Map(model.geometry.groups.map((group) => [group.name, group]));
    model.materials.forEach(({ group }, k) => {
      for (const element of this.elementsOf(group)) this.materialOf[element] = k;
    });
  }

  elementsOf(name: string): readonly number[] {
    const group = this.groups.get(name);
    return group?.kind === 'surface' ? group.elements : [];
  }

  /** Inside the mesh, one of each two that face each other. */
  sidesOf(name: string): Side[] {
    const group = this.groups.get(name);
    return group?.kind === 'curve' ? group.sides.map((ends) => this.sides.between(ends)[0]) : [];
  }

  pointsOf(name: string): readonly number[] {
    const group = this.groups.get(name);
    return group?.kind === 'point' ? group.nodes : [];
  }

  material(element: number): Material {
    return this.model.materials[this.materialOf[element]];
  }

  /** The nodes of a side in order along it, as places. */
  path(side: Side): Vec[] {
    const [start, end, ...middle] = this.sides.nodes(side).map((node) => this.model.geometry.nodes[node]);
    return [start, ...middle, end];
  }

  /** The greatest body force on masonry that has no tensile strength; 0 if there is none. */
  unbondedWeight({ body }: Forces): number {
    return body.reduce((most, force, element) => {
      const material = this.material(element);
      return material.kind === 'masonry' && material.tension_MPa === 0 ? Math.max(most, norm(force)) : most;
    }, 0);
  }

  /** `gravity` multiplies the unit weights. */
  forcesOf(actions: readonly Action[], gravity: Vec): Forces {
    const body = this.model.geometry.elements.map((_, e) => times(gravity, this.material(e).unit_weight_kN_m3));
    for (const { group, body_x_kN_m3 = 0, body_y_kN_m3 = 0 } of actions) {
      for (const element of this.elementsOf(group)) body[element] = plus(body[element], [body_x_kN_m3, body_y_kN_m3]);
    }
    const points = actions.flatMap(({ group, force_x_kN = 0, force_y_kN = 0 }) =>
      this.pointsOf(group).map((node) => ({ node, force: [force_x_kN, force_y_kN] as const })),
    );
    const sides = actions.flatMap((action) => this.sideLoads(action));
    return { body, sides, points: points.filter(({ force }) => norm(force) > 0) };
  }

  /** The sum of the magnitudes of the forces. */
  total({ sides, points, body }: Forces): number {
    const { nodes, elements } = this.model.geometry;
    let sum = points.reduce((total, { force }) => total + norm(force), 0);
    for (const { side, traction } of sides) {
      for (const [from, to] of this.chords(side))
        sum += distance(from, to) * norm(traction(between(from, to, 0.5), unit(minus(to, from))));
    }
    elements.forEach((element, e) => {
      const { area } = areaAndCentroid(element.slice(0, cornerCount(element)).map((node) => nodes[node]));
      sum += area * this.material(e).thickness_m * norm(body[e]);
    });
    return sum;
  }

  private chords(side: Side): [Vec, Vec][] {
    const path = this.path(side);
    return path.slice(1).map((to, k) => [path[k], to]);
  }

  private sideLoads(action: Action): SideLoad[] {
    const { group, pressure_kPa, shear_kPa, traction_x_kPa, traction_y_kPa, force_x_kN, force_y_kN } = action;
    if (![pressure_kPa, shear_kPa, traction_x_kPa, traction_y_kPa, force_x_kN, force_y_kN].some(Boolean)) return [];
    const sides = this.sidesOf(group);
    const length = sides.flatMap((side) => this.chords(side)).reduce((sum, [from, to]) => sum + distance(from, to), 0);
    const spread = times([force_x_kN ?? 0, force_y_kN ?? 0], 1 / length);
    return sides.map((side) => ({
      group,
      side,
      traction: (at, tangent) => {
        const local = plus(times(rightOf(tangent), -valueAt(pressure_kPa, at)), times(tangent, valueAt(shear_kPa, at)));
        const stress = plus(local, [valueAt(traction_x_kPa, at), valueAt(traction_y_kPa, at)]);
        return plus(spread, times(stress, this.material(side.element).thickness_m));
      },
    }));
  }
}
