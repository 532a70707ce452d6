import type { ConicSolution, Triple } from '../conic/program.js';
import { ConicSolver } from '../conic/solver.js';
import { type Actions, type ElasticProgram, noActions, tripleAt, withAdded } from './program.js';

export interface Residuals {
  /** The out-of-balance forces, over the loads and reactions. */
  readonly equilibrium: number;
  /** The greatest excess over strength, relative to the expected stress. */
  readonly yield: number;
  /** The work done against the laws of the materials, over the strain energy and the dissipation. */
  readonly law: number;
}

/** A state with a greater residual is never reported. */
export const tolerances: Residuals = { equilibrium: 1e-6, yield: 1e-5, law: 1e-3 };

/** Well inside those tolerances, so that a solved state passes its check. */
const SETTINGS = { feasibility: 1e-8, gap: 1e-8 };

/** Shares of the expected force and energy that residuals are divided by at least, for a state with no stress. */
const FLOOR = { force: 1e-2, energy: 1e-4 };

/** A structure in equilibrium. Strains are weighted, three to a point. */
export interface State {
  readonly loading: Actions;
  /** The multiplier of the live load. */
  readonly factor: number;
  readonly stresses: Float64Array;
  /** One entry a row. */
  readonly displacements: Float64Array;
  /** Crushing, slip and plastic flow, since the structure was unloaded. */
  readonly permanent: Float64Array;
  /** The rest of the inelastic strain: open cracks and gaps. */
  readonly cracks: Float64Array;
  readonly residuals: Residuals;
  /** The state before it, where the change of shape is followed. */
  readonly previous?: State;
}

/** A guess at where a step from one state will end. */
export interface Shape {
  readonly from: State;
  readonly displacements: Float64Array;
  /** Other guesses, between which the step swings. A resistance that grows with movement is the least among them all. */
  readonly swings?: readonly Float64Array[];
}

/** `collapsed`: on this mesh no stresses balance the loads. `unchecked`: the solver's answer failed its check. */
export type Failure = 'collapsed' | 'unchecked';

/**
 * Takes a structure from one state to the next, by least complementary energy. Permanent strains enter as free
 * strains, so a law with no history needs no intermediate states.
 */
export class Equilibrium {
  readonly unloaded: State;
  private packed: ConicSolver | undefined;

  /** @param expectedForce Stands for the loads where only heat and movement act, and they cause no stress. */
  constructor(
    readonly program: ElasticProgram,
    private readonly expectedForce: number,
  ) {
    const loading = noActions(program);
    const { strains: none, moves: displacements } = loading;
    const residuals = { equilibrium: 0, yield: 0, law: 0 };
    this.unloaded = { loading, factor: 0, stresses: none, displacements, permanent: none, cracks: none, residuals };
  }

  private get solver(): ConicSolver {
    this.packed ??= new ConicSolver(this.program);
    return this.packed;
  }

  /** Frees the factorisation. A later solve makes it again. */
  release(): void {
    this.packed?.release();
    this.packed = undefined;
  }

  /** Adds `increase` times a loading. The factor counts it only if it is the live load. */
  load(from: State, more: Actions, increase: number, kind: 'dead' | 'live'): State | Failure {
    const loading = withAdded(from.loading, more, increase);
    const start = from.displacements.map((value, row) => value + increase * more.moves[row]);
    const solution = this.solver.solve({ dead: loading.forces, cost: this.costOf(from, loading, start) }, SETTINGS);
    return this.stateOf(solution, { ...from, loading, factor: from.factor + (kind === 'live' ? increase : 0) }, start);
  }

  /** Raises the live forces until, at their stated value, they would have done `work`. This can follow a plateau. */
  push(from: State, live: Actions, work: number): State | Failure {
    const { loading, displacements } = from;
    const dead = withAdded(loading, live, -from.factor);
    const cost = this.costOf(from, loading, displacements);
    const solution = this.solver.solve({ dead: dead.forces, live: live.forces.map((f) => f / work), cost }, SETTINGS);
    const factor = solution.factor / work;
    return this.stateOf(solution, { ...from, loading: withAdded(dead, live, factor), factor }, displacements);
  }

  /** The force of the supports on each held row; on the others, what is out of balance. */
  reactions({ stresses, loading }: Pick<State, 'stresses' | 'loading'>): Float64Array {
    return this.program.forces(stresses).map((force, row) => -force - loading.forces[row]);
  }

  /** With this cost, the multipliers of the rows are the displacements beyond `start`. */
  private costOf({ permanent }: State, { strains }: Actions, start: Float64Array): Float64Array {
    return this.program.totalStrains(start).map((strain, k) => strains[k] + permanent[k] - strain);
  }

  private stateOf({ status, x, y }: ConicSolution, before: State, start: Float64Array): State | Failure {
    if (status === 'infeasible') return 'collapsed';
    const displacements = start.map((value, row) => value + y[row]);
    const inelastic = inelasticStrains(this.program, { ...before, stresses: x, displacements });
    const residuals = this.check({ ...before, stresses: x, displacements }, inelastic);
    if (!isWithin(residuals, tolerances)) return 'unchecked';
    const [permanent, cracks] = [before.permanent.slice(), inelastic];
    this.program.points.forEach(({ law }, i) => {
      law.permanent(tripleAt(inelastic, i)).forEach((strain, j) => {
        permanent[3 * i + j] += strain;
        cracks[3 * i + j] -= strain;
      });
    });
    return { ...before, stresses: x, displacements, permanent, cracks, residuals };
  }

  /**
   * Judges stresses and displacements by the closed forms of the laws, without the optimiser. Where the law holds,
   * the stress does as much work on the inelastic strain as any admissible stress could.
   */
  check(
    state: Pick<State, 'loading' | 'stresses' | 'displacements' | 'permanent'>,
    inelastic = inelasticStrains(this.program, state),
  ): Residuals {
    const { points, heldRows } = this.program;
    let [unbalanced, total] = [0, FLOOR.force * this.expectedForce];
    this.reactions(state).forEach((force, row) => {
      if (heldRows.has(row)) total += Math.abs(force);
      else unbalanced += Math.abs(force);
      total += Math.abs(state.loading.forces[row]);
    });

    let [excess, wrongWork, work] = [0, 0, 0];
    points.forEach(({ law, size, compliance }, i) => {
      const [stress, strain] = [tripleAt(state.stresses, i), tripleAt(inelastic, i)];
      const { dissipation, violation } = law.flow(strain);
      const scale = Math.max(size, Math.abs(stress[0]), Math.abs(stress[1]), Math.abs(stress[2]));
      excess = Math.max(excess, law.excess(stress) / size);
      wrongWork += Math.abs(dissipation - dot3(stress, strain)) + scale * violation;
      work += dissipation + FLOOR.energy * size * size * compliance[0][0];
      for (let j = 0; j < 3; j++) work += stress[j] * dot3(compliance[j], stress);
    });
    return { equilibrium: unbalanced / total, yield: excess, law: wrongWork / work };
  }
}

export const isWithin = (residuals: Residuals, limits: Residuals): boolean =>
  residuals.equilibrium <= limits.equilibrium && residuals.yield <= limits.yield && residuals.law <= limits.law;

const dot3 = (a: Triple, b: Triple): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

/** What is left of the total strain after its elastic, free and earlier permanent parts. */
function inelasticStrains(
  program: ElasticProgram,
  { loading, stresses, displacements, permanent }: Pick<State, 'loading' | 'stresses' | 'displacements' | 'permanent'>,
): Float64Array {
  const strains = program.totalStrains(displacements);
  program.points.forEach(({ compliance }, i) => {
    const stress = tripleAt(stresses, i);
    for (let j = 0, k = 3 * i; j < 3; j++, k++)
      strains[k] -= dot3(compliance[j], stress) + loading.strains[k] + permanent[k];
  });
  return strains;
}
