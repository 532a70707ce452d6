import { closest } from 'fastest-levenshtein';
import { firstNeeding } from '../../model/analyses.js';
import { type Group, Sides } from '../../model/meshed/geometry.js';
import { type Action, type Material, type MeshedModel, valueAt } from '../../model/meshed/schema.js';
import { InputError } from '../input-error.js';
import { checkVaultIsHeld, checkVaultPressures } from './vault.js';

type Kind = Group['kind'];

const SAME_MOVEMENT_MM = 1e-6;
const SAME_COORDINATE_M = 1e-9;

/** The kinds of group that each field of an action can act on. */
const actsOn: Record<Exclude<keyof Action, 'group'>, readonly Kind[]> = {
  pressure_kPa: ['curve'],
  shear_kPa: ['curve'],
  traction_x_kPa: ['curve'],
  traction_y_kPa: ['curve'],
  force_x_kN: ['curve', 'point'],
  force_y_kN: ['curve', 'point'],
  force_z_kN: ['curve', 'point'],
  body_z_kN_m3: ['surface'],
  body_x_kN_m3: ['surface'],
  body_y_kN_m3: ['surface'],
  move_x_mm: ['curve', 'point'],
  move_y_mm: ['curve', 'point'],
  temperature_C: ['surface', 'point'],
};

/** Throws unless every group that the model names is in its mesh and suits its use, and the supports hold the mesh. */
export function checkGroups(model: MeshedModel): void {
  new GroupCheck(model).run();
}

class GroupCheck {
  private readonly sides: Sides;
  private readonly byName = new Map<string, Group[]>();
  private readonly materialOf: Material[] = [];
  /** The nodes that supports hold in x, and in y. */
  private readonly held = [new Set<number>(), new Set<number>()];
  /** The use that each side has been put to. */
  private readonly uses = new Map<string, string>();

  constructor(private readonly model: MeshedModel) {
    this.sides = new Sides(model.geometry);
    for (const group of model.geometry.groups) {
      if (!this.byName.get(group.name)?.push(group)) this.byName.set(group.name, [group]);
    }
  }

  run(): void {
    const { supports, interfaces, ties, dead, loads } = this.model;
    this.checkMaterials();
    supports.forEach(({ group: name, hold }, k) => {
      const group = this.find(name, ['curve', 'point'], `supports.${k}.group`);
      this.needBoundary(group, `supports.${k}.group`);
      this.assignUse(group, 'a support', `supports.${k}.group`);
      for (const node of this.sides.nodesOf(group)) {
        if (hold !== 'y') this.held[0].add(node);
        if (hold !== 'x') this.held[1].add(node);
      }
    });
    const bearings = interfaces.flatMap(({ group: name }, k) => {
      const group = this.find(name, ['curve'], `interfaces.${k}.group`);
      this.assignUse(group, `interface ${k + 1}`, `interfaces.${k}.group`);
      return group.kind === 'curve' ? group.sides.filter((ends) => this.sides.between(ends).length === 1).flat() : [];
    });
    ties.forEach(({ group }, k) => {
      this.assignUse(this.find(group, ['curve'], `ties.${k}.group`), `tie ${k + 1}`, `ties.${k}.group`);
    });
    this.checkActions(dead, 'dead');
    loads.forEach(({ actions }, k) => {
      this.checkActions(actions, `loads.${k}.actions`);
    });
    if (this.model.geometry.z) {
      const pieces = this.pieces();
      checkVaultIsHeld(this.model, pieces);
      checkVaultPressures(this.model, pieces);
    } else this.checkRestraint(new Set(bearings));
  }

  private find(name: string, kinds: readonly Kind[], where: string): Group {
    const [group, namesake] = this.byName.get(name) ?? [];
    if (namesake) throw new InputError(where, `The mesh has two groups named "${name}". Rename one.`);
    if (group && kinds.includes(group.kind)) return group;
    const wanted = kinds.join(' or ');
    if (group) throw new InputError(where, `"${name}" is a ${group.kind}. Name a physical ${wanted} here.`);
    const names = this.model.geometry.groups.filter(({ kind }) => kinds.includes(kind)).map((other) => other.name);
    const remedy =
      names.length > 0 ? `Did you mean "${closest(name, names)}"?` : `Add a physical ${wanted} to the mesh.`;
    throw new InputError(where, `The mesh has no physical group "${name}". ${remedy}`);
  }

  private checkMaterials(): void {
    const { materials, geometry, analyses } = this.model;
    const elastic = firstNeeding('stiffness', analyses);
    materials.forEach((material, k) => {
      const where = `materials.${k}`;
      if (elastic && material.kind === 'bonded') {
        if (!material.joint_normal_N_mm3 || !material.joint_shear_N_mm3)
          throw new InputError(where, `\`${elastic}\` needs joint_normal_N_mm3 and joint_shear_N_mm3. Add them.`);
      } else if (elastic && material.young_MPa === undefined)
        throw new InputError(`${where}.young_MPa`, `\`${elastic}\` needs Young's modulus. Add it.`);
      if (material.kind === 'soil' && material.friction_deg === 0 && material.cohesion_kPa === 0)
        throw new InputError(where, 'This soil has no strength. Give it friction or cohesion.');
      const group = this.find(material.group, ['surface'], `${where}.group`);
      for (const element of group.kind === 'surface' ? group.elements : []) {
        const other = this.materialOf[element]?.group;
        if (other) throw new InputError(where, `"${group.name}" overlaps "${other}". Give each element one material.`);
        this.materialOf[element] = material;
      }
    });
    const bare = geometry.elements.findIndex((_, element) => !this.materialOf[element]);
    if (bare < 0) return;
    const [name] = geometry.groups
      .flatMap((group) => (group.kind === 'surface' && group.elements.includes(bare) ? [group] : []))
      .sort((a, b) => a.elements.length - b.elements.length)
      .map((group) => group.name);
    throw new InputError(
      'materials',
      name === undefined
        ? `The element at ${this.coordinates(geometry.elements[bare][0])} is in no physical surface. Add it to one.`
        : `The surface "${name}" has no material. Add one.`,
    );
  }

  private needBoundary(group: Group, where: string): void {
    if (
      !this.model.geometry.z &&
      group.kind === 'curve' &&
      group.sides.some((ends) => this.sides.between(ends).length > 1)
    )
      throw new InputError(where, `"${group.name}" runs inside the mesh. Name a curve on its boundary.`);
  }

  private assignUse(group: Group, use: string, where: string): void {
    for (const ends of group.kind === 'curve' ? group.sides : []) {
      const key = ends.toSorted((a, b) => a - b).join();
      const other = this.uses.get(key) ?? use;
      if (other !== use)
        throw new InputError(
          where,
          `"${group.name}" is already ${other} at ${this.coordinates(ends[0])}. Give it one use.`,
        );
      this.uses.set(key, use);
    }
  }

  private checkActions(actions: readonly Action[], path: string): void {
    const moves = [new Map<number, number>(), new Map<number, number>()];
    actions.forEach((action, k) => {
      for (const [field, kinds] of Object.entries(actsOn)) {
        if (!(field in action)) continue;
        const where = `${path}.${k}.group`;
        const group = this.find(
          action.group,
          this.model.geometry.z && field === 'pressure_kPa' ? ['surface'] : kinds,
          where,
        );
        this.needBoundary(group, where);
        if (field === 'temperature_C') this.needExpansion(group, where);
        if (field === 'move_x_mm') this.checkMove(action, group, 0, moves[0], where);
        if (field === 'move_y_mm') this.checkMove(action, group, 1, moves[1], where);
      }
    });
  }

  private needExpansion(group: Group, where: string): void {
    const heated = group.kind === 'surface' ? group.elements.map((e) => this.materialOf[e]) : this.model.materials;
    const lacking = heated.find((material) => material.expansion_per_C === undefined);
    if (lacking)
      throw new InputError(where, `A change of temperature needs \`expansion_per_C\`. Add it to "${lacking.group}".`);
  }

  private checkMove(action: Action, group: Group, axis: 0 | 1, moves: Map<number, number>, where: string): void {
    for (const node of this.sides.nodesOf(group)) {
      if (!this.held[axis].has(node))
        throw new InputError(where, `Only a support can be moved. Hold "${group.name}" in ${'xy'[axis]}.`);
      const move = valueAt(axis === 0 ? action.move_x_mm : action.move_y_mm, this.model.geometry.nodes[node]);
      if (Math.abs((moves.get(node) ?? move) - move) > SAME_MOVEMENT_MM)
        throw new InputError(where, `The node at ${this.coordinates(node)} is given two movements. Make them agree.`);
      moves.set(node, move);
    }
  }

  /** Each piece of the mesh must be unable to slide or turn as a whole. */
  private checkRestraint(bearings: ReadonlySet<number>): void {
    const { nodes } = this.model.geometry;
    for (const piece of this.pieces()) {
      const [inX, inY] = this.held.map((held) => piece.filter((node) => held.has(node) || bearings.has(node)));
      const spread = (some: number[], axis: 0 | 1) =>
        some.some((node) => Math.abs(nodes[node][axis] - nodes[some[0]][axis]) > SAME_COORDINATE_M);
      const freedoms = [
        ...(inX.length > 0 ? [] : ['slide along x']),
        ...(inY.length > 0 ? [] : ['slide along y']),
        ...(spread(inX, 1) || spread(inY, 0) ? [] : ['turn']),
      ];
      if (freedoms.length > 0)
        throw new InputError(
          'supports',
          `The part of the mesh at ${this.coordinates(piece[0])} is unsupported: it is free to ${freedoms.join(' and to ')}. ` +
            'Add a support, or join it to its neighbours so that they share nodes.',
        );
    }
  }

  /** The nodes of each set of elements that are joined by their sides. */
  private pieces(): number[][] {
    const { elements } = this.model.geometry;
    const neighbours = elements.map((): number[] => []);
    for (const side of this.sides.all()) neighbours[side.element].push(this.sides.twin(side)?.element ?? side.element);
    const seen = new Set<number>();
    return elements.flatMap((_, first) => {
      if (seen.has(first)) return [];
      const piece = new Set([first]);
      for (const element of piece) {
        seen.add(element);
        for (const neighbour of neighbours[element]) piece.add(neighbour);
      }
      return [[...new Set([...piece].flatMap((element) => elements[element]))]];
    });
  }

  private coordinates(node: number): string {
    return `(${this.model.geometry.nodes[node].map((value) => Number(value.toPrecision(6))).join(', ')}) m`;
  }
}
