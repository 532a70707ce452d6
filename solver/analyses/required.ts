import { edited, numbersOf, type RequiredInput } from '../../model/bridge/study-input.js';
import { solvableInputs } from '../../model/bridge/variables.js';
import type { Fields, Outcome } from '../../model/tables/fields.js';
import { requiredFactor, verdictOf } from '../rating/capacity.js';
import { editedBridge, ratedCapacity } from '../rating/rated-bridge.js';

type Row = NonNullable<Fields['required_trials']>[number];

/** A value of the input, as a whole number of steps, and how the bridge fares with it. */
interface Trial {
  readonly steps: number;
  readonly row: Row;
}

/** The search moves away from the present value by this share of it, and by twice as much each time. */
const FIRST_STRIDE = 0.15;

/** The least value of one input at which a lower bound proves that the bridge passes. */
export function required(input: RequiredInput): Outcome {
  const { solve_for: field, fabric, basis } = input;
  const { least, most, step } = solvableInputs[field];
  const needed = requiredFactor(basis.factors);
  const present = numbersOf(fabric).get(field);
  const trials: Trial[] = [];
  const attempt = (steps: number): Trial => {
    const trial = { steps, row: rate(input, Number((steps * step).toPrecision(12)), needed) };
    trials.push(trial);
    return trial;
  };
  const [first, last] = [least, most].map((value) => Math.round(value / step));
  const start = Math.min(last, Math.max(first, Math.round(Math.min(...(present ?? [most])) / step)));
  const { short, enough } = narrow(straddle(attempt(start), first, last, attempt), needed, attempt);

  const rows = trials.sort((a, b) => a.steps - b.steps).map(({ row }) => row);
  const none = `No value of ${field} that was tried, from ${rows[0].value} to ${rows.at(-1)?.value}, is proven to pass.`;
  return {
    finding: {
      status: 'ok',
      input: field,
      input_value: present && Math.min(...present),
      required_value: enough?.row.value,
      required_factor: needed,
      basis: basis.name,
      message: enough ? null : none,
      warnings: enough ? warningOf(field, short?.row) : null,
    },
    fields: { required_trials: rows },
  };
}

function rate(input: RequiredInput, value: number, needed: number): Row {
  const bridge = editedBridge(edited(input, input.solve_for, () => value));
  if (!bridge) return { value, factor_lower: null, factor_upper: null, verdict: 'invalid' };
  const { collapse } = ratedCapacity(bridge, input);
  const { lower = null, upper = null } = collapse;
  return { value, factor_lower: lower, factor_upper: upper, verdict: verdictOf(collapse, needed) };
}

interface Straddle {
  /** Not proven to pass. */
  readonly short?: Trial;
  readonly enough?: Trial;
}

const passes = ({ row }: Trial): boolean => row.verdict === 'pass';

/** Goes down from a pass, or up from anything else, until the outcome changes or the range ends. */
function straddle(start: Trial, first: number, last: number, attempt: (steps: number) => Trial): Straddle {
  const down = passes(start);
  let stride = Math.max(2, Math.ceil(FIRST_STRIDE * start.steps));
  let near = start;
  for (; near.steps !== (down ? first : last); stride *= 2) {
    const far = attempt(down ? Math.max(first, near.steps - stride) : Math.min(last, near.steps + stride));
    if (passes(far) !== down) return down ? { short: far, enough: near } : { short: near, enough: far };
    near = far;
  }
  return down ? { enough: near } : { short: near };
}

/** Closes to one step: by interpolating the lower bounds, and every third time by halving, in case they mislead. */
function narrow({ short, enough }: Straddle, needed: number, attempt: (steps: number) => Trial): Straddle {
  for (let round = 1; short && enough && enough.steps - short.steps > 1; round++) {
    const [below, above] = [short.row.factor_lower, enough.row.factor_lower];
    const share = below && above && round % 3 !== 0 ? (needed - below) / (above - below) : 0.5;
    const guess = Math.ceil(short.steps + share * (enough.steps - short.steps));
    const trial = attempt(Math.min(enough.steps - 1, Math.max(short.steps + 1, guess)));
    if (passes(trial)) enough = trial;
    else short = trial;
  }
  return { short, enough };
}

function warningOf(field: string, short?: Row): string | null {
  if (!short) return `This is the least value of ${field} that is tried, so a smaller one may pass too.`;
  if (short.verdict === 'invalid')
    return `The bridge cannot be built with ${field} at ${short.value}, so the search stops here.`;
  return short.verdict === 'undecided'
    ? `With ${field} at ${short.value} the verdict is undecided, so a smaller accuracy.bracket_percent may prove a smaller value.`
    : null;
}
