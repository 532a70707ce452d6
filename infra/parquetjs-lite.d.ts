declare module 'parquetjs-lite' {
  interface ColumnBuffer {
    values: unknown[];
    dlevels: number[];
    rlevels: number[];
    distinct_values: Set<unknown>;
    count: number;
  }

  interface WriterOptions {
    useDataPageV2: boolean;
    pageIndex: boolean;
  }

  class ParquetSchema {
    constructor(fields: Record<string, { type: string; optional: boolean; compression: string; statistics: boolean }>);
  }

  class ParquetEnvelopeWriter {
    constructor(schema: ParquetSchema, write: (b: Buffer) => void, close: () => void, at: number, o: WriterOptions);
    writeFooter(): void;
  }

  class ParquetWriter {
    constructor(schema: ParquetSchema, envelope: ParquetEnvelopeWriter, options: WriterOptions);
    rowBuffer: {
      rowCount: number;
      pageRowCount: number;
      columnData: Record<string, ColumnBuffer>;
      pages: Record<string, unknown[]>;
    };
    setRowGroupSize(rows: number): void;
    appendRow(row: object): Promise<void>;
  }
}

declare module 'parquetjs-lite/lib/util.js' {
  const util: { serializeThrift(metadata: { write(protocol: object): void }): Buffer };
  export default util;
}

declare module 'parquetjs-lite/modules/thrift-lite/compact_protocol.js' {
  export default class TCompactProtocol {
    writeByte(byte: number): void;
    writeVarint32(value: number): void;
    writeI64(value: number): void;
    writeString(text: string): void;
  }
}
