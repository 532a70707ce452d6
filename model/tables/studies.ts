import { boolean, integer, number, text } from '../table.js';

/** What to survey, and what to repair. */
export const studyTables = {
  sensitivities: {
    meaning: 'How the factor at collapse depends on each input, from `sensitivity`. These are estimates, not bounds.',
    columns: {
      rank: integer('1 for the input that matters most.'),
      input: text('Its dotted path, without places in lists: all spans, piers or layers change together.'),
      value: number('Its value, in the unit of its name; the least, if it has several.'),
      elasticity: number('Percentage change of the factor for each 1 % that the input grows.'),
      method: text('`dual`, from the governing mechanism; or `difference`, between the two changes below.'),
      change_down_percent: number('Change of the factor when the input is 10 % less; null if that cannot be built.'),
      change_up_percent: number('Change of the factor when the input is 10 % more.'),
      mechanism_changes: boolean('Whether the mode of collapse, or the part that moves most, differs at either.'),
      mechanism_down: text('The mechanism at 10 % less, if it differs.'),
      mechanism_up: text('The mechanism at 10 % more, if it differs.'),
    },
  },
  required_trials: {
    meaning: 'Each value that `required` tried, with its certified bounds.',
    columns: {
      value: number('The value of the input, in the unit of its name.'),
      factor_lower: number('Lower bound on the multiplier of the load at collapse.'),
      factor_upper: number('Upper bound on that multiplier.'),
      verdict: text('`pass`, `fail` or `undecided`; `invalid` if no such bridge can be built.'),
    },
  },
} as const;
