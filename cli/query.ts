import { text } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import type { DuckDBResult } from '@duckdb/node-api';
import { type Command, Option } from 'commander';
import { codeOf } from '../infra/errors.js';
import { csvOf } from '../report/export/csv.js';
import { Database, type Scope } from '../report/sql/database.js';
import { batchesOf, type Json } from '../report/sql/values.js';
import { views } from '../report/sql/views.js';
import { options } from './options.js';
import { addScopeOptions, scopeOf } from './scope.js';
import { count, type TextColumn, textTable } from './text.js';

interface Flags extends Scope {
  readonly json?: boolean;
  readonly csv?: boolean;
}

export function define(command: Command): void {
  addScopeOptions(command.argument('<sql>', "DuckDB's SQL, or - to read it from standard input"))
    .addOption(new Option('--csv', 'write CSV to standard output').conflicts('json'))
    .addOption(options.json())
    .addHelpText('after', `\nViews: ${[...views.keys()].join(', ')}.\n\`DESCRIBE results\` lists the columns of one.`)
    .action(query);
}

async function query(sql: string, flags: Flags): Promise<void> {
  const statements = sql === '-' ? await text(process.stdin) : sql;
  await Database.within(scopeOf(flags), async (database) => {
    const format = flags.json ? jsonOf : flags.csv ? csvOf : tableOf;
    await pipeline(format(await database.run(statements)), process.stdout, { end: false }).catch((error) => {
      if (codeOf(error) !== 'EPIPE') throw error;
    });
  });
}

/** A list with one row to a line. */
async function* jsonOf(result: DuckDBResult): AsyncGenerator<string> {
  const names = result.deduplicatedColumnNames();
  const line = (row: Json[]): string => JSON.stringify(Object.fromEntries(names.map((name, k) => [name, row[k]])));
  let lead = '[';
  for await (const rows of batchesOf(result)) {
    yield `${lead}\n${rows.map(line).join(',\n')}`;
    lead = ',';
  }
  yield lead === '[' ? '[]\n' : '\n]\n';
}

const rowsShown = 1000;

async function* tableOf(result: DuckDBResult): AsyncGenerator<string> {
  const rows: Json[][] = [];
  for await (const batch of batchesOf(result)) if (rows.push(...batch) > rowsShown) break;
  const columns = result.columnNames().map(
    (heading, k): TextColumn<Json[]> => ({
      heading,
      cell: (row) => cellOf(row[k]),
      align: rows.some((row) => typeof row[k] === 'number') ? 'right' : undefined,
    }),
  );
  if (rows.length > 0) yield `${textTable(columns, rows.slice(0, rowsShown))}\n`;
  if (rows.length > rowsShown)
    console.error(`These are the first ${count(rowsShown, 'row')}. --csv and --json give all.`);
  if (rows.length === 0) console.error('No rows.');
}

function cellOf(value: Json): string {
  if (typeof value === 'number') return String(Number.isInteger(value) ? value : Number(value.toPrecision(6)));
  return value === null ? '-' : typeof value === 'object' ? JSON.stringify(value) : String(value) || ' ';
}
