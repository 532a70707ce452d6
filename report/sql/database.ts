import type { DuckDBResult } from '@duckdb/node-api';
import { reasonOf, UsageError } from '../../infra/errors.js';
import { literal, namesOf, SqlSession } from '../../infra/sql.js';
import type { Damage } from '../../infra/store/damage.js';
import { FieldFiles } from '../../infra/store/field-files.js';
import { layout, runIdOf } from '../../infra/store/layout.js';
import type { CurrentRun, Run } from '../../infra/store/portfolios.js';
import { Runs } from '../../infra/store/runs.js';
import { Store } from '../../infra/store/store.js';
import type { FieldTableName } from '../../model/tables/fields.js';
import { bridgesNamed } from './named-bridges.js';
import { PortfolioTables } from './portfolio-tables.js';
import { labelColumns, noSuchView, type View, views } from './views.js';

/** What a command reads. */
export interface Scope {
  readonly store: string;
  /** By its name or its root. By default it is that of the chosen run. */
  readonly portfolio?: string;
  /** A run's id, or enough of its start to tell it from the others. The latest by default. */
  readonly run?: string;
  /** The ids of the only bridges to read. */
  readonly bridge?: readonly string[];
  /** Told what was chosen, and of anything that an answer leaves out. */
  readonly say?: (line: string) => void;
}

/** A portfolio in DuckDB, as one run left it. A view is made, and its files are fetched, when a statement names it. */
export class Database {
  readonly tables: PortfolioTables;
  readonly fields: FieldFiles;
  /** The chosen run. */
  readonly last: Run;
  readonly current: readonly CurrentRun[];
  private readonly made = new Set<string>();

  private constructor(
    readonly store: Store,
    readonly runs: Runs,
    readonly session: SqlSession,
    readonly scope: Scope,
  ) {
    this.tables = new PortfolioTables(store, session);
    this.fields = new FieldFiles(store, session);
    this.last = runs.chosen(scope.portfolio, scope.run);
    this.current = this.currentAt(this.last);
  }

  static async within<T>(scope: Scope, use: (database: Database) => Promise<T>): Promise<T> {
    const store = await Store.open(scope.store);
    const runs = await Runs.of(store);
    return SqlSession.within(async (session) => {
      const database = new Database(store, runs, session, scope);
      await database.sayWhatWasChosen();
      await database.checkBridges();
      return use(database);
    });
  }

  /** A run that cannot be read, before one that covers all that is known of the portfolio, is taken to be replaced. */
  currentAt(last: Run): CurrentRun[] {
    const current = this.runs.current(last);
    const { run_id, coverage } = current[current.length - 1].run;
    this.runs.refuseDamageAfter(coverage.whole || coverage.paths.includes(coverage.root) ? run_id : '', last.run_id);
    return current;
  }

  private async sayWhatWasChosen(): Promise<void> {
    const { say, portfolio, run } = this.scope;
    const others = this.runs.latest.map((run) => run.portfolio).filter((name) => name !== this.last.portfolio);
    if (portfolio === undefined && others.length > 0)
      say?.(`Reading the portfolio ${this.last.portfolio}. --portfolio chooses another: ${others.join(', ')}.`);
    for (const damage of this.runs.damaged.values()) say?.(damage.message);
    if (run !== undefined) return;
    for (const other of this.runs.overtaking(this.current))
      say?.(`Some of these files have been run since, in the portfolio ${other}, so these results may be out of date.`);
    for await (const { key } of this.store.objects.list(layout.setAside(layout.table('runs'))))
      if ((runIdOf(key) ?? '') > this.last.run_id)
        say?.(
          `A later run, ${runIdOf(key)}, was damaged and set aside, so these results may be out of date. Run again.`,
        );
  }

  /**
   * Runs each statement, and gives DuckDB's result. Only DuckDB can tell the table `triangles` from the column,
   * so it is left to say which view it lacks; the statements are then undone, and run again.
   */
  async run(sql: string): Promise<DuckDBResult> {
    const { connection } = this.session;
    const narrowed: string[] = [];
    for (;;) {
      await connection.run('BEGIN');
      try {
        const result = await connection.run(sql);
        await connection.run('COMMIT');
        for (const name of narrowed) await this.dropView(name);
        return result;
      } catch (error) {
        await connection.run('ROLLBACK').catch(() => {});
        const reason = reasonOf(error).replace(/^Failed to extract statements: /, '');
        const name = /^Catalog Error: Table with name "?(\w+)"? does not exist/.exec(reason)?.[1].toLowerCase();
        if (!name) throw new UsageError(reason);
        const bridges = views.get(name)?.over === 'jobs' ? await bridgesNamed(connection, sql, name) : undefined;
        await this.makeView(name, bridges);
        if (bridges) narrowed.push(name);
      }
    }
  }

  async rows<Row>(sql: string): Promise<Row[]> {
    return (await (await this.run(sql)).getRowObjects()) as Row[];
  }

  /** Whether this is why a job of an older run has no fields. The latest of a portfolio is never pruned. */
  isPruned({ key, fault }: Damage): boolean {
    return fault === 'missing' && key.startsWith(layout.jobs) && !this.runs.latest.includes(this.last);
  }

  /** Throws for damage, and says how many jobs have been pruned. */
  checkUnread(unread: readonly Damage[]): void {
    const damage = unread.find((one) => !this.isPruned(one));
    if (damage) throw damage;
    if (unread.length > 0)
      this.scope.say?.(`The fields of jobs that have been pruned are left out, such as ${unread[0].key}.`);
  }

  private async makeView(name: string, named?: readonly string[]): Promise<void> {
    const view = views.get(name);
    if (!view || this.made.has(name)) throw noSuchView(name);
    this.made.add(name);
    const only = 'bridge_id' in view.columns ? amongBridges(this.scope.bridge) : 'true';
    await this.run(
      `CREATE VIEW "${name}" AS SELECT ${namesOf(view.columns)} FROM ${await this.source(view, named)} WHERE ${only}`,
    );
  }

  private async dropView(name: string): Promise<void> {
    await this.session.connection.run(`DROP VIEW "${name}"`);
    this.made.delete(name);
  }

  private source(view: View, named?: readonly string[]): Promise<string> {
    if (view.over === 'jobs') return this.fieldSource(view.table, named);
    if (view.over === 'run') return this.tables.ofPortfolio(view.table, this.current);
    this.runs.refuseDamageAfter('');
    return this.tables.ofRuns(view.table, this.runs.within(this.scope.portfolio));
  }

  private async fieldSource(table: FieldTableName, named?: readonly string[]): Promise<string> {
    const solved = `FROM results WHERE job_key IS NOT NULL AND status <> 'failed' AND ${amongBridges(named)}`;
    const jobs = await this.rows<{ job_key: string }>(`SELECT DISTINCT job_key ${solved}`);
    const { sql, unread } = await this.fields.rows(
      table,
      jobs.map(({ job_key }) => job_key),
    );
    this.checkUnread([...unread.values()]);
    return `${sql} JOIN (SELECT ${namesOf(labelColumns)}, job_key ${solved}) USING (job_key)`;
  }

  private async checkBridges(): Promise<void> {
    if (!this.scope.bridge) return;
    const found = new Set(
      (await this.rows<{ bridge_id: string }>('SELECT bridge_id FROM results')).map((row) => row.bridge_id),
    );
    const missing = this.scope.bridge.find((id) => !found.has(id));
    if (missing !== undefined)
      throw new UsageError(
        `Run ${this.last.run_id} has no bridge "${missing}". Query the view \`bridges\` for the ids.`,
      );
  }
}

const amongBridges = (ids?: readonly string[]): string => (ids ? `bridge_id IN (${ids.map(literal)})` : 'true');
