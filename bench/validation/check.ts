/** What a check is made against. Only `exact` is evidence from outside this project. */
export type Kind = 'exact' | 'consistency' | 'comparison';

/** `WIDE` is a miss by bounds that hold the expected value, but are further apart than was asked of the solver. */
type Outcome = 'pass' | 'MISS' | 'WIDE' | 'known miss' | 'NOW PASSES' | 'compared';

/** One row of a table: what was expected, what we found, and whether that is good enough. */
export interface Check {
  readonly kind: Kind;
  readonly quantity: string;
  readonly expected: string;
  readonly ours: string;
  readonly error: string;
  readonly outcome: Outcome;
  /** Of a known miss. */
  readonly cause?: string;
}

/** Whether it fails `npm run validate` and `npm test`. */
export const isFault = ({ outcome }: Check): boolean => ['MISS', 'WIDE', 'NOW PASSES'].includes(outcome);

/** A missing number fails its check. */
type Found = number | null | undefined;
export type Bounds = readonly [lower: Found, upper: Found];
/** Either end may be infinite. */
type Limits = readonly [least: number, most: number];

/** The share by which a certified bound may cross the exact value, since the optimiser's fields are not exact. */
const SOLVER_TOLERANCE = 1e-5;

export function figure(value: Found): string {
  if (value === null || value === undefined) return 'none';
  if (value !== 0 && Math.abs(value) < 1e-4) return value.toExponential(1);
  return String(Number(value.toPrecision(5)));
}

const percent = (share: number): string =>
  Number.isFinite(share) ? `${share < -5e-5 ? '-' : '+'}${Math.abs(100 * share).toFixed(2)} %` : '';

const errors = (values: readonly Found[], expected: number): string =>
  values.map((value) => percent((value ?? NaN) / expected - 1)).join(', ');

function limitsText([least, most]: Limits): string {
  if (least === most) return figure(least);
  if (most === Infinity) return `at least ${figure(least)}`;
  return least === -Infinity ? `at most ${figure(most)}` : `${figure(least)} to ${figure(most)}`;
}

const checksOfKind = (kind: Kind) => ({
  /** Ours is within a share `tolerance` of the expected value. */
  near: (quantity: string, expected: number, ours: Found, tolerance: number): Check => ({
    kind,
    quantity,
    expected: `${figure(expected)} ± ${Number((100 * tolerance).toPrecision(2))} %`,
    ours: figure(ours),
    error: errors([ours], expected),
    outcome: Math.abs((ours ?? NaN) / expected - 1) <= tolerance ? 'pass' : 'MISS',
  }),

  within: (quantity: string, limits: Limits, ours: Found): Check => ({
    kind,
    quantity,
    expected: limitsText(limits),
    ours: figure(ours),
    error: '',
    outcome: (ours ?? NaN) >= limits[0] && (ours ?? NaN) <= limits[1] ? 'pass' : 'MISS',
  }),

  /** Our bounds hold a positive value, or one that is known only within limits, and are as narrow as was asked. */
  bracket(quantity: string, expected: number | Limits, bounds: Bounds, askedPercent: number): Check {
    const [least, most] = typeof expected === 'number' ? [expected, expected] : expected;
    const [lower, upper] = bounds.map((bound) => bound ?? NaN);
    const holds = lower <= upper && lower <= most * (1 + SOLVER_TOLERANCE) && upper >= least * (1 - SOLVER_TOLERANCE);
    const reachedPercent = (100 * (upper - lower)) / (upper + lower);
    const narrow = reachedPercent <= askedPercent ? 'pass' : 'WIDE';
    return {
      kind,
      quantity,
      expected: `${limitsText([least, most])}, to ±${askedPercent} %`,
      ours: `${bounds.map(figure).join(' to ')}, ±${reachedPercent.toPrecision(3)} %`,
      error: errors(bounds, least),
      outcome: holds ? narrow : 'MISS',
    };
  },
});

/** Against a closed form, or a published value that we saw, for the same inputs and the same model. */
export const exact = checksOfKind('exact');

/** Against ourselves: another analysis or mesh, the balance of our own forces, or a separate program of ours. */
export const consistency = checksOfKind('consistency');

/** A figure that rests on other inputs or another model, or is recalled. The case's note says why ours differs. */
export function compared(quantity: string, theirs: number, ours: Found | Bounds): Check {
  const values = typeof ours === 'object' && ours ? ours : [ours];
  return {
    kind: 'comparison',
    quantity,
    expected: figure(theirs),
    ours: values.map(figure).join(' to '),
    error: errors(values, theirs),
    outcome: values.every(Number.isFinite) ? 'compared' : 'MISS',
  };
}

/** Declares that a bracket is known to be too wide. It is counted as a miss, and any other outcome is a fault. */
export function knownMiss(cause: string, check: Check): Check {
  if (check.outcome === 'WIDE') return { ...check, outcome: 'known miss', cause };
  return check.outcome === 'pass' ? { ...check, outcome: 'NOW PASSES' } : check;
}
