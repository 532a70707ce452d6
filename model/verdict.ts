import { ratingNames } from './bridge/basis.js';
import { type Doubt, doubtsIn } from './doubts.js';
import { completeRow, type RowOf } from './table.js';
import { ratingsTable } from './tables/ratings.js';
import { type ResultRow, type Status, warningsOf } from './tables/results.js';
import { categoryLimitOf, losesCategory, weightLimitOf } from './weight-limit.js';

// The one place where results become a verdict. Every command, table and page shows what `assessmentsOf` returns.

export type Verdict = 'pass' | 'fail' | 'undecided';

/** A verdict, with the kinds of `undecided` told apart; `unrated` is no verdict. The most urgent comes first. */
export const conclusions = ['fail', 'invalid', 'unsolved', 'undecided', 'pass', 'unrated'] as const;

export type Conclusion = (typeof conclusions)[number];

export type RatingRow = RowOf<typeof ratingsTable>;

/** A bridge or a meshed model in one scenario. */
export interface Assessment {
  readonly scenario: string;
  readonly conclusion: Conclusion;
  readonly rating: RatingRow;
  /** The result that the conclusion rests on. */
  readonly governing: ResultRow;
  /** Those that are open, in the results that can prove a pass. */
  readonly doubts: readonly Doubt[];
  readonly results: readonly ResultRow[];
}

/** The verdict of two bounds on a multiplier, with no regard to doubts. */
export function verdictOfBounds(
  { status, lower, upper }: { readonly status: Status; readonly lower?: number; readonly upper?: number },
  required: number,
): Verdict {
  if (status === 'dead_load_unstable' || (upper ?? Infinity) < required) return 'fail';
  return status === 'no_collapse' || (lower ?? 0) >= required ? 'pass' : 'undecided';
}

/** What one result shows. Nothing if it gives a figure and no verdict. */
export function conclusionOf({ status, verdict, doubts }: ResultRow): Conclusion | undefined {
  if (status === 'invalid') return 'invalid';
  if (status === 'failed') return 'unsolved';
  if (status === 'dead_load_unstable' || verdict === 'fail') return 'fail';
  if (verdict === 'pass') return doubts ? 'undecided' : 'pass';
  return verdict !== null || status === 'not_converged' ? 'undecided' : undefined;
}

/** An assessment of each bridge and scenario among the results, in their order. */
export function assessmentsOf(results: readonly ResultRow[], name: string | null = null): Assessment[] {
  const groups = new Map<string, ResultRow[]>();
  for (const row of results) {
    const key = JSON.stringify([row.bridge_id, row.scenario]);
    if (!groups.get(key)?.push(row)) groups.set(key, [row]);
  }
  return [...groups.values()].map((rows) => assess(rows, name));
}

/** The analyses that can prove a pass. Weak fill pushes as well as resists, so `ring` never stands in for `arch_fill`. */
const DECIDING: readonly (string | null)[] = ['collapse', ...ratingNames];

/** Under each load, the result that the verdict rests on: that which its basis names, or else the first there is. */
export const decidingOf = (results: readonly ResultRow[]): ResultRow[] =>
  results.filter(({ analysis, load }) => {
    const ofLoad = results.filter((row) => row.load === load);
    const named = ofLoad.find((row) => row.rests_on)?.rests_on;
    return analysis === (named ?? DECIDING.find((name) => ofLoad.some((row) => row.analysis === name)));
  });

const NOT_RATED = 'A rating needs `ring`, `passive` or `arch_fill` for a bridge, or `collapse` for a meshed model.';

function assess(results: readonly ResultRow[], name: string | null): Assessment {
  const of = (analysis: string): ResultRow[] => results.filter((row) => row.analysis === analysis);
  const deciding = decidingOf(results);
  // Another rating only models the fill in another way. `thrust` takes it as weight alone, as `ring` does.
  const isOtherModel = ({ analysis }: ResultRow): boolean =>
    DECIDING.includes(analysis) || (analysis === 'thrust' && deciding.some((row) => row.analysis !== 'ring'));
  // Any other analysis may prove that it falls, or find that it cannot be built.
  const overrides = (row: ResultRow): boolean =>
    row.status === 'invalid' || (conclusionOf(row) === 'fail' && !isOtherModel(row));
  const shows = (row: ResultRow): Conclusion => conclusionOf(row) ?? (deciding.includes(row) ? 'undecided' : 'unrated');
  const hasFigures = (row: ResultRow): boolean => deciding.includes(row) || row.status === 'dead_load_unstable';
  const rank = (row: ResultRow): number => (hasFigures(row) ? strengthOf(row) : Number.MAX_VALUE);
  const [governing] = (deciding.length > 0 ? [...deciding, ...results.filter(overrides)] : [...results]).sort(
    (a, b) => conclusions.indexOf(shows(a)) - conclusions.indexOf(shows(b)) || rank(a) - rank(b),
  );
  const conclusion = shows(governing);
  const { bridge_id, scenario, accepted } = governing;
  const lines = new Set(deciding.flatMap((row) => row.doubts?.split('\n') ?? []));
  const doubts = [...lines].flatMap(doubtsIn);
  const reasons =
    conclusion === 'fail' ? doubts : [...[...new Set([governing, ...deciding])].flatMap(shortfallOf), ...doubts];
  const rating = completeRow(ratingsTable.columns, {
    ...(conclusion === 'unrated'
      ? { message: NOT_RATED }
      : { ...verdictColumns(governing, conclusion, reasons), ...ratingColumns(governing, deciding, results) }),
    ...{ bridge_id, scenario, name, accepted, mexe_axle_t: of('mexe')[0]?.mexe_axle_t },
  });
  return { scenario: scenario ?? 'base', conclusion, rating, governing, doubts, results };
}

/** Why there is no pass: a doubt, or what a result lacks. */
interface Reason {
  readonly name: string;
  readonly message: string | null;
}

export const BETWEEN_BOUNDS =
  'The required factor lies between the bounds. A smaller accuracy.bracket_percent may decide it.';

/** Why a result's own bounds neither pass nor fail. */
function shortfallOf({ status, verdict, message }: ResultRow): Reason[] {
  if (status === 'invalid' || status === 'not_converged') return [{ name: status, message }];
  if (status === 'failed') return [{ name: 'unsolved', message }];
  if (verdict === 'undecided') return [{ name: 'bracket', message: message ?? BETWEEN_BOUNDS }];
  return verdict === null ? [{ name: 'load_misses', message }] : [];
}

const verdictColumns = (
  governing: ResultRow,
  conclusion: Conclusion,
  reasons: readonly Reason[],
): Partial<RatingRow> => ({
  verdict: conclusion === 'pass' || conclusion === 'fail' ? conclusion : 'undecided',
  doubts: [...new Set(reasons.map(({ name }) => name))].join(', ') || null,
  message: warningsOf(...new Set([governing, ...reasons].map(({ message }) => message ?? ''))),
});

function ratingColumns(
  governing: ResultRow,
  deciding: readonly ResultRow[],
  results: readonly ResultRow[],
): Partial<RatingRow> {
  const ofRing = results.filter((row) => row.analysis === 'ring');
  // A basis may call for `ring` under some loads only, and that is no rating of the bridge.
  const ring = deciding.every(({ load }) => ofRing.some((row) => row.load === load)) ? ofRing : [];
  const { analysis, status, load, arrangement, position_m, span, part, mode, basis, job_key } = governing;
  // Once another analysis has shown that it falls, what these prove of a kinder model is no bound.
  const rated = deciding.includes(governing) ? deciding : [];
  const { warnings: ofWeight, ...weights } = weightLimitOf(rated);
  return {
    ...{ analysis, status, load, arrangement, position_m, span, part, mode, basis, job_key, ...weights },
    ...categoryLimitOf(rated),
    rating_lower: leastLowerBound(rated),
    rating_upper: least(rated.map((row) => ratio(row, 'factor_upper'))),
    ring_rating: leastLowerBound(ring),
    warnings: warningsOf(
      ...new Set([
        ...(governing.warnings?.split('\n') ?? []),
        ...ofWeight,
        OVERSTATES.get(analysis),
        ...relianceOf(governing, ring),
        ...overruled(deciding, results),
      ]),
    ),
  };
}

function ratio(row: ResultRow, bound: 'factor_lower' | 'factor_upper'): number | null {
  const factor = row[bound];
  return factor === null ? null : factor / (row.required_factor ?? 1);
}

function least(values: readonly (number | null)[]): number | null {
  const known = values.filter((value) => value !== null);
  return known.length > 0 ? Math.min(...known) : null;
}

/** A lower bound on all loads exists only if each load that can cause collapse has one. */
function leastLowerBound(rows: readonly ResultRow[]): number | null {
  const ratios = rows.filter((row) => row.status !== 'no_collapse').map((row) => ratio(row, 'factor_lower'));
  return ratios.includes(null) ? null : least(ratios);
}

/** For sorting: what cannot stand comes first, then what has no lower bound, and what cannot collapse last. */
export function strengthOf(row: ResultRow): number {
  if (row.status === 'dead_load_unstable') return -2;
  // Without a verdict, a factor is no capacity: that of `tilt` is an acceleration.
  const isFigure = row.status === 'ok' && row.verdict === null;
  return row.status === 'no_collapse' || isFigure ? Number.MAX_VALUE : (ratio(row, 'factor_lower') ?? -1);
}

export const weakestFirst = (
  a: Pick<Assessment, 'conclusion' | 'governing'>,
  b: Pick<Assessment, 'conclusion' | 'governing'>,
): number =>
  conclusions.indexOf(a.conclusion) - conclusions.indexOf(b.conclusion) ||
  strengthOf(a.governing) - strengthOf(b.governing);

/** To lose a pass is worse, whatever the reason, and so is to gain a fail, or a lower weight limit or category. */
export function isWorse(now: Pick<Assessment, 'conclusion' | 'rating'>, before: typeof now): boolean {
  const severity = ({ conclusion }: typeof now): number => (conclusion === 'pass' ? 0 : conclusion === 'fail' ? 2 : 1);
  // A pass at a lower level has only been asked about a lighter vehicle.
  const change = (column: 'passing_weight_t' | 'e_rating'): number =>
    (now.rating[column] ?? 0) - (before.rating[column] ?? 0);
  // Fire engines are named only above the weight level, so one that rises may take them in.
  const isLower =
    change('passing_weight_t') < 0 ||
    change('e_rating') < 0 ||
    (change('passing_weight_t') === 0 && losesCategory(now.rating.passing_category, before.rating.passing_category));
  const losesLevel = now.conclusion !== 'pass' && isLower;
  return severity(now) > severity(before) || losesLevel;
}

/** `arch_fill` alone sees the fill push, so its fail is worth knowing of even where the basis rests on another. */
const overruled = (deciding: readonly ResultRow[], results: readonly ResultRow[]): string[] =>
  results
    .filter((row) => row.analysis === 'arch_fill' && row.verdict === 'fail' && !deciding.includes(row))
    .map(({ rests_on }) => `\`arch_fill\` fails, but the basis rests the verdict on \`${rests_on}\`.`);

const OVERSTATES = new Map<string | null, string>([
  ['ring', 'The verdict rests on `ring` alone, which can overstate: weak fill pushes on an arch too.'],
  ['passive', 'The verdict rests on `passive`, in which the fill only resists. Weak fill pushes on an arch too.'],
]);

/** Where the verdict and `ring` disagree. */
function relianceOf({ analysis, verdict }: ResultRow, ring: readonly ResultRow[]): string[] {
  if (verdict !== 'pass' && ring.length > 0 && ring.every((row) => row.verdict === 'pass'))
    return [`\`ring\` passes, but the verdict rests on \`${analysis}\`, which does not.`];
  if (verdict === 'pass' && ring.some((row) => row.verdict === 'fail'))
    return ['`ring` fails, so a pass relies on the strength of the fill.'];
  return [];
}
