import type { RawText } from '../values/raw.js';

/** Text, or a workbook's number with the way it is shown. */
export type Cell = string | Pick<RawText, 'text' | 'number'>;

/** A CSV file, or one sheet of a workbook. */
export interface Sheet {
  readonly name?: string;
  readonly hidden?: boolean;
  /** Row n of the spreadsheet is at index n - 1. Blank rows and cells may be holes. */
  readonly rows: readonly (readonly (Cell | undefined)[] | undefined)[];
  /** Between the cells of a text file. */
  readonly separator?: string;
}

export const textOf = (cell: Cell | undefined): string => (typeof cell === 'object' ? cell.text : (cell ?? '').trim());

/** A for 0, AA for 26. */
export function columnLetters(index: number): string {
  return (index >= 26 ? columnLetters(Math.floor(index / 26) - 1) : '') + String.fromCharCode(65 + (index % 26));
}

export function rowName({ name }: Pick<Sheet, 'name'>, row: number): string {
  return `${name === undefined ? '' : `sheet "${name}", `}row ${row + 1}`;
}
