import { type RatingRow, ratingsOf } from '../model/rating.js';
import type { ResultRow } from '../model/tables/results.js';
import { groupBy } from './cases.js';

/** A verdict, or why there is none. The most urgent comes first. */
export const standings = ['fail', 'invalid', 'unsolved', 'undecided', 'pass', 'unrated'] as const;

export type Standing = (typeof standings)[number];

/** A bridge or a meshed model in one scenario. */
export interface Assessment {
  readonly scenario: string;
  readonly standing: Standing;
  /** Bounds on the factor at collapse over the required factor. */
  readonly lower: number | null;
  readonly upper: number | null;
  /** The result that the standing rests on. */
  readonly governing?: ResultRow;
  readonly rating: RatingRow;
  readonly results: readonly ResultRow[];
}

/** The assessments of one bridge, from all its results. */
export const assessmentsOf = (rows: readonly ResultRow[]): Assessment[] =>
  [...groupBy(rows, ({ scenario }) => scenario ?? 'base')].map(([scenario, results]) => {
    const [rating] = ratingsOf(results);
    return { scenario, rating, results, ...(rating.job_key ? asRated(rating, results) : asUnrated(results)) };
  });

type Judgement = Pick<Assessment, 'standing' | 'lower' | 'upper' | 'governing'>;

function asRated(rating: RatingRow, results: readonly ResultRow[]): Judgement {
  const governing = results.find(({ job_key, load }) => job_key === rating.job_key && load === rating.load);
  const standing = (governing && standingOf(governing)) ?? 'undecided';
  return { standing, lower: rating.rating_lower, upper: rating.rating_upper, governing };
}

/** A meshed model has no rating, but its `collapse` results have verdicts, and any result may show that it falls. */
function asUnrated(results: readonly ResultRow[]): Judgement {
  const urgency = (row: ResultRow): number => standings.indexOf(standingOf(row) ?? 'unrated');
  const collapses = results.filter(({ analysis, status }) => analysis === 'collapse' && status !== 'no_collapse');
  const factor = (row: ResultRow): number => (collapses.includes(row) ? (row.factor_lower ?? -1) : Number.MAX_VALUE);
  const [governing] = results.toSorted((a, b) => urgency(a) - urgency(b) || factor(a) - factor(b));
  const least = (factors: number[]): number | null => (factors.length > 0 ? Math.min(...factors) : null);
  const lowers = collapses.flatMap(({ factor_lower }) => factor_lower ?? []);
  return {
    standing: standingOf(governing) ?? 'unrated',
    lower: lowers.length === collapses.length ? least(lowers) : null,
    upper: least(collapses.flatMap(({ factor_upper }) => factor_upper ?? [])),
    governing,
  };
}

/** Nothing for a result that gives a figure and no verdict. */
export function standingOf({ status, verdict }: ResultRow): Standing | undefined {
  if (status === 'invalid') return 'invalid';
  if (status === 'failed') return 'unsolved';
  if (status === 'dead_load_unstable') return 'fail';
  return (verdict as Standing | null) ?? (status === 'not_converged' ? 'undecided' : undefined);
}

/** To lose a pass is worse, whatever the reason, and so is to gain a fail. */
export function isWorse(now: Standing, before: Standing): boolean {
  const severity = (standing: Standing): number => (standing === 'pass' ? 0 : standing === 'fail' ? 2 : 1);
  return severity(now) > severity(before);
}

export type Ranked = Pick<Assessment, 'standing' | 'lower' | 'governing'>;

export function weakestFirst(a: Ranked, b: Ranked): number {
  const strength = ({ lower, governing }: Ranked): number =>
    lower ?? (governing?.status === 'no_collapse' ? Number.MAX_VALUE : -1);
  return standings.indexOf(a.standing) - standings.indexOf(b.standing) || strength(a) - strength(b);
}
