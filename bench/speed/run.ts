// Times the solver against its peers, and checks each target of docs/performance.md. Exits 1 on a miss.
// Usage: npm run bench [-- --json]
import { cpus } from 'node:os';
import { bracketRun, largeRun, REFERENCES, ratingSeconds } from './assessments.js';
import { boundProblems, bridgeFile, elasticProblem, referenceBridge } from './problems.js';
import { compare, compareLinear } from './solvers.js';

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

const growthOf = (k: number): number =>
  Math.log(solvers[4 + k].ours.seconds / solvers[k].ours.seconds) /
  Math.log((solvers[4 + k].triangles ?? 1) / (solvers[k].triangles ?? 1));
const speedUps = solvers.map(({ speedUp }) => speedUp);
const yardstick = solvers[problems.indexOf(sizes[1].continuous)].clarabel.seconds;
const atLeast = (target: string, limit: number, found: number) => ({
  target,
  limit: `≥ ${limit}`,
  found,
  met: found >= limit,
});
const atMost = (target: string, limit: number, found: number) => ({
  target,
  limit: `≤ ${limit}`,
  found,
  met: found <= limit,
});
const targets = [
  atLeast(
    'Speed over the fastest conic peer, geometric mean',
    4,
    speedUps.reduce((a, b) => a * b) ** (1 / speedUps.length),
  ),
  atLeast('The same, at worst', 1, Math.min(...speedUps)),
  atMost('Problems that we did not solve', 0, solvers.filter(({ ours }) => ours.status !== 'solved').length),
  atMost('Disagreement of the optima, at worst', 1e-4, Math.max(...solvers.map(({ disagreement }) => disagreement))),
  atLeast('Speed over HiGHS on the linearised upper bound', 100, linear.speedUp),
  atMost(
    "Factorisation time over CHOLMOD's, at worst",
    1,
    Math.max(...solvers.map(({ factorisation: f }) => (f ? f.ours / f.cholmod : 0))),
  ),
  atMost('Exponent of time against triangles, 500 to 8,000', 1.5, Math.max(growthOf(0), growthOf(1))),
  atMost(`Peak memory at ${large.triangles} triangles, MB`, 1000, large.peak_MB),
  atMost(
    'Triangles for ±1 %, at worst',
    1500,
    Math.max(...brackets.map(({ loose }) => (loose.reached <= 1 ? loose.triangles : Infinity))),
  ),
  atMost(
    'Bracket reached when ±0.25 % is asked, at worst',
    0.25,
    Math.max(...brackets.map(({ tight }) => tight.reached)),
  ),
  atMost(`A whole rating (${rating.toFixed(1)} s), in Clarabel solves`, 20, rating / yardstick),
];

function printTable(heads: readonly string[], rows: readonly (readonly (string | number | undefined)[])[]): void {
  const cell = (value?: string | number): string =>
    typeof value === 'number' ? `${Number.isInteger(value) ? value : +value.toPrecision(3)}` : (value ?? '');
  for (const row of [heads, heads.map(() => '---'), ...rows]) console.log(`| ${row.map(cell).join(' | ')} |`);
  console.log();
}

const machine = `${cpus()[0].model}, ${cpus().length} cores, Node ${process.versions.node}`;
if (process.argv.includes('--json')) {
  console.log(JSON.stringify({ machine, solvers, linear, brackets, rating_s: rating, large, targets }, null, 2));
} else {
  const ms = (seconds?: number): number | undefined => seconds && +(1000 * seconds).toPrecision(3);
  const timing = ({ seconds, iterations, status }: typeof linear.ours): string =>
    `${ms(seconds)} (${iterations}${/^(solved|optimal)/i.test(status) ? '' : `; ${status}`})`;
  console.log(`${machine}\n`);
  printTable(
    ['Target', 'Limit', 'Found', 'Met'],
    targets.map(({ target, limit, found, met }) => [target, limit, found, met ? 'yes' : 'NO']),
  );
  printTable(
    ['Problem', 'Triangles', 'Ours, ms (iterations)', 'Clarabel', 'ECOS', 'Speed-up', 'Factorisation, ms', 'CHOLMOD'],
    solvers.map((row) => [
      row.problem,
      row.triangles,
      ...[row.ours, row.clarabel, row.ecos].map(timing),
      row.speedUp,
      ms(row.factorisation?.ours),
      ms(row.factorisation?.cholmod),
    ]),
  );
  const excess = 100 * (linear.highs.objective / linear.ours.objective - 1);
  console.log(
    `HiGHS took ${timing(linear.highs)} ms on the linearised upper bound, whose optimum is ${excess.toFixed(2)} % higher.\n`,
  );
  printTable(
    ['Reference bridge', 'Triangles for ±1 %', 'Seconds', 'Triangles for ±0.25 %', 'Seconds'],
    brackets.map(({ id, loose, tight }) => [id, loose.triangles, loose.seconds, tight.triangles, tight.seconds]),
  );
}
process.exitCode = targets.every(({ met }) => met) ? 0 : 1;
