/** A table is declared once. Its row type, its Parquet schema and its documentation all follow from the declaration. */

interface ValueTypes {
  text: string;
  number: number;
  integer: number;
  boolean: boolean;
}

export interface Column<Type extends keyof ValueTypes = keyof ValueTypes> {
  readonly type: Type;
  readonly meaning: string;
}

export type Columns = Readonly<Record<string, Column>>;

export interface Table<C extends Columns = Columns> {
  readonly meaning: string;
  readonly columns: C;
}

/** A value that does not apply is null, never 0 or NaN. */
export type Row<C extends Columns> = { [Name in keyof C]: ValueTypes[C[Name]['type']] | null };

export type RowOf<T extends Table> = Row<T['columns']>;

export const text = (meaning: string): Column<'text'> => ({ type: 'text', meaning });
export const number = (meaning: string): Column<'number'> => ({ type: 'number', meaning });
export const integer = (meaning: string): Column<'integer'> => ({ type: 'integer', meaning });
export const boolean = (meaning: string): Column<'boolean'> => ({ type: 'boolean', meaning });

/** A row with every column, in the table's order, and null where `values` is silent. */
export function completeRow<C extends Columns>(columns: C, values: Partial<Row<C>>): Row<C> {
  return Object.fromEntries(Object.keys(columns).map((name) => [name, values[name] ?? null])) as Row<C>;
}
