import type { Problem } from '../entry.js';
import type { Path } from '../values/field-type.js';
import { structuralLists } from '../values/parsed.js';
import type { RawMapping, RawText } from '../values/raw.js';
import { quoted } from '../values/spelling.js';
import { closeLists, put } from './assembly.js';
import { type Target, unnumbered } from './column-names.js';
import type { Rows } from './rows.js';

/** The bridge that some rows describe, as if it had been written in a file. Faults of layout go to `problems`. */
export function rawBridge(rows: Rows, own: number[], problems: Problem[]): RawMapping {
  const ordered = inSpanOrder(rows, own, problems);
  const mapping = (row = ordered[0]): RawMapping => ({ locate: rows.locate(row), fields: new Map() });
  const bridge = mapping();
  const spans = { locate: bridge.locate, items: ordered.map((row) => mapping(row)) };
  // With `fill` there, a blank cover is a fault, and not a bare arch.
  bridge.fields.set('spans', spans).set('masonry', mapping()).set('fill', mapping());

  const gaps: [Path, RawText][] = [];
  for (const [span, row] of ordered.entries()) {
    checkWidth(rows, row, problems);
    for (const column of rows.header.fields) {
      const [path, cell] = [pathIn(span, column.target), rows.cell(row, column)];
      if (cell.gap) gaps.push([path, cell]);
      else put(bridge, path, cell, problems);
    }
  }
  // A gap is placed only so that a message can name its cell.
  for (const [path, cell] of gaps) put(bridge, path, cell, problems);
  closeLists(bridge, '', problems);
  if (problems.length > 0) return bridge;
  checkSpanCount(rows, ordered, spans.items.length, problems);
  checkPiers(rows, ordered, bridge, problems);
  return bridge;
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

/** A span assessed alone stands on rigid abutments, which would flatter a viaduct. */
function checkSpanCount(rows: Rows, own: number[], spans: number, problems: Problem[]): void {
  const column = rows.spanCount;
  const stated = column && own.map((row) => rows.cell(row, column)).find(({ gap, text }) => !gap && +text !== spans);
  if (!stated) return;
  const message =
    `The number of spans is given as ${quoted(stated.text)}, but the register describes ${spans}. ` +
    'Give each span a row, numbered in a span_no column.';
  problems.push({ ...stated.locate(), message });
}

/** A bridge file may give one pier for all. Here that would be a gap filled with invented geometry. */
function checkPiers(rows: Rows, own: number[], bridge: RawMapping, problems: Problem[]): void {
  const column = rows.header.fields.find(({ target }) => target.path[0] === 'piers' && isPerSpan(target));
  const piers = bridge.fields.get('piers');
  const count = piers && 'items' in piers ? piers.items.length : 0;
  if (!column || !rows.spanNumber || count === own.length - 1) return;
  const fault = count < own.length ? 'is missing' : 'would be an abutment';
  const message = `The pier to the right of this span ${fault}. Give a pier on the row of every span but the last.`;
  problems.push({ ...rows.locate(own[Math.min(count, own.length - 1)], column)(), message });
}

/** In a text file, one separator too many or too few moves every later value into the wrong column. */
function checkWidth(rows: Rows, row: number, problems: Problem[]): void {
  const { sheet, header } = rows;
  const [cells, width] = [sheet.rows[row] ?? [], header.names.length];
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
