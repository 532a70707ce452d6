import type { Fields } from '../../model/tables/fields.js';
import type { ResultRow } from '../../model/tables/results.js';
import type { Assessment } from '../../model/verdict.js';
import { type Case, groupBy } from '../cases.js';

/** The results that a page draws: of each analysis, the one under the governing load. */
export function featuredRows({ results, governing }: Assessment): ResultRow[] {
  const byAnalysis = groupBy(results, ({ analysis }) => analysis);
  return [...byAnalysis.values()].map((rows) => rows.find(({ load }) => load === governing.load) ?? rows[0]);
}

/** The featured cases of one scenario. */
export class Featured {
  readonly cases: readonly Case[];
  /** Whether `prune` has removed the fields of any. */
  readonly pruned: boolean;

  constructor(
    readonly assessment: Assessment,
    jobs: ReadonlyMap<string | null, Fields>,
  ) {
    const rows = featuredRows(assessment);
    this.cases = rows.map((row) => ({ row, fields: jobs.get(row.job_key) ?? {} }));
    this.pruned = rows.some(({ job_key, status }) => job_key && status !== 'failed' && !jobs.has(job_key));
  }

  of(analysis: string): Case | undefined {
    return this.cases.find(({ row }) => row.analysis === analysis);
  }

  /** The limit analysis that the verdict rests on. */
  get deciding(): Case | undefined {
    return this.of('arch_fill') ?? this.of('ring') ?? this.of('collapse');
  }
}
