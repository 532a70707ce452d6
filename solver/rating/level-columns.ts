import type { Finding } from '../../model/tables/results.js';
import { categoriesOf } from '../../model/weight-limit.js';
import type { LoadRating } from './weight-levels.js';

export const isLevel = ({ load }: LoadRating): boolean => (load.weight_t ?? load.category) !== undefined;

export const levelName = ({ load }: LoadRating): string => load.category ?? `${load.weight_t} t`;

/** What the levels that were tried, from the heaviest down, show of the limit. */
export function levelColumns(levels: readonly LoadRating[]): Partial<Finding> {
  const [passing, limiting] = [true, false].map((passes) =>
    levels.filter(({ verdict }) => (verdict === 'pass') === passes).map(({ load }) => load),
  );
  return {
    passing_weight_t: passing.find(({ weight_t }) => weight_t !== undefined)?.weight_t,
    limiting_weight_t: limiting.findLast(({ weight_t }) => weight_t !== undefined)?.weight_t,
    ...categoriesOf(
      passing.flatMap(({ category }) => category ?? []),
      limiting.flatMap(({ category }) => category ?? []),
    ),
  };
}
