import type { AppliedFactors, FactoredLoad } from '../../model/bridge/collapse-input.js';
import { type BridgeCrossing, BridgeTraffic } from '../bridge/crossings.js';
import { type DeadLoadCase, deadLoadCases, deadLoadOf, weakened, worstDeadLoad } from '../bridge/factored.js';
import { withoutRelief } from '../bridge/relief.js';
import type { BridgeStructure } from '../bridge/structure.js';
import { type Collapse, findCollapse } from '../limit/collapse.js';
import type { CollapseProblem } from '../limit/collapse-problem.js';

/** The collapse of a bridge under one load and one case of its dead load. */
export interface DeadLoadCollapse {
  readonly collapse: Collapse<BridgeCrossing>;
  readonly deadLoad: DeadLoadCase;
}

/** The worst of the dead-load cases, with bounds that hold for all. */
export interface Capacity extends DeadLoadCollapse {
  readonly bridge: BridgeStructure;
  readonly factors: AppliedFactors;
  readonly cases: readonly DeadLoadCollapse[];
}

/** One arrangement of a load at one position, with one case of the dead load. */
export interface Loading {
  readonly crossing: BridgeCrossing;
  readonly position: number;
  readonly deadLoad: DeadLoadCase;
  readonly factors: AppliedFactors;
}

/** More weight nearly always helps an arch, and bounds this loose are enough to show that. */
export const LOOSE_BRACKET = 0.06;

/** A loading that is solved beside the rating needs only its upper bound, which settles on about this many triangles. */
const SIDE_TRIANGLES = 2000;
const TRIANGLES_A_BLOCK = 3;

export const requiredFactor = (factors: AppliedFactors): number => factors.required_margin / factors.condition_factor;

/**
 * Bounds that hold for every arrangement and position of a load, and for every case of the dead load. `lopsided` has
 * mirror images tried too.
 */
export function capacityOf(
  bridge: BridgeStructure,
  { traffic, basis: { factors } }: FactoredLoad,
  bracket: number,
  lopsided = false,
): Capacity {
  const structure = weakened(bridge, factors);
  const road = new BridgeTraffic(bridge, traffic, factors, lopsided);
  const crossings = road.crossings();
  const under = (deadLoad: DeadLoadCase, within: number): DeadLoadCollapse => {
    const dead = deadLoadOf(bridge, deadLoad);
    return {
      deadLoad,
      collapse: findCollapse({ structure, dead, crossings, worse: withoutRelief(road), bracket: within }),
    };
  };
  const loose = structure.regions.length > 0 ? Math.max(bracket, LOOSE_BRACKET) : bracket;
  const [first, ...listed] = deadLoadCases(bridge, factors);
  const cases = [under(first, bracket)];
  let [worst] = cases;
  const untried = (): DeadLoadCase | undefined => {
    const suggested = cases.flatMap(({ deadLoad, collapse: { mechanism } }) =>
      mechanism ? [worstDeadLoad(bridge, deadLoad, mechanism)] : [],
    );
    const tried = cases.map(({ deadLoad }) => JSON.stringify(deadLoad));
    return [...listed, ...suggested].find((deadLoad) => !tried.includes(JSON.stringify(deadLoad)));
  };
  for (let deadLoad = untried(); deadLoad && !falls(worst); deadLoad = untried()) {
    const rough = under(deadLoad, loose);
    const mayGovern = falls(rough) || provenOf(rough) < provenOf(worst);
    const solved = mayGovern && loose > bracket && rough.collapse.status === 'ok' ? under(deadLoad, bracket) : rough;
    cases.push(solved);
    if (mayGovern) worst = worseOf(worst, solved);
  }
  return { ...worst, bridge, factors, cases };
}

const falls = ({ collapse }: DeadLoadCollapse): boolean => collapse.status === 'dead_load_unstable';

/** The multiplier that is proven to be carried; -Infinity if the dead load is not. */
const provenOf = ({ collapse: { status, lower } }: DeadLoadCollapse): number =>
  status === 'no_collapse' ? Infinity : (lower ?? -Infinity);

/** The lesser lower bound, with the mechanism of the lesser upper bound. */
function worseOf(a: DeadLoadCollapse, b: DeadLoadCollapse): DeadLoadCollapse {
  if (falls(b)) return b;
  const [weaker, stronger] = provenOf(b) < provenOf(a) ? [b, a] : [a, b];
  const governing = (stronger.collapse.upper ?? Infinity) < (weaker.collapse.upper ?? Infinity) ? stronger : weaker;
  const { status, lower, reason } = weaker.collapse;
  return { ...governing, collapse: { ...governing.collapse, status, lower, reason } };
}

/** The loading that gives the upper bound, if there is one. */
export function governingLoading({
  collapse: { governing, problem },
  deadLoad,
  factors,
}: DeadLoadCollapse & Pick<Capacity, 'factors'>): Loading | undefined {
  return (
    governing && { crossing: problem.crossings[governing.crossing], position: governing.position, deadLoad, factors }
  );
}

/** A loading on a bridge that may differ a little from its own: at its position, and at any `within` so many metres. */
export function problemOf(
  bridge: BridgeStructure,
  { crossing, position, deadLoad, factors }: Loading,
  bracket: number,
  within = 0,
): CollapseProblem<BridgeCrossing> {
  const there = crossing.on(bridge);
  const near = there.positions.filter((other) => Math.abs(other - position) < within);
  return {
    structure: weakened(bridge, factors),
    dead: deadLoadOf(bridge, deadLoad),
    crossings: [{ ...there, positions: [...new Set([position, ...near])].sort((a, b) => a - b) }],
    bracket,
    maxTriangles: SIDE_TRIANGLES + TRIANGLES_A_BLOCK * bridge.structure.blocks.length,
  };
}

const missesBridge = ({ positions, loadsAt }: BridgeCrossing): boolean =>
  positions.map(loadsAt).every(({ forces, strips }) => forces.length + strips.length === 0);

export const loadMisses = ({ collapse: { status, problem } }: Capacity): boolean =>
  status === 'no_collapse' && problem.crossings.every(missesBridge);

export const OFF_THE_BRIDGE =
  'The load misses the bridge. x_m runs from the left intrados springing: check it, or leave it out.';
