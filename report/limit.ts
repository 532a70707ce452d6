import type { RatingRow } from '../model/verdict.js';
import { weightLimit } from './figures.js';

/** The highest level that passes, with its unit; "none" if levels were tried and none does. */
export const limitOf = (rating: RatingRow): string | null =>
  rating.passing_weight_t === null ? (weightLimit(rating) ?? null) : `${weightLimit(rating)} t`;
