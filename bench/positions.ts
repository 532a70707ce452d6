// Checks the search for the governing position against solving every position at span/100, and compares their costs.
// Usage: npm run bench:positions [-- ring|arch_fill [BRIDGES]]
import { bridgeSchema } from '../model/bridge.js';
import { bridgeProblem } from '../solver/bridge/problem.js';
import { findCollapse } from '../solver/limit/collapse.js';
import type { CollapseProblem } from '../solver/limit/collapse-problem.js';
import { timed } from './timing.js';
import { variedBridge } from './varied-bridges.js';

const TOLERANCE = 0.005;
const COST_SHARE = 0.2;
/** Costs are compared at the first of these brackets, and answers at the last, which can resolve the tolerance. */
const BRACKETS = [0.02, 0.007, 0.0025];

interface Place {
  readonly crossing: number;
  readonly position: number;
}

type Solved = Place & { readonly lower: number; readonly upper: number };

function solveAt(problem: CollapseProblem, { crossing, position }: Place, bracket: number): Solved {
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
  const search_s = timed(() => findCollapse({ ...problem, bracket: loose })).seconds;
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
      `${analysis} ${bridge.id}: search ${search.toFixed(3)} in ${search_s.toFixed(2)} s, sweep ${sweep.toFixed(3)} in ${sweep_s.toFixed(2)} s`,
    );
    return row;
  });
  const factorMiss = Math.max(...rows.map(({ search, sweep }) => Math.abs(search / sweep - 1)));
  const positionMiss = Math.max(0, ...rows.map(({ there, sweep }) => there / sweep - 1));
  const cost = rows.reduce((sum, row) => sum + row.search_s, 0) / rows.reduce((sum, row) => sum + row.sweep_s, 0);
  const [factor, position, share] = [factorMiss, positionMiss, cost].map((value) => `${(100 * value).toFixed(2)} %`);
  console.log(
    `${analysis}: worst miss ${factor} in factor and ${position} in position, at ${share} of the sweep's cost`,
  );
  if (!(Math.max(factorMiss, positionMiss) <= TOLERANCE && cost <= COST_SHARE)) process.exitCode = 1;
}
