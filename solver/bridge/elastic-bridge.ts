import { type Imposed, supportNames } from '../../model/bridge/imposed.js';
import type { Fields } from '../../model/tables/fields.js';
import { blockRows, jointRows } from '../elastic/block-fields.js';
import { Continuum } from '../elastic/continuum.js';
import { triangleRows } from '../elastic/continuum-fields.js';
import { Equilibrium, type Shape, type State } from '../elastic/equilibrium.js';
import { FibreSection } from '../elastic/fibre-section.js';
import { linkLaw, propLaw } from '../elastic/laws.js';
import type { ElasticModel, Measures } from '../elastic/model.js';
import { type Actions, diagonal, ElasticProgram, noActions, spring } from '../elastic/program.js';
import { RigidSupport, supportBlock } from '../elastic/rigid-support.js';
import type { ContactSide, Elasticity, Solid, SolidMesh } from '../elastic/solid-mesh.js';
import { TurnedBlockRows } from '../elastic/turned-blocks.js';
import { BlockRows, blockVelocity } from '../mechanics/blocks.js';
import { type Body, bodyForce } from '../mechanics/body.js';
import { type Block, GROUND, type Loads, type Prop } from '../mechanics/structure.js';
import { between, distance, plus, times, type Vec } from '../mesh/plane.js';
import type { BridgeStructure } from './structure.js';

/** A thrust under this share of the loads is the solver's noise, and has no place on its joint. */
const NO_THRUST = 1e-6;

/** Until it is fixed, a link follows its ends with this share of its strength, since a limit of 0 leaves no interior. */
const UNFIXED = 1e-5;

const METRES_PER_MM = 1e-3;

/** A prop, with the support whose ground it bears on if on no block. That ground may move. */
export interface GroundedProp extends Prop {
  readonly support: number;
}

/** What an elastic model reads of a bridge. */
export type ElasticStructure = Pick<BridgeStructure, 'structure' | 'supports' | 'jointMasonry' | 'regionSoil'>;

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

  /**
   * `expectedLoad` is the order of magnitude of all the loads together. With a `shape` the blocks are where that has
   * them, and joints that soften are as damaged as it leaves them. The fill keeps its first shape. Links are put in
   * last, so they carry nothing unless `areLinksFixed`.
   */
  constructor(
    private readonly bridge: ElasticStructure,
    private readonly body: Body,
    private readonly expectedLoad: number,
    private readonly props: readonly GroundedProp[] = [],
    shape?: Shape,
    areLinksFixed = false,
  ) {
    const { program } = this;
    const { structure, supports, jointMasonry } = bridge;
    const own = structure.blocks;
    this.blocks = [...own, ...supports.flatMap((_, k) => supportBlocks(bridge, k))];
    this.rows = shape
      ? new TurnedBlockRows(program, this.blocks, shape.displacements)
      : new BlockRows(program, this.blocks);
    const rigidSupport = (block: number) => new RigidSupport(program, this.rows, block, this.blocks[block]);
    this.rigidSupports = supports.map((_, k) => ({
      foundation: rigidSupport(own.length + 2 * k),
      ground: rigidSupport(own.length + 2 * k + 1),
    }));

    const thrust = expectedLoad / (2 * Math.max(1, supports.length - 1));
    this.sections = structure.joints.map((joint, j) => {
      const foundation = () =>
        this.rigidSupports[supports.findIndex(({ joints }) => joints.includes(j))].foundation.number;
      const [behind, ahead] = [joint.behind, joint.ahead].map((block) => (block === GROUND ? foundation() : block));
      const neighbours = [joint.behind, joint.ahead].filter((block) => block !== GROUND).map((block) => own[block]);
      const fractureEnergy = jointMasonry[j].fracture_energy_N_mm;
      return new FibreSection(
        program,
        this.rows,
        { ...joint, behind, ahead },
        neighbours,
        elasticityOf(jointMasonry[j]),
        thrust,
        shape && fractureEnergy ? { fractureEnergy, shape } : undefined,
      );
    });
    for (const { bearsOn = GROUND, support, ...prop } of props) {
      const behind = bearsOn === GROUND ? this.rigidSupports[support].ground.number : bearsOn;
      this.rows.addProp({ ...prop, bearsOn: behind }, spring(propLaw(prop.limit), prop.limit, diagonal(0, 0, 0)));
    }
    for (const prop of structure.props ?? []) {
      if (!prop.link) continue;
      const { limit, link } = prop;
      const size = Math.min(limit, expectedLoad);
      const law = areLinksFixed ? linkLaw(limit) : propLaw(UNFIXED * size);
      this.rows.addProp(prop, spring(law, size, diagonal(link.give / limit, 0, 0)));
    }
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

  /** The greatest distance by which a support moves the joints that it carries. */
  supportMovement({ moves }: Actions): number {
    const { structure, supports } = this.bridge;
    const movementOf = this.movement(this.equilibrium.unloaded, { displacements: moves });
    const distances = supports.flatMap(({ joints }, k) =>
      joints
        .flatMap((j) => [structure.joints[j].from, structure.joints[j].to])
        .map((end) => Math.hypot(...movementOf(this.rigidSupports[k].foundation.number, end))),
    );
    return greatest(distances);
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
    const { supports } = this.bridge;
    const reactions = this.equilibrium.reactions(state);
    const bearing = this.rigidSupports.flatMap(({ foundation, ground }, k) =>
      supports[k].lines.length > 0 || this.props.some(({ support }) => support === k)
        ? [foundation, ground]
        : [foundation],
    );
    return {
      elastic_blocks: this.blockRows(state),
      elastic_joints: jointRows(this.sections, state, width, NO_THRUST * this.expectedLoad),
      elastic_triangles: triangleRows(this.continuum, state),
      reactions: bearing.map((rigidSupport) => rigidSupport.reaction(reactions, width)),
    };
  }

  /** The displacement of any point of a block between two states, to first order in its rotation. */
  movement(from: State, to: Pick<State, 'displacements'>): (block: number, at: Vec) => Vec {
    const motions = this.rows.motions(to.displacements.map((value, row) => value - from.displacements[row]));
    return (block, at) => blockVelocity(this.blocks, motions, block, at);
  }

  greatestMovement(from: State, to: State): number {
    const movementOf = this.movement(from, to);
    const { blocks } = this.bridge.structure;
    return greatest(
      blocks.flatMap(({ outline }, block) => outline.map((corner) => Math.hypot(...movementOf(block, corner)))),
    );
  }

  blockRows({ displacements }: State): Fields['elastic_blocks'] {
    return blockRows(this.bridge.structure.blocks, this.rows.motions(displacements));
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

function supportBlocks({ structure, supports }: ElasticStructure, support: number): Block[] {
  const { name, joints } = supports[support];
  const own = joints.map((j) => structure.joints[j]).filter(({ kind }) => kind === 'bed');
  const at = times(own.flatMap(({ from, to }) => [from, to]).reduce(plus), 1 / (2 * own.length));
  return [supportBlock(name, at), supportBlock(`ground at ${name}`, at)];
}
