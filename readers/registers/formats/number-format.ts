import { format, isDateFormat } from 'numfmt';
import { unitSpelt } from '../../values/units.js';
import type { Cell } from '../sheet.js';

const date = 'yyyy-mm-dd';
const ids = (from: number, to: number): number[] => Array.from({ length: to - from + 1 }, (_, index) => from + index);

/** The built-in formats (ECMA-376, part 1, 18.8.30) that change what a number means. */
export const builtInFormats: [number, string][] = [
  [2, '0.00'],
  [9, '0%'],
  [10, '0.00%'],
  ...[...ids(14, 22), ...ids(27, 36), ...ids(45, 47), ...ids(50, 58)].map((id): [number, string] => [id, date]),
];

const daysFrom1900To1904 = 1462;

/**
 * A number with what its format adds to it: the zeros of `007`, the unit of `0 "mm"`, a percent sign, or a date.
 * A date becomes text, so that a 1.5 which Excel took for 1 May is refused, not read as 45,413.
 */
export function numberCell(stored: string, code: string | undefined, from1904: boolean): Cell {
  // Excel keeps 15 figures; the rest is the rounding of its arithmetic.
  const number = Number(Number(stored).toPrecision(15));
  if (!Number.isFinite(number) || stored.trim() === '') return stored;
  if (!code || /^(general|@)$/i.test(code)) return { text: String(number), number };
  const shown = (pattern: string, value: number): string => format(pattern, value, { throws: false, nbsp: false });
  if (isDateFormat(code)) {
    return shown(Number.isInteger(number) ? date : `${date} hh:mm`, number + (from1904 ? daysFrom1900To1904 : 0));
  }
  const [positive] = code.split(';');
  if (/^[^"\\]*%/.test(positive)) return `${Number((100 * number).toPrecision(15))}%`;
  const suffix = /[0#?]((?: |"[^"]*"|\\.|°)+)$/.exec(positive)?.[1].replace(/\\(.)|"/g, '$1');
  // A fourth decimal, since 1.125 as text could be taken for thousands.
  if (suffix && unitSpelt(suffix)) return `${/\.\d{3}$/.test(String(number)) ? `${number}0` : number} ${suffix.trim()}`;
  return { text: shown(code, number).trim(), number };
}
