// Times the programs of a skew barrel against Clarabel, and a whole barrel against a plane rating. Exits 1 on a miss.
// Usage: npm run bench:barrel-speed
import { bridgeSchema } from '../../model/bridge-file.js';
import { jobsOf } from '../../model/job.js';
import { solveJob } from '../../solver/solve.js';
import { atLeast, atMost, exactly, missed, printTargets, ratio, withSpread } from '../targets.js';
import { repeated } from '../timing.js';
import { referenceBarrel } from '../validation/barrel.cases.js';
import { timePeers } from './peers.js';
import { bridgeFile, type Problem, problemsOf } from './problems.js';
import { fastest, timeOurs } from './solvers.js';

const posed = problemsOf(
  'Barrel',
  bridgeSchema.parse(referenceBarrel({ skew_deg: 30 }, {}, { z_m: 0.5, breadth_m: 1 })),
);
const problems = { collapse: posed.findLast(({ loads }) => loads.live), service: posed.at(-1) } as Record<
  string,
  Problem
>;

const againstClarabel = Object.entries(problems).flatMap(([name, problem]) => {
  const ours = timeOurs(problem);
  const peer = fastest(...Object.values(timePeers(problem, ['clarabel-qdldl', 'clarabel-faer'])));
  for (const [who, { seconds, iterations, status }] of Object.entries({ ours, Clarabel: peer }))
    console.log(`${name}, ${who}: ${withSpread(seconds)} s, ${iterations} iterations, ${status}`);
  return [
    atLeast(`Speed over Clarabel, ${name}`, 5, ratio(peer.seconds, ours.seconds)),
    atMost(`Disagreement of the optima, ${name}`, 1e-3, exactly(Math.abs(peer.objective / ours.objective - 1))),
  ];
});

/** The plane rating is timed with no cross-check. */
const secondsOf = (...analyses: string[]) => {
  const changes = { skew_deg: 30, lift_off: true, basis: { cross_checks: [] }, scenarios: undefined, analyses };
  const jobs = jobsOf(bridgeFile('examples/portfolio/mill-lane', changes));
  return repeated(() => jobs.map(({ job }) => solveJob(job))).seconds;
};
const [barrel, plane] = [secondsOf('barrel'), secondsOf('ring', 'arch_fill')];
const targets = [
  ...againstClarabel,
  atMost(`A barrel (${barrel.median.toFixed(1)} s), in plane ratings`, 5, ratio(barrel, plane)),
];
printTargets(targets);
process.exitCode = missed(targets).length > 0 ? 1 : 0;
