import { isDeepStrictEqual } from 'node:util';
import type { Run } from '../infra/store/portfolios.js';
import { changedFields, type FieldChange } from '../model/changes.js';
import type { ResultLabel, ResultRow } from '../model/tables/results.js';
import type { RunTableName } from '../model/tables/run.js';
import { type Assessment, assessmentsOf, type Conclusion, isWorse } from '../model/verdict.js';
import type { Database } from './sql/database.js';
import { type BridgeRow, groupBy } from './stored-results.js';

/** One thing in two runs; null in a run that lacks it. */
interface Change<State> {
  readonly before: State | null;
  readonly after: State | null;
}

export interface RatingSummary {
  readonly verdict: Conclusion;
  readonly rating_lower: number | null;
  readonly rating_upper: number | null;
  readonly passing_weight_t: number | null;
  readonly passing_category: string | null;
  readonly e_rating: number | null;
  readonly doubts: string | null;
}

type Figures = Partial<Omit<ResultRow, keyof ResultLabel>>;

export interface BridgeChange {
  readonly bridge_id: string;
  readonly change: 'new' | 'removed' | 'changed';
  /** Whether any verdict that both runs have is worse in the later. */
  readonly worse: boolean;
  readonly ratings: (Change<RatingSummary> & { readonly scenario: string; readonly worse: boolean })[];
  /** Only the columns that differ. */
  readonly results: (Change<Figures> & Omit<ResultLabel, 'bridge_id'>)[];
  readonly inputs: FieldChange[];
}

export interface Diff {
  readonly from: string;
  readonly to: string;
  /** Analyses whose numbers may differ for the same inputs. */
  readonly revisions: FieldChange[];
  readonly unchanged: number;
  /** The worse first. */
  readonly bridges: BridgeChange[];
}

/** The portfolio's run before the chosen one; failing that, the last that `standsIn` allows. */
export function previousRun({ runs, last }: Database, standsIn = (_: Run): boolean => false): Run | undefined {
  const earlier = runs.all.filter(({ run_id }) => run_id < last.run_id);
  const previous = earlier.findLast(({ portfolio }) => portfolio === last.portfolio) ?? earlier.findLast(standsIn);
  runs.refuseDamageAfter(previous?.run_id ?? '', last.run_id);
  return previous;
}

/** What changed between a portfolio as run `from` left it, and the database's own. */
export async function diffRuns(database: Database, from: Run): Promise<Diff> {
  const to = database.last;
  const states = [database.currentAt(from), database.current];
  const inBoth = async (table: RunTableName): Promise<string> => {
    const sides: string[] = [];
    for (const [side, current] of states.entries())
      sides.push(
        `SELECT * EXCLUDE (run_id), ${side} AS side FROM ${await database.tables.ofPortfolio(table, current)}`,
      );
    return `(${sides.join(' UNION ALL ')})`;
  };
  const [bridges, results] = [await inBoth('bridges'), await inBoth('results')];
  const onOneSide = (source: string, columns: string): string =>
    `SELECT bridge_id FROM (SELECT ${columns}, count(*) AS sides FROM ${source} GROUP BY ALL) WHERE sides = 1`;
  const suspects = `${onOneSide(bridges, 'bridge_id, model_json')} UNION ${onOneSide(results, '* EXCLUDE (side)')}`;
  const read = async <Row extends { bridge_id: string | null }>(source: string) => {
    const rows = await database.rows<Row & { side: number }>(`FROM ${source} WHERE bridge_id IN (${suspects})`);
    return groupBy(rows, ({ bridge_id }) => bridge_id);
  };
  const [bridgeRows, resultRows] = [await read<BridgeRow>(bridges), await read<ResultRow>(results)];
  const changes = [...bridgeRows].flatMap(([id, rows]) => {
    const [before, after] = states.map((_, k) => ({
      bridge: rows.find(({ side }) => side === k),
      results: (resultRows.get(id) ?? []).filter(({ side }) => side === k),
    }));
    return changeOf(rows[0].bridge_id, before, after) ?? [];
  });
  const [{ total }] = await database.rows<{ total: number }>(
    `SELECT count(*)::INT AS total FROM ${bridges} WHERE side = 1`,
  );
  return {
    from: from.run_id,
    to: to.run_id,
    revisions: changedFields(from.versions.revisions, to.versions.revisions).filter((c) => c.before && c.after),
    unchanged: total - changes.filter(({ change }) => change !== 'removed').length,
    bridges: changes.sort((a, b) => Number(b.worse) - Number(a.worse) || (a.bridge_id < b.bridge_id ? -1 : 1)),
  };
}

interface BridgeInRun {
  readonly bridge?: BridgeRow;
  readonly results: readonly ResultRow[];
}

function changeOf(bridge_id: string, before: BridgeInRun, after: BridgeInRun): BridgeChange | undefined {
  const ratings = paired(assessmentsOf(before.results), assessmentsOf(after.results), ({ scenario }) => scenario)
    .map(({ either, ...runs }) => ratingChange(either.scenario, runs))
    .filter((rating) => !isDeepStrictEqual(rating.before, rating.after));
  const worse = ratings.some((rating) => rating.worse);
  if (!before.bridge || !after.bridge)
    return { bridge_id, change: before.bridge ? 'removed' : 'new', worse, ratings, results: [], inputs: [] };
  const [was, is] = [before.bridge, after.bridge].map(({ model_json }) => model_json && JSON.parse(model_json));
  const inputs = was && is ? changedFields(was, is) : [];
  const results = paired(before.results, after.results, (row) => JSON.stringify([row.scenario, row.load, row.analysis]))
    .map(({ either: { scenario, load, analysis }, ...runs }) => ({ scenario, load, analysis, ...differing(runs) }))
    .filter((result) => !isDeepStrictEqual(result.before, result.after));
  if (ratings.length + results.length + inputs.length === 0) return undefined;
  return { bridge_id, change: 'changed', worse, ratings, results, inputs };
}

function paired<Item>(before: readonly Item[], after: readonly Item[], keyOf: (item: Item) => string) {
  const [olds, news] = [before, after].map((items) => new Map(items.map((item) => [keyOf(item), item])));
  return [...new Map([...olds, ...news])].map(([key, either]) => ({
    either,
    before: olds.get(key) ?? null,
    after: news.get(key) ?? null,
  }));
}

function ratingChange(scenario: string, { before, after }: Change<Assessment>): BridgeChange['ratings'][number] {
  const summaryOf = (run: Assessment | null): RatingSummary | null =>
    run && {
      verdict: run.conclusion,
      rating_lower: run.rating.rating_lower,
      rating_upper: run.rating.rating_upper,
      passing_weight_t: run.rating.passing_weight_t,
      passing_category: run.rating.passing_category,
      e_rating: run.rating.e_rating,
      doubts: run.rating.doubts,
    };
  const worse = before !== null && after !== null && isWorse(after, before);
  return { scenario, before: summaryOf(before), after: summaryOf(after), worse };
}

const notFigures = ['bridge_id', 'scenario', 'load', 'analysis', 'job_key', 'side'];

function differing({ before, after }: Change<ResultRow>): Change<Figures> {
  const names = (Object.keys(before ?? after ?? {}) as (keyof ResultRow)[]).filter(
    (name) => !notFigures.includes(name) && (before?.[name] ?? null) !== (after?.[name] ?? null),
  );
  const picked = (row: ResultRow | null): Figures | null =>
    row && Object.fromEntries(names.map((name) => [name, row[name]]));
  return { before: picked(before), after: picked(after) };
}
