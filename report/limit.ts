import { shippedVehicle, vehicleName } from '../model/bridge/vehicle.js';
import type { ResultRow } from '../model/tables/results.js';
import { type Assessment, conclusionOf, decidingOf, type RatingRow } from '../model/verdict.js';

// Each kind of traffic has its own limit. That one kind passes must never hide that another does not.

type Levels = Pick<
  RatingRow & ResultRow,
  'passing_weight_t' | 'limiting_weight_t' | 'passing_category' | 'limiting_category' | 'e_rating'
>;

export interface Limit {
  readonly kind: 'weight level' | 'fire engines' | 'line category' | 'category' | 'E rating';
  /** The highest level that passes, if any does. */
  readonly passing?: string;
  /** The lowest that was tried and does not. */
  readonly limiting?: string;
}

/** The library's only categories on a road are fire engines. Of a user's own, nothing is known but the name. */
function kindOf(name: string): Limit['kind'] {
  const vehicle = vehicleName.options.map(shippedVehicle).find(({ category }) => category === name);
  if (!vehicle) return 'category';
  return vehicle.rail ? 'line category' : 'fire engines';
}

const tonnes = (weight: number | null): string | undefined => (weight === null ? undefined : `${weight} t`);

/** Each kind of level that was tried. */
export function limitsIn(levels: Levels): Limit[] {
  const categories = (kind: Limit['kind']): Limit => {
    const [passing, limiting] = [levels.passing_category, levels.limiting_category].map((list) =>
      list?.split(', ').filter((name) => kindOf(name) === kind),
    );
    return { kind, passing: passing?.join(', ') || undefined, limiting: limiting?.join(', ') || undefined };
  };
  const { passing_weight_t, limiting_weight_t, e_rating } = levels;
  const limits: Limit[] = [
    { kind: 'weight level', passing: tonnes(passing_weight_t), limiting: tonnes(limiting_weight_t) },
    ...(['fire engines', 'line category', 'category'] as const).map(categories),
    {
      kind: 'E rating',
      passing: e_rating ? `Cooper E${e_rating}` : undefined,
      limiting: e_rating === 0 ? 'Cooper E1' : undefined,
    },
  ];
  return limits.filter(({ passing, limiting }) => passing ?? limiting);
}

/** Fire engines stand among the weight levels, so those that do not pass are already above the weight limit. */
function phrased(limits: readonly Limit[]): string | undefined {
  if (!limits.some(({ passing }) => passing)) return limits.length > 0 ? 'none' : undefined;
  return limits.flatMap(({ kind, passing }) => passing ?? (kind === 'fire engines' ? [] : `no ${kind}`)).join('; ');
}

/** The highest level of each kind that passes; "none" if levels were tried and none does. */
export const limitOf = (rating: Levels): string | null => phrased(limitsIn(rating)) ?? null;

/** The weight level that passes, in tonnes; "none" if levels were tried and none does. */
export const weightLimit = (rating: Levels): string | undefined =>
  rating.passing_weight_t?.toString() ?? (rating.limiting_weight_t === null ? undefined : 'none');

/** The rest of the limit, to stand beside that. */
export const categoryLimit = (rating: Levels): string | undefined =>
  phrased(
    limitsIn(rating).filter(({ kind, passing }) => kind !== 'weight level' && (kind !== 'fire engines' || passing)),
  );

/** Under each load that does not pass, the result that shows it. */
export const notPassing = ({ conclusion, governing, results }: Assessment): ResultRow[] =>
  conclusion === 'unrated'
    ? []
    : [...new Set([governing, ...decidingOf(results)])].filter((row) => conclusionOf(row) !== 'pass');
