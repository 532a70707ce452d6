import { literal, namesOf, readParquet, type SqlSession, unionOf } from '../../infra/sql.js';
import { layout } from '../../infra/store/layout.js';
import type { CurrentRun, Run } from '../../infra/store/portfolios.js';
import type { Store } from '../../infra/store/store.js';
import { type RunTableName, runTables } from '../../model/tables/run.js';
import { runIdColumn } from './views.js';

/** The run tables, as SQL to follow FROM. Each file is checked, and fetched, when it is first asked for. */
export class PortfolioTables {
  private readonly paths = new Map<string, string>();

  constructor(
    private readonly store: Store,
    private readonly session: SqlSession,
  ) {}

  /** All the rows of some runs. */
  async ofRuns(table: RunTableName, runs: readonly Run[]): Promise<string> {
    const queries: string[] = [];
    for (const { run_id, portfolio, files } of runs) {
      const key = layout.runTable(table, run_id);
      const path = this.paths.get(key) ?? (await this.session.checkedPath(this.store, key, files?.[table]));
      this.paths.set(key, path);
      queries.push(
        `SELECT COLUMNS(c -> c <> 'portfolio'), ${literal(run_id)} AS run_id, ${literal(portfolio)} AS portfolio FROM ${readParquet([path])}`,
      );
    }
    const columns = { ...runTables[table].columns, run_id: runIdColumn };
    return `(SELECT ${namesOf(columns)} FROM ${unionOf(queries, columns)})`;
  }

  /** Each bridge's rows from the latest run that answers for it, and each file's. */
  async ofPortfolio(table: RunTableName, current: readonly CurrentRun[]): Promise<string> {
    const runs = current.map(({ run }) => run);
    const rows = await this.ofRuns(table, runs);
    if (runs.length === 1) return rows;
    if (table === 'inputs') return this.unreplaced(rows, current);
    const bridges = await this.unreplaced(await this.ofRuns('bridges', runs), current);
    const latest = `SELECT bridge_id, max(run_id) AS run_id FROM ${bridges} GROUP BY ALL`;
    return `(FROM ${rows} SEMI JOIN (${latest}) USING (bridge_id, run_id))`;
  }

  private async unreplaced(rows: string, current: readonly CurrentRun[]): Promise<string> {
    const files = await this.session.connection.runAndReadAll(`SELECT DISTINCT run_id, file FROM ${rows}`);
    const byId = new Map(current.map((one) => [one.run.run_id, one]));
    const replaced = (files.getRows() as string[][]).filter(([runId, file]) => byId.get(runId)?.isReplaced(file));
    if (replaced.length === 0) return rows;
    const list = replaced.map((pair) => `(${pair.map(literal)})`);
    return `(FROM ${rows} ANTI JOIN (VALUES ${list}) replaced(run_id, file) USING (run_id, file))`;
  }
}
