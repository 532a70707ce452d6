import { type Columns, text } from '../../model/table.js';
import { type FieldTableName, fieldTables } from '../../model/tables/fields.js';

/** The columns of a field table's files. */
export const storedColumns = (table: FieldTableName): Columns => ({
  job_key: text('The job that wrote the row; it joins to `results`.'),
  ...fieldTables[table].columns,
});
