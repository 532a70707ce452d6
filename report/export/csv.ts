import type { DuckDBResult } from '@duckdb/node-api';
import { stringify } from 'csv-stringify/sync';
import { batchesOf } from '../sql/values.js';

/** A spreadsheet runs text that starts like a formula, in full-width signs too. An apostrophe keeps it text. */
const defused = (text: string): string => (/^([\t\r\n]|\s*[=+\-@＝＋－＠])/.test(text) ? `'${text}` : text);

const options = { cast: { string: defused, boolean: String }, quoted_match: /[;\t\r]/ };

/** A result as CSV with a line of headings, piece by piece. */
export async function* csvOf(result: DuckDBResult): AsyncGenerator<string> {
  yield stringify([result.deduplicatedColumnNames()], options);
  for await (const rows of batchesOf(result)) yield stringify(rows, options);
}
