import type { RequiredInput } from '../../model/analyses/required.js';
import { edited, numbersOf } from '../../model/bridge/study-input.js';
import { solvableInputs } from '../../model/bridge/variables.js';
import type { Fields, Outcome } from '../../model/tables/fields.js';
import { warningsOf } from '../../model/tables/results.js';
import { withCover } from '../bridge/elevation.js';
import { loadMisses, OFF_THE_BRIDGE, requiredFactor } from '../rating/capacity.js';
import { editedBridge } from '../rating/rated-bridge.js';
import { recalledWarnings } from '../rating/warnings.js';
import { type LoadRating, rateLevels } from '../rating/weight-levels.js';

/** A value of the input, and how the bridge fares with it. */
interface Attempt {
  /** The value as a whole number of steps. */
  readonly steps: number;
  readonly value: number;
  /** Nothing if no such bridge can be built. */
  readonly rating?: LoadRating;
}

/** The search moves away from the present value by this share of it, and by twice as much each time. */
const FIRST_STRIDE = 0.15;

/** The least value of one input at which the bridge passes: by a lower bound, and with no doubt. */
export function required(input: RequiredInput): Outcome {
  const { solve_for: field } = input;
  const fabric = field === 'fill.cover_m' ? withCover(input.fabric) : input.fabric;
  const [{ basis, cautions }] = input.levels;
  const { least, most, step } = solvableInputs[field];
  const present = numbersOf(fabric).get(field);
  const attempts: Attempt[] = [];
  const attempt = (steps: number): Attempt => {
    const value = Number((steps * step).toPrecision(12));
    const changed = edited(input, field, () => value);
    const made = { steps, value, rating: changed && editedBridge(changed) && rateLevels(changed)[0] };
    attempts.push(made);
    return made;
  };
  const [first, last] = [least, most].map((value) => Math.round(value / step));
  const start = attempt(Math.min(last, Math.max(first, Math.round(Math.min(...(present ?? [most])) / step))));
  const misses = start.rating && loadMisses(start.rating.capacity);
  const { short, enough } = misses ? {} : narrow(straddle(start, first, last, attempt), attempt);

  const rows = attempts.sort((a, b) => a.steps - b.steps).map(rowOf);
  const none = `No value of ${field} that was tried, from ${rows[0].value} to ${rows.at(-1)?.value}, is proven to pass.`;
  return {
    finding: {
      status: 'ok',
      input: field,
      input_value: present && Math.min(...present),
      required_value: enough?.value,
      required_factor: requiredFactor(basis.factors),
      basis: basis.name,
      message: misses ? OFF_THE_BRIDGE : enough ? null : none,
      warnings: warningsOf(enough && warningOf(field, short), ...cautions, ...recalledWarnings(basis)),
    },
    fields: { required_trials: rows },
  };
}

const rowOf = ({ value, rating }: Attempt): NonNullable<Fields['required_trials']>[number] => ({
  value,
  factor_lower: rating?.lower ?? null,
  factor_upper: rating?.upper ?? null,
  verdict: rating?.verdict ?? 'invalid',
});

interface Straddle {
  /** Not proven to pass. */
  readonly short?: Attempt;
  readonly enough?: Attempt;
}

const passes = ({ rating }: Attempt): boolean => rating?.verdict === 'pass';

/** Goes down from a pass, or up from anything else, until the outcome changes or the range ends. */
function straddle(start: Attempt, first: number, last: number, attempt: (steps: number) => Attempt): Straddle {
  const down = passes(start);
  let stride = Math.max(2, Math.ceil(FIRST_STRIDE * start.steps));
  let near = start;
  for (; near.steps !== (down ? first : last); stride *= 2) {
    const far = attempt(down ? Math.max(first, near.steps - stride) : Math.min(last, near.steps + stride));
    if (passes(far) !== down) return down ? { short: far, enough: near } : { short: near, enough: far };
    if (!down && near.rating && !far.rating) return passBelow(near, far, attempt);
    near = far;
  }
  return down ? { enough: near } : { short: near };
}

/** A stride can leap from too little to more than can be built, over every value that passes. */
function passBelow(short: Attempt, tooMuch: Attempt, attempt: (steps: number) => Attempt): Straddle {
  if (tooMuch.steps - short.steps <= 1) return { short };
  const middle = attempt((short.steps + tooMuch.steps) >> 1);
  if (passes(middle)) return { short, enough: middle };
  return middle.rating ? passBelow(middle, tooMuch, attempt) : passBelow(short, middle, attempt);
}

/** Closes to one step: by interpolating the lower bounds, and every third time by halving, in case they mislead. */
function narrow({ short, enough }: Straddle, attempt: (steps: number) => Attempt): Straddle {
  for (let round = 1; short && enough?.rating && enough.steps - short.steps > 1; round++) {
    const { lower: above, required: needed } = enough.rating;
    const below = short.rating?.lower;
    const share = below && above && below < needed && round % 3 !== 0 ? (needed - below) / (above - below) : 0.5;
    const guess = Math.ceil(short.steps + share * (enough.steps - short.steps));
    const next = attempt(Math.min(enough.steps - 1, Math.max(short.steps + 1, guess)));
    if (passes(next)) enough = next;
    else short = next;
  }
  return { short, enough };
}

function warningOf(field: string, short?: Attempt): string | false {
  if (!short) return `This is the least value of ${field} that is tried, so a smaller one may pass too.`;
  const { value, rating } = short;
  if (!rating) return `The bridge cannot be built with ${field} at ${value}, so the search stops here.`;
  if (rating.doubts.length > 0)
    return `With ${field} at ${value} the bounds pass, but there is a doubt. ${rating.doubts[0].message}`;
  return (
    rating.verdict === 'undecided' &&
    `With ${field} at ${value} the verdict is undecided, so a smaller accuracy.bracket_percent may prove a smaller value.`
  );
}
