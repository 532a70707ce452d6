import {
  type DuckDBResult,
  DuckDBTypeId,
  type DuckDBValueConverter,
  type Json,
  JsonDuckDBValueConverter,
} from '@duckdb/node-api';

export type { Json };

/** As DuckDB's own JSON, but `count(*)` and decimals are numbers. An integer that a double cannot hold stays text. */
const asJson: DuckDBValueConverter<Json> = (value, type, converter) => {
  if (typeof value === 'bigint' && Number.isSafeInteger(Number(value))) return Number(value);
  if (value !== null && type.typeId === DuckDBTypeId.DECIMAL) return Number(value.toString());
  return JsonDuckDBValueConverter(value, type, converter);
};

/** The rows of a result, a few thousand at a time. */
export const batchesOf = (result: DuckDBResult): AsyncIterable<Json[][]> => result.yieldConvertedRows(asJson);
