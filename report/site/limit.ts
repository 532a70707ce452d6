import type { RatingRow } from '../../model/verdict.js';
import { categoryLimit, weightLimit } from '../figures.js';
import type { FieldRow } from '../stored-results.js';
import { withUnit } from './page.js';

interface Limit {
  readonly name: string;
  /** The highest level that passes, if any does. */
  readonly passing?: string;
}

/** Each kind of level that was tried on a bridge. */
export function limitsIn(rating: RatingRow): Limit[] {
  const kinds: [name: string, limit: string | undefined, unit?: string][] = [
    ['Weight limit', weightLimit(rating), 't'],
    ['Category', categoryLimit(rating)],
  ];
  return kinds.flatMap(([name, limit, unit]) =>
    limit ? { name, passing: limit === 'none' ? undefined : unit ? withUnit(limit, unit) : limit } : [],
  );
}

/** All that passes, as one phrase; empty if nothing does. */
export const passingIn = (rating: RatingRow): string =>
  limitsIn(rating)
    .flatMap(({ passing }) => passing ?? [])
    .join(' and ');

export const levelName = (level: FieldRow<'levels'>): string => level.category ?? `${level.weight_t} t`;
