import { randomUUID } from 'node:crypto';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type DuckDBConnection, DuckDBInstance } from '@duckdb/node-api';
import type { Columns } from '../model/table.js';
import { isS3 } from './objects/location.js';
import type { FileSum } from './store/records.js';
import type { Store } from './store/store.js';

const sqlTypes = { text: 'VARCHAR', number: 'DOUBLE', integer: 'INTEGER', boolean: 'BOOLEAN' } as const;

export const literal = (text: string): string => `'${text.replaceAll("'", "''")}'`;

export const namesOf = (columns: Columns): string =>
  Object.keys(columns)
    .map((name) => `"${name}"`)
    .join(', ');

/** The rows of several queries. They have every declared column, even with no queries or with older files. */
export function unionOf(queries: readonly string[], columns: Columns): string {
  const typed = Object.entries(columns).map(([name, { type }]) => `NULL::${sqlTypes[type]} AS "${name}"`);
  return `(${[`SELECT ${typed} WHERE false`, ...queries].join(' UNION ALL BY NAME ')})`;
}

export function readParquet(paths: readonly string[]): string {
  // DuckDB takes a path as a pattern.
  const plain = paths.map((path) => literal(path.replace(/[[*?]/g, '[$&]')));
  return `read_parquet([${plain}], union_by_name = true, hive_partitioning = false)`;
}

/** DuckDB in memory, with a temporary folder for the files that it reads and writes. */
export class SqlSession {
  private constructor(
    readonly connection: DuckDBConnection,
    private readonly scratch: string,
  ) {}

  static async within<T>(use: (session: SqlSession) => Promise<T>): Promise<T> {
    const scratch = mkdtempSync(join(tmpdir(), 'extrados-'));
    const remove = (): void => rmSync(scratch, { recursive: true, force: true });
    process.once('exit', remove);
    const settings = {
      autoinstall_known_extensions: 'false',
      temp_directory: join(scratch, 'spill'),
      // It would keep every small file that it has read, even once released, in about 250 kB for each job.
      enable_external_file_cache: 'false',
    };
    const instance = await DuckDBInstance.create(':memory:', settings);
    const connection = await instance.connect();
    try {
      return await use(new SqlSession(connection, scratch));
    } finally {
      connection.closeSync();
      instance.closeSync();
      process.off('exit', remove);
      remove();
    }
  }

  /** The path of a stored table, once its bytes are checked. DuckDB reads no S3 without an extension from the internet. */
  async checkedPath(store: Store, key: string, sum?: FileSum): Promise<string> {
    const bytes = await store.table(key, sum);
    return isS3(store.objects.location) ? this.keep(bytes) : join(store.objects.location, key);
  }

  keep(bytes: Uint8Array): string {
    const path = this.newPath();
    writeFileSync(path, bytes);
    return path;
  }

  /** Writes the rows of a query as Parquet, in groups small enough for a reader of one job to skip most. */
  async copy(query: string): Promise<string> {
    const path = this.newPath();
    await this.connection.run(`COPY (${query}) TO ${literal(path)} (COMPRESSION snappy, ROW_GROUP_SIZE 20480)`);
    return path;
  }

  /** Frees the disk of those that are temporary. */
  release(paths: readonly string[]): void {
    for (const path of paths) if (path.startsWith(this.scratch)) rmSync(path, { force: true });
  }

  private newPath(): string {
    return join(this.scratch, `${randomUUID()}.parquet`);
  }
}
