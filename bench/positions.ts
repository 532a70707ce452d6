// Checks the search for the governing position against solving every position at span/100, and compares their costs.
// Usage: npm run bench:positions [-- ring|arch_fill [BRIDGES]]
import { bridgeSchema } from '../model/bridge.js';
import { bridgeProblem } from '../solver/bridge/problem.js';
import { findCollapse } from '../solver/limit/collapse.js';
import type { CollapseProblem } from '../solver/limit/collapse-problem.js';

const TOLERANCE = 0.005;
const COST_SHARE = 0.2;

const SHAPES = ['segmental', 'elliptical', 'parabolic', 'three_centred', 'surveyed'] as const;
const LOADS = [
  { patch: { force_kN: 100, length_m: 0.3 } },
  { axles: [{ force_kN: 100 }, { force_kN: 100, offset_m: 1.3 }] },
  { axles: [{ force_kN: 60 }, { force_kN: 120, offset_m: 1.8 }, { force_kN: 90, offset_m: 3 }] },
];

/** Invented bridge k. Multiples of square roots of primes spread each of its proportions evenly. */
function variedBridge(k: number): object {
  const spread = (prime: number, least: number, most: number): number =>
    least + (most - least) * (((k + 1) * Math.sqrt(prime)) % 1);
  const span_m = spread(2, 3, 16);
  const rise_m = span_m * spread(3, 0.18, 0.42);
  const shape = SHAPES[k % SHAPES.length];
  const span = {
    shape,
    span_m,
    rise_m,
    ring_m: span_m * spread(5, 0.06, 0.09),
    voussoirs: 2 * Math.round(spread(7, 10, 20)),
    ...(shape === 'surveyed' && { quarter_rise_m: 0.82 * rise_m, three_quarter_rise_m: 0.77 * rise_m }),
    ...(k % 4 === 1 && { step_m: 0.04 * span_m }),
    ...(k % 4 === 3 && { defects: [{ from_m: 0.6 * span_m, to_m: 0.7 * span_m, mortar_loss_m: 0.012 * span_m }] }),
  };
  return {
    id: `varied-${k}`,
    width_m: 3.5,
    spans: k % 7 === 6 ? [span, span] : [span],
    piers: k % 7 === 6 ? [{ height_m: 0.4 * span_m, thickness_m: 0.25 * span_m, courses: 4 }] : [],
    backing_m: shape === 'elliptical' || shape === 'three_centred' ? 0.5 * rise_m : 0,
    masonry: { unit_weight_kN_m3: 21, crushing_MPa: spread(11, 3, 15) },
    fill: {
      cover_m: spread(13, 0.2, 1.2),
      unit_weight_kN_m3: 18,
      friction_deg: spread(17, 25, 38),
      cohesion_kPa: k % 2 ? 5 : 0,
    },
    loads: [LOADS[k % LOADS.length]],
  };
}

function timed<T>(work: () => T): [T, seconds: number] {
  const before = process.cpuUsage();
  const value = work();
  const { user, system } = process.cpuUsage(before);
  return [value, (user + system) / 1e6];
}

function boundsAt(problem: CollapseProblem, crossing: number, position: number): { lower: number; upper: number } {
  const alone = findCollapse({ ...problem, crossings: [{ ...problem.crossings[crossing], positions: [position] }] });
  return { lower: alone.status === 'no_collapse' ? Infinity : (alone.lower ?? 0), upper: alone.upper ?? Infinity };
}

function compare(problem: CollapseProblem) {
  const [found, search_s] = timed(() => findCollapse(problem));
  const [swept, sweep_s] = timed(() =>
    problem.crossings.flatMap(({ positions }, k) =>
      positions.filter((_, step) => step % 2 === 0).map((position) => boundsAt(problem, k, position)),
    ),
  );
  const [lower, upper] = [Math.min(...swept.map((at) => at.lower)), Math.min(...swept.map((at) => at.upper))];
  const there = found.governing && boundsAt(problem, found.governing.crossing, found.governing.position);
  // How far apart the two brackets lie, and how much stronger than the sweep's worst the found position proves to be.
  const factorMiss = Math.max(0, (found.lower ?? Infinity) / upper - 1, 1 - (found.upper ?? 0) / lower);
  const positionMiss = Math.max(0, (there?.lower ?? Infinity) / upper - 1);
  return { search: [found.lower, found.upper], sweep: [lower, upper], factorMiss, positionMiss, search_s, sweep_s };
}

const [only, count = '20'] = process.argv.slice(2);
for (const analysis of (['ring', 'arch_fill'] as const).filter((name) => !only || name === only)) {
  const rows = Array.from({ length: Number(count) }, (_, k) => {
    const bridge = bridgeSchema.parse(variedBridge(k));
    const row = compare(bridgeProblem(bridge, bridge.loads[0], analysis));
    const [search, sweep] = [row.search, row.sweep].map((bounds) =>
      bounds.map((bound) => bound?.toFixed(3)).join(' to '),
    );
    console.log(
      `${analysis} ${bridge.id}: search ${search} in ${row.search_s.toFixed(2)} s, sweep ${sweep} in ${row.sweep_s.toFixed(2)} s`,
    );
    return row;
  });
  const factorMiss = Math.max(...rows.map((row) => row.factorMiss));
  const positionMiss = Math.max(...rows.map((row) => row.positionMiss));
  const cost = rows.reduce((sum, row) => sum + row.search_s, 0) / rows.reduce((sum, row) => sum + row.sweep_s, 0);
  const [factor, position, share] = [factorMiss, positionMiss, cost].map((value) => `${(100 * value).toFixed(2)} %`);
  console.log(
    `${analysis}: worst miss ${factor} in factor and ${position} in position, at ${share} of the sweep's cost`,
  );
  if (!(Math.max(factorMiss, positionMiss) <= TOLERANCE && cost <= COST_SHARE)) process.exitCode = 1;
}
