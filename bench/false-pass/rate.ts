import { jobsOf, type LabelledJob } from '../../model/job.js';
import { type ResultRow, resultRow } from '../../model/tables/results.js';
import { problemLine } from '../../readers/entry.js';
import { inputReader } from '../../readers/reader.js';
import { solveJob } from '../../solver/solve.js';
import type { Fields } from './population.js';

/** The jobs of a bridge file that lies beside a portfolio file, read as a user's would be. */
export async function jobsIn(portfolio: Fields, bridge: Fields): Promise<LabelledJob[]> {
  const settings = { ...portfolio, allow_unusual_values: true };
  const files = new Map([
    ['portfolio.json', settings],
    ['bridge.json', bridge],
  ]);
  const fetch = async (path: string) => (files.has(path) ? Buffer.from(JSON.stringify(files.get(path))) : undefined);
  const jobs: LabelledJob[] = [];
  for await (const { model, assumed, problems } of inputReader(fetch).entries('bridge.json')) {
    if (!model) throw new Error(problems.map(problemLine).join('\n'));
    jobs.push(...jobsOf(model, assumed));
  }
  return jobs;
}

export const resultsOf = async (portfolio: Fields, bridge: Fields): Promise<ResultRow[]> =>
  (await jobsIn(portfolio, bridge)).map(({ label, job }) => resultRow(label, solveJob(job).finding, null));
