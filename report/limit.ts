import type { RatingRow } from '../model/verdict.js';
import { categoryLimit, weightLimit } from './figures.js';

/** The highest weight and categories that pass; "none" if levels were tried and none does. */
export function limitOf(rating: RatingRow): string | null {
  const weight = rating.passing_weight_t === null ? weightLimit(rating) : `${weightLimit(rating)} t`;
  return [...new Set([weight, categoryLimit(rating)])].filter(Boolean).join('; ') || null;
}
