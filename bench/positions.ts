// Checks the search for the governing position against solving every position at span/100, and compares their costs.
// Usage: npm run bench:positions [-- ring|arch_fill [BRIDGES]]
import { bridgeSchema } from '../model/bridge-file.js';
import { findCollapse } from '../solver/limit/collapse.js';
import type { CollapseProblem } from '../solver/limit/collapse-problem.js';
import { bridgeProblem } from './bridge-problem.js';
import { atMost, combined, exactly, type Measurement, missed, printTargets, ratio, withSpread } from './targets.js';
import { repeated, timed } from './timing.js';
import { variedBridge } from './varied-bridges.js';

/** The targets: how far the search may be from the sweep, and what share of the sweep's time it may take. */
const TOLERANCE = 0.005;
const COST_SHARE = 0.2;
/** Costs are compared at the first of these brackets, and answers at the last, which can resolve the tolerance. */
const BRACKETS = [0.02, 0.007, 0.0025];

interface Place {
  readonly crossing: number;
  readonly position: number;
}

type SweptPosition = Place & { readonly lower: number; readonly upper: number };

function solveAt(problem: CollapseProblem, { crossing, position }: Place, bracket: number): SweptPosition {
  const alone = findCollapse({
    ...problem,
    bracket,
    crossings: [{ ...problem.crossings[crossing], positions: [position] }],
  });
  const lower = alone.status === 'no_collapse' ? Infinity : (alone.lower ?? 0);
  return { crossing, position, lower, upper: alone.upper ?? Infinity };
}

const middle = ({ lower = 0, upper = Infinity }: { lower?: number; upper?: number }): number => (lower + upper) / 2;

function compare(problem: CollapseProblem) {
  const [loose, ...tighter] = BRACKETS;
  const tight = tighter[tighter.length - 1];
  const places = problem.crossings.flatMap(({ positions }, crossing) =>
    positions.filter((_, step) => step % 2 === 0).map((position) => ({ crossing, position })),
  );
  const search_s = repeated(() => findCollapse({ ...problem, bracket: loose })).seconds;
  // The sweep is itself the sum of many solves, so it is not repeated.
  let { value: swept, seconds: sweep_s } = timed(() => places.map((place) => solveAt(problem, place, loose)));
  for (const bracket of tighter) {
    const least = Math.min(...swept.map(({ upper }) => upper));
    swept = swept.filter(({ lower }) => lower <= least).map((place) => solveAt(problem, place, bracket));
  }
  const sweep = Math.min(...swept.map(middle));
  const found = findCollapse({ ...problem, bracket: tight });
  const there = found.governing ? middle(solveAt(problem, found.governing, tight)) : Infinity;
  return { search: middle(found), sweep, there, search_s, sweep_s };
}

const [only, count = '20'] = process.argv.slice(2);
for (const analysis of (['ring', 'arch_fill'] as const).filter((name) => !only || name === only)) {
  const rows = Array.from({ length: Number(count) }, (_, k) => {
    const bridge = bridgeSchema.parse(variedBridge(k));
    const row = compare(bridgeProblem(bridge, bridge.loads[0], analysis));
    const { search, sweep, search_s, sweep_s } = row;
    console.log(
      `${analysis} ${bridge.id}: search ${search.toFixed(3)} in ${withSpread(search_s)} s, sweep ${sweep.toFixed(3)} in ${sweep_s.toFixed(2)} s`,
    );
    return row;
  });
  const factorMiss = Math.max(...rows.map(({ search, sweep }) => Math.abs(search / sweep - 1)));
  const positionMiss = Math.max(0, ...rows.map(({ there, sweep }) => there / sweep - 1));
  const total = (seconds: Measurement[]): Measurement => combined(seconds, (...each) => each.reduce((a, b) => a + b));
  const cost = ratio(total(rows.map(({ search_s }) => search_s)), total(rows.map(({ sweep_s }) => exactly(sweep_s))));
  const targets = [
    atMost(`${analysis}: relative miss in the factor, at worst`, TOLERANCE, exactly(factorMiss)),
    atMost(`${analysis}: the same, of the factor at the position found`, TOLERANCE, exactly(positionMiss)),
    atMost(`${analysis}: time over that of the sweep`, COST_SHARE, cost),
  ];
  printTargets(targets);
  if (missed(targets).length > 0) process.exitCode = 1;
}
