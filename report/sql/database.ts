import { basename } from 'node:path/posix';
import { type DuckDBConnection, DuckDBInstance, type DuckDBResult } from '@duckdb/node-api';
import { reasonOf, UsageError } from '../../infra/errors.js';
import { layout } from '../../infra/store/layout.js';
import { Store } from '../../infra/store/store.js';
import type { Columns } from '../../model/table.js';
import { type RunTableName, runTables } from '../../model/tables/run.js';
import { LocalFiles } from './files.js';
import { labelColumns, noSuchView, type View, views } from './views.js';

/** What a command reads. */
export interface Scope {
  readonly store: string;
  /** A run's id, or enough of its start to tell it from the others. The latest by default. */
  readonly run?: string;
  /** The ids of the only bridges to read. */
  readonly bridge?: readonly string[];
}

const sqlTypes = { text: 'VARCHAR', number: 'DOUBLE', integer: 'INTEGER', boolean: 'BOOLEAN' } as const;

const literal = (text: string): string => `'${text.replaceAll("'", "''")}'`;

/** A store in DuckDB. A view is made, and its files are fetched, when a statement first names it. */
export class Database {
  private readonly made = new Set<string>();

  private constructor(
    readonly store: Store,
    /** The finished runs, oldest first. */
    readonly runIds: readonly string[],
    readonly runId: string,
    readonly files: LocalFiles,
    private readonly connection: DuckDBConnection,
    private readonly bridges?: readonly string[],
  ) {}

  static async within<T>(scope: Scope, use: (database: Database) => Promise<T>): Promise<T> {
    const store = await Store.open(scope.store);
    const runIds = await store.runIds();
    const runId = chosenRun(runIds, scope.run);
    const files = new LocalFiles(store.objects);
    const settings = { autoinstall_known_extensions: 'false', temp_directory: `${files.scratch}/spill` };
    const instance = await DuckDBInstance.create(':memory:', settings);
    const connection = await instance.connect();
    try {
      const database = new Database(store, runIds, runId, files, connection, scope.bridge);
      await database.checkBridges();
      return await use(database);
    } finally {
      connection.closeSync();
      instance.closeSync();
      files.remove();
    }
  }

  /**
   * Runs each statement, and gives the result of the last. Only DuckDB can tell the table `triangles` from the column,
   * so it is left to say which view it lacks; the statements are then undone, and run again.
   */
  async run(sql: string): Promise<DuckDBResult> {
    for (;;) {
      await this.connection.run('BEGIN');
      try {
        const result = await this.connection.run(sql);
        await this.connection.run('COMMIT');
        return result;
      } catch (error) {
        await this.connection.run('ROLLBACK').catch(() => {});
        const reason = reasonOf(error).replace(/^Failed to extract statements: /, '');
        const name = /^Catalog Error: Table with name "?(\w+)"? does not exist/.exec(reason)?.[1];
        if (!name) throw new UsageError(reason);
        await this.makeView(name.toLowerCase());
      }
    }
  }

  async rows<Row>(sql: string): Promise<Row[]> {
    return (await (await this.run(sql)).getRowObjects()) as Row[];
  }

  private async makeView(name: string): Promise<void> {
    const view = views.get(name);
    if (!view || this.made.has(name)) throw noSuchView(name);
    this.made.add(name);
    const only = this.bridges && 'bridge_id' in view.columns && `WHERE bridge_id IN (${this.bridges.map(literal)})`;
    await this.run(
      `CREATE VIEW "${name}" AS SELECT ${namesOf(view.columns)} FROM ${await this.source(view)} ${only || ''}`,
    );
  }

  private async source(view: View): Promise<string> {
    if (view.over !== 'jobs') return this.runTable(view.table, view.over === 'run' ? [this.runId] : this.runIds);
    const jobs = await this.rows<{ job_key: string }>('SELECT DISTINCT job_key FROM results');
    const wanted = new Set(jobs.map(({ job_key }) => job_key));
    const keys: string[] = [];
    for await (const { key } of this.store.objects.list(layout.table(view.table)))
      if (wanted.has(basename(key, '.parquet'))) keys.push(key);
    const stored = Object.entries(view.columns).filter(([name]) => !(name in labelColumns));
    const fields = await this.parquet(keys, Object.fromEntries(stored));
    return `(SELECT ${namesOf(labelColumns)}, job_key FROM results) JOIN ${fields} USING (job_key)`;
  }

  /** A table of some runs, to follow FROM. */
  runTable(table: RunTableName, runIds: readonly string[]): Promise<string> {
    const { columns } = views.get(table) ?? runTables[table];
    return this.parquet(
      runIds.map((runId) => layout.runTable(table, runId)),
      columns,
    );
  }

  /** Files of one table, to follow FROM. It has every declared column, even with no files or with older ones. */
  async parquet(keys: readonly string[], columns: Columns): Promise<string> {
    const typed = Object.entries(columns).map(([name, { type }]) => `NULL::${sqlTypes[type]} AS "${name}"`);
    const none = `SELECT ${typed} WHERE false`;
    // DuckDB takes a path as a pattern.
    const paths = (await this.files.paths(keys)).map((path) => literal(path.replace(/[[*?]/g, '[$&]')));
    if (paths.length === 0) return `(${none})`;
    const runId = 'run_id' in columns ? `, regexp_extract(filename, '.*run_id=([^/\\\\]+)', 1) AS run_id` : '';
    const read = `read_parquet([${paths}], union_by_name = true, hive_partitioning = false)`;
    return `(SELECT ${namesOf(columns)} FROM (${none} UNION ALL BY NAME SELECT *${runId} FROM ${read}))`;
  }

  private async checkBridges(): Promise<void> {
    if (!this.bridges) return;
    const found = await this.rows<{ bridge_id: string }>('SELECT bridge_id FROM bridges');
    const missing = this.bridges.find((id) => !found.some(({ bridge_id }) => bridge_id === id));
    if (missing !== undefined)
      throw new UsageError(`Run ${this.runId} has no bridge "${missing}". Query the view \`bridges\` for the ids.`);
  }
}

const namesOf = (columns: Columns): string =>
  Object.keys(columns)
    .map((name) => `"${name}"`)
    .join(', ');

export function chosenRun(runIds: readonly string[], start?: string): string {
  if (runIds.length === 0) throw new UsageError('The store has no finished run. Make one with `extrados run`.');
  const matching = start === undefined ? runIds.slice(-1) : runIds.filter((id) => id.startsWith(start));
  if (matching.length === 1) return matching[0];
  const shown = (matching.length > 0 ? matching : runIds).slice(-5).join(', ');
  const fault = matching.length > 0 ? `${matching.length} runs start with` : 'No finished run starts with';
  throw new UsageError(`${fault} "${start}". The latest are ${shown}.`);
}
