import { integer, number, text } from '../table.js';

export const ratingsTable = {
  meaning: 'One row for each bridge and scenario: its verdict under all its loads.',
  columns: {
    bridge_id: text('The id of the bridge.'),
    name: text('Its name.'),
    scenario: text('The scenario; the plain one is `base`.'),
    verdict: text(
      '`fail` if any load fails, `pass` if all pass with no doubt, else `undecided`; null if nothing rates it.',
    ),
    doubts: text(
      'The name of each thing that holds back a pass, with commas between: a doubt such as `sliding`, or `invalid`, `unsolved`, `not_converged`, `bracket` or `load_misses`.',
    ),
    accepted: text('Each doubt that the input accepts, a line each, as `name: reason`.'),
    analysis: text('The analysis that the verdict rests on.'),
    status: text('The status of the governing result; `invalid` if the input is.'),
    rating_lower: number('Least `factor_lower` over `required_factor`, of all loads: 1 or more passes.'),
    rating_upper: number('Least `factor_upper` over `required_factor`: under 1 fails.'),
    ring_rating: number('The same ratio by `ring`, for comparison.'),
    load: text('The governing load.'),
    arrangement: text('Its governing set of axles.'),
    position_m: number('Its governing position.'),
    span: integer('The span under the heaviest axle, or nearest to it, from 1.'),
    part: text('The span, pier or other part that moves most.'),
    mode: text('The mode of collapse.'),
    basis: text('The basis of the governing load.'),
    passing_weight_t: number('The highest weight level that passes; null if none does, or no load is a weight level.'),
    limiting_weight_t: number('The lowest weight level that was tried and does not pass.'),
    passing_category: text(
      'The highest categories that pass, with commas between: line categories such as `D2, C4`, or fire engines above the weight level.',
    ),
    limiting_category: text('The lowest categories that were tried and do not pass.'),
    e_rating: integer('The Cooper E rating: the greatest E number that passes with no doubt; 0 if none does.'),
    mexe_axle_t: number('The modified MEXE axle load, if `mexe` was run. The verdict never rests on it.'),
    warnings: text('What an engineer should know, one warning a line.'),
    message: text('Why there is no number or no pass, and what would settle it.'),
    job_key: text('The job of the governing result.'),
  },
} as const;
