import type { Fields } from '../../model/tables/fields.js';
import type { ResultRow } from '../../model/tables/results.js';
import { type Assessment, decidingOf } from '../../model/verdict.js';
import { groupBy, type ResultWithFields } from '../stored-results.js';

/** The results that a page draws: of each analysis, the one under the governing load. */
export function rowsToDraw({ results, governing }: Assessment): ResultRow[] {
  const byAnalysis = groupBy(results, ({ analysis }) => analysis);
  return [...byAnalysis.values()].map((rows) => rows.find(({ load }) => load === governing.load) ?? rows[0]);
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
