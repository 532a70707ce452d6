import type { Loads } from '../mechanics/structure.js';
import { type Equilibrium, type Failure, isWithin, type Residuals, type Shape, type State } from './equilibrium.js';
import { type Actions, withAdded } from './program.js';

/** A structure whose equations are written for one shape. */
export interface ShapedModel {
  readonly equilibrium: Equilibrium;
  loading(loads: Loads): Actions;
}

/** A state must pass these in the equations of its own shape. */
const IN_OWN_SHAPE: Residuals = { equilibrium: 1e-5, yield: 1e-3, law: 1e-3 };

/** Where a hinge jumps to the next joint, the rounds drift apart for a while before they settle. */
const MOST_ROUNDS = 30;

/** A step that has not settled after this many rounds is taken to swing. */
const ROUNDS_TO_SETTLE = 5;

/** A guess moves by between these multiples of the change that a round found. */
const RELAXATION = { least: 0.3, most: 4 };

/**
 * Steps that follow the change of shape. Each is solved for a guess at its shape, and again for the shape that it gives,
 * until the two agree. The geometric stiffness is left out, which keeps each round convex and does not alter the answer.
 */
export class LargeSteps {
  constructor(
    private readonly modelOf: (shape: Shape) => ShapedModel,
    private readonly dead: Loads,
    private readonly live: Loads,
  ) {}

  /** Adds `increase` times a movement of the supports, or heat. `onLast` is the size of this step over that of the last. */
  impose(from: State, imposed: Actions, increase: number, onLast = 0): State | Failure {
    return this.step(from, onLast, (equilibrium, start) => equilibrium.load(start, imposed, increase, 'dead'));
  }

  load(from: State, increase: number): State | Failure {
    return this.step(from, 0, (equilibrium, start, live) => equilibrium.load(start, live, increase, 'live'));
  }

  push(from: State, work: number, onLast: number): State | Failure {
    return this.step(from, onLast, (equilibrium, start, live) => equilibrium.push(start, live, work));
  }

  private step(
    from: State,
    onLast: number,
    solve: (equilibrium: Equilibrium, start: State, live: Actions) => State | Failure,
  ): State | Failure {
    const before = (from.previous ?? from).displacements;
    let guess = from.displacements.map((u, row) => u + onLast * (u - before[row]));
    let last: Correction | undefined;
    const swings: Float64Array[] = [];
    for (let round = 0; round < MOST_ROUNDS; round++) {
      if (round >= ROUNDS_TO_SETTLE) swings.push(guess);
      const model = this.modelOf({ from, displacements: guess, swings });
      const state = solve(model.equilibrium, this.loadedIn(model, from), model.loading(this.live));
      model.equilibrium.release();
      if (typeof state === 'string') return state;
      const own = this.modelOf({ from, displacements: state.displacements, swings });
      const residuals = own.equilibrium.check({ ...this.loadedIn(own, state), permanent: from.permanent });
      if (isWithin(residuals, IN_OWN_SHAPE)) return { ...state, residuals, previous: from };
      const change = state.displacements.map((u, row) => u - guess[row]);
      const weight = last ? relaxation(last, change) : 1;
      guess = guess.map((u, row) => u + weight * change[row]);
      last = { change, weight };
    }
    return 'unchecked';
  }

  /** The state with its loads where they act in a model's shape. */
  private loadedIn(model: ShapedModel, state: State): State {
    const { forces } = withAdded(model.loading(this.dead), model.loading(this.live), state.factor);
    return { ...state, loading: { ...state.loading, forces } };
  }
}

/** The change of shape that a round found, and the multiple of it by which the guess was moved. */
interface Correction {
  readonly change: Float64Array;
  readonly weight: number;
}

/** Aitken's weight for the next change. Where that is negative the shape is unstable, and is left as fast as may be. */
function relaxation(last: Correction, change: Float64Array): number {
  let [along, square] = [0, 0];
  change.forEach((value, row) => {
    along += last.change[row] * (last.change[row] - value);
    square += (last.change[row] - value) ** 2;
  });
  const weight = along > 0 ? (last.weight * along) / square : Infinity;
  return Math.min(RELAXATION.most, Math.max(RELAXATION.least, weight));
}
