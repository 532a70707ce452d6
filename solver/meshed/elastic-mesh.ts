import { type Action, type Material, valueAt } from '../../model/meshed/schema.js';
import type { Fields } from '../../model/tables/fields.js';
import { bondCompliance } from '../elastic/bond-moduli.js';
import { Continuum } from '../elastic/continuum.js';
import { greatestMovement, peakCompression, tieRows, triangleRows } from '../elastic/continuum-fields.js';
import { Equilibrium, type State } from '../elastic/equilibrium.js';
import type { ElasticModel, Measures } from '../elastic/model.js';
import { type Actions, ElasticProgram, noActions } from '../elastic/program.js';
import { type ReactionRow, RigidSupport, supportBlock } from '../elastic/rigid-support.js';
import type { Solid, SolidMesh } from '../elastic/solid-mesh.js';
import { BlockRows } from '../mechanics/blocks.js';
import { distance, plus, times, type Vec } from '../mesh/plane.js';
import { combined3 } from '../mesh/space.js';
import { axesOf, coulombOf, type Forces, type PlaneStructure, regionOf } from './plane-structure.js';

/** Some actions, and their forces. */
export interface Stage {
  readonly actions: readonly Action[];
  readonly forces: Forces;
}

/** A meshed model, ready for elastic analysis. */
export class ElasticMesh implements ElasticModel {
  readonly equilibrium: Equilibrium;
  readonly continuum: Continuum;
  private readonly program = new ElasticProgram();
  private readonly bearings: RigidSupport[];
  /** The rows that each support holds. Of two that hold one row, the first takes its reaction. */
  private readonly heldBy: { node: number; axis: number }[][];

  /** @param stages All that will act on it: they set the scale of the problem. */
  constructor(
    private readonly plane: PlaneStructure,
    stages: readonly Stage[],
  ) {
    const { program } = this;
    const { interfaces, supports, materials } = plane.model;
    const grounded = interfaces.filter(({ group }) => plane.sidesOf(group).some((side) => !plane.sides.twin(side)));
    const grounds = grounded.map(({ group }) =>
      supportBlock(group, meanOf(plane.sidesOf(group).flatMap((side) => plane.path(side)))),
    );
    const rows = new BlockRows(program, grounds);
    this.bearings = grounds.map((block, k) => new RigidSupport(program, rows, k, block));

    const section =
      extentOf(plane.model.geometry.nodes) * materials.reduce((most, m) => Math.max(most, m.thickness_m), 0);
    const stress =
      stages.reduce((sum, stage) => sum + plane.total(stage.forces) / section + imposedStress(plane, stage), 0) || 1;
    this.continuum = new Continuum(program, solidMeshOf(plane, grounded), rows, stress);
    this.heldBy = supports.map(({ group, hold }) =>
      this.nodesOf(group).flatMap((node) =>
        [0, 1].flatMap((axis) => {
          const row = this.continuum.row(node) + axis;
          if (!hold.includes('xy'[axis]) || program.heldRows.has(row)) return [];
          program.heldRows.add(row);
          return [{ node, axis }];
        }),
      ),
    );
    this.equilibrium = new Equilibrium(program, stress * section);
  }

  loading({ actions, forces }: Stage): Actions {
    const { continuum } = this;
    const loading = noActions(this.program);
    forces.body.forEach((force, element) => {
      continuum.addBodyForce(loading, element, force);
    });
    for (const { side, traction } of forces.sides) continuum.addTraction(loading, side, traction);
    for (const { node, force } of forces.points) {
      const copies = continuum.numbering.copies[node];
      for (const copy of copies)
        for (const axis of [0, 1]) loading.forces[continuum.row(copy) + axis] += force[axis] / copies.length;
    }
    this.addMoves(loading, actions);
    this.addHeat(loading, actions);
    return loading;
  }

  measures(state: State, datum: State): Measures {
    const { continuum, equilibrium } = this;
    return {
      compression: peakCompression(continuum, state),
      deflection: greatestMovement(continuum, equilibrium.unloaded, state),
      liveDeflection: greatestMovement(continuum, datum, state),
    };
  }

  fields(state: State): Fields {
    const reactions = this.equilibrium.reactions(state);
    const held = this.plane.model.supports.map((_, k) => this.reactionOf(k, reactions));
    return {
      elastic_triangles: triangleRows(this.continuum, state),
      ties: tieRows(this.continuum, state),
      reactions: [...held, ...this.bearings.map((bearing) => bearing.reaction(reactions, 1))],
    };
  }

  private nodesOf(group: string): number[] {
    const { numbering } = this.continuum;
    const onSides = this.plane.sidesOf(group).flatMap((side) => numbering.along(side));
    return [...new Set([...onSides, ...this.plane.pointsOf(group).flatMap((node) => numbering.copies[node])])];
  }

  private addMoves({ moves }: Actions, actions: readonly Action[]): void {
    const { continuum, plane } = this;
    (['move_x_mm', 'move_y_mm'] as const).forEach((field, axis) => {
      const given = new Map<number, number>();
      for (const { group, [field]: move } of actions) {
        if (move === undefined) continue;
        const nodes = [...plane.pointsOf(group), ...plane.sidesOf(group).flatMap((side) => plane.sides.nodes(side))];
        for (const node of nodes) given.set(node, valueAt(move, plane.model.geometry.nodes[node]) / 1000);
      }
      continuum.numbering
        .interpolate((node) => given.get(node) ?? 0)
        .forEach((move, node) => {
          const row = continuum.row(node) + axis;
          if (this.program.heldRows.has(row)) moves[row] = move;
        });
    });
  }

  private addHeat(loading: Actions, actions: readonly Action[]): void {
    const { continuum, plane } = this;
    const { nodes, elements } = plane.model.geometry;
    const atPoints = new Float64Array(nodes.length);
    for (const { group, temperature_C } of actions) {
      if (temperature_C === undefined) continue;
      for (const node of plane.pointsOf(group)) atPoints[node] += valueAt(temperature_C, nodes[node]);
      const warming = (node: number) => valueAt(temperature_C, continuum.numbering.places[node]);
      for (const element of plane.elementsOf(group)) continuum.addHeat(loading, element, warming);
    }
    const interpolated = continuum.numbering.interpolate((node) => atPoints[node]);
    for (const element of elements.keys()) continuum.addHeat(loading, element, (node) => interpolated[node]);
  }

  private reactionOf(support: number, reactions: Float64Array): ReactionRow {
    const { group } = this.plane.model.supports[support];
    const { places } = this.continuum.numbering;
    const [x_m, y_m] = meanOf(this.nodesOf(group).map((node) => places[node]));
    const force = [0, 0];
    let moment_kNm = 0;
    for (const { node, axis } of this.heldBy[support]) {
      const reaction = reactions[this.continuum.row(node) + axis];
      force[axis] += reaction;
      moment_kNm += reaction * (axis === 0 ? y_m - places[node][1] : places[node][0] - x_m);
    }
    return { support: group, x_m, y_m, force_x_kN: force[0], force_y_kN: force[1], moment_kNm };
  }
}

function solidOf(material: Material): Solid {
  const { young_MPa = NaN, poisson, expansion_per_C = 0 } = material;
  const solid = { ...regionOf(material), poisson, expansion: expansion_per_C };
  if (material.kind === 'bonded') return { ...solid, ...bondedElasticity(material), plane: 'stress' };
  return { ...solid, young: 1000 * young_MPa, plane: material.kind === 'soil' ? 'strain' : material.plane };
}

function bondedElasticity(material: Extract<Material, { kind: 'bonded' }>): Pick<Solid, 'young' | 'compliance'> {
  const { unit_length_m: length, unit_height_m: height, young_MPa, poisson } = material;
  // 1 N/mm³ is a million kPa for each metre.
  const [normal, shear] = [material.joint_normal_N_mm3, material.joint_shear_N_mm3].map((k = NaN) => 1e6 * k);
  const units = young_MPa === undefined ? undefined : { young: 1000 * young_MPa, poisson };
  const local = bondCompliance({ length, height, normal, shear }, units);
  // With σ = T σxy, the same energy needs the compliance T' C T.
  const axes = axesOf(material);
  const row = (j: number) => combined3(axes, combined3(local, [axes[0][j], axes[1][j], axes[2][j]]));
  return { young: 1 / local[0][0], compliance: [row(0), row(1), row(2)] };
}

/** @param grounded The interfaces that bear on the ground, in the order of their blocks. */
function solidMeshOf(plane: PlaneStructure, grounded: readonly object[]): SolidMesh {
  const { geometry, materials, interfaces, ties } = plane.model;
  const solids = materials.map(solidOf);
  return {
    nodes: geometry.nodes,
    elements: geometry.elements,
    solids: plane.materialOf.map((material) => solids[material]),
    contacts: interfaces.flatMap((given) => {
      const strength = coulombOf(given);
      const block = grounded.indexOf(given);
      return plane
        .sidesOf(given.group)
        .map((side) => (plane.sides.twin(side) ? { side, strength } : { side, strength, block }));
    }),
    bars: ties.flatMap(({ group, yield_kN, area_mm2, young_MPa }) =>
      plane
        .sidesOf(group)
        .map((side) => ({ part: group, side, stiffness: (young_MPa * area_mm2) / 1000, yieldForce: yield_kN })),
    ),
  };
}

/** The order of the stress that the movements and heat of a stage would cause, if they were resisted. */
function imposedStress({ model }: PlaneStructure, { actions }: Stage): number {
  const box = boxOf(model.geometry.nodes);
  const most = (field: 'move_x_mm' | 'move_y_mm' | 'temperature_C') =>
    actions.reduce((peak, action) => Math.max(peak, ...box.map((at) => Math.abs(valueAt(action[field], at)))), 0);
  const stretch = (most('move_x_mm') + most('move_y_mm')) / 1000 / distance(box[0], box[1]);
  const warming = most('temperature_C');
  const stresses = model.materials
    .map(solidOf)
    .map(({ young, expansion }) => young * (stretch + warming * Math.abs(expansion)))
    .filter((stress) => stress > 0);
  return stresses.length > 0 ? stresses.reduce((least, stress) => Math.min(least, stress)) : 0;
}

function boxOf(places: readonly Vec[]): [low: Vec, high: Vec] {
  const bound = (pick: (a: number, b: number) => number) =>
    places.reduce((a, b): Vec => [pick(a[0], b[0]), pick(a[1], b[1])]);
  return [bound(Math.min), bound(Math.max)];
}

const extentOf = (places: readonly Vec[]): number => distance(...boxOf(places));

const meanOf = (places: readonly Vec[]): Vec => times(places.reduce(plus), 1 / places.length);
