/** One row of the table: what was expected, what we found, and whether that is good enough. */
export interface Check {
  readonly quantity: string;
  readonly expected: string;
  readonly ours: string;
  readonly error: string;
  /** A comparison is reported as found, and cannot miss. */
  readonly outcome: 'pass' | 'MISS' | 'compared';
}

/** A file named `*.cases.ts` in this folder exports `cases`, an array of these. */
export interface Case {
  readonly name: string;
  readonly source: string;
  /** Printed below the table: the set-up, and the reason for any difference. */
  readonly note?: string;
  /** Quick cases also run in `npm test`. */
  readonly quick: boolean;
  run(): readonly Check[];
}

/** A missing number fails its check. */
type Found = number | null | undefined;
export type Bounds = readonly [lower: Found, upper: Found];

export function figure(value: Found): string {
  if (value === null || value === undefined) return 'none';
  if (value !== 0 && Math.abs(value) < 1e-4) return value.toExponential(1);
  return String(Number(value.toPrecision(5)));
}

const percent = (share: number): string =>
  Number.isFinite(share) ? `${share < -5e-5 ? '-' : '+'}${Math.abs(100 * share).toFixed(2)} %` : '';
const range = ([lower, upper]: Bounds): string => `${figure(lower)} to ${figure(upper)}`;
const outcome = (passed: boolean) => (passed ? 'pass' : 'MISS');

/** Ours is within a share `tolerance` of the expected value. */
export function near(quantity: string, expected: number, ours: Found, tolerance: number): Check {
  const error = (ours ?? NaN) / expected - 1;
  return {
    quantity,
    expected: `${figure(expected)} ± ${figure(100 * tolerance)} %`,
    ours: figure(ours),
    error: percent(error),
    outcome: outcome(Math.abs(error) <= tolerance),
  };
}

/** The expected value lies inside our bounds, to within the solver's tolerance. */
export function inside(quantity: string, expected: number, bounds: Bounds): Check {
  const [below, above] = bounds.map((bound) => (bound ?? NaN) / expected - 1);
  return {
    quantity,
    expected: figure(expected),
    ours: range(bounds),
    error: `${percent(below)}, ${percent(above)}`,
    outcome: outcome(below <= 1e-5 && above >= -1e-5),
  };
}

/** Ours lies between two limits, either of which may be infinite. */
export function within(quantity: string, [least, most]: readonly [number, number], ours: Found): Check {
  const limited = most === Infinity ? `at least ${figure(least)}` : range([least, most]);
  return {
    quantity,
    expected: least === -Infinity ? `at most ${figure(most)}` : limited,
    ours: figure(ours),
    error: '',
    outcome: outcome((ours ?? NaN) >= least && (ours ?? NaN) <= most),
  };
}

/** A published figure that rests on other inputs or another model. The case's note says why ours differs. */
export function compared(quantity: string, published: number, ours: Found | Bounds): Check {
  const values = typeof ours === 'object' && ours ? ours : [ours];
  return {
    quantity,
    expected: figure(published),
    ours: values.map(figure).join(' to '),
    error: values.map((value) => percent((value ?? NaN) / published - 1)).join(', '),
    outcome: 'compared',
  };
}
