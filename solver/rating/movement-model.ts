import type { FactoredLoad, MovementInput } from '../../model/bridge/collapse-input.js';
import { type MasonryProperties, thinnestRing } from '../../model/bridge/fabric.js';
import { movedSupports } from '../../model/bridge/imposed.js';
import { archOf } from '../bridge/arch.js';
import { type DeadLoadCase, deadLoadOf, leastDeadFactor, weakened, withLeastSurfacing } from '../bridge/factored.js';
import { type Moved, MovingBridge, stands } from '../bridge/moving-bridge.js';
import { type FillFace, fillFaces, mobilisedForce } from '../bridge/passive.js';
import { type BridgeStructure, withFillAsWeight } from '../bridge/structure.js';
import type { LoadPath, LoadSteps } from '../elastic/path.js';
import { Body } from '../mechanics/body.js';
import { type Capacity, capacityOf, governingLoading, type Loading } from './capacity.js';

/** Where no modulus is given: this many times the crushing strength, up to a limit. Both are low for old masonry, as recalled. */
const ASSUMED_YOUNG = { overCrushing: 400, most_MPa: 5000, withoutCrushing_MPa: 2000 };

/** Curves peak at about this share of the sway that mobilises half of the fill's resistance. It serves only to rank loadings. */
const USUAL_SWAY = 0.5;

/** How a bridge fares under one loading, when its change of shape is followed. */
export interface MovementEstimate {
  /** The greatest multiplier for which a checked state was found. It is no bound. */
  readonly factor: number;
  readonly bridge: MovingBridge;
  /** Nothing if it does not stand under its dead load. */
  readonly moved?: Moved;
  /** Neither is there if it does not survive the movement of its supports either. */
  readonly loading?: Loading;
  readonly path?: LoadPath;
}

export const assumedYoung = ({ crushing_MPa }: MasonryProperties): number =>
  crushing_MPa === undefined
    ? ASSUMED_YOUNG.withoutCrushing_MPa
    : Math.min(ASSUMED_YOUNG.overCrushing * crushing_MPa, ASSUMED_YOUNG.most_MPa);

function placesBeside(moved: readonly string[], { structure, elevation, supports }: BridgeStructure) {
  const arches = elevation.arches.filter(({ number }) =>
    [number, number + 1].some((k) => moved.includes(supports[k].name)),
  );
  return structure.blocks.map(({ part, centroid: [x] }) => {
    const arch = archOf(arches, part);
    return arch && arch.number + (x - arch.origin[0]) / arch.span.span_m;
  });
}

/** A bridge under one factored load, as `movement` sees it. */
export class MovementModel {
  readonly bridge: BridgeStructure;
  /** The limit analysis of the same blocks, with the fill's usual resistance at a peak. It ranks the loadings. */
  readonly limit: Capacity;
  /** The least modulus that was not given, in MPa. */
  readonly assumedYoung?: number;
  private readonly faces: readonly FillFace[];
  /** For each block of a span beside a support that has moved, its place along the bridge, in spans. */
  private readonly places: readonly (number | undefined)[];
  private readonly settled = new Map<DeadLoadCase, MovementEstimate>();

  constructor(
    private readonly input: Pick<MovementInput, 'imposed'> & Pick<BridgeStructure, 'fabric'>,
    { basis, ...load }: FactoredLoad,
  ) {
    const built = withFillAsWeight({ ...input.fabric, passive: undefined });
    const assumed = built.jointMasonry.filter(({ young_MPa }) => young_MPa === undefined).map(assumedYoung);
    const jointMasonry = built.jointMasonry.map((one) => ({ ...one, young_MPa: one.young_MPa ?? assumedYoung(one) }));
    this.assumedYoung = assumed.length > 0 ? assumed.reduce((a, b) => Math.min(a, b)) : undefined;
    this.bridge = { ...built, jointMasonry };
    this.places = placesBeside(movedSupports(input.imposed), built);
    const light = withLeastSurfacing(built, basis.factors);
    const faces = input.fabric.passive?.share === 0 ? [] : fillFaces(light, leastDeadFactor(basis.factors));
    this.faces = faces.filter(({ stress }) => stress > 0);
    const props = this.faces.map((face) => ({
      ...face,
      limit: mobilisedForce(face, USUAL_SWAY * face.halfPassiveSway, basis.factors.fill_cohesion_share),
    }));
    // Masonry that never crushes may have no mechanism, and yet snap through.
    const joints = built.structure.joints.map((joint, j) =>
      joint.crushing < Infinity
        ? joint
        : { ...joint, crushing: (1000 * jointMasonry[j].young_MPa) / ASSUMED_YOUNG.overCrushing },
    );
    const rigid = {
      ...this.bridge,
      structure: { ...built.structure, joints, props: [...(built.structure.props ?? []), ...props] },
    };
    this.limit = capacityOf(rigid, { basis, ...load }, 0, input.imposed !== undefined);
  }

  /** `first` is the factor that the first step aims for. */
  follow(loading: Loading, first: number, isEnough?: LoadSteps['isOver']): MovementEstimate {
    const unloaded = this.unloaded(loading.deadLoad);
    const { bridge, moved } = unloaded;
    if (!stands(moved)) return unloaded;
    const path = bridge.path(moved.state, loading.crossing.loadsAt(loading.position), first, isEnough);
    return { bridge, moved, loading, path, factor: path.peak.factor };
  }

  /** Whether one step finds a state at this factor. If not, the curve may still reach it. */
  carries(loading: Loading, factor: number): boolean {
    const { bridge, moved } = this.unloaded(loading.deadLoad);
    return stands(moved) && bridge.carries(moved.state, loading.crossing.loadsAt(loading.position), factor);
  }

  /** The centre of the load on the spans beside supports that have moved, in spans. Nothing if they bear none. */
  placeOf({ crossing, position }: Loading): number | undefined {
    if (this.places.every((place) => place === undefined)) return undefined;
    let [load, moment] = [0, 0];
    for (const { block, force } of crossing.loadsAt(position).forces) {
      const place = this.places[block];
      if (place !== undefined) [load, moment] = [load - force[1], moment - force[1] * place];
    }
    return load > 0 ? moment / load : undefined;
  }

  /** The first case of the dead load in which it falls with no live load. */
  fallsUnloaded(): MovementEstimate | undefined {
    return this.limit.cases.map(({ deadLoad }) => this.unloaded(deadLoad)).find(({ moved }) => !stands(moved));
  }

  private unloaded(deadLoad: DeadLoadCase): MovementEstimate {
    const estimate = this.settled.get(deadLoad) ?? this.settle(deadLoad);
    this.settled.set(deadLoad, estimate);
    return estimate;
  }

  private settle(deadLoad: DeadLoadCase): MovementEstimate {
    const { factors, collapse } = this.limit;
    const { fabric, imposed } = this.input;
    const structure = weakened(this.bridge, factors);
    const parts = {
      ...{ ...this.bridge, structure, body: Body.coarse(structure), dead: deadLoadOf(this.bridge, deadLoad) },
      ring: thinnestRing(fabric),
      fill: { faces: this.faces, cohesionShare: factors.fill_cohesion_share },
    };
    const bridge = new MovingBridge(parts, (collapse.upper ?? 0) * (governingLoading(this.limit)?.crossing.force ?? 0));
    return { bridge, moved: bridge.settle(imposed), factor: 0 };
  }
}
