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
  /** It is a GeoJSON layer: its first row names the properties, and each other is a feature. */
  readonly features?: boolean;
  /** The grid that the file says its eastings and northings are in. */
  readonly grid?: string;
}

export const textOf = (cell: Cell | undefined): string => (typeof cell === 'object' ? cell.text : (cell ?? '').trim());

/** What people put in a cell that they cannot fill. `#N/A` is not among them: it is a lookup that failed. */
export const isNoValue = (text: string): boolean =>
  /^(|[-–—?]+|n\/?a|n\.a\.?|null|unknown|not known|tb[acd])$/i.test(text);

/** A for 0, AA for 26. */
export function columnLetters(index: number): string {
  return (index >= 26 ? columnLetters(Math.floor(index / 26) - 1) : '') + String.fromCharCode(65 + (index % 26));
}

export function rowName({ name, features }: Pick<Sheet, 'name' | 'features'>, row: number): string {
  if (features) return row === 0 ? 'properties' : `feature ${row}`;
  return `${name === undefined ? '' : `sheet "${name}", `}row ${row + 1}`;
}
