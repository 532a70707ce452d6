import { type Columns, text } from '../../model/table.js';
import { type FieldTableName, fieldTables } from '../../model/tables/fields.js';
import { sumOf } from './damage.js';
import type { FileSum } from './records.js';

/** The columns of a field table's files. */
export const storedColumns = (table: FieldTableName): Columns => ({
  job_key: text('The job that wrote the row; it joins to `results`.'),
  ...fieldTables[table].columns,
});

export const tableSumOf = (bytes: Uint8Array, columns: Columns): FileSum => ({
  ...sumOf(bytes),
  columns: Object.keys(columns).length,
});

/** Whether a file was written before some of these columns were added. None is ever taken away. */
export const lacksColumns = (file: FileSum | undefined, columns: Columns): boolean =>
  (file?.columns ?? 0) < Object.keys(columns).length;
