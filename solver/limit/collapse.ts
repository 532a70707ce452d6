import { Body } from '../mechanics/body.js';
import type { Loads } from '../mechanics/structure.js';
import { MAX_TRIANGLES } from './adapt.js';
import type { LowerCertificate } from './certify-stresses.js';
import type { CollapseProblem, Crossing } from './collapse-problem.js';
import type { LoadCase, RefinementStep } from './load-case.js';
import type { StressField } from './lower-bound.js';
import type { Mechanism } from './mechanism.js';
import { expectedLoadOf, MeshBounds, settingsFor } from './mesh-bounds.js';
import { fastestPart, type Mode, modesOf } from './mode.js';
import { Search } from './search.js';
import { testDeadLoad } from './stability.js';

/** What is known of one crossing at one position. A bound that is missing is Infinity, or 0 for the lower. */
export interface PositionBounds {
  /** An index into the problem's crossings. */
  readonly crossing: number;
  readonly position: number;
  readonly lower: number;
  /** The certificate of `lower`. */
  readonly proof?: LowerCertificate;
  readonly upper: number;
  /** The one that gives `upper`. */
  readonly mechanism?: Mechanism;
}

export interface Collapse<C extends Crossing = Crossing> {
  /** With any crossings that the search added. */
  readonly problem: CollapseProblem<C>;
  readonly status: 'ok' | 'dead_load_unstable' | 'no_collapse' | 'not_converged';
  /** Certified for every position examined: all of them, if the load acts on blocks alone. */
  readonly lower?: number;
  readonly upper?: number;
  /** A sentence: why a bound is missing or, with `ok`, why the bracket is wider than asked. */
  readonly reason?: string;
  readonly governing?: { readonly crossing: number; readonly position: number; readonly live: Loads };
  readonly modes: readonly Mode[];
  /** The part that moves fastest. */
  readonly part?: string;
  /** The last mesh of the governing case; the fields lie on it. */
  readonly bounds: MeshBounds;
  readonly field?: StressField;
  readonly mechanism?: Mechanism;
  /** The governing case, mesh by mesh. */
  readonly steps: readonly RefinementStep[];
  /** The positions that were solved, and some of the others examined. */
  readonly positions: readonly PositionBounds[];
}

/** Blocks alone have no mesh, so their two bounds meet to within this. */
const EXACT = 1e-5;

/** Of the positions that were bounded without solving, one in this many is listed. */
const LISTED_STRIDE = 5;

/** Bounds that meet the bracket exactly may miss it by this share, from rounding. */
const ROUNDING = 1e-12;

const REASONS = {
  falls: 'A mechanism proves that it cannot carry its own weight.',
  open: 'It barely stands, if at all: neither a stress field nor a mechanism settles whether it carries its own weight.',
  unlimited: 'A stress field proves that no multiple of this load collapses it.',
  noMechanism: 'No mechanism passed its checks, so there is no upper bound.',
  crossed: 'The lower bound came out above the upper, so neither is reported.',
  triangles:
    'The mesh reached its limit before the bounds met, as happens when the dead load uses most of the strength.',
  punching: 'The edge of the load sinks into the fill, and the bounds close on zero.',
  nothing: 'It carries none of this load, to within rounding.',
  precision: 'The optimiser could not reach the precision that the checks ask for.',
} as const;

/** Certified bounds on the least multiplier that collapses a structure, or the reason why there are none. */
export function findCollapse<C extends Crossing>(problem: CollapseProblem<C>): Collapse<C> {
  const { structure, dead, crossings, maxTriangles = MAX_TRIANGLES } = problem;
  const bracket = structure.regions.length === 0 ? EXACT : problem.bracket;
  const [{ positions: places, loadsAt }] = crossings;
  const live = loadsAt(places[places.length >> 1]);
  // A load that moves over the regions gets a mesh for each position.
  const body =
    crossings.length === 1 && places.length === 1 ? Body.coarse(structure, dead, live) : Body.coarse(structure, dead);
  const conditions = { dead, expectedLoad: expectedLoadOf(body, dead, live), settings: settingsFor(bracket) };
  const { bounds, field, mechanism } = testDeadLoad(new MeshBounds(body, conditions), maxTriangles);
  if (mechanism) return { ...withoutFields(problem, bounds, 'dead_load_unstable', 'falls'), ...movement(mechanism) };
  const search = new Search(body, crossings, bracket, maxTriangles);
  if (field) {
    search.run(bounds, field, problem.worse);
    return conclude({ ...problem, crossings: search.crossings }, bounds, search, bracket);
  }
  const upper = search.boundFromAbove(bounds);
  const governing = upper === undefined ? undefined : search.governing;
  const likely = movement(governing?.mechanism);
  return { ...withoutFields(problem, bounds, 'not_converged', 'open'), ...likely, upper, governing };
}

function withoutFields<C extends Crossing>(
  problem: CollapseProblem<C>,
  bounds: MeshBounds,
  status: Collapse['status'],
  reason: keyof typeof REASONS,
): Collapse<C> {
  return { problem, bounds, status, reason: REASONS[reason], modes: [], steps: [], positions: [] };
}

/** The result of a finished search. `coarse` is the mesh that it started from. */
function conclude<C extends Crossing>(
  problem: CollapseProblem<C>,
  coarse: MeshBounds,
  { cases, governing }: Search<C>,
  bracket: number,
): Collapse<C> {
  const examined = cases.filter((loadCase) => loadCase.examined);
  const weakest = examined.reduce((a, b) => (b.lower < a.lower ? b : a));
  const positions = examined.filter(
    (loadCase, k) => loadCase.steps.length > 0 || loadCase === weakest || k % LISTED_STRIDE === 0,
  );
  if (governing.upper === Infinity) {
    if (weakest.lower === Infinity) return withoutFields(problem, coarse, 'no_collapse', 'unlimited');
    return { ...withoutFields(problem, coarse, 'not_converged', 'noMechanism'), positions, lower: weakest.lower };
  }
  const crossed = ({ lower, upper, total }: LoadCase): boolean =>
    lower - upper > EXACT * (Math.abs(upper) + coarse.conditions.expectedLoad / total);
  if (examined.some(crossed)) return withoutFields(problem, coarse, 'not_converged', 'crossed');

  const exact = coarse.triangles === 0;
  const lower = Math.max(0, Math.min(weakest.lower, governing.upper));
  const met = lower * (1 + bracket) >= governing.upper * (1 - bracket) * (1 - ROUNDING);
  const reason = met ? undefined : REASONS[weakest.limit ?? (exact ? 'precision' : 'triangles')];
  const upper = exact && met ? lower : Math.max(lower, governing.upper);
  return { problem, status: 'ok', lower, upper, reason, governing, positions, ...fieldsOf(governing) };
}

function movement(mechanism: Mechanism | undefined): Pick<Collapse, 'mechanism' | 'modes' | 'part'> {
  return mechanism ? { mechanism, modes: modesOf(mechanism), part: fastestPart(mechanism) } : { modes: [] };
}

/** The last certified stress field, and a mechanism on the same mesh. */
function fieldsOf({ steps }: LoadCase): Pick<Collapse, 'bounds' | 'field' | 'mechanism' | 'modes' | 'part' | 'steps'> {
  const proven = steps.filter(({ certificate }) => certificate && certificate.factor < Infinity);
  const { bounds, lower, upper } =
    proven.findLast((step) => step.lower.factor > -Infinity) ?? proven.at(-1) ?? steps[steps.length - 1];
  const mechanism = proven.length > 0 ? upper?.balance.mechanism : undefined;
  return { steps, bounds, field: lower.factor > -Infinity ? lower.field : undefined, ...movement(mechanism) };
}
