import { type Imposed, supportNames } from '../../model/bridge/imposed.js';
import type { Fields } from '../../model/tables/fields.js';
import { blockRows, jointRows } from '../elastic/block-fields.js';
import { Continuum } from '../elastic/continuum.js';
import { triangleRows } from '../elastic/continuum-fields.js';
import { Equilibrium, type State } from '../elastic/equilibrium.js';
import { FibreSection } from '../elastic/fibre-section.js';
import type { ElasticModel, Measures } from '../elastic/model.js';
import { type Actions, ElasticProgram, noActions } from '../elastic/program.js';
import { RigidSupport, supportBlock } from '../elastic/rigid-support.js';
import type { ContactSide, Elasticity, Solid, SolidMesh } from '../elastic/solid-mesh.js';
import { BlockRows, blockVelocity } from '../mechanics/blocks.js';
import { type Body, bodyForce } from '../mechanics/body.js';
import { type Block, GROUND, type Loads } from '../mechanics/structure.js';
import { between, distance, plus, times, type Vec } from '../mesh/plane.js';
import type { BridgeStructure } from './structure.js';

/** A thrust under this share of the loads is the solver's noise, and has no place on its joint. */
const NO_THRUST = 1e-6;

const METRES_PER_MM = 1e-3;

/** A slice of a bridge, ready for elastic analysis: blocks on elastic joints, in elastic-plastic fill. */
export class ElasticBridge implements ElasticModel {
  readonly equilibrium: Equilibrium;
  private readonly program = new ElasticProgram();
  /** Those of the bridge; then for each support its foundation, and the ground beneath its fill. */
  private readonly blocks: readonly Block[];
  readonly rows: BlockRows;
  private readonly rigidSupports: { readonly foundation: RigidSupport; readonly ground: RigidSupport }[];
  readonly sections: FibreSection[];
  readonly continuum: Continuum;

  /** `expectedLoad` is the order of magnitude of all the loads together. */
  constructor(
    private readonly bridge: BridgeStructure,
    private readonly body: Body,
    private readonly expectedLoad: number,
  ) {
    const { program } = this;
    const { structure, supports, jointMasonry } = bridge;
    const own = structure.blocks;
    this.blocks = [...own, ...supports.flatMap((_, k) => supportBlocks(bridge, k))];
    this.rows = new BlockRows(program, this.blocks);
    const rigidSupport = (block: number) => new RigidSupport(program, this.rows, block, this.blocks[block]);
    this.rigidSupports = supports.map((_, k) => ({
      foundation: rigidSupport(own.length + 2 * k),
      ground: rigidSupport(own.length + 2 * k + 1),
    }));

    const thrust = expectedLoad / (2 * (supports.length - 1));
    this.sections = structure.joints.map((joint, j) => {
      const foundation = () =>
        this.rigidSupports[supports.findIndex(({ joints }) => joints.includes(j))].foundation.number;
      const [behind, ahead] = [joint.behind, joint.ahead].map((block) => (block === GROUND ? foundation() : block));
      const neighbours = [joint.behind, joint.ahead].filter((block) => block !== GROUND).map((block) => own[block]);
      return new FibreSection(
        program,
        this.rows,
        { ...joint, behind, ahead },
        neighbours,
        elasticityOf(jointMasonry[j]),
        thrust,
      );
    });
    this.continuum = new Continuum(program, this.fillMesh(), this.rows, expectedLoad / body.extent);
    this.equilibrium = new Equilibrium(program, expectedLoad);
  }

  loading(loads: Loads): Actions {
    const { continuum, body } = this;
    const loading = noActions(this.program);
    this.rows.addLoads(loading.forces, loads);
    continuum.mesh.solids.forEach((_, element) => {
      continuum.addBodyForce(loading, element, bodyForce(body.region(element), loads, 1));
    });
    for (const { side: h, start, end, traction } of body.loadedSides(loads.strips)) {
      const side = sideOf(h);
      const [from, to] = continuum.numbering.along(side).map((node) => continuum.numbering.places[node]);
      const shareAt = (at: Vec) => (distance(from, at) / distance(from, to) - start) / (end - start);
      continuum.addTraction(loading, side, (at) => between(...traction, shareAt(at)), [2 * start - 1, 2 * end - 1]);
    }
    return loading;
  }

  /** The ground under the fill shifts with its support, but does not turn with it. */
  imposed({ movements, temperature_C, expansion_per_C = 0 }: Imposed): Actions {
    const loading = noActions(this.program);
    for (const { support, spread_mm, settlement_mm, rotation_deg } of movements) {
      const k = supportNames(this.rigidSupports.length - 1).indexOf(support);
      const shift = times([k === 0 ? -spread_mm : spread_mm, -settlement_mm], METRES_PER_MM);
      this.rigidSupports[k].foundation.move(loading, shift, (rotation_deg * Math.PI) / 180);
      this.rigidSupports[k].ground.move(loading, shift, 0);
    }
    for (const section of this.sections) section.addExpansion(loading, temperature_C * expansion_per_C);
    return loading;
  }

  measures(state: State, underDeadLoad: State): Measures {
    const states = this.sections.map((section) => section.stateIn(state));
    // Backing only rests on the arch, and separated rings on each other: a gap there is no crack.
    const beds = states.filter((_, j) => this.sections[j].joint.kind === 'bed');
    const ductilities = states.flatMap(({ ductility }) => ductility ?? []);
    return {
      compression: greatest(states.map(({ compression }) => compression)),
      crackRatio: greatest(beds.map(({ crackRatio }) => crackRatio)),
      ductility: ductilities.length > 0 ? greatest(ductilities) : undefined,
      deflection: this.greatestMovement(this.equilibrium.unloaded, state),
      liveDeflection: this.greatestMovement(underDeadLoad, state),
    };
  }

  fields(state: State, width: number): Fields {
    const { structure, supports } = this.bridge;
    const reactions = this.equilibrium.reactions(state);
    const bearing = this.rigidSupports.flatMap(({ foundation, ground }, k) =>
      supports[k].lines.length > 0 ? [foundation, ground] : [foundation],
    );
    return {
      elastic_blocks: blockRows(structure.blocks, this.rows.motions(state.displacements)),
      elastic_joints: jointRows(this.sections, state, width, NO_THRUST * this.expectedLoad),
      elastic_triangles: triangleRows(this.continuum, state),
      reactions: bearing.map((rigidSupport) => rigidSupport.reaction(reactions, width)),
    };
  }

  private greatestMovement(from: State, to: State): number {
    const motions = this.rows.motions(to.displacements.map((value, row) => value - from.displacements[row]));
    const movements = this.bridge.structure.blocks.flatMap(({ outline }, block) =>
      outline.map((corner) => Math.hypot(...blockVelocity(this.blocks, motions, block, corner))),
    );
    return greatest(movements);
  }

  private fillMesh(): SolidMesh {
    const { structure, regionSoil, supports } = this.bridge;
    const { xy, corners, regions, lines } = this.body.mesh;
    const solids = structure.regions.map(
      (region, k): Solid => ({
        ...region,
        ...elasticityOf(regionSoil[k]),
        thickness: 1,
        plane: 'strain',
        expansion: 0,
      }),
    );
    const groundOf = (line: number) =>
      this.rigidSupports[supports.findIndex((one) => one.lines.includes(line))].ground.number;
    const contacts = [...lines.keys()].flatMap((h): ContactSide[] => {
      const line = this.body.line(h);
      if (line?.kind !== 'contact') return [];
      return [
        { side: sideOf(h), strength: line.strength, block: line.block === GROUND ? groundOf(lines[h]) : line.block },
      ];
    });
    return {
      nodes: Array.from({ length: xy.length / 2 }, (_, n) => [xy[2 * n], xy[2 * n + 1]]),
      elements: Array.from(regions, (_, e) => [...corners.subarray(3 * e, 3 * e + 3)]),
      solids: Array.from(regions, (region) => solids[region]),
      contacts,
      bars: [],
    };
  }
}

const sideOf = (h: number) => ({ element: Math.floor(h / 3), index: h % 3 });

const greatest = (values: readonly number[]): number => values.reduce((most, value) => Math.max(most, value), 0);

const elasticityOf = ({ young_MPa = NaN, poisson = NaN }: { young_MPa?: number; poisson?: number }): Elasticity => ({
  young: 1000 * young_MPa,
  poisson,
});

function supportBlocks({ structure, supports }: BridgeStructure, support: number): Block[] {
  const { name, joints } = supports[support];
  const own = joints.map((j) => structure.joints[j]).filter(({ kind }) => kind === 'bed');
  const at = times(own.flatMap(({ from, to }) => [from, to]).reduce(plus), 1 / (2 * own.length));
  return [supportBlock(name, at), supportBlock(`ground at ${name}`, at)];
}
