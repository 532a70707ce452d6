import type { ResultRow } from '../model/tables/results.js';
import type { RatingRow } from '../model/verdict.js';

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

/** The weight level that passes, in tonnes; "none" if levels were tried and none does. */
export const weightLimit = (rating: Pick<RatingRow, 'passing_weight_t' | 'limiting_weight_t'>): string | undefined =>
  rating.passing_weight_t?.toString() ?? (rating.limiting_weight_t === null ? undefined : 'none');

/** The categories that pass and the E rating; "none" if only categories were tried, and none passes. */
export function categoryLimit(rating: RatingRow): string | undefined {
  const { passing_category, limiting_category, e_rating } = rating;
  const passing = [passing_category, e_rating && `Cooper E${e_rating}`].filter(Boolean).join(', ');
  const wereTried = e_rating === 0 || (limiting_category !== null && weightLimit(rating) === undefined);
  return passing || (wereTried ? 'none' : undefined);
}

export const range = (lower: number | null, upper: number | null, decimals: number): string | undefined =>
  bounds(lower, upper, decimals, ' – ');

/** A load with its set of axles, unless that has no name of its own. */
export const caseOf = ({ load, arrangement }: Pick<ResultRow, 'load' | 'arrangement'>): string =>
  [load, !['axles', 'patch', load].includes(arrangement) && arrangement].filter(Boolean).join(': ');

export const collapseLoad = ({ collapse_lower_kN: lower, collapse_upper_kN: upper }: ResultRow): string | undefined =>
  range(lower, upper, (upper ?? 0) < 20 ? 2 : 0);

/** The adequacy factor over that which is required, so that 1 suffices. A sheet gives every capacity in this measure. */
export const ratingOf = (factor: number | null | undefined, { required_factor }: Requiring): number | null =>
  factor === null || factor === undefined ? null : factor / (required_factor ?? 1);

type Requiring = Pick<ResultRow, 'required_factor'>;

export const ratingRange = (row: Requiring & Pick<ResultRow, 'factor_lower' | 'factor_upper'>): string | undefined =>
  range(ratingOf(row.factor_lower, row), ratingOf(row.factor_upper, row), 2);
