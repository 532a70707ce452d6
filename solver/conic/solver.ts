import type { Address } from '../linalg/workspace.js';
import { Layout } from './layout.js';
import { type Measures, NewtonIteration } from './newton.js';
import type { ConicLoads, ConicProgram, ConicSolution } from './program.js';

export interface ConicSettings {
  /** On forces, relative to the loads; on cones, to the points' sizes; on strains, to the work done. */
  readonly feasibility: number;
  /** On the duality gap, relative to λ or the energy. */
  readonly gap: number;
  readonly maxIterations: number;
  readonly onIteration?: (iteration: number, measures: Measures) => void;
}

const defaultSettings: ConicSettings = { feasibility: 1e-8, gap: 1e-7, maxIterations: 120 };

/** On the proofs of `infeasible` and `unbounded`. Their iterates grow without limit, and so lose digits sooner. */
const RAY_TOLERANCE = 2e-7;

/** Iterations without a better iterate before the search is given up. */
const PATIENCE = 6;

/** The magnitudes that residuals are judged against. They come from the data, never from x, which can grow without limit. */
interface Scales {
  readonly dead: number;
  readonly live: number;
  readonly force: number;
  /** Of λ and c' x together. */
  readonly gain: number;
  /** Of x' C x. */
  readonly energy: number;
}

type Verdict = Exclude<ConicSolution['status'], 'stalled'>;

/** Solves one program for any number of loads. The order and the symbolic factorisation are found once. */
export class ConicSolver {
  private readonly layout: Layout;
  private readonly newton: NewtonIteration;
  private readonly bestX: Address;
  private readonly bestY: Address;

  constructor(readonly program: ConicProgram) {
    this.layout = new Layout(program);
    this.newton = new NewtonIteration(this.layout);
    this.bestX = this.layout.workspace.allocate(24 * program.points.length);
    this.bestY = this.layout.workspace.allocate(this.layout.cholesky.vectorBytes);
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
    newton.start(scales.gain + scales.energy || 1);

    let best = { error: Infinity, factor: 0 };
    const least = { solved: Infinity, infeasible: Infinity, unbounded: Infinity };
    for (let iteration = 0, idle = 0; ; iteration++, idle++) {
      const now = newton.measure();
      settings.onIteration?.(iteration, now);
      const errors = errorsOf(now, scales, settings);
      for (const verdict of ['solved', 'infeasible', 'unbounded'] as const) {
        if (errors[verdict] <= 1) return this.solution(verdict, this.keep(now), iteration);
        if (errors[verdict] < least[verdict]) [least[verdict], idle] = [errors[verdict], 0];
      }
      const error = Math.min(errors.solved, errors.infeasible, errors.unbounded);
      if (error < best.error) best = { error, factor: this.keep(now) };
      const stuck = Number.isNaN(now.gap + now.forceResidual) || (idle >= PATIENCE && best.error < 1e5);
      if (stuck || iteration >= settings.maxIterations) return this.solution('stalled', best.factor, iteration);
      newton.step(now, 0.1 * settings.feasibility * loadOf(now, scales));
    }
  }

  /** Hands its memory on to later solvers. It must not be used again. */
  release(): void {
    this.layout.workspace.release();
  }

  private scalesOf(loads: ConicLoads): Scales {
    const { dead, live } = this.newton.load(loads);
    const force = this.layout.expectedForce;
    let gain = live > 0 ? (dead || force) / live : 0;
    let energy = 0;
    const { points } = this.program;
    for (let i = 0; i < points.length; i++) {
      const { size, compliance } = points[i];
      for (let j = 0; j < 3; j++) {
        if (loads.cost) gain += size * Math.abs(loads.cost[3 * i + j]);
        if (compliance) energy += size * size * compliance[j][j];
      }
    }
    return { dead, live, force, gain, energy };
  }

  /** Sets the iterate aside, and returns its λ. */
  private keep(now: Measures): number {
    this.layout.kernels.copyPoints(this.bestX);
    this.layout.vector(this.bestY).set(this.layout.vector(this.newton.y));
    return now.factor;
  }

  private solution(status: ConicSolution['status'], factor: number, iterations: number): ConicSolution {
    return { status, factor, iterations, x: this.layout.readPoints(this.bestX), y: this.layout.readRows(this.bestY) };
  }
}

/** The total load; or, where movements alone cause the stresses, the force that the points' sizes suggest. */
function loadOf({ factor }: Measures, { dead, live, force }: Scales): number {
  return dead + live === 0 ? force : Math.max(dead + Math.abs(factor) * live, 1e-4 * force);
}

/** How many times its tolerance each verdict is still off. */
function errorsOf(now: Measures, scales: Scales, { feasibility, gap }: ConicSettings): Record<Verdict, number> {
  const primal = Math.max(now.forceResidual / loadOf(now, scales), now.coneResidual);
  const expected = scales.gain + scales.energy;
  const objective = Math.abs(now.factor) + Math.abs(now.costWork) + now.energy;
  const work = Math.max(objective + Math.abs(now.deadWork), 1e-5 * expected);
  const workError = scales.live > 0 ? Math.abs(now.liveWork - 1) : 0;
  const optimality = Math.max(
    now.strainResidual / work / feasibility,
    workError / feasibility,
    now.gap / Math.max(objective, 1e-2 * work) / gap,
  );

  const excess = now.deadWork - now.dissipation;
  const hiddenWork = now.mechanismResidual + (scales.live > 0 ? scales.gain * Math.abs(now.liveWork) : 0);
  const growth = (now.factor - now.costWork) / scales.gain;
  const offRay = Math.max(
    (now.forceResidual + scales.dead) / (scales.live > 0 ? scales.gain * scales.live : scales.force),
    now.rayResidual,
    scales.energy > 0 ? Math.sqrt(now.energy / scales.energy) : 0,
  );
  return {
    // With nothing to optimise, any admissible x is a solution.
    solved: Math.max(primal / feasibility, expected > 0 ? optimality : 0),
    infeasible: excess > 0 ? hiddenWork / excess / RAY_TOLERANCE : Infinity,
    unbounded: scales.gain > 0 && growth > 0 ? offRay / growth / RAY_TOLERANCE : Infinity,
  };
}
