import type { ResultRow, Status } from '../model/tables/results.js';
import { printable, type TextColumn, textTable } from './text.js';

/** A weak bridge is an answer. These are not. */
export const unanswered: readonly Status[] = ['invalid', 'failed', 'not_converged'];

/** A bridge that cannot stand comes first, then those that may not, then the rest by their lower bounds. */
function strength({ status, factor_lower }: ResultRow): number {
  if (status === 'dead_load_unstable') return -2;
  return factor_lower ?? (status === 'not_converged' ? -1 : Number.MAX_VALUE);
}

export const weakestFirst = (rows: readonly ResultRow[]): ResultRow[] =>
  rows.filter(({ status }) => status !== 'invalid').sort((a, b) => strength(a) - strength(b));

/** Rounded outward, so that what is printed is still a bound. */
function bounds(lower: number | null, upper: number | null, decimals: number): string | undefined {
  const scale = 10 ** decimals;
  const low = lower === null ? '?' : (Math.floor(lower * scale) / scale).toFixed(decimals);
  const high = upper === null ? '?' : (Math.ceil(upper * scale) / scale).toFixed(decimals);
  if (lower === null && upper === null) return undefined;
  return lower !== null && upper !== null && upper - lower < 0.01 / scale ? low : `${low} - ${high}`;
}

const figure = (heading: string, cell: TextColumn<ResultRow>['cell']): TextColumn<ResultRow> => ({
  heading,
  cell,
  align: 'right',
});

const warningsOf = ({ warnings }: ResultRow): string[] => warnings?.split('\n').filter(Boolean) ?? [];

/** The rows as a table, and below it their messages and warnings, each said once. */
export function resultsText(rows: readonly ResultRow[]): string {
  const notes = new Map<string, number>();
  const numberOf = (note: string): number => notes.get(note) ?? notes.set(note, notes.size + 1).size;
  const scenarios = rows.some(({ scenario }) => scenario !== 'base');
  const table = textTable<ResultRow>(
    [
      { heading: 'Bridge', cell: (row) => row.bridge_id },
      { heading: 'Scenario', cell: (row) => (scenarios ? row.scenario : null) },
      { heading: 'Load', cell: (row) => row.load },
      { heading: 'Analysis', cell: (row) => row.analysis },
      { heading: 'Status', cell: (row) => (row.status === 'ok' ? null : row.status) },
      figure('Factor', (row) => bounds(row.factor_lower, row.factor_upper, 2)),
      figure('Collapse kN', (row) => bounds(row.collapse_lower_kN, row.collapse_upper_kN, 1)),
      figure('At m', (row) => row.position_m?.toFixed(2)),
      figure('Peak kN', (row) => row.peak_kN?.toFixed(1)),
      figure('Stress MPa', (row) => row.max_compression_MPa?.toFixed(2)),
      figure('Deflection mm', (row) => row.max_deflection_mm?.toFixed(2)),
      { heading: 'Mode', cell: (row) => row.mode },
      { heading: 'Verdict', cell: (row) => row.verdict },
      { heading: 'Notes', cell: (row) => [row.message ?? [], warningsOf(row)].flat().map(numberOf).join(' ') },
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
