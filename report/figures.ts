import type { ResultRow } from '../model/tables/results.js';

/** Bounds within this share of each other are shown as one figure, the lower. */
const SAME_BOUND = 1e-4;

/** Rounded outward, so that what is printed is still a bound. Bounds that agree are one figure, rounded down. */
export function bounds(lower: number | null, upper: number | null, decimals: number, dash = ' - '): string | undefined {
  if (lower === null && upper === null) return undefined;
  const scale = 10 ** decimals;
  const low = lower === null ? '?' : (Math.floor(lower * scale) / scale).toFixed(decimals);
  const high = upper === null ? '?' : (Math.ceil(upper * scale) / scale).toFixed(decimals);
  return lower !== null && upper !== null && upper - lower <= SAME_BOUND * upper ? low : `${low}${dash}${high}`;
}

/** A lower bound alone, rounded down. */
export const atLeast = (lower: number | null | undefined, decimals: number): string | undefined =>
  bounds(lower ?? null, lower ?? null, decimals);

/** With thousands marked from five figures, and no sign on a value that rounds to zero. */
export function fixed(value: number | null | undefined, decimals: number): string | undefined {
  if (value === null || value === undefined) return undefined;
  const [whole, fraction] = Math.abs(value).toFixed(decimals).split('.');
  const sign = value < 0 && /[1-9]/.test(whole + fraction) ? '−' : '';
  return sign + (whole.length > 4 ? whole.replace(/\B(?=(\d{3})+$)/g, ',') : whole) + (fraction ? `.${fraction}` : '');
}

/** To so many significant figures, with no zeros after the last that counts. */
export const significant = (value: number, figures = 3): string => String(Number(value.toPrecision(figures)));

/** `ring_separation+hinges` as "ring separation, hinges". */
export const inWords = (name: string | null | undefined): string | undefined =>
  name?.replaceAll('_', ' ').replaceAll('+', ', ');

export const range = (lower: number | null, upper: number | null, decimals: number): string | undefined =>
  bounds(lower, upper, decimals, ' – ');

/** A load with its set of axles, unless that has no name of its own. */
export const caseOf = ({ load, arrangement }: Pick<ResultRow, 'load' | 'arrangement'>): string =>
  [load, arrangement !== load && arrangement?.replace(/^(axles|patch)(, |$)/, '')].filter(Boolean).join(': ');

export const collapseLoad = ({ collapse_lower_kN: lower, collapse_upper_kN: upper }: ResultRow): string | undefined =>
  range(lower, upper, (upper ?? 0) < 20 ? 2 : 0);

/** The adequacy factor over that which is required, so that 1 suffices. A sheet gives every capacity in this measure. */
export const ratingOf = (factor: number | null | undefined, { required_factor }: Requiring): number | null =>
  factor === null || factor === undefined ? null : factor / (required_factor ?? 1);

type Requiring = Pick<ResultRow, 'required_factor'>;

export const ratingRange = (row: Requiring & Pick<ResultRow, 'factor_lower' | 'factor_upper'>): string | undefined =>
  range(ratingOf(row.factor_lower, row), ratingOf(row.factor_upper, row), 2);
