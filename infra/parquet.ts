import parquet, { type ColumnBuffer } from 'parquetjs-lite';
import util from 'parquetjs-lite/lib/util.js';
import TCompactProtocol from 'parquetjs-lite/modules/thrift-lite/compact_protocol.js';
import type { Column, Columns } from '../model/table.js';

// Two shortcuts here reach into parquetjs-lite, whose version is therefore pinned. Its documented interface would
// slow a run (see docs/performance.md). A test checks that both ways give the same bytes.

export type AnyRow = Readonly<Record<string, string | number | boolean | null | undefined>>;

const physicalTypes = { text: 'UTF8', number: 'DOUBLE', integer: 'INT32', boolean: 'BOOLEAN' } as const;

/** Version 1 data pages with Snappy are what DuckDB, pyarrow and Polars all read back right. */
const options = { useDataPageV2: false, pageIndex: false };

/** The library's protocol allocates a Buffer for each byte of metadata, which is most of the cost of a small file. */
class MetadataWriter extends TCompactProtocol {
  readonly bytes: number[] = [];

  override writeByte(byte: number): void {
    this.bytes.push(byte);
  }

  override writeVarint32(value: number): void {
    this.writeVarint(value >>> 0);
  }

  /** Offsets and counts are never negative, so zigzag coding is a doubling. */
  override writeI64(value: number): void {
    this.writeVarint(2 * value);
  }

  override writeString(text: string): void {
    const utf8 = Buffer.from(text);
    this.writeVarint(utf8.length);
    for (const byte of utf8) this.bytes.push(byte);
  }

  private writeVarint(value: number): void {
    for (; value >= 128; value = Math.floor(value / 128)) this.bytes.push(128 + (value % 128));
    this.bytes.push(value);
  }
}

const serializeAnyThrift = util.serializeThrift;

/** Only while our own files are encoded, which never awaits: a program that embeds us may use the library too. */
function withMetadataWriter<T>(encode: () => T): T {
  util.serializeThrift = serializeMetadata;
  try {
    return encode();
  } finally {
    util.serializeThrift = serializeAnyThrift;
  }
}

const serializeMetadata: typeof util.serializeThrift = (metadata) => {
  const writer = new MetadataWriter();
  metadata.write(writer);
  return Buffer.from(writer.bytes);
};

/** A Parquet file, built in memory one row group at a time. Every column is nullable. */
export class ParquetFile {
  private readonly chunks: Buffer[] = [];
  private readonly envelope: parquet.ParquetEnvelopeWriter;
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
    this.envelope = new parquet.ParquetEnvelopeWriter(schema, keep, () => {}, 0, options);
    this.writer = new parquet.ParquetWriter(schema, this.envelope, options);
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
    const last = mapColumns(this.columns, (name) => storable(rows[leading.length][name]));
    await withMetadataWriter(() => this.writer.appendRow(last));
  }

  finish(): Buffer {
    withMetadataWriter(() => this.envelope.writeFooter());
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
