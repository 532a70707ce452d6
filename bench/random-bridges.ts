// Solves seeded random bridges, far more varied than real ones, and exits 1 unless nearly all get a tight answer.
// Usage: npm run bench:random [-- COUNT [FIRST_SEED]]
import { bridgeSchema } from '../model/bridge-file.js';
import { jobsOf } from '../model/job.js';
import type { Finding } from '../model/tables/results.js';
import { solveJob } from '../solver/solve.js';
import { seeded } from './seeded.js';

const REQUIRED_SHARE = 0.95;

function randomBridge(seed: number): object {
  const between = seeded(seed);
  const span_m = between(2, 25);
  const friction_deg = between(0, 50);
  // Cohesion makes the bounds easy to close, so many have none.
  const cohesion_kPa = friction_deg > 15 && between(0, 1) < 0.4 ? 0 : between(0, 80);
  const voussoirs = Math.round(between(20, 60));
  return {
    id: `random-${seed}`,
    width_m: 3.5,
    spans: [
      { shape: 'segmental', span_m, rise_m: span_m * between(0.1, 0.5), ring_m: span_m / between(10, 40), voussoirs },
    ],
    masonry: {
      unit_weight_kN_m3: between(17, 24),
      crushing_MPa: 1.5 * 20 ** between(0, 1),
      friction: between(0.4, 0.8),
    },
    fill: {
      cover_m: between(0.05, 2),
      unit_weight_kN_m3: between(16, 22),
      friction_deg,
      cohesion_kPa,
      wall_cohesion_kPa: cohesion_kPa / 2,
    },
    loads: [{ patch: { force_kN: 100, length_m: 0.3, x_m: span_m * between(0.1, 0.9) } }],
    analyses: ['ring', 'arch_fill'],
  };
}

function kindOf({ status, factor_lower, factor_upper, bracket_percent }: Finding): string {
  if ((factor_lower ?? 0) > (factor_upper ?? Infinity)) return 'crossed';
  if (status !== 'ok') return status;
  return (bracket_percent ?? Infinity) <= 2 + 1e-9 ? 'within 2 %' : 'wider';
}

const [count = 200, first = 0] = process.argv.slice(2).map(Number);
const tally: Record<string, Record<string, number>> = {};
const good = (kind: string): boolean => kind === 'within 2 %' || kind === 'dead_load_unstable';
let answered = 0;
let crossed = false;
for (let seed = first; seed < first + count; seed++) {
  const kinds = jobsOf(bridgeSchema.parse(randomBridge(seed))).map(({ job }) => {
    const { finding } = solveJob(job);
    const kind = kindOf(finding);
    tally[job.analysis] ??= {};
    tally[job.analysis][kind] = (tally[job.analysis][kind] ?? 0) + 1;
    const { factor_lower, factor_upper, message, warnings } = finding;
    if (!good(kind))
      console.log(`Seed ${seed}, ${job.analysis}: ${kind}, ${factor_lower} to ${factor_upper}. ${message ?? warnings}`);
    return kind;
  });
  if (kinds.every(good)) answered++;
  crossed ||= kinds.includes('crossed');
}
console.table(tally);
console.log(`${answered} of ${count} bridges reached ±2 % or a proven collapse, in ${process.uptime().toFixed(0)} s.`);
process.exitCode = answered >= REQUIRED_SHARE * count && !crossed ? 0 : 1;
