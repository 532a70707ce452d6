import type { Failure, State } from './equilibrium.js';
import type { ElasticModel } from './model.js';
import type { Actions } from './program.js';

/** Each step adds this share to the work that the load has done so far. */
const GROWTH = 0.4;

/** The curve has levelled out once a step adds less than this share to the load. */
const PLATEAU = 1e-3;

/** The first step is to this share of the capacity, so that the start of the curve is traced too. */
const FIRST_STEP = 0.1;

/** A step that fails is tried once more, at this share of its size. */
const RETRY_STEP = 0.7;

/** A state between two steps is sought by false position: to this relative error, in at most this many solves. */
const INTERPOLATION = { tolerance: 2e-3, passes: 4 };

const MOST_STEPS = 60;

/** The response of a structure to a growing load, under control of the displacement that the load works on. */
export class LoadPath {
  /** From the dead load alone. */
  readonly states: State[];
  /** Whether the curve was followed until it was level. */
  readonly complete: boolean;

  /** `capacity` is about the factor at collapse. It sets only the size of the first steps. */
  constructor(
    private readonly model: ElasticModel,
    dead: State,
    private readonly live: Actions,
    capacity: number,
  ) {
    this.states = [dead];
    const first = model.equilibrium.load(dead, live, FIRST_STEP * capacity, 'live');
    if (typeof first !== 'string') this.states.push(first);
    this.complete = this.states.length > 1 && this.follow();
  }

  get peak(): State {
    return this.states.reduce((best, state) => (state.factor > best.factor ? state : best));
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

  private follow(): boolean {
    const { states } = this;
    while (states.length <= MOST_STEPS) {
      const last = states[states.length - 1];
      const step = Math.max(this.work(states[1]), GROWTH * this.work(last));
      let next = this.push(last, step);
      if (typeof next === 'string') next = this.push(last, RETRY_STEP * step);
      if (typeof next === 'string') return false;
      states.push(next);
      if (next.factor < (1 + PLATEAU) * last.factor) return true;
    }
    return false;
  }

  private push(from: State, work: number): State | Failure {
    return this.model.equilibrium.push(from, this.live, work);
  }

  /** Of the live load at its stated value, since the dead load alone. */
  private work({ displacements }: State): number {
    const start = this.states[0].displacements;
    return this.live.forces.reduce((sum, force, row) => sum + force * (displacements[row] - start[row]), 0);
  }
}
