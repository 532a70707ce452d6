import type { Action, Material, MeshedStructure } from '../../model/meshed/schema.js';
import { combined3, length3, times3, type Vec3 } from '../mesh/space.js';
import { FREEDOMS, type Freedom, type ShellMasonry, type ShellMesh } from '../shell/shell-mesh.js';
import { PlaneStructure } from './plane-structure.js';
import { VaultMesh } from './vault-mesh.js';

export interface NodeForce {
  readonly node: number;
  readonly force: Vec3;
}

/** A meshed model that is a surface in space, as a shell with its loads. */
export class Vault {
  readonly surface: VaultMesh;
  readonly mesh: ShellMesh;
  /** What each support holds, in the order of the file. */
  readonly supports: readonly { readonly name: string; readonly nodes: number[]; readonly freedoms: Freedom[] }[];
  private readonly groups: PlaneStructure;

  constructor(model: MeshedStructure) {
    this.groups = new PlaneStructure(model);
    this.surface = new VaultMesh(model.geometry);
    const masonries = model.materials.map(masonryOf);
    this.supports = model.supports.map(({ group, hold, clamped }) => ({
      name: group,
      nodes: [...new Set([...this.groups.pointsOf(group), ...this.linesOf(group).flat()])],
      freedoms: FREEDOMS.filter((freedom) => (freedom.length === 1 ? hold.includes(freedom) : clamped)),
    }));
    this.mesh = {
      nodes: this.surface.shellNodes((parent) => this.groups.material(parent).thickness_m),
      elements: this.surface.quads.map(({ nodes, parent }) => ({
        nodes,
        masonry: masonries[this.groups.materialOf[parent]],
      })),
      held: this.supports.flatMap(({ nodes, freedoms }) => nodes.map((node) => ({ node, freedoms }))),
    };
  }

  materialOf(element: number): Material {
    return this.groups.material(this.surface.quads[element].parent);
  }

  /** `gravity` multiplies the unit weights, along -y. */
  forcesOf(actions: readonly Action[], gravity: number): NodeForce[] {
    const weights = this.onElements(
      () => true,
      (material, area) => [0, -gravity * material.unit_weight_kN_m3 * material.thickness_m * length3(area), 0],
    );
    return [...weights, ...actions.flatMap((action) => [...this.onSurface(action), ...this.onLines(action)])];
  }

  private onSurface({
    group,
    pressure_kPa = 0,
    body_x_kN_m3 = 0,
    body_y_kN_m3 = 0,
    body_z_kN_m3 = 0,
  }: Action): NodeForce[] {
    const members = new Set(this.groups.elementsOf(group));
    return this.onElements(
      (parent) => members.has(parent),
      ({ thickness_m }, area) =>
        combined3(
          [[body_x_kN_m3, body_y_kN_m3, body_z_kN_m3], area],
          [thickness_m * length3(area), -Number(pressure_kPa)],
        ),
    );
  }

  /** A quarter of an element's force goes to each corner. */
  private onElements(
    isLoaded: (parent: number) => boolean,
    forceOn: (material: Material, area: Vec3) => Vec3,
  ): NodeForce[] {
    return this.surface.quads.flatMap(({ nodes, parent }, k) =>
      isLoaded(parent)
        ? nodes.map((node) => ({ node, force: times3(forceOn(this.materialOf(k), this.surface.areas[k]), 1 / 4) }))
        : [],
    );
  }

  /** On each point of a group, or in all along its curve. */
  private onLines({ group, force_x_kN = 0, force_y_kN = 0, force_z_kN = 0 }: Action): NodeForce[] {
    const force: Vec3 = [force_x_kN, force_y_kN, force_z_kN];
    const chords = this.linesOf(group).flatMap((nodes) =>
      nodes.slice(1).map((to, k) => ({ ends: [nodes[k], to], length: length3(this.surface.from(nodes[k], to)) })),
    );
    const total = chords.reduce((sum, { length }) => sum + length, 0);
    return [
      ...this.groups.pointsOf(group).map((node) => ({ node, force })),
      ...chords.flatMap(({ ends, length }) =>
        ends.map((node) => ({ node, force: times3(force, length / (2 * total)) })),
      ),
    ];
  }

  private linesOf(group: string): number[][] {
    return this.groups.sidesOf(group).map((side) => {
      const [from, to] = this.groups.sides.nodes(side);
      return this.surface.along([from, to]);
    });
  }
}

function masonryOf(material: Material): ShellMasonry {
  const { tension_MPa = 0, crushing_MPa = Infinity } = material.kind === 'masonry' ? material : {};
  return {
    law: material.kind === 'masonry' ? 'isotropic' : 'elastic',
    ...{ tension: 1000 * tension_MPa, crushing: 1000 * crushing_MPa, friction: Infinity, aspect: 1 },
    ...{ young: 1000 * (material.young_MPa ?? NaN), poisson: material.poisson },
  };
}
