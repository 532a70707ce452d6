import { relative } from 'node:path';
import { rowOf } from '../activities/rows.js';
import { isS3 } from '../infra/objects/location.js';
import { layout } from '../infra/store/layout.js';
import type { Manifest } from '../infra/store/records.js';
import { Store } from '../infra/store/store.js';
import type { ResultRow } from '../model/tables/results.js';
import { faultLines, resultsText, unanswered, weakestFirst } from './results.js';
import { count, duration, printable, printJson } from './text.js';

const rowsShown = 30;

/** The document of `run --json`. */
export function runDocument({ plan: _, ...manifest }: Manifest, store: string) {
  return { ...manifest, store, results: `${store}/${layout.runTable('results', manifest.run_id)}` };
}

export const exitStatusOf = ({ statuses }: Manifest): number => (unanswered.some((status) => statuses[status]) ? 1 : 0);

/** Names every fault on standard error, and gives the run's outcome on standard output. */
export async function printSummary(manifest: Manifest, location: string, json = false): Promise<void> {
  const store = await Store.at(location);
  for (const note of manifest.notes) console.error(printable(note));
  let weakest: ResultRow[] = [];
  let assessed = 0;
  for await (const page of json && exitStatusOf(manifest) === 0 ? [] : store.findings(manifest.plan)) {
    const rows = page.map(rowOf);
    for (const line of rows.flatMap(faultLines)) console.error(line);
    assessed += rows.filter(({ status }) => status !== 'invalid').length;
    weakest = weakestFirst([...weakest, ...rows]).slice(0, rowsShown);
  }
  const document = runDocument(manifest, location);
  if (json) return printJson(document);
  if (assessed > weakest.length) console.log(`The weakest ${weakest.length} of ${count(assessed, 'result')}:\n`);
  if (weakest.length > 0) console.log(`${resultsText(weakest)}\n`);
  console.log(countsText(manifest));
  console.log(`Results: ${shortest(document.results)}`);
}

export function countsText({ bridges, jobs, statuses, started_at, finished_at }: Manifest): string {
  const parts = (counts: Record<string, number | undefined>): string[] =>
    Object.entries(counts).flatMap(([name, n]) => (n ? [`${n.toLocaleString('en')} ${name}`] : []));
  const bracketed = (items: string[]): string => (items.length > 0 ? ` (${items.join(', ')})` : '');
  const ofJobs = parts({ solved: jobs.computed, reused: jobs.reused, failed: jobs.failed });
  const unconverged = statuses.not_converged ? ` ${count(statuses.not_converged, 'result')} did not converge.` : '';
  return (
    `${count(bridges.total, 'bridge')}${bracketed(parts({ invalid: bridges.invalid }))} and ` +
    `${count(jobs.total, 'job')}${bracketed(ofJobs)} in ` +
    `${duration((Date.parse(finished_at) - Date.parse(started_at)) / 1000)}.${unconverged}`
  );
}

function shortest(location: string): string {
  const path = relative('.', location);
  return isS3(location) || path.startsWith('..') ? location : path;
}
