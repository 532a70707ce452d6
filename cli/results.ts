import { type RatingRow, ratingsOf } from '../model/rating.js';
import type { ResultRow } from '../model/tables/results.js';
import { bounds } from '../report/figures.js';
import { printable, type TextColumn, textTable } from './text.js';

/** A bridge and scenario under its governing load. */
export type Rated = RatingRow & Pick<ResultRow, 'collapse_lower_kN' | 'collapse_upper_kN'>;

/** The ratings among the rows of whole bridges, and the rows of any valid model that has no rating. */
export function rate(rows: readonly ResultRow[]): { rated: Rated[]; others: ResultRow[] } {
  const byJob = new Map(rows.map((row) => [row.job_key, row]));
  const rated = ratingsOf(rows).flatMap((rating) => {
    const { collapse_lower_kN = null, collapse_upper_kN = null } = byJob.get(rating.job_key) ?? {};
    return rating.job_key ? [{ ...rating, collapse_lower_kN, collapse_upper_kN }] : [];
  });
  const ids = new Set(rated.map(({ bridge_id }) => bridge_id));
  return { rated, others: rows.filter(({ bridge_id, status }) => status !== 'invalid' && !ids.has(bridge_id)) };
}

/** A bridge that cannot stand comes first, then those of which nothing is proven, then the rest by their lower bounds. */
function strength(row: ResultRow | Rated): number {
  if (row.status === 'dead_load_unstable') return -2;
  if (row.status === 'no_collapse') return Number.MAX_VALUE;
  if ('rating_lower' in row) return row.rating_lower ?? -1;
  // Without a verdict, a factor is no capacity: that of `tilt` is an acceleration.
  if (row.status === 'ok' && (row.verdict === null || row.factor_lower === null)) return Number.MAX_VALUE;
  return row.factor_lower === null ? -1 : row.factor_lower / (row.required_factor ?? 1);
}

export const weakestFirst = <Row extends ResultRow | Rated>(rows: readonly Row[]): Row[] =>
  rows.filter(({ status }) => status !== 'invalid').sort((a, b) => strength(a) - strength(b));

const words = <Row>(heading: string, cell: TextColumn<Row>['cell']): TextColumn<Row> => ({ heading, cell });
const figure = <Row>(heading: string, cell: TextColumn<Row>['cell']): TextColumn<Row> => ({
  heading,
  cell,
  align: 'right',
});

export const ratingsText = (rows: readonly Rated[]): string =>
  tableWithNotes(rows, [
    words('Verdict', (row) => row.verdict),
    figure('Rating', (row) => bounds(row.rating_lower, row.rating_upper, 2)),
    figure('By ring', (row) => (row.analysis === 'ring' ? null : bounds(row.ring_rating, row.ring_rating, 2))),
    figure('Passes t', (row) => row.passing_weight_t?.toString()),
    words('Load', (row) => row.load),
    figure('Collapse kN', (row) => bounds(row.collapse_lower_kN, row.collapse_upper_kN, 0)),
    words('Mode', (row) => (row.status === 'ok' ? row.mode : row.status)),
  ]);

export const resultsText = (rows: readonly ResultRow[]): string =>
  tableWithNotes(rows, [
    words('Load', (row) => row.load),
    words('Analysis', (row) => row.analysis),
    words('Verdict', (row) => row.verdict),
    figure('Factor', (row) => bounds(row.factor_lower, row.factor_upper, 2)),
    figure('Needs', (row) => (row.required_factor === 1 ? null : row.required_factor?.toFixed(2))),
    figure('Collapse kN', (row) => bounds(row.collapse_lower_kN, row.collapse_upper_kN, 1)),
    figure('At m', (row) => row.position_m?.toFixed(2)),
    figure('Axle t', (row) => row.mexe_axle_t?.toFixed(1)),
    figure('Peak kN', (row) => row.peak_kN?.toFixed(1)),
    figure('Stress MPa', (row) => row.max_compression_MPa?.toFixed(2)),
    figure('Moves mm', (row) => row.max_deflection_mm?.toFixed(2)),
    figure('Crack', (row) => row.max_crack_ratio?.toFixed(2)),
    figure('Thrust kN', (row) => bounds(row.thrust_min_kN, row.thrust_max_kN, 1)),
    figure('Geometric', (row) => row.geometric_factor?.toFixed(2)),
    words('Input', (row) => row.input),
    figure('Elasticity', (row) => row.elasticity?.toFixed(2)),
    figure('Passes at', (row) => row.required_value?.toString()),
    words('Mode', (row) => (row.status === 'ok' ? row.mode : row.status)),
  ]);

/** Below the table come its messages and warnings, each said once. */
function tableWithNotes<Row extends ResultRow | Rated>(
  rows: readonly Row[],
  columns: readonly TextColumn<Row>[],
): string {
  const notes = new Map<string, number>();
  const numberOf = (note: string): number => notes.get(note) ?? notes.set(note, notes.size + 1).size;
  const notesOf = ({ message, warnings }: Row): string[] =>
    [message ?? '', ...(warnings ?? '').split('\n')].filter(Boolean);
  const table = textTable<Row>(
    [
      words('Bridge', ({ bridge_id, scenario }) => (scenario === 'base' ? bridge_id : `${bridge_id} (${scenario})`)),
      ...columns,
      words('Notes', (row) => notesOf(row).map(numberOf).join(' ')),
    ],
    rows,
  );
  const footnotes = [...notes].map(([note, number]) => `[${number}] ${printable(note)}`);
  return [table, footnotes.join('\n')].filter(Boolean).join('\n\n');
}

/** One line for each fault of an invalid bridge or a failed job. */
export function faultLines({ status, message, bridge_id, load, analysis }: ResultRow): string[] {
  if (status === 'invalid') return (message ?? '').split('\n').map(printable);
  const job = [bridge_id, load, analysis].filter(Boolean).join(', ');
  return status === 'failed' ? [printable(`${job}: ${message}`)] : [];
}
