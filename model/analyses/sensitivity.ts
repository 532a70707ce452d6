import { type Analysis, perLoad } from '../analysis.js';
import { type RatingInput, studyInput } from '../bridge/study-input.js';
import { archFill } from './arch-fill.js';
import { ring } from './ring.js';

/** How often the numbers of `ring` and `arch_fill` have changed. A study of a rating changes with them. */
export const ratingChanges = ring.revision - 1 + (archFill.revision - 1);

export const sensitivity: Analysis<RatingInput> = {
  revision: 1 + ratingChanges,
  needs: ['rating'],
  ofBridge: perLoad(studyInput),
};
