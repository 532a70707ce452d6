import type { DuckDBConnection } from '@duckdb/node-api';
import { literal } from '../../infra/sql.js';

/** The little that is needed of DuckDB's syntax tree. */
interface Node {
  readonly type?: string;
  readonly table_name?: string;
  readonly alias?: string;
  readonly column_name_alias?: readonly string[];
  readonly sample?: unknown;
  readonly from_table?: Node;
  readonly where_clause?: Node | null;
  readonly join_type?: string;
  readonly ref_type?: string;
  readonly left?: Node;
  readonly right?: Node;
  readonly children?: readonly Node[];
  readonly column_names?: readonly string[];
  readonly value?: { readonly value?: unknown };
}

/**
 * The only bridges whose rows in a view can affect a query: those of `WHERE bridge_id = …` or `IN (…)`, if every use
 * of the view has such a condition. Undefined for any query that this cannot be sure of.
 */
export async function bridgesNamed(
  connection: DuckDBConnection,
  sql: string,
  view: string,
): Promise<string[] | undefined> {
  const [[tree]] = (await connection.runAndReadAll(`SELECT json_serialize_sql(${literal(sql)})`)).getRows();
  const nodes = nodesIn(JSON.parse(String(tree)));
  // A function such as `query_table` can name a view in a string, and a collation makes other ids equal.
  if (nodes.some(({ type }) => type === 'TABLE_FUNCTION' || type === 'COLLATE')) return undefined;
  const named = new Map<Node, string[] | undefined>();
  for (const { from_table, where_clause, sample } of nodes)
    for (const table of from_table && where_clause && !sample ? innerTables(from_table) : [])
      named.set(table, where_clause ? idsIn(where_clause, table) : undefined);
  const uses = nodes.filter(({ table_name }) => table_name?.toLowerCase() === view).map((table) => named.get(table));
  return uses.length > 0 && uses.every((ids) => ids !== undefined) ? uses.flat() : undefined;
}

const nodesIn = (value: unknown): Node[] =>
  value && typeof value === 'object' ? [value, ...Object.values(value).flatMap(nodesIn)] : [];

/** The tables for which filtering before the joins is the same as filtering after them. */
function innerTables(from: Node): Node[] {
  if (from.sample) return [];
  if (from.type === 'BASE_TABLE') return from.column_name_alias?.length ? [] : [from];
  const isInner = from.type === 'JOIN' && from.join_type === 'INNER' && from.ref_type === 'REGULAR';
  return isInner && from.left && from.right ? [from.left, from.right].flatMap(innerTables) : [];
}

function idsIn(condition: Node, table: Node): string[] | undefined {
  const { type, children = [], left, right } = condition;
  if (type === 'CONJUNCTION_AND') return children.map((child) => idsIn(child, table)).find(Boolean);
  const [column, ...values] = type === 'COMPARE_EQUAL' ? [left, right] : type === 'COMPARE_IN' ? children : [];
  const name = column?.column_names?.join('.').toLowerCase();
  if (name !== 'bridge_id' && name !== `${table.alias || table.table_name}.bridge_id`.toLowerCase()) return undefined;
  // A number would match more than one id: 7 is equal to '07' too.
  const ids = values.map((node) => (node?.type === 'VALUE_CONSTANT' ? node.value?.value : undefined));
  return ids.every((id) => typeof id === 'string') ? ids : undefined;
}
