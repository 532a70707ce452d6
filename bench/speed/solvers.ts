import { NewtonIteration } from '../../solver/conic/newton.js';
import { PackedProgram } from '../../solver/conic/packed-program.js';
import { ConicSolver } from '../../solver/conic/solver.js';
import { type Measurement, measurementOf, ratio } from '../targets.js';
import { REPEATS, repeated } from '../timing.js';
import { type Timing, TOLERANCE, timePeers } from './peers.js';
import type { Problem } from './problems.js';
import { objectiveOf } from './standard-form.js';

export interface Comparison {
  readonly problem: string;
  readonly triangles?: number;
  readonly ours: Timing;
  /** With the faster of its linear solvers. */
  readonly clarabel: Timing;
  readonly ecos: Timing;
  /** Seconds of the fastest peer over ours, whether or not that peer reached the tolerance. */
  readonly speedUp: Measurement;
  /** Between our optimum and the nearer of theirs, relative. */
  readonly disagreement: number;
  readonly factorisation?: { readonly ours: Measurement; readonly cholmod: Measurement };
}

export const fastest = (...timings: Timing[]): Timing =>
  timings.reduce((a, b) => (b.seconds.median < a.seconds.median ? b : a));

/** From the program to the solution: the ordering and the symbolic work are counted. */
export function timeOurs(problem: Problem): Timing {
  const { value, seconds } = repeated(() => {
    const solver = new ConicSolver(problem.program);
    const solution = solver.solve(problem.loads, { feasibility: TOLERANCE, gap: TOLERANCE });
    solver.release();
    return solution;
  });
  return {
    seconds,
    objective: objectiveOf(problem, value.x, value.factor),
    iterations: value.iterations,
    status: value.status,
  };
}

/** The numeric factorisation alone, of the first iteration's matrix. */
function timeFactorisation({ program, loads }: Problem): Measurement {
  const packed = new PackedProgram(program);
  const newton = new NewtonIteration(packed);
  const sides = packed.workspace.allocate(3 * packed.cholesky.vectorBytes);
  newton.load(loads);
  newton.start(1);
  const times = Array.from({ length: REPEATS.most }, () => {
    packed.cholesky.clear();
    packed.kernels.assemble(sides);
    const start = performance.now();
    packed.cholesky.factorise(1e-14);
    return (performance.now() - start) / 1000;
  });
  return measurementOf(times);
}

export function compare(problem: Problem): Comparison {
  console.error(`Timing ${problem.name} ${problem.triangles ?? ''}`);
  const ours = timeOurs(problem);
  const cholmod = problem.loads.live ? ['cholmod-supernodal', 'cholmod-simplicial'] : [];
  const peers = timePeers(problem, ['clarabel-qdldl', 'clarabel-faer', 'ecos', ...cholmod]);
  const [clarabel, ecos] = [fastest(peers['clarabel-qdldl'], peers['clarabel-faer']), peers.ecos];
  return {
    problem: problem.name,
    triangles: problem.triangles,
    ours,
    clarabel,
    ecos,
    speedUp: ratio(fastest(clarabel, ecos).seconds, ours.seconds),
    disagreement: Math.min(...[clarabel, ecos].map(({ objective }) => Math.abs(objective / ours.objective - 1))),
    factorisation: problem.loads.live && {
      ours: timeFactorisation(problem),
      cholmod: fastest(...cholmod.map((name) => peers[name])).seconds,
    },
  };
}

/** The published method: the upper bound with every cone a 24-sided polygon, by the faster of HiGHS's two solvers. */
export function compareLinear(problem: Problem): { ours: Timing; highs: Timing; speedUp: Measurement } {
  console.error('Timing the linearised upper bound');
  const ours = timeOurs(problem);
  const highs = fastest(...Object.values(timePeers(problem, ['highs-ipm', 'highs-simplex'])));
  return { ours, highs, speedUp: ratio(highs.seconds, ours.seconds) };
}
