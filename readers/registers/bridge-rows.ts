import type { Problem } from '../entry.js';
import type { Portfolio } from '../portfolio/portfolio.js';
import type { Path } from '../values/field-type.js';
import { child, structuralLists } from '../values/parsed.js';
import type { RawList, RawMapping, RawText } from '../values/raw.js';
import { quoted } from '../values/spelling.js';
import { closeLists, put } from './assembly.js';
import { isPosition, type Target, unnumbered } from './columns/column-names.js';
import type { Rows } from './rows.js';

export interface RawBridge {
  readonly bridge: RawMapping;
  /** Faults that put cells in the wrong place, so that nothing else is worth saying of them. */
  readonly misaligned: Problem[];
  readonly problems: Problem[];
}

/** The bridge that some rows describe, as if it had been written in a file. */
export function rawBridge(rows: Rows, own: number[], portfolio: Portfolio): RawBridge {
  const [misaligned, problems]: Problem[][] = [[], []];
  const ordered = inSpanOrder(rows, own, misaligned);
  const mapping = (row = ordered[0]): RawMapping => ({ locate: rows.locate(row), fields: new Map() });
  const bridge = mapping();
  const spans = { locate: bridge.locate, items: ordered.map((row) => mapping(row)) };
  // With `fill` there, a blank cover is a fault, and not a bare arch.
  bridge.fields.set('spans', spans).set('masonry', mapping()).set('fill', mapping());

  const editsBasis = rows.header.fields.some(
    (column) =>
      column.target.path[0] === 'basis' &&
      column.target.path.length > 1 &&
      ordered.some((row) => !rows.isBlank(row, column)),
  );
  const gaps: [Path, RawText][] = [];
  for (const [span, row] of ordered.entries()) {
    checkWidth(rows, row, misaligned);
    checkTable(rows, row, misaligned);
    for (const column of rows.header.fields) {
      const { target } = column;
      const path = editsBasis && target.name === 'basis' ? ['basis', 'based_on'] : pathIn(span, target);
      const cell = rows.cell(row, column);
      if (cell.gap) gaps.push([path, cell]);
      // Each span may have a position of its own, and the first serves.
      else put(bridge, path, cell, isPosition(target) ? [] : problems);
    }
  }
  closeLists(bridge, '', misaligned);
  if (misaligned.length === 0) {
    checkPiers(rows, ordered, bridge, misaligned);
    countSpans(rows, ordered, bridge, portfolio, problems);
  }
  // A gap is placed only so that a message can name its cell.
  for (const [path, cell] of gaps) put(bridge, path, cell, problems);
  return { bridge, misaligned, problems };
}

const isPerSpan = ({ path }: Target): boolean => path[1] === unnumbered && structuralLists.has(path[0] as string);

const pathIn = (span: number, target: Target): Path =>
  target.path.map((step, depth) => (step !== unnumbered ? step : depth === 1 && isPerSpan(target) ? span : 0));

function inSpanOrder(rows: Rows, own: number[], problems: Problem[]): number[] {
  const numberOf = (row: number): string => rows.text(row, rows.spanNumber);
  if (own.length === 1 && numberOf(own[0]) === '') return own;
  const ordered = own.toSorted((a, b) => Number(numberOf(a)) - Number(numberOf(b)));
  const stray = ordered.findIndex((row, index) => Number(numberOf(row)) !== index + 1);
  if (stray < 0) return ordered;
  const message =
    `This span is numbered ${quoted(numberOf(ordered[stray]))}, where ${stray + 1} was expected. ` +
    'Number the spans of a bridge 1, 2, 3 from the left, each once.';
  problems.push({ ...rows.locate(ordered[stray], rows.spanNumber)(), message });
  return own.slice(0, 1);
}

/** The most that a bridge may have. */
const MOST_SPANS = 100;

/** Repeats a row's span as often as it says, or refuses it: a span alone stands on rigid abutments, and is stronger. */
function countSpans(rows: Rows, own: number[], bridge: RawMapping, portfolio: Portfolio, problems: Problem[]): void {
  const { items: spans } = bridge.fields.get('spans') as RawList;
  const column = rows.spanCount;
  const countIn = ({ number, text }: RawText): number => number ?? Number(text.replace(/^(one|single)$/i, '1'));
  const stated =
    column && own.map((row) => rows.cell(row, column)).find((cell) => !cell.gap && countIn(cell) !== spans.length);
  if (!stated) return;
  const { locate } = stated;
  const count = countIn(stated);
  const refuse = (remedy: string): void => {
    const cause = `The number of spans is given as ${quoted(stated.text)}, but the register describes ${spans.length}.`;
    problems.push({ ...locate(), message: `${cause} ${remedy}` });
  };
  const eachItsRow = 'Give each span a row, numbered in a span_no column';
  const hasPier = bridge.fields.has('piers');
  if (spans.length > 1 || !Number.isInteger(count) || count < 2 || count > MOST_SPANS) {
    refuse(`${eachItsRow}.`);
  } else if (!portfolio.settings.equal_spans) {
    refuse(`${eachItsRow}; or, if they are equal, set equal_spans: true in the portfolio file.`);
  } else if (!hasPier && !child(portfolio.defaults, 'piers')) {
    refuse(
      'Equal spans need a pier: give pier_height_m and pier_thickness_m, or piers under defaults in the portfolio file.',
    );
  } else {
    spans.push(...Array(count - 1).fill(spans[0]));
    // The portfolio's defaults fill this one in, and so it is recorded as assumed.
    if (!hasPier) bridge.fields.set('piers', { locate, items: [{ locate, fields: new Map() }] });
  }
}

/** A bridge file may give one pier for all. Here that would be a gap filled with invented geometry. */
function checkPiers(rows: Rows, own: number[], bridge: RawMapping, problems: Problem[]): void {
  const column = rows.header.fields.find(({ target }) => target.path[0] === 'piers' && isPerSpan(target));
  const piers = bridge.fields.get('piers');
  const count = piers && 'items' in piers ? piers.items.length : 0;
  if (!column || !rows.spanNumber || count === own.length - 1) return;
  // One row with a pier may stand for several equal spans.
  if (own.length === 1 && Number(rows.text(own[0], rows.spanCount)) > 1) return;
  const fault = count < own.length ? 'is missing' : 'would be an abutment';
  const message = `The pier to the right of this span ${fault}. Give a pier on the row of every span but the last.`;
  problems.push({ ...rows.locate(own[Math.min(count, own.length - 1)], column)(), message });
}

/** Beneath a second header, the first no longer says what a column is. */
function checkTable(rows: Rows, row: number, problems: Problem[]): void {
  if (row < rows.secondHeader) return;
  const message =
    'Another table starts here, with other headings or units, and is not read. Give it a sheet or a file of its own.';
  problems.push({ ...rows.locate(rows.secondHeader)(), message });
}

/** In a text file, one separator too many or too few moves every later value into the wrong column. */
function checkWidth(rows: Rows, row: number, problems: Problem[]): void {
  const { sheet, header } = rows;
  const [cells, width] = [sheet.rows[row] ?? [], header.headings.length];
  const tooLong = cells.length > width && (rows.someAsWideAsHeader || cells.slice(width).some(Boolean));
  const tooShort = cells.length < width && rows.text(row, header.fields.at(-1)) === '';
  if (!sheet.separator || !(tooLong || tooShort)) return;
  const separator = quoted(sheet.separator);
  const remedy = tooLong
    ? `Put quotes round a value that holds a ${separator}`
    : `Keep the ${separator} of empty cells`;
  problems.push({
    ...rows.locate(row)(),
    message: `The row has ${cells.length} cells, and the header ${width}. ${remedy}.`,
  });
}
