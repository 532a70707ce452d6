import { UsageError } from '../../infra/errors.js';
import { storedColumns } from '../../infra/store/tables.js';
import { type Columns, type Table, text } from '../../model/table.js';
import { type FieldTableName, fieldTables } from '../../model/tables/fields.js';
import { type RunTableName, runTables } from '../../model/tables/run.js';

/** What SQL can name: a stored table, over the portfolio as the chosen run left it, over every run, or over its jobs. */
export type View = Table &
  ({ readonly over: 'run' | 'every run'; readonly table: RunTableName } | { over: 'jobs'; table: FieldTableName });

export const runIdColumn = text('The run that gave the row.');
const { bridge_id, scenario, load, analysis } = runTables.results.columns;

/** The columns that say whose fields they are. */
export const labelColumns: Columns = { bridge_id, scenario, load, analysis };

const ofRun = (table: RunTableName, over: 'run' | 'every run', meaning: string = runTables[table].meaning): View => ({
  over,
  table,
  meaning,
  columns: { ...runTables[table].columns, run_id: runIdColumn },
});

const ofJobs = (table: FieldTableName): View => ({
  over: 'jobs',
  table,
  meaning: fieldTables[table].meaning,
  columns: { ...labelColumns, ...storedColumns(table) },
});

export const views: ReadonlyMap<string, View> = new Map([
  ...(Object.keys(runTables) as RunTableName[]).map((table): [string, View] => [
    table,
    ofRun(table, table === 'runs' ? 'every run' : 'run'),
  ]),
  ['history', ofRun('results', 'every run', 'The `results` of every run.')],
  ['rating_history', ofRun('ratings', 'every run', 'The `ratings` of every run.')],
  ...(Object.keys(fieldTables) as FieldTableName[]).map((table): [string, View] => [table, ofJobs(table)]),
]);

export const noSuchView = (name: string): UsageError =>
  new UsageError(`There is no view named ${name}. The views are: ${[...views.keys()].join(', ')}.`);
