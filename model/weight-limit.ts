import type { ResultRow } from './tables/results.js';

interface WeightLimit {
  readonly passing_weight_t: number | null;
  readonly limiting_weight_t: number | null;
  /** Those of the result that sets the limit. */
  readonly warnings: readonly string[];
}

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
  // A load with no answer might have limited it, and a bridge that cannot stand carries nothing.
  const isKnown = rows.every(
    (row) => row.verdict !== null && (row.status === 'no_collapse' || row.factor_lower !== null),
  );
  const [heaviest] = (isKnown ? rows.filter(passes) : []).sort(
    (a, b) => (b.passing_weight_t ?? 0) - (a.passing_weight_t ?? 0),
  );
  const setsIt = heaviest ?? limited.find((row) => row.limiting_weight_t === limiting);
  return {
    passing_weight_t: heaviest?.passing_weight_t ?? null,
    limiting_weight_t: limited.length > 0 ? limiting : null,
    warnings: setsIt?.warnings?.split('\n') ?? [],
  };
}
