import { fabricCautions } from '../../model/bridge/cautions.js';
import type { ElasticInput } from '../../model/bridge/elastic-input.js';
import { thinnestRing } from '../../model/bridge/fabric.js';
import type { Finding } from '../../model/tables/results.js';
import type { Failure, State } from '../elastic/equilibrium.js';
import type { Measures } from '../elastic/model.js';
import { type Collapse, findCollapse } from '../limit/collapse.js';
import { Body, NO_LOADS } from '../mechanics/body.js';
import { triangleCount } from '../mesh/mesh.js';
import { refineEvenly } from '../mesh/refine.js';
import { UNFACTORED } from './arrangements.js';
import { type BridgeCrossing, BridgeTraffic } from './crossings.js';
import { ElasticBridge } from './elastic-bridge.js';
import { withoutRelief } from './relief.js';
import { type BridgeStructure, withFillAsSoil } from './structure.js';

/** Movement beyond this share of the thinnest ring changes the shape that the analysis takes as fixed. */
const SMALL_MOVEMENT = 0.1;

const UNSOFTENED = 'Crushed masonry keeps its strength here. It softens only where the change of shape is followed.';

/** With this many, stresses and deflections of the reference bridges are within about 1 % of those on 4,000. */
const FEWEST_TRIANGLES = 300;

/** A larger bridge gets this many times the triangles of its coarsest mesh. */
const REFINEMENT = 5;

/** Bounds this loose nearly always settle whether a service load is carried. */
const LOOSE_BRACKET = 0.1;

export const isCarried = ({ status, lower = 0 }: Collapse): boolean => status === 'no_collapse' || lower >= 1;

/** A bridge and its unfactored load: what the elastic analyses start from. */
export class LoadedBridge {
  readonly bridge: BridgeStructure;

  constructor(private readonly input: ElasticInput) {
    this.bridge = withFillAsSoil(input.fabric);
  }

  /** An elastic solution proves nothing about safety, so the limit bounds come first. They also find the worst case. */
  collapse(bracket: number): Collapse<BridgeCrossing> {
    const { structure, dead } = this.bridge;
    const { traffic, imposed, width_m } = this.input;
    const road = traffic && new BridgeTraffic(this.bridge, traffic, UNFACTORED, imposed !== undefined);
    const crossings = road?.crossings() ?? [emptyCrossing(width_m)];
    return findCollapse({ structure, dead, crossings, worse: road && withoutRelief(road), bracket });
  }

  /** Bounds that are only as close as it takes to tell whether the load is carried. */
  carrying(): Collapse<BridgeCrossing> {
    const bracket = this.input.bracket_percent / 100;
    const loose = this.collapse(LOOSE_BRACKET);
    const undecided = loose.status === 'ok' && !isCarried(loose) && (loose.upper ?? Infinity) >= 1;
    return undecided && bracket < LOOSE_BRACKET ? this.collapse(bracket) : loose;
  }

  /** A mesh that suits every position of a load, and has a fan at each edge of this one. */
  evenMesh(live = NO_LOADS): Body {
    const { structure, dead } = this.bridge;
    const { mesh } = Body.coarse(structure, dead, live);
    return new Body(structure, refineEvenly(mesh, Math.max(FEWEST_TRIANGLES, REFINEMENT * triangleCount(mesh))));
  }

  /** The state under dead load, after any movement of the supports and change of temperature. */
  settle(body: Body, liveForce: number): { model: ElasticBridge; dead: State | Failure } {
    const { bridge, input } = this;
    const model = new ElasticBridge(bridge, body, body.total(bridge.dead) + liveForce);
    const { equilibrium } = model;
    const weighted = equilibrium.load(equilibrium.unloaded, model.loading(bridge.dead), 1, 'dead');
    if (typeof weighted === 'string' || !input.imposed) return { model, dead: weighted };
    return { model, dead: equilibrium.load(weighted, model.imposed(input.imposed), 1, 'dead') };
  }

  caseColumns(crossing: BridgeCrossing, position: number): Partial<Finding> {
    const width_m = crossing.widthAt(position);
    if (!this.input.traffic) return { width_m };
    return { position_m: position, arrangement: crossing.arrangement, force_kN: crossing.forceAt(position), width_m };
  }

  get cautions(): string[] {
    return [...fabricCautions(this.input.fabric), ...this.input.cautions];
  }

  /** Those, and what an analysis in a fixed shape leaves out. */
  warnings({ deflection, ductility = 0 }: Measures): string[] {
    const { fabric } = this.input;
    const ring = thinnestRing(fabric);
    const large = `The masonry moves by ${Math.round((100 * deflection) / ring)} % of the ring's thickness. The analysis ignores the change of shape, which weakens an arch: see \`movement\`.`;
    const softens = ductility > 1 && fabric.masonry.fracture_energy_N_mm !== undefined;
    return [...(deflection > SMALL_MOVEMENT * ring ? [large] : []), ...(softens ? [UNSOFTENED] : []), ...this.cautions];
  }
}

const emptyCrossing = (width: number): BridgeCrossing => ({
  arrangement: '',
  throughFill: false,
  force: 0,
  positions: [0],
  loadsAt: () => NO_LOADS,
  patchesAt: () => [],
  widthAt: () => width,
  forceAt: () => 0,
  on: () => emptyCrossing(width),
});
