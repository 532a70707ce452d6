import { readFileSync } from 'node:fs';
import { load } from 'js-yaml';
import type { Bridge } from '../../model/bridge.js';
import { bridgeSchema } from '../../model/bridge-file.js';
import { jobsOf } from '../../model/job.js';
import type { ConicLoads, ConicProgram } from '../../solver/conic/program.js';
import { ConicSolver } from '../../solver/conic/solver.js';
import type { BoundProgram } from '../../solver/limit/bound-program.js';
import { findCollapse } from '../../solver/limit/collapse.js';
import { LowerBound } from '../../solver/limit/lower-bound.js';
import { withSlipLines } from '../../solver/limit/slip-lines.js';
import { UpperBound } from '../../solver/limit/upper-bound.js';
import { solveJob } from '../../solver/solve.js';
import { bridgeProblem } from '../bridge-problem.js';

export interface Problem {
  readonly name: string;
  readonly triangles?: number;
  readonly program: ConicProgram;
  readonly loads: ConicLoads;
}

/** A bridge file of this repository, with some fields replaced. */
export function bridgeFile(path: string, changes: object = {}): Bridge {
  const file = load(readFileSync(new URL(`../../../${path}.yaml`, import.meta.url), 'utf8')) as object;
  return bridgeSchema.parse({ ...file, ...changes });
}

export const referenceBridge = (id: string, changes?: object): Bridge =>
  bridgeFile(`test/fixtures/reference/${id}`, changes);

/** The programs that refinement poses when it reaches this size, and the upper bound without slip lines. */
export function boundProblems(
  name: string,
  bridge: Bridge,
  maxTriangles: number,
): Record<'lower' | 'upper' | 'continuous', Problem> {
  const problem = { ...bridgeProblem(bridge, bridge.loads[0], 'arch_fill'), bracket: 5e-4, maxTriangles };
  const { bounds, field, governing } = findCollapse(problem);
  if (!field || !governing) throw new Error(`${name} has no bounds.`);
  const { body, conditions, triangles } = bounds;
  const posed = (kind: string, bound: BoundProgram): Problem => ({
    name: `${name}, ${kind}`,
    triangles,
    program: bound.program,
    loads: { dead: bound.loadRows(conditions.dead), live: bound.loadRows(governing.live) },
  });
  return {
    lower: posed('lower', new LowerBound(body, conditions.expectedLoad)),
    upper: posed('upper', new UpperBound(withSlipLines(body, field), conditions.expectedLoad)),
    continuous: posed('upper without slip lines', new UpperBound(body, conditions.expectedLoad)),
  };
}

/** The programs that a bridge's first job poses, caught on their way to the solver. */
export function problemsOf(name: string, bridge: Bridge): Problem[] {
  const { solve } = ConicSolver.prototype;
  const caught: Problem[] = [];
  ConicSolver.prototype.solve = function (this: ConicSolver, loads, settings) {
    caught.push({ name, program: this.program, loads });
    return solve.call(this, loads, settings);
  };
  try {
    solveJob(jobsOf(bridge)[0].job);
  } finally {
    ConicSolver.prototype.solve = solve;
  }
  return caught;
}

/** The last quadratic program of a `service` job. */
export function elasticProblem(): Problem {
  const { masonry, fill } = referenceBridge('deep-granular');
  const stiff = { masonry: { ...masonry, young_MPa: 5000 }, fill: { ...fill, young_MPa: 100 }, analyses: ['service'] };
  const problems = problemsOf('Span, service', referenceBridge('deep-granular', stiff));
  const last = problems.findLast(({ program }) => program.points.some(({ compliance }) => compliance));
  if (!last) throw new Error('`service` posed no quadratic program.');
  return last;
}
