import { type Analysis, perLoad } from '../analysis.js';
import { type RatingInput, studyInput } from '../bridge/study-input.js';
import { archFill } from './arch-fill.js';
import { passive } from './passive.js';
import { ring } from './ring.js';

/** How often the numbers of the ratings have changed. A study of a rating changes with them. */
export const ratingChanges = [ring, passive, archFill].reduce((sum, { revision }) => sum + revision - 1, 0);

export const sensitivity: Analysis<RatingInput> = {
  revision: 1 + ratingChanges,
  needs: ['rating'],
  ofBridge: perLoad((bridge, load) => studyInput({ ...bridge, boundsOnly: true }, load)),
};
