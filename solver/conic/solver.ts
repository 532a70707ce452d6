import type { Address } from '../linalg/workspace.js';
import { type IterateMeasures, NewtonIteration } from './newton.js';
import { PackedProgram } from './packed-program.js';
import type { ConicLoads, ConicProgram, ConicSolution } from './program.js';

export interface ConicSettings {
  /** The tolerance on residuals: of forces over the loads, of cones over the points' sizes, of strains over the work. */
  readonly feasibility: number;
  /** The tolerance on the duality gap, relative to λ or the energy. */
  readonly gap: number;
  readonly maxIterations: number;
  readonly onIteration?: (iteration: number, measures: IterateMeasures) => void;
}

const defaultSettings: ConicSettings = { feasibility: 1e-8, gap: 1e-7, maxIterations: 120 };

/** The tolerance on a proof of `infeasible` or `unbounded`, whose iterates grow without limit and lose digits. */
const RAY_TOLERANCE = 2e-7;

/** Iterations without a better iterate before the search is given up. */
const PATIENCE = 6;

/** Only an iterate within this many times its tolerances has stalled. Early ones may worsen before they improve. */
const NEAR_ENOUGH = 1e5;

/** A step need not be refined for a force error under this share of the tolerance. */
const NEGLIGIBLE_ERROR = 0.1;

/** The least values that residuals are divided by, so that a load or an objective near zero can still converge. */
const FLOOR = { loadOverExpected: 1e-4, workOverExpected: 1e-5, objectiveOverWork: 1e-2 };

/** The magnitudes that residuals are judged against. They come from the data, never from x, which can grow without limit. */
interface Scales {
  readonly dead: number;
  readonly live: number;
  readonly force: number;
  /** The expected size of the linear part of the objective: λ and c' x together. */
  readonly linear: number;
  /** The expected size of x' C x. */
  readonly energy: number;
}

type Termination = Exclude<ConicSolution['status'], 'stalled'>;

/** Solves one program for any number of loads. The order and the symbolic factorisation are found once. */
export class ConicSolver {
  private readonly packed: PackedProgram;
  private readonly newton: NewtonIteration;
  private readonly bestX: Address;
  private readonly bestY: Address;

  constructor(readonly program: ConicProgram) {
    this.packed = new PackedProgram(program);
    this.newton = new NewtonIteration(this.packed);
    this.bestX = this.packed.workspace.allocate(24 * program.points.length);
    this.bestY = this.packed.workspace.allocate(this.packed.cholesky.vectorBytes);
  }

  solve(loads: ConicLoads, options: Partial<ConicSettings> = {}): ConicSolution {
    const settings = { ...defaultSettings, ...options };
    const { newton } = this;
    const scales = this.scalesOf(loads);
    // A live load that only supports feel can be any size, if the dead load is carried at all.
    if (loads.live && scales.live === 0) {
      const alone = this.solve({ ...loads, live: undefined }, options);
      return alone.status === 'solved' ? { ...alone, status: 'unbounded', factor: 1, x: alone.x.fill(0) } : alone;
    }
    newton.start(scales.linear + scales.energy || 1);

    let best = { error: Infinity, factor: 0 };
    const least = { solved: Infinity, infeasible: Infinity, unbounded: Infinity };
    for (let iteration = 0, idle = 0; ; iteration++, idle++) {
      const now = newton.measure();
      settings.onIteration?.(iteration, now);
      const errors = errorsOf(now, scales, settings);
      for (const termination of ['solved', 'infeasible', 'unbounded'] as const) {
        if (errors[termination] <= 1) return this.solution(termination, this.keep(now), iteration);
        if (errors[termination] < least[termination]) [least[termination], idle] = [errors[termination], 0];
      }
      const error = Math.min(errors.solved, errors.infeasible, errors.unbounded);
      if (error < best.error) best = { error, factor: this.keep(now) };
      const stuck = Number.isNaN(now.gap + now.forceResidual) || (idle >= PATIENCE && best.error < NEAR_ENOUGH);
      if (stuck || iteration >= settings.maxIterations) return this.solution('stalled', best.factor, iteration);
      newton.step(now, NEGLIGIBLE_ERROR * settings.feasibility * loadOf(now, scales));
    }
  }

  /** Hands its memory on to later solvers. It must not be used again. */
  release(): void {
    this.packed.workspace.release();
  }

  private scalesOf(loads: ConicLoads): Scales {
    const { dead, live } = this.newton.load(loads);
    const force = this.packed.expectedForce;
    let linear = live > 0 ? (dead || force) / live : 0;
    let energy = 0;
    const { points } = this.program;
    for (let i = 0; i < points.length; i++) {
      const { size, compliance } = points[i];
      for (let j = 0; j < 3; j++) {
        if (loads.cost) linear += size * Math.abs(loads.cost[3 * i + j]);
        if (compliance) energy += size * size * compliance[j][j];
      }
    }
    return { dead, live, force, linear, energy };
  }

  /** Sets the iterate aside, and returns its λ. */
  private keep(now: IterateMeasures): number {
    this.packed.kernels.copyPoints(this.bestX);
    this.packed.vector(this.bestY).set(this.packed.vector(this.newton.y));
    return now.factor;
  }

  private solution(status: ConicSolution['status'], factor: number, iterations: number): ConicSolution {
    return { status, factor, iterations, x: this.packed.readPoints(this.bestX), y: this.packed.readRows(this.bestY) };
  }
}

/** The total load; or, where movements alone cause the stresses, the force that the points' sizes suggest. */
function loadOf({ factor }: IterateMeasures, { dead, live, force }: Scales): number {
  return dead + live === 0 ? force : Math.max(dead + Math.abs(factor) * live, FLOOR.loadOverExpected * force);
}

/** For each way to end, the error over its tolerance. The search ends when one of them is 1 or less. */
function errorsOf(
  now: IterateMeasures,
  scales: Scales,
  { feasibility, gap }: ConicSettings,
): Record<Termination, number> {
  const primal = Math.max(now.forceResidual / loadOf(now, scales), now.coneResidual);
  const expected = scales.linear + scales.energy;
  const objective = Math.abs(now.factor) + Math.abs(now.costWork) + now.energy;
  const work = Math.max(objective + Math.abs(now.deadWork), FLOOR.workOverExpected * expected);
  const workError = scales.live > 0 ? Math.abs(now.liveWork - 1) : 0;
  const optimality = Math.max(
    now.strainResidual / work / feasibility,
    workError / feasibility,
    now.gap / Math.max(objective, FLOOR.objectiveOverWork * work) / gap,
  );

  const excess = now.deadWork - now.dissipation;
  const hiddenWork = now.mechanismResidual + (scales.live > 0 ? scales.linear * Math.abs(now.liveWork) : 0);
  const growth = (now.factor - now.costWork) / scales.linear;
  const offRay = Math.max(
    (now.forceResidual + scales.dead) / (scales.live > 0 ? scales.linear * scales.live : scales.force),
    now.rayResidual,
    scales.energy > 0 ? Math.sqrt(now.energy / scales.energy) : 0,
  );
  return {
    // With nothing to optimise, any admissible x is a solution.
    solved: Math.max(primal / feasibility, expected > 0 ? optimality : 0),
    infeasible: excess > 0 ? hiddenWork / excess / RAY_TOLERANCE : Infinity,
    unbounded: scales.linear > 0 && growth > 0 ? offRay / growth / RAY_TOLERANCE : Infinity,
  };
}
