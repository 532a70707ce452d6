import type { Triple } from '../conic/program.js';
import type { BlockRows } from '../mechanics/blocks.js';
import type { Block, Joint } from '../mechanics/structure.js';
import { between, distance, dot, minus, rightOf, unit, type Vec } from '../mesh/plane.js';
import { damageOf } from './damage.js';
import type { Shape, State } from './equilibrium.js';
import { fibreLaw, slidingLaw } from './laws.js';
import { lobattoRule } from './parent-elements.js';
import { type Actions, diagonal, type ElasticProgram, spring, tripleAt } from './program.js';
import type { Elasticity } from './solid-mesh.js';

/** The fibres crowd towards the faces, where hinges form, and the outermost lie on them. */
const FIBRES = { bed: lobattoRule(30), ring: lobattoRule(12), backing: lobattoRule(12) };

/** The share of a rectangular section that resists shear, in Timoshenko's beam. */
const SHEAR_AREA = 5 / 6;

/** A strain, relative to the greatest in the section, that counts as none. */
const NO_STRAIN = 1e-6;

export interface SectionState {
  /** The thrust shared between the two ends, and the shear, as in `jointCones`. */
  readonly forces: Triple;
  /** The end from which it is cracked, 1 or 2. */
  readonly crackEnd?: number;
  readonly crackRatio: number;
  readonly crackWidth: number;
  readonly compression: number;
  /** Peak compressive strain over the strain at which crushing starts; none if it never does. */
  readonly ductility?: number;
}

/** One end of a joint. Past the crushing strength `stress` goes on with the strain, so that a range of it hides nothing. */
export interface FaceState {
  readonly stress: number;
  readonly opening: number;
}

/**
 * A joint between rigid blocks that has the flexibility of the masonry from the middle of one block to the middle of
 * the next. Plane sections stay plane, so a chain of these tends to a Timoshenko beam that takes no tension and crushes.
 * Its forces reach the fibres through one node, whose two displacements are the opening at each end.
 */
export class FibreSection {
  readonly length: number;
  readonly node: number;
  readonly point: number;
  private readonly areas: number[];

  constructor(
    program: ElasticProgram,
    rows: BlockRows,
    readonly joint: Joint,
    neighbours: readonly Block[],
    readonly elasticity: Elasticity,
    expectedThrust: number,
    softening?: { readonly fractureEnergy: number; readonly shape: Shape },
  ) {
    const { from, to, crushing, kind } = joint;
    const { young, poisson } = elasticity;
    const depth = distance(from, to);
    const reach = ({ centroid }: Block) => Math.abs(dot(minus(centroid, from), rightOf(unit(minus(to, from)))));
    this.length = neighbours.reduce((sum, block) => sum + reach(block), 0) || depth;
    this.node = program.addNodes(1);

    const shearing = (this.length * 2 * (1 + poisson)) / (young * SHEAR_AREA * depth);
    this.point = rows.addJoint(
      joint,
      spring(slidingLaw(joint, expectedThrust), expectedThrust, diagonal(0, 0, shearing)),
    );
    program.link(this.node, [-1, 0, 0], [0, -1, 0]);

    const fibres = FIBRES[kind];
    const law = fibreLaw(softening ? Infinity : crushing);
    const masonry = softening && { ...softening, young, crushing, length: this.length };
    const size = Math.min(expectedThrust / depth, crushing / 2);
    this.areas = fibres.map(({ weight }) => (weight * depth) / 2);
    const ends = masonry ? this.historyOf(masonry.shape) : [];
    const moduli = fibres.map(({ at }) => {
      const shortening = Math.max(...ends.map(([first, second]) => (first * (1 - at) + second * (1 + at)) / 2));
      return masonry ? young * (1 - damageOf(masonry, shortening / this.length)) : young;
    });
    for (let first = 0; first < fibres.length; first += 3) {
      const three = (value: (k: number) => number): Triple => [value(first), value(first + 1), value(first + 2)];
      program.addPoint(spring(law, size, diagonal(...three((k) => (this.areas[k] * this.length) / moduli[k]))));
      const towards = (end: number) => three((k) => (this.areas[k] * (1 + end * fibres[k].at)) / 2);
      program.link(this.node, towards(-1), towards(1));
    }
  }

  /** Adds a free strain, positive when the masonry grows. */
  addExpansion({ strains }: Actions, strain: number): void {
    this.areas.forEach((area, k) => {
      strains[3 * (this.point + 1) + k] -= area * this.length * strain;
    });
  }

  /** How much each end has been shortened by stress; negative where it is open. */
  private shorteningIn({ displacements, loading }: Pick<State, 'displacements' | 'loading'>): number[] {
    const free = loading.strains[3 * (this.point + 1)] / this.areas[0];
    return [0, 1].map((end) => -displacements[2 * this.node + end] - free);
  }

  /** Likewise in a shape, and in every state before it. */
  private historyOf({ from, displacements }: Shape): number[][] {
    const history = [this.shorteningIn({ ...from, displacements })];
    for (let state: State | undefined = from; state; state = state.previous) history.push(this.shorteningIn(state));
    return history;
  }

  facesIn(state: State): FaceState[] {
    return this.shorteningIn(state).map((shortening) => ({
      stress: (this.elasticity.young * Math.max(0, shortening)) / this.length,
      opening: Math.max(0, -shortening),
    }));
  }

  stateIn(state: State): SectionState {
    const { young } = this.elasticity;
    const { crushing } = this.joint;
    const ends = this.shorteningIn(state);
    const [least, most] = [Math.min(...ends), Math.max(...ends)];
    const isCracked = least < -NO_STRAIN * Math.abs(most);
    const stress = (young * Math.max(0, most)) / this.length;
    return {
      forces: tripleAt(state.stresses, this.point),
      crackEnd: isCracked ? ends.indexOf(least) + 1 : undefined,
      crackRatio: isCracked ? least / (least - Math.max(0, most)) : 0,
      crackWidth: isCracked ? -least : 0,
      compression: Math.min(stress, crushing),
      ductility: Number.isFinite(crushing) ? stress / crushing : undefined,
    };
  }
}

/** Where the thrust crosses a joint, unless it is less than `least`. */
export function thrustPoint({ from, to }: Joint, [first, second]: Triple, least: number): Vec | undefined {
  return first + second > least ? between(from, to, second / (first + second)) : undefined;
}
