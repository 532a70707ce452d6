import { completeRow, type RowOf } from './table.js';
import { ratingsTable } from './tables/ratings.js';
import type { ResultRow } from './tables/results.js';

export type RatingRow = RowOf<typeof ratingsTable>;

type Rating = Partial<RatingRow>;

/** One rating for each bridge and scenario among the results. */
export function ratingsOf(results: readonly ResultRow[]): RatingRow[] {
  const groups = new Map<string, ResultRow[]>();
  for (const row of results) {
    const key = JSON.stringify([row.bridge_id, row.scenario]);
    groups.set(key, [...(groups.get(key) ?? []), row]);
  }
  return [...groups.values()].map((rows) => {
    const { bridge_id, scenario } = rows[0];
    const mexe_axle_t = rows.find((row) => row.analysis === 'mexe')?.mexe_axle_t;
    return completeRow(ratingsTable.columns, { bridge_id, scenario, mexe_axle_t, ...rate(rows) });
  });
}

function rate(rows: readonly ResultRow[]): Rating {
  const [ring, archFill] = ['ring', 'arch_fill'].map((name) => rows.filter((row) => row.analysis === name));
  // Weak fill pushes as well as resists, so a pass by `ring` never stands in for `arch_fill`.
  const deciding = archFill.length > 0 ? archFill : ring;
  if (deciding.length === 0) return unrated(rows);
  const [governing] = deciding.toSorted(worstFirst);
  const { analysis, status, load, arrangement, position_m, span, part, mode, basis, message, job_key } = governing;
  const verdict = verdictOf(governing);
  const warnings = [...(governing.warnings?.split('\n') ?? []), ...relianceOf(governing, ring)];
  return {
    ...{ verdict, analysis, status, load, arrangement, position_m, span, part, mode, basis, message, job_key },
    rating_lower: leastOfAll(deciding, 'factor_lower'),
    rating_upper: least(deciding.map((row) => ratio(row, 'factor_upper'))),
    ring_rating: leastOfAll(ring, 'factor_lower'),
    passing_weight_t: passingWeight(deciding),
    warnings: warnings.join('\n') || null,
  };
}

function unrated(rows: readonly ResultRow[]): Rating {
  const unread = rows.find((row) => row.analysis === null);
  if (unread) return { verdict: 'undecided', status: unread.status, message: unread.message };
  return { message: 'A rating needs the `ring` or `arch_fill` analysis of a bridge.' };
}

type Bound = 'factor_lower' | 'factor_upper';

const verdictOf = (row: ResultRow): string => row.verdict ?? 'undecided';

function ratio(row: ResultRow, bound: Bound): number | null {
  const factor = row[bound];
  return factor === null ? null : factor / (row.required_factor ?? 1);
}

function least(values: readonly (number | null)[]): number | null {
  const known = values.filter((value) => value !== null);
  return known.length > 0 ? Math.min(...known) : null;
}

/** A lower bound on all loads exists only if each load that can cause collapse has one. */
function leastOfAll(rows: readonly ResultRow[], bound: Bound): number | null {
  const ratios = rows.filter((row) => row.status !== 'no_collapse').map((row) => ratio(row, bound));
  return ratios.includes(null) ? null : least(ratios);
}

function worstFirst(a: ResultRow, b: ResultRow): number {
  const rank = (row: ResultRow): number => ['fail', 'undecided', 'pass'].indexOf(verdictOf(row));
  const strength = (row: ResultRow): number =>
    row.status === 'no_collapse' ? Number.MAX_VALUE : (ratio(row, 'factor_lower') ?? -1);
  return rank(a) - rank(b) || strength(a) - strength(b);
}

/** A heavy vehicle on many axles may pass where a lighter one does not; the level stays below any that does not. */
function passingWeight(rows: readonly ResultRow[]): number | null {
  if (rows.some((row) => row.verdict === null)) return null;
  const ceiling = least(rows.map((row) => row.limiting_weight_t)) ?? Infinity;
  const passing = rows.flatMap(({ passing_weight_t: weight }) => (weight !== null && weight < ceiling ? [weight] : []));
  return passing.length > 0 ? Math.max(...passing) : null;
}

/** What the choice of analysis means for the verdict. */
function relianceOf({ analysis, verdict }: ResultRow, ring: readonly ResultRow[]): string[] {
  if (analysis === 'ring')
    return ['The verdict rests on `ring` alone, which can overstate: weak fill pushes on an arch too.'];
  if (verdict !== 'pass' && ring.length > 0 && ring.every((row) => row.verdict === 'pass'))
    return ['`ring` passes, but the verdict rests on `arch_fill`, which does not.'];
  if (verdict === 'pass' && ring.some((row) => row.verdict === 'fail'))
    return ['`ring` fails, so this pass relies on the strength of the fill.'];
  return [];
}
