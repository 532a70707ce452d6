import parquet, { type ColumnBuffer } from 'parquetjs-lite';
import type { Column, Columns } from '../model/table.js';

export type AnyRow = Readonly<Record<string, string | number | boolean | null | undefined>>;

const physicalTypes = { text: 'UTF8', number: 'DOUBLE', integer: 'INT32', boolean: 'BOOLEAN' } as const;

/** Version 1 data pages with Snappy are what DuckDB, pyarrow and Polars all read back right. */
const options = { useDataPageV2: false, pageIndex: false };

/** A Parquet file, built in memory one row group at a time. Every column is nullable. */
export class ParquetFile {
  private readonly chunks: Buffer[] = [];
  private readonly writer: parquet.ParquetWriter;

  constructor(private readonly columns: Columns) {
    // The library orders text by UTF-16 unit, so a reader that trusted its statistics would skip rows that match.
    const schema = new parquet.ParquetSchema(
      mapColumns(columns, (_, { type }) => ({
        type: physicalTypes[type],
        optional: true,
        compression: 'SNAPPY',
        statistics: false,
      })),
    );
    const keep = (chunk: Buffer): void => void this.chunks.push(chunk);
    const envelope = new parquet.ParquetEnvelopeWriter(schema, keep, () => {}, 0, options);
    this.writer = new parquet.ParquetWriter(schema, envelope, options);
  }

  /**
   * `appendRow` allocates three arrays and a set for every value. Our rows are flat, so the columns are filled here,
   * and only the last row takes the slow way, which makes the library encode the group.
   */
  async appendGroup(rows: readonly AnyRow[]): Promise<void> {
    if (rows.length === 0) return;
    const leading = rows.slice(0, -1);
    this.writer.rowBuffer = {
      rowCount: leading.length,
      pageRowCount: leading.length,
      columnData: mapColumns(this.columns, (name) => shred(leading, name)),
      pages: mapColumns(this.columns, () => []),
    };
    this.writer.setRowGroupSize(rows.length);
    await this.writer.appendRow(mapColumns(this.columns, (name) => storable(rows[leading.length][name])));
  }

  async finish(): Promise<Buffer> {
    await this.writer.close();
    return Buffer.concat(this.chunks);
  }
}

export async function encodeParquet(columns: Columns, rows: readonly AnyRow[]): Promise<Buffer> {
  const file = new ParquetFile(columns);
  await file.appendGroup(rows);
  return file.finish();
}

/** As in JSON, a number that is not finite is null. */
const storable = (value: AnyRow[string]): AnyRow[string] =>
  typeof value === 'number' && !Number.isFinite(value) ? null : (value ?? null);

function shred(rows: readonly AnyRow[], name: string): ColumnBuffer {
  const values: unknown[] = [];
  const dlevels = rows.map((row) => {
    const value = storable(row[name]);
    if (value === null) return 0;
    values.push(value);
    return 1;
  });
  return { values, dlevels, rlevels: [], distinct_values: new Set(), count: rows.length };
}

const mapColumns = <T>(columns: Columns, map: (name: string, column: Column) => T): Record<string, T> =>
  Object.fromEntries(Object.entries(columns).map(([name, column]) => [name, map(name, column)]));
