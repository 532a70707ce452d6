import { type Imposed, movesSupports } from '../../model/bridge/imposed.js';
import type { Failure, Shape, State } from '../elastic/equilibrium.js';
import { LargeSteps } from '../elastic/large-steps.js';
import { LoadPath, type LoadSteps } from '../elastic/path.js';
import { noActions } from '../elastic/program.js';
import { yieldingOf } from '../mechanics/blocks.js';
import { type Body, NO_LOADS } from '../mechanics/body.js';
import type { Loads } from '../mechanics/structure.js';
import { ElasticBridge, type ElasticStructure, type GroundedProp } from './elastic-bridge.js';
import { type FillFace, mobilisedForce } from './passive.js';

/** Supports move by at most this share of the ring's depth in a step. */
const LONGEST_MOVE = 0.2;

/** A step to a stated load may move the masonry by this share of the ring's depth. A longer one might leap over a snap. */
const LONGEST_LOAD_STEP = 0.1;

/** The movement at which an arch falls is found to within this share. */
const MOVE_TOLERANCE = 2e-3;

/** A bridge with the dead load that it carries. */
export interface MovingParts extends ElasticStructure {
  readonly body: Body;
  readonly dead: Loads;
  /** The depth of its thinnest ring. */
  readonly ring: number;
  /** Where fill that is not meshed resists, and the share of its cohesion that counts. */
  readonly fill?: { readonly faces: readonly FillFace[]; readonly cohesionShare: number };
}

/** Of each span and abutment, the greatest sway of a block into the fill. */
type Sways = Map<string, number>;

/** How far the supports could be moved, as a multiple of their stated movement. */
export interface Moved {
  readonly state: State;
  readonly multiple: number;
}

/** Whether `settle` reached the end. */
export const stands = (moved: Moved | undefined): moved is Moved => moved?.multiple === 1;

/** Why a bridge that `settle` could not finish with takes no live load. */
export const whyUnloaded = (moved: Moved | undefined): string =>
  moved
    ? `No state was found in which it stands once its supports have made ${Math.floor(100 * moved.multiple)} % of their movement.`
    : 'With its change of shape, no state was found in which it carries its dead load.';

/** A slice of a bridge whose blocks are followed as they turn. */
export class MovingBridge {
  /** In its unloaded shape. */
  readonly unmoved: ElasticBridge;
  private readonly expectedLoad: number;
  private readonly underDeadLoad: LargeSteps;

  /** `liveForce` is the order of magnitude of the live load. */
  constructor(
    private readonly parts: MovingParts,
    liveForce: number,
  ) {
    this.expectedLoad = parts.body.total(parts.dead) + liveForce;
    this.unmoved = new ElasticBridge(parts, parts.body, this.expectedLoad, this.propsAfter([]));
    this.underDeadLoad = new LargeSteps((shape) => this.modelOf(shape), parts.dead, NO_LOADS);
  }

  /** Applies the dead load, then any heat, then the movement of the supports. Nothing if it does not stand before that. */
  settle(imposed?: Imposed): Moved | undefined {
    const { equilibrium } = this.unmoved;
    let state = this.underDeadLoad.impose(equilibrium.unloaded, noActions(equilibrium.program), 0);
    if (typeof state !== 'string' && imposed?.temperature_C)
      state = this.underDeadLoad.impose(state, this.unmoved.imposed({ ...imposed, movements: [] }), 1);
    return typeof state === 'string' ? undefined : this.moveSupports({ state, multiple: 0 }, imposed, 1);
  }

  /** Moves the supports on, all in proportion, to `most` times their stated movement or until no state can be found. */
  moveSupports(start: Moved, imposed: Imposed | undefined, most: number): Moved {
    if (!imposed || !movesSupports(imposed)) return { ...start, multiple: most };
    const movement = this.unmoved.imposed({ ...imposed, temperature_C: 0 });
    const longest = (LONGEST_MOVE * this.parts.ring) / this.unmoved.supportMovement(movement);
    let { state, multiple } = start;
    for (let size = longest, last = Infinity; multiple < most && size > MOVE_TOLERANCE * (multiple || longest); ) {
      const target = Math.min(most, multiple + size);
      const increase = target - multiple;
      const next = this.underDeadLoad.impose(state, movement, increase, increase / last);
      if (typeof next === 'string') size = increase / 2;
      else [state, multiple, last] = [next, target, increase];
    }
    return { state, multiple };
  }

  /**
   * Follows a growing load from the factor `first`. The first peak need not be the greatest, so unless `isEnough` it goes
   * on until the load has fallen to nothing, or the masonry has moved by the depth of the ring.
   */
  path(settled: State, live: Loads, first: number, isEnough: LoadSteps['isOver'] = () => false): LoadPath {
    const { ring } = this.parts;
    const large = this.underLiveLoad(settled, live);
    const steps: LoadSteps = {
      live: this.modelIn(settled, settled).loading(live).forces,
      load: (from, increase) => this.shortStep(large, from, increase),
      push: (from, work, onLast) => large.push(from, work, onLast),
      isOver: (last, before) =>
        isEnough(last, before) || last.factor <= 0 || this.unmoved.greatestMovement(settled, last) >= ring,
    };
    const path = new LoadPath(steps, settled, first);
    path.sharpenPeak();
    return path;
  }

  /** Whether one step finds a checked state with the live load at `factor`. */
  carries(settled: State, live: Loads, factor: number): boolean {
    return typeof this.shortStep(this.underLiveLoad(settled, live), settled, factor) !== 'string';
  }

  /** The model that a state of the path balances in. */
  modelIn(state: State, settled: State): ElasticBridge {
    return this.modelOf({ from: state, displacements: state.displacements }, settled);
  }

  private shortStep(large: LargeSteps, from: State, increase: number): State | Failure {
    const state = large.load(from, increase);
    const isLong =
      typeof state !== 'string' && this.unmoved.greatestMovement(from, state) > LONGEST_LOAD_STEP * this.parts.ring;
    return isLong ? 'unchecked' : state;
  }

  private underLiveLoad(settled: State, live: Loads): LargeSteps {
    return new LargeSteps((shape) => this.modelOf(shape, settled), this.parts.dead, live);
  }

  /** Until the live load starts, from `settled`, the fill is at rest and the links carry nothing. */
  private modelOf(shape: Shape, settled?: State): ElasticBridge {
    const guesses = [shape.displacements, ...(shape.swings ?? [])];
    const props = this.propsAfter(settled ? guesses.map((guess) => this.swaysSince(settled, guess)) : []);
    return new ElasticBridge(this.parts, this.parts.body, this.expectedLoad, props, shape, settled !== undefined);
  }

  private swaysSince(settled: State, displacements: Float64Array): Sways {
    const movementOf = this.unmoved.movement(settled, { displacements });
    const sways: Sways = new Map();
    for (const face of this.parts.fill?.faces ?? [])
      sways.set(face.part, Math.max(sways.get(face.part) ?? 0, yieldingOf(face, movementOf)));
    return sways;
  }

  /** With the least of these sways, or at rest if there are none. */
  private propsAfter(sways: readonly Sways[]): GroundedProp[] {
    const { faces = [], cohesionShare = 0 } = this.parts.fill ?? {};
    const swayOf = (part: string): number =>
      sways.length > 0 ? Math.min(...sways.map((one) => one.get(part) ?? 0)) : 0;
    return faces.map((face) => ({ ...face, limit: mobilisedForce(face, swayOf(face.part), cohesionShare) }));
  }
}
