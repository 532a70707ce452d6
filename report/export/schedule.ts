import { type Column, type Columns, integer, type Row, text } from '../../model/table.js';
import { ratingsTable } from '../../model/tables/ratings.js';
import { runTables } from '../../model/tables/run.js';
import type { Assessment, RatingRow } from '../../model/verdict.js';
import { assessedBridges } from '../assessed-bridges.js';
import { limitOf, notPassing } from '../limit.js';
import { warningLines } from '../site/warnings.js';
import type { Database } from '../sql/database.js';
import { runIdColumn } from '../sql/views.js';
import type { BridgeRow } from '../stored-results.js';
import { mostUrgentFirst, type SurveyNeed, surveyNeeds } from '../survey.js';
import { registerColumns } from './register-columns.js';

export type Value = string | number | null;

/** Each row has a value for each column, in their order. */
export interface ScheduleTable {
  readonly columns: readonly (readonly [name: string, column: Column])[];
  readonly rows: readonly (readonly Value[])[];
}

export interface Schedule {
  readonly bridges: readonly BridgeRow[];
  /** A row for each of `bridges`, as it stands. */
  readonly asTheyStand: ScheduleTable;
  /** A row for each other scenario. */
  readonly scenarios: ScheduleTable;
}

const { bridge_id, name, scenario, verdict, rating_lower, rating_upper, doubts, ...others } = ratingsTable.columns;
// These serve a checker, who has the bridge's page. Any other column of `ratings` is in the schedule.
const { arrangement, position_m, span, part, ring_rating, mexe_axle_t, job_key, ...details } = others;
const { latitude_deg, longitude_deg, client, job, prepared, checked } = runTables.bridges.columns;

const findingColumns = {
  verdict,
  limit: text(
    'The highest level of each kind that passes; `none` if no level is shown to; null if no load is a level.',
  ),
  rating_lower: { ...rating_lower, meaning: 'Lower bound on the rating, rounded down: 1 or more suffices.' },
  rating_upper: { ...rating_upper, meaning: 'Upper bound on the rating, rounded up. A bridge fails only on this.' },
  doubts,
};

const leadingColumns = { bridge_id, name, ...findingColumns };

const detailColumns = {
  loads_not_passing: text('Each load that does not pass. The limit does not admit one that has no levels.'),
  ...details,
};

const trailingColumns = {
  ...detailColumns,
  scenarios: text('The verdict in each scenario. No other column of the row is about a scenario.'),
  survey_rank: integer('Its place among the bridges to survey first.'),
  survey_measure: text('The values to measure, each with what was assumed.'),
  survey_evidence: text('What is known of their effect. Figures here are estimates, not bounds.'),
  ...{ latitude_deg, longitude_deg, client, job, prepared, checked },
  run_id: runIdColumn,
};

const scenarioColumns = { bridge_id, name, scenario, ...findingColumns, ...detailColumns };

const valuesOf = <C extends Columns>(columns: C, row: Row<C>): Value[] =>
  Object.keys(columns).map((key) => row[key] as Value);

const rounded = (bound: number | null, outward: (value: number) => number): number | null =>
  bound === null ? null : outward(bound * 100) / 100;

type Finding = RatingRow & { limit: string | null; loads_not_passing: string | null };

function findingOf(assessment: Assessment): Finding {
  const { rating } = assessment;
  const loads = new Set(notPassing(assessment).flatMap(({ load }) => load ?? []));
  return {
    ...rating,
    limit: limitOf(rating),
    loads_not_passing: [...loads].join('; ') || null,
    rating_lower: rounded(rating.rating_lower, Math.floor),
    rating_upper: rounded(rating.rating_upper, Math.ceil),
    warnings: warningLines(assessment).join('\n') || null,
  };
}

/** Sensitivities are small, so many are read at once. */
const BATCH = 500;

export async function scheduleOf(database: Database): Promise<Schedule> {
  const bridges = await database.rows<BridgeRow>('FROM bridges');
  const findings: Finding[][] = [];
  const needs: SurveyNeed[] = [];
  for await (const batch of assessedBridges(database, bridges, BATCH)) {
    const survey = await surveyNeeds(database, batch);
    database.checkUnread(survey.unread);
    needs.push(...survey.needs);
    findings.push(...batch.map(({ assessments }) => assessments.map(findingOf)));
  }
  const ranked = new Map(needs.sort(mostUrgentFirst).map((need, k) => [need.bridge_id, { ...need, rank: k + 1 }]));
  // A GIS reads the id of a feature as a column.
  const register = registerColumns(bridges, ['id', ...Object.keys({ ...leadingColumns, ...trailingColumns })]);
  const rows = bridges.map((bridge, k) => {
    const [base, ...scenarios] = findings[k];
    const need = ranked.get(bridge.bridge_id);
    const row = {
      ...bridge,
      ...base,
      scenarios: scenarios.map((one) => `${one.scenario}: ${one.verdict ?? 'not rated'}`).join('; ') || null,
      survey_rank: need?.rank ?? null,
      survey_measure: need?.measure.join('; ') ?? null,
      survey_evidence: need?.evidence ?? null,
    };
    return [...valuesOf(leadingColumns, row), ...register.cellsOf(bridge), ...valuesOf(trailingColumns, row)];
  });
  return {
    bridges,
    asTheyStand: {
      columns: [...Object.entries(leadingColumns), ...register.columns, ...Object.entries(trailingColumns)],
      rows,
    },
    scenarios: {
      columns: Object.entries(scenarioColumns),
      rows: findings.flatMap((all) => all.slice(1).map((finding) => valuesOf(scenarioColumns, finding))),
    },
  };
}
