import { CsvError, type Options, parse } from 'csv-parse/sync';
import { InputError, pastLimit } from '../../input-error.js';
import { limits } from '../../limits.js';
import { rowName, type Sheet } from '../sheet.js';

const separators = [',', ';', '\t', '|'];

const options = (separator: string): Options => ({
  delimiter: separator,
  record_delimiter: ['\r\n', '\n', '\r'],
  relax_column_count: true,
  // Inch marks and apostrophes stand unescaped in real files.
  relax_quotes: true,
  ltrim: true,
});

/** The first rows of a text, as each separator would divide it. */
export function previews(text: string): Sheet[] {
  const declared = /^"?sep=([^"\r\n])"?\s*[\r\n]/i.exec(text)?.[1];
  return (declared ? [declared] : separators).map((separator) => {
    const preview = { ...options(separator), to: 60, skip_records_with_error: true };
    return { separator, rows: parse(text.slice(0, 200_000), preview) };
  });
}

export function readDelimited(text: string, separator: string): Sheet {
  let cells = 0;
  for (let at = text.indexOf(separator); at >= 0; at = text.indexOf(separator, at + 1)) {
    if (++cells > limits.cells) throw pastLimit('cells', limits.cells);
  }
  let rows: string[][];
  try {
    rows = parse(text, { ...options(separator), to: limits.rows + 1, max_record_size: limits.cellBytes });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const row = Number(error.records);
    const tooLong = error.code === 'CSV_MAX_RECORD_SIZE' && !error.quoting;
    throw tooLong ? pastLimit('bytes in one row', limits.cellBytes, rowName({}, row)) : openQuote(row);
  }
  if (rows.length > limits.rows) throw pastLimit('rows', limits.rows);
  for (const [index, row] of rows.entries()) {
    if (row.length > limits.columns) throw pastLimit('columns', limits.columns, rowName({}, index));
    if (row.some((cell) => holdsRow(cell, separator, rows[index - 1]?.length ?? 0))) throw openQuote(index);
    rows[index] = row.map(unquoted);
  }
  return { rows, separator };
}

/**
 * Quotes that the parser leaves: with spaces after them; as in ="007", which keeps Excel from dropping zeros; or single,
 * as the US National Bridge Inventory writes its text.
 */
const unquoted = (cell: string): string =>
  /^["'=]/.test(cell) ? cell.replace(/^="(.*)"$|^"(.*)" +$|^'(.*)' *$/s, '$1$2$3') : cell;

/** A quote left open takes in all up to the next one, and so could join one bridge's id to another's numbers. */
function holdsRow(cell: string, separator: string, width: number): boolean {
  return width > 4 && /[\r\n]/.test(cell) && cell.split(separator, width).length >= width - 1;
}

const openQuote = (row: number): InputError =>
  new InputError(rowName({}, row), 'A quotation mark opens a cell here, and is not closed. Close it, or remove it.');
