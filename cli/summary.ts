import { relative } from 'node:path';
import { publishedRows } from '../engines/run.js';
import { isS3 } from '../infra/objects/location.js';
import { layout } from '../infra/store/layout.js';
import type { Manifest } from '../infra/store/records.js';
import { Runs } from '../infra/store/runs.js';
import { Store } from '../infra/store/store.js';
import { type ResultRow, unanswered } from '../model/tables/results.js';
import { type Assessment, assessmentsOf, weakestFirst } from '../model/verdict.js';
import { faultLines, isRated, tablesText, weakestResultsFirst } from './results.js';
import { count, duration, printable, printJson } from './text.js';

const rowsShown = 20;

/** The document of `run --json`. */
export function runDocument({ plan: _, coverage: __, files: ___, ...manifest }: Manifest, store: string) {
  return { ...manifest, store, results: `${store}/${layout.runTable('results', manifest.run_id)}` };
}

export const exitStatusOf = ({ statuses }: Manifest): number => (unanswered.some((status) => statuses[status]) ? 1 : 0);

/** Names every fault on standard error, and gives the run's outcome on standard output. */
export async function printSummary(manifest: Manifest, store: string, json = false): Promise<void> {
  for (const note of manifest.notes) console.error(printable(note));
  for (const line of await restOfPortfolio(manifest, store)) console.error(printable(line));
  const rated = new Weakest<Assessment>((all) => all.sort(weakestFirst));
  const others = new Weakest<ResultRow>(weakestResultsFirst);
  // A fault in a header or a portfolio file is every bridge's, and is told once.
  const faults = new Set<string>();
  for await (const rows of json && exitStatusOf(manifest) === 0 ? [] : publishedRows(store, manifest)) {
    for (const line of rows.flatMap(faultLines)) faults.add(line);
    const assessments = assessmentsOf(rows);
    rated.add(assessments.filter(isRated));
    // A model that no limit analysis rates is shown by its figures.
    others.add(assessments.flatMap(({ conclusion, results }) => (conclusion === 'unrated' ? results : [])));
  }
  const document = runDocument(manifest, store);
  if (!json)
    for (const text of [
      rated.text('rating', (rows) => tablesText(rows, [])),
      others.text('result', (rows) => tablesText([], rows)),
    ])
      if (text) console.log(text);
  for (const line of faults) console.error(line);
  if (json) printJson(document);
  else console.log(`${countsText(manifest)}\nResults: ${shortest(document.results)}`);
}

/** The summary is of this run alone, but `query` and `report` show more. */
async function restOfPortfolio({ run_id }: Manifest, store: string): Promise<string[]> {
  const runs = await Runs.of(await Store.at(store));
  const [own, ...earlier] = runs.all.filter((run) => run.run_id === run_id).flatMap((run) => runs.current(run));
  if (earlier.length === 0) return [];
  return [
    `This updates part of the portfolio ${own.run.portfolio}. The rest stays as ${count(earlier.length, 'earlier run')} ` +
      'left it. If there should be no more to it, add --whole.',
  ];
}

class Weakest<Row> {
  private rows: Row[] = [];
  private total = 0;

  constructor(private readonly sorted: (rows: Row[]) => Row[]) {}

  add(rows: readonly Row[]): void {
    this.rows = this.sorted([...this.rows, ...rows]).slice(0, rowsShown);
    this.total += rows.length;
  }

  text(noun: string, table: (rows: readonly Row[]) => string): string | undefined {
    const heading = this.total > rowsShown ? `The weakest ${rowsShown} of ${count(this.total, noun)}:\n\n` : '';
    return this.total > 0 ? `${heading}${table(this.rows)}\n` : undefined;
  }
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
