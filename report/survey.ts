import type { Damage } from '../infra/store/damage.js';
import type { ResultRow } from '../model/tables/results.js';
import { type Assessment, decidingOf, verdictOfBounds } from '../model/verdict.js';
import type { AssessedBridge } from './assessed-bridges.js';
import { type AssumedValue, assumedValues } from './assumed-values.js';
import { range, significant } from './figures.js';
import type { Database } from './sql/database.js';
import { type FieldRow, type StoredJobs, storedJobs } from './stored-results.js';

// Which bridges to survey first, from stored results alone. It changes no verdict.

/** A rating from 1 / NEAR to NEAR is near enough to 1 to list. */
const NEAR = 1.5;

/** A value is not worth measuring if 10 % of it moves the rating by less than this share. */
const LEAST_EFFECT = 0.01;

export const surveyRule =
  'First come bridges where `sensitivity` estimates that 10 % more or less of one assumed value takes a bound of the rating across 1. ' +
  `Then come those that use assumed values and are rated between ${(1 / NEAR).toFixed(2)} and ${NEAR}: their verdicts may hang on those values, but that is not shown. ` +
  'In each group the nearest to 1 is first. A bridge that is not listed may still rest on a wrong assumption, and so may its limit.';

export interface SurveyNeed {
  readonly bridge_id: string;
  /** Whether 10 % of an assumed value is estimated to take a bound across 1. */
  readonly crosses: boolean;
  /** The factor, 1 or more, between the nearer bound and 1. */
  readonly distance: number;
  /** The values to measure, each with what was assumed. */
  readonly measure: readonly string[];
  readonly evidence: string;
}

export const mostUrgentFirst = (a: SurveyNeed, b: SurveyNeed): number =>
  Number(b.crosses) - Number(a.crosses) || a.distance - b.distance;

/** The needs of those bridges that have any, and why some sensitivities could not be read. */
export async function surveyNeeds(
  database: Database,
  bridges: readonly AssessedBridge[],
): Promise<{ needs: SurveyNeed[]; unread: Damage[] }> {
  const { fields, unread } = await storedJobs(
    database,
    bridges.flatMap(({ assessments }) => studiesOf(assessments[0])),
  );
  return { needs: bridges.flatMap((bridge) => surveyNeedOf(bridge, fields) ?? []), unread: [...unread.values()] };
}

const studiesOf = ({ results }: Assessment): ResultRow[] =>
  results.filter(({ analysis }) => analysis === 'sensitivity');

export function surveyNeedOf(
  { bridge, assessments: [base] }: AssessedBridge,
  jobs: StoredJobs['fields'],
): SurveyNeed | undefined {
  const { rating_lower: lower, rating_upper: upper } = base.rating;
  if (!lower || !upper || base.governing.status !== 'ok') return undefined;
  const distance = Math.max(lower, 1 / upper, 1);
  if (distance > NEAR && studiesOf(base).length === 0) return undefined;
  const values = assumedValues(bridge);
  const trials = values
    .flatMap((value) => trialsOf(value, base, jobs))
    .sort((a, b) => Number(b.crosses) - Number(a.crosses) || b.effect - a.effect);
  const telling = trials.filter(({ crosses, effect }) => crosses || effect >= LEAST_EFFECT);
  const crosses = telling[0]?.crosses ?? false;
  const untried = values.filter((value) => !trials.some((trial) => trial.value === value) && value.isUsed(base));
  const measure = crosses
    ? telling.filter((trial) => trial.crosses).map(({ value }) => value)
    : [...telling.map(({ value }) => value), ...untried];
  if (measure.length === 0 || (distance > NEAR && !crosses)) return undefined;
  return {
    ...{ bridge_id: bridge.bridge_id, crosses, distance },
    measure: [...new Set(measure)].map(({ words, assumed }) => `${words} (${assumed})`),
    evidence: telling[0] ? evidenceOf(telling[0]) : 'Its rating alone. The effect of these values was not calculated.',
  };
}

/** The estimated rating with one value 10 % less, or more. */
interface Trial {
  readonly value: AssumedValue;
  readonly way: 'less' | 'more';
  readonly lower: number;
  readonly upper: number;
  /** The share by which the rating moves. */
  readonly effect: number;
  readonly crosses: boolean;
}

const changeColumns = { less: 'change_down_percent', more: 'change_up_percent' } as const;

/** Each load changes by its own sensitivity, since another may take over from the one that governs. */
function trialsOf(value: AssumedValue, base: Assessment, jobs: StoredJobs['fields']): Trial[] {
  const sensitivityUnder = ({ load }: ResultRow): FieldRow<'sensitivities'> | undefined =>
    jobs
      .get(studiesOf(base).find((study) => study.load === load)?.job_key ?? null)
      ?.sensitivities?.find(({ input }) => input === value.input);
  const boundsWith = (percent: (row: ResultRow) => number): { lower: number; upper: number } => {
    const least = (bound: 'factor_lower' | 'factor_upper'): number =>
      Math.min(
        ...decidingOf(base.results).map(
          (row) => ((row[bound] ?? Infinity) * (1 + percent(row) / 100)) / (row.required_factor ?? 1),
        ),
      );
    return { lower: least('factor_lower'), upper: least('factor_upper') };
  };
  const now = boundsWith(() => 0);
  return (['less', 'more'] as const).flatMap((way) => {
    const change = (row: ResultRow): number | null => sensitivityUnder(row)?.[changeColumns[way]] ?? null;
    if (!value.everywhere || change(base.governing) === null) return [];
    const then = boundsWith((row) => change(row) ?? 0);
    const [before, after] = [now, then].map((bounds) => verdictOfBounds({ status: 'ok', ...bounds }, 1));
    return { value, way, ...then, effect: Math.abs(then.lower / now.lower - 1), crosses: before !== after };
  });
}

function evidenceOf({ value, way, lower, upper, effect, crosses }: Trial): string {
  const change = `With the ${value.words} 10 % ${way}`;
  return crosses
    ? `${change}, the rating is estimated at ${range(lower, upper, 2)}.`
    : `${change}, the rating moves by about ${significant(100 * effect, 2)} %, and not across 1.`;
}
