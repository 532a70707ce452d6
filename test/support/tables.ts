import { DuckDBInstance } from '@duckdb/node-api';

export async function sql(query) {
  const database = await DuckDBInstance.create(':memory:', { autoinstall_known_extensions: 'false', threads: '1' });
  const connection = await database.connect();
  try {
    return (await connection.runAndReadAll(query)).getRowObjectsJS();
  } finally {
    connection.closeSync();
    database.closeSync();
  }
}

/** A run's table in a folder store, as DuckDB reads it. */
export const runTable = (store, table, runId) =>
  sql(`FROM read_parquet('${store}/v1/tables/${table}/run_id=${runId}/*', hive_partitioning = false)`);

/** Every file of a field table, whatever its name. */
export const fieldTable = (store, table) => sql(`FROM read_parquet('${store}/v1/tables/${table}/**') ORDER BY ALL`);
