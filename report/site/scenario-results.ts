import type { Fields } from '../../model/tables/fields.js';
import type { ResultRow } from '../../model/tables/results.js';
import { type Assessment, conclusionOf, decidingOf } from '../../model/verdict.js';
import { ratingOf } from '../figures.js';
import { groupBy, type ResultWithFields } from '../stored-results.js';

/** The result that gives each bound of the rating. With several loads it need not be the one that governs. */
export function headlineRows({ results, rating }: Assessment): [bound: 'lower' | 'upper', row: ResultRow][] {
  return (['lower', 'upper'] as const).flatMap((bound) => {
    const headline = rating[`rating_${bound}`];
    const row = decidingOf(results).find((one) => ratingOf(one[`factor_${bound}`], one) === headline);
    return row && headline !== null ? [[bound, row]] : [];
  });
}

/** The results that a page draws: of each analysis, the one under the governing load; then any other that gives its rating or its limit. */
export function rowsToDraw(assessment: Assessment): ResultRow[] {
  const { results, governing } = assessment;
  const byAnalysis = groupBy(results, ({ analysis }) => analysis);
  // Only a load that does not pass can lower the limit.
  const limiting = decidingOf(results).filter((row) => conclusionOf(row) !== 'pass');
  const drawn = [...byAnalysis.values()].map((rows) => rows.find(({ load }) => load === governing.load) ?? rows[0]);
  return [...new Set([...drawn, ...headlineRows(assessment).map(([, row]) => row), ...limiting])];
}

/** The assessment of one scenario, and the fields of the results that are drawn. */
export class ScenarioResults {
  readonly results: readonly ResultWithFields[];
  /** Whether the fields of any have been pruned, or are damaged. */
  readonly lacksFields: boolean;

  constructor(
    readonly assessment: Assessment,
    jobs: ReadonlyMap<string | null, Fields>,
  ) {
    const rows = rowsToDraw(assessment);
    this.results = rows.map((row) => ({ row, fields: jobs.get(row.job_key) ?? {} }));
    this.lacksFields = rows.some(({ job_key, status }) => job_key && status !== 'failed' && !jobs.has(job_key));
  }

  of(analysis: string | null): ResultWithFields | undefined {
    return this.results.find(({ row }) => row.analysis === analysis);
  }

  /** The limit analysis that the verdict rests on. */
  get deciding(): ResultWithFields | undefined {
    const { results, governing } = this.assessment;
    const rows = decidingOf(results);
    return rows.length > 0
      ? this.of((rows.find(({ load }) => load === governing.load) ?? rows[0]).analysis)
      : undefined;
  }
}
