import type { Equilibrium, Failure, State } from './equilibrium.js';
import type { Actions } from './program.js';

/** Each step adds this share to the work that the load has done so far. */
const GROWTH = 0.4;

/** The curve has levelled out once a step adds less than this share to the load. */
const PLATEAU = 1e-3;

/** The first step is to this share of the capacity, so that the start of the curve is traced too. */
export const FIRST_STEP = 0.1;

/** A step is tried at each of these shares of its size, until one succeeds. */
const STEP_SHARES = [1, 0.7, 0.3, 0.1, 0.03];

/** A peak is sharpened until the states beside it are within this share of it, by halving at most this many times. */
const PEAK = { tolerance: 3e-3, halvings: 3 };

/** A state between two steps is sought by false position: to this relative error, in at most this many solves. */
const INTERPOLATION = { tolerance: 2e-3, passes: 4 };

/** The load dips a little as a hinge moves to the next joint. After a fall by this share, a weight would not be caught. */
const SNAP = 0.1;

const MOST_STEPS = 60;

/** How a structure is taken from one state to the next, and when to stop. */
export interface LoadSteps {
  /** The forces of the live load at its stated value, one entry a row. */
  readonly live: Float64Array;
  load(from: State, increase: number): State | Failure;
  /** `onLast` is this work over that of the step before. */
  push(from: State, work: number, onLast: number): State | Failure;
  isOver(last: State, before: State): boolean;
}

/** With no change of shape, the load rises to a plateau. */
export const smallSteps = (equilibrium: Equilibrium, live: Actions): LoadSteps => ({
  live: live.forces,
  load: (from, increase) => equilibrium.load(from, live, increase, 'live'),
  push: (from, work) => equilibrium.push(from, live, work),
  isOver: (last, before) => last.factor < (1 + PLATEAU) * before.factor,
});

/** The response of a structure to a growing load, under control of the displacement that the load works on. */
export class LoadPath {
  /** From the dead load alone. */
  readonly states: State[];
  /** Whether the curve was followed to its end. */
  readonly complete: boolean;

  /** `first` is the factor that the first step aims for. */
  constructor(
    private readonly steps: LoadSteps,
    dead: State,
    first: number,
  ) {
    this.states = [dead];
    this.complete = this.follow(first);
  }

  /** The greatest load before any snap. */
  get peak(): State {
    let [peak] = this.states;
    for (const state of this.states) {
      if (state.factor < (1 - SNAP) * peak.factor) break;
      if (state.factor > peak.factor) peak = state;
    }
    return peak;
  }

  /** Whether the load was seen to fall after its peak, or the curve was followed to its end. */
  get hasPeak(): boolean {
    return this.complete || this.peak !== this.states[this.states.length - 1];
  }

  /** The state in which a measure that grows with the load first reaches a value, if it does so after the dead load. */
  reaching(measure: (state: State) => number, value: number): State | undefined {
    const k = this.states.findIndex((state) => measure(state) >= value);
    if (k < 1) return undefined;
    const start = this.states[k - 1];
    let [below, above] = [start, this.states[k]];
    for (let pass = 0; pass < INTERPOLATION.passes; pass++) {
      const share = (value - measure(below)) / (measure(above) - measure(below));
      const work = this.work(below) + share * (this.work(above) - this.work(below));
      const state = this.push(start, work - this.work(start));
      if (typeof state === 'string') break;
      if (Math.abs(measure(state) / value - 1) < INTERPOLATION.tolerance) return state;
      [below, above] = measure(state) < value ? [state, above] : [below, state];
    }
    return value - measure(below) < measure(above) - value ? below : above;
  }

  /** Adds states on each side of a peak that the curve has passed, since its steps are long. */
  sharpenPeak(): void {
    const { states } = this;
    for (let pass = 0; pass < PEAK.halvings; pass++) {
      const { peak } = this;
      const k = states.indexOf(peak);
      if (k === 0 || k === states.length - 1) return;
      for (const end of [k + 1, k]) {
        const [from, to] = [states[end - 1], states[end]];
        if (Math.min(from.factor, to.factor) > (1 - PEAK.tolerance) * peak.factor) continue;
        const middle = this.push(from, (this.work(to) - this.work(from)) / 2);
        if (typeof middle !== 'string') states.splice(end, 0, middle);
      }
    }
  }

  private follow(first: number): boolean {
    const { states, steps } = this;
    while (states.length <= MOST_STEPS) {
      const last = states[states.length - 1];
      const next = firstToSucceed((share) =>
        states.length === 1
          ? steps.load(last, share * first)
          : this.push(last, share * Math.max(this.work(states[1]), GROWTH * this.work(last))),
      );
      if (!next) return false;
      states.push(next);
      if (steps.isOver(next, last)) return true;
    }
    return false;
  }

  private push(from: State, work: number): State | Failure {
    const last = from === this.states[0] || !from.previous ? Infinity : this.work(from) - this.work(from.previous);
    return this.steps.push(from, work, work / last);
  }

  /** Of the live load at its stated value, since the dead load alone. */
  private work({ displacements }: State): number {
    const start = this.states[0].displacements;
    return this.steps.live.reduce((sum, force, row) => sum + force * (displacements[row] - start[row]), 0);
  }
}

function firstToSucceed(step: (share: number) => State | Failure): State | undefined {
  for (const share of STEP_SHARES) {
    const state = step(share);
    if (typeof state !== 'string') return state;
  }
}
