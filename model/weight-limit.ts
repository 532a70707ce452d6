import { categoriesBelow, shippedVehicle, vehicleName } from './bridge/vehicle.js';
import type { ResultRow } from './tables/results.js';

interface WeightLimit {
  readonly passing_weight_t: number | null;
  readonly limiting_weight_t: number | null;
  /** Those of the result that sets the limit. */
  readonly warnings: readonly string[];
}

/** A load with no answer might have set the limit, and a bridge that cannot stand carries nothing. */
const isKnown = (rows: readonly ResultRow[]): boolean =>
  rows.every((row) => row.verdict !== null && (row.status === 'no_collapse' || row.factor_lower !== null));

/**
 * The highest weight level that passes under all the loads of a bridge. A heavy vehicle on many axles may pass where a
 * lighter one does not, so the level stays below any that does not, and no higher than that load's own lighter level.
 */
export function weightLimitOf(rows: readonly ResultRow[]): WeightLimit {
  const limited = rows.filter((row) => row.limiting_weight_t !== null);
  const limiting = Math.min(...limited.map((row) => row.limiting_weight_t ?? Infinity));
  const ceiling = Math.min(...limited.map((row) => row.passing_weight_t ?? Infinity));
  const passes = ({ passing_weight_t: weight }: ResultRow): boolean =>
    weight !== null && weight < limiting && weight <= ceiling;
  const [heaviest] = (isKnown(rows) ? rows.filter(passes) : []).sort(
    (a, b) => (b.passing_weight_t ?? 0) - (a.passing_weight_t ?? 0),
  );
  const setsIt = heaviest ?? limited.find((row) => row.limiting_weight_t === limiting);
  return {
    passing_weight_t: heaviest?.passing_weight_t ?? null,
    limiting_weight_t: limited.length > 0 ? limiting : null,
    warnings: setsIt?.warnings?.split('\n') ?? [],
  };
}

/** Of a category that the library lacks, nothing is known to be below it. */
const isBelow = (lower: string, higher: string): boolean =>
  vehicleName.options
    .map(shippedVehicle)
    .some((vehicle) => vehicle.category === higher && categoriesBelow(vehicle).includes(lower));

const highest = (all: readonly string[]): string[] => all.filter((one) => !all.some((other) => isBelow(one, other)));

const lowest = (all: readonly string[]): string[] => all.filter((one) => !all.some((other) => isBelow(other, one)));

const listed = (categories: readonly string[]): string | null => categories.join(', ') || null;

/**
 * Categories are only partly ordered: C4 has lighter axles than D2, and more of them. So there may be several highest. Each
 * was itself shown to pass, and neither it nor any below it is known not to.
 */
export function categoriesOf(
  passing: readonly string[],
  limiting: readonly string[],
): Pick<ResultRow, 'passing_category' | 'limiting_category'> {
  const stands = (one: string): boolean => !limiting.some((other) => other === one || isBelow(other, one));
  return {
    passing_category: listed(highest([...new Set(passing)].filter(stands))),
    limiting_category: listed(lowest([...new Set(limiting)])),
  };
}

/** The categories, and the E rating, that pass under all the loads of a bridge. */
export function categoryLimitOf(
  rows: readonly ResultRow[],
): Pick<ResultRow, 'passing_category' | 'limiting_category' | 'e_rating'> {
  const known = isKnown(rows) ? rows : [];
  const numbers = known.flatMap((row) => row.e_rating ?? []);
  return {
    ...categoriesOf(
      known.flatMap((row) => row.passing_category?.split(', ') ?? []),
      rows.flatMap((row) => row.limiting_category?.split(', ') ?? []),
    ),
    e_rating: numbers.length > 0 ? Math.min(...numbers) : null,
  };
}

/** Whether a category that passed before is neither among those that pass now, nor below one. */
export const losesCategory = (now: string | null | undefined, before: string | null | undefined): boolean =>
  (before?.split(', ') ?? []).some((old) => !now?.split(', ').some((one) => one === old || isBelow(old, one)));
