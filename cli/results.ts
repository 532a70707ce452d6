import { doubtsIn } from '../model/doubts.js';
import type { ResultRow } from '../model/tables/results.js';
import { type Assessment, conclusionOf, strengthOf } from '../model/verdict.js';
import { presentations } from '../report/analyses.js';
import { bounds } from '../report/figures.js';
import { categoryLimit, weightLimit } from '../report/limit.js';
import { printable, type TextColumn, textTable } from './text.js';

/** A bridge that could not be read is told among the faults instead. */
export const isRated = ({ conclusion, governing }: Assessment): boolean =>
  conclusion !== 'unrated' && governing.analysis !== null;

/** Faults are told apart, on standard error. */
export const weakestResultsFirst = (rows: readonly ResultRow[]): ResultRow[] =>
  rows.filter(({ status }) => status !== 'invalid').sort((a, b) => strengthOf(a) - strengthOf(b));

const words = <Row>(heading: string, cell: TextColumn<Row>['cell']): TextColumn<Row> => ({ heading, cell });
const figure = <Row>(heading: string, cell: TextColumn<Row>['cell']): TextColumn<Row> => ({
  heading,
  cell,
  align: 'right',
});

const ratingColumns: readonly TextColumn<Assessment>[] = [
  words('Bridge', ({ rating }) => bridgeName(rating)),
  words('Verdict', ({ conclusion }) => conclusion),
  figure('Rating', ({ rating }) => bounds(rating.rating_lower, rating.rating_upper, 2)),
  figure('By ring', ({ rating }) =>
    rating.analysis === 'ring' ? null : bounds(rating.ring_rating, rating.ring_rating, 2),
  ),
  figure('Passes t', ({ rating }) => weightLimit(rating)),
  words('Category', ({ rating }) => categoryLimit(rating)),
  words('Doubts', ({ rating, conclusion }) => (rating.doubts === conclusion ? null : rating.doubts)),
  words('Load', ({ rating }) => rating.load),
  figure('Collapse kN', ({ governing }) => bounds(governing.collapse_lower_kN, governing.collapse_upper_kN, 0)),
  words('Mode', ({ governing }) => (governing.status === 'ok' ? governing.mode : governing.status)),
];

const resultColumns: readonly TextColumn<ResultRow>[] = [
  words('Bridge', (row) => bridgeName(row)),
  words('Load', (row) => row.load),
  words('Analysis', (row) => row.analysis),
  words('Verdict', (row) => row.verdict && conclusionOf(row)),
  figure('Factor', (row) => bounds(row.factor_lower, row.factor_upper, 2)),
  figure('Needs', (row) => (row.required_factor === 1 ? null : row.required_factor?.toFixed(2))),
  figure('Collapse kN', (row) => bounds(row.collapse_lower_kN, row.collapse_upper_kN, 1)),
  figure('At m', (row) => row.position_m?.toFixed(2)),
  ...new Set([...presentations.values()].flatMap(({ columns }) => columns)),
  words('Mode', (row) => (row.status === 'ok' ? row.mode : row.status)),
];

const bridgeName = ({ bridge_id, scenario }: Pick<ResultRow, 'bridge_id' | 'scenario'>): string | null =>
  scenario === 'base' ? bridge_id : `${bridge_id} (${scenario})`;

/** A table of ratings and one of results, where there are any. Below come their messages and warnings, each said once. */
export function tablesText(assessments: readonly Assessment[], results: readonly ResultRow[]): string {
  const notes = new Map<string, number>();
  const numberOf = (note: string): number => notes.get(note) ?? notes.set(note, notes.size + 1).size;
  const numbers = (...texts: (string | null)[]): string =>
    [...new Set(texts.flatMap((text) => text?.split('\n') ?? []).map(numberOf))].sort((a, b) => a - b).join(' ');
  const ofRating = ({ rating, conclusion }: Assessment): string =>
    numbers(
      conclusion === 'invalid' ? null : rating.message,
      rating.accepted?.replace(/^/gm, 'Accepted, ') ?? null,
      rating.warnings,
    );
  const ofResult = ({ message, doubts, warnings }: ResultRow): string =>
    numbers(message, ...doubtsIn(doubts).map((doubt) => doubt.message), warnings);
  const tables = [
    textTable([...ratingColumns, words('Notes', ofRating)], assessments),
    textTable([...resultColumns, words('Notes', ofResult)], results),
  ];
  const footnotes = [...notes].map(([note, number]) => `[${number}] ${printable(note)}`);
  return [...tables, footnotes.join('\n')].filter(Boolean).join('\n\n');
}

/** One line for each fault of an invalid bridge or a failed job. */
export function faultLines({ status, message, bridge_id, load, analysis }: ResultRow): string[] {
  if (status === 'invalid') return (message ?? '').split('\n').map(printable);
  const job = [bridge_id, load, analysis].filter(Boolean).join(', ');
  return status === 'failed' ? [printable(`${job}: ${message}`)] : [];
}
