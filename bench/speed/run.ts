// Times the solver against its peers, and checks each target of docs/performance.md. Exits 1 on a miss.
// Usage: npm run bench [-- --json]
import { cpus } from 'node:os';
import {
  atLeast,
  atMost,
  combined,
  exactly,
  type Measurement,
  missed,
  printTable,
  printTargets,
  ratio,
  withSpread,
} from '../targets.js';
import { bracketRun, largeRun, REFERENCES, ratingSeconds } from './assessments.js';
import { boundProblems, bridgeFile, elasticProblem, type Problem, referenceBridge } from './problems.js';
import { type Comparison, compare, compareLinear } from './solvers.js';

const sizes = [500, 2000, 8000].map((size) => boundProblems('Span', referenceBridge('shallow-granular'), size));
const viaduct = boundProblems('Three spans', bridgeFile('examples/portfolio/three-span'), 2000);
const problems = [
  ...[...sizes, viaduct].flatMap(({ lower, upper }) => [lower, upper]),
  sizes[1].continuous,
  elasticProblem(),
];
const solvers = problems.map(compare);
const linear = compareLinear(sizes[0].upper);
const brackets = REFERENCES.map((id) => ({ id, loose: bracketRun(id, 1), tight: bracketRun(id, 0.25) }));
const rating = ratingSeconds();
const large = largeRun();

const rowOf = (problem: Problem): Comparison => solvers[problems.indexOf(problem)];
const worst = (values: number[]): Measurement => exactly(Math.max(...values));
const geometricMean = (...values: number[]): number => values.reduce((a, b) => a * b) ** (1 / values.length);

/** The n of time ∝ trianglesⁿ, from the smallest mesh to the largest. */
function growthOf(bound: 'lower' | 'upper'): Measurement {
  const [small, large] = [rowOf(sizes[0][bound]), rowOf(sizes[2][bound])];
  const logSize = Math.log((large.triangles ?? 1) / (small.triangles ?? 1));
  return combined([ratio(large.ours.seconds, small.ours.seconds)], (slower) => Math.log(slower) / logSize);
}

const speedUps = solvers.map(({ speedUp }) => speedUp);
const factorisations = solvers.flatMap(({ factorisation: f }) => (f ? [ratio(f.ours, f.cholmod)] : []));
const unsolved = solvers.filter(({ ours }) => ours.status !== 'solved');
const looseTriangles = brackets.map(({ loose }) => (loose.reached <= 1 ? loose.triangles : Infinity));
const targets = [
  atLeast('Speed over the fastest conic peer, geometric mean', 4, combined(speedUps, geometricMean)),
  atLeast('The same, at worst', 1, combined(speedUps, Math.min)),
  atMost('Problems that we did not solve', 0, exactly(unsolved.length)),
  atMost('Disagreement of the optima, at worst', 1e-4, worst(solvers.map(({ disagreement }) => disagreement))),
  atLeast('Speed over HiGHS on the linearised upper bound', 100, linear.speedUp),
  atMost("Factorisation time over CHOLMOD's, at worst", 1, combined(factorisations, Math.max)),
  atMost(
    'Exponent of time against triangles, 500 to 8,000',
    1.5,
    combined([growthOf('lower'), growthOf('upper')], Math.max),
  ),
  atMost(`Peak memory at ${large.triangles} triangles, MB`, 1000, exactly(large.peak_MB)),
  atMost('Triangles for ±1 %, at worst', 1500, worst(looseTriangles)),
  atMost('Bracket reached when ±0.25 % is asked, at worst', 0.25, worst(brackets.map(({ tight }) => tight.reached))),
  atMost(
    `A whole rating (${rating.median.toFixed(1)} s), in Clarabel solves`,
    20,
    ratio(rating, rowOf(sizes[1].continuous).clarabel.seconds),
  ),
];

const machine = `${cpus()[0].model}, ${cpus().length} cores, Node ${process.versions.node}`;
if (process.argv.includes('--json')) {
  console.log(JSON.stringify({ machine, solvers, linear, brackets, rating_s: rating, large, targets }, null, 2));
} else {
  const ms = (seconds?: Measurement): string | undefined => seconds && withSpread(seconds, 1000);
  const timing = ({ seconds, iterations, status }: typeof linear.ours): string =>
    `${ms(seconds)}; ${iterations}${/^(solved|optimal)/i.test(status) ? '' : `; ${status}`}`;
  console.log(`${machine}\n`);
  printTargets(targets);
  printTable(
    ['Problem', 'Triangles', 'Ours, ms; iterations', 'Clarabel', 'ECOS', 'Speed-up', 'Factorisation, ms', 'CHOLMOD'],
    solvers.map((row) => [
      row.problem,
      row.triangles,
      ...[row.ours, row.clarabel, row.ecos].map(timing),
      withSpread(row.speedUp),
      ms(row.factorisation?.ours),
      ms(row.factorisation?.cholmod),
    ]),
  );
  const excess = 100 * (linear.highs.objective / linear.ours.objective - 1);
  console.log(
    `HiGHS took ${ms(linear.highs.seconds)} ms on the linearised upper bound, whose optimum is ${excess.toFixed(2)} % higher.\n`,
  );
  printTable(
    ['Reference bridge', 'Triangles for ±1 %', 'Seconds', 'Triangles for ±0.25 %', 'Seconds'],
    brackets.map(({ id, loose, tight }) => [
      id,
      loose.triangles,
      withSpread(loose.seconds),
      tight.triangles,
      withSpread(tight.seconds),
    ]),
  );
}
process.exitCode = missed(targets).length > 0 ? 1 : 0;
