import type { RunRequest } from '../activities/contract.js';
import { type DryRun, dryRun } from '../activities/explain.js';
import { problemLine } from '../readers/entry.js';
import { count, printable, printJson, textTable } from './text.js';

const jobsShown = 50;

export async function printDryRun(request: RunRequest, json = false): Promise<void> {
  const found = await dryRun(request);
  process.exitCode = found.bridges.invalid > 0 ? 1 : 0;
  if (json) return printJson(found);
  for (const problem of found.problems) console.error(printable(problemLine(problem)));
  const { to_solve: jobs } = found;
  const table = textTable<DryRun['to_solve'][number]>(
    [
      { heading: 'Bridge', cell: (job) => job.bridge_id },
      { heading: 'Scenario', cell: (job) => (job.scenario === 'base' ? null : job.scenario) },
      { heading: 'Load', cell: (job) => job.load },
      { heading: 'Analysis', cell: (job) => job.analysis },
      { heading: 'Why', cell: (job) => job.reason },
    ],
    jobs.slice(0, jobsShown),
  );
  if (jobs.length > 0) console.log(table);
  if (jobs.length > jobsShown)
    console.log(`... and ${count(jobs.length - jobsShown, 'more job')}, which --json lists.`);
  console.log(`A run would solve ${count(jobs.length, 'job')}, and reuse ${found.jobs.reused.toLocaleString('en')}.`);
}
