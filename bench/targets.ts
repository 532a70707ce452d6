// Measured figures with their noise, and whether they meet their targets. For the benchmarks and the drills.

/** The median of some repeats, and their spread: the quartiles, or the extremes of fewer than five. */
export interface Measurement {
  readonly median: number;
  readonly low: number;
  readonly high: number;
}

export function measurementOf(repeats: readonly number[]): Measurement {
  const sorted = repeats.toSorted((a, b) => a - b);
  const last = sorted.length - 1;
  const quarter = Math.floor(last / 4);
  const median = (sorted[Math.floor(last / 2)] + sorted[Math.ceil(last / 2)]) / 2;
  return { median, low: sorted[quarter], high: sorted[last - quarter] };
}

/** A figure that is the same in every run, such as a count. */
export const exactly = (value: number): Measurement => measurementOf([value]);

/** A function of some measurements, which must not fall as any of them grows. */
export function combined(
  measurements: readonly Measurement[],
  increasing: (...values: number[]) => number,
): Measurement {
  const at = (part: keyof Measurement): number => increasing(...measurements.map((each) => each[part]));
  return { median: at('median'), low: at('low'), high: at('high') };
}

export const ratio = (above: Measurement, below: Measurement): Measurement => ({
  median: above.median / below.median,
  low: above.low / below.high,
  high: above.high / below.low,
});

/** Such as `1.54 (1.4 to 1.56)`. */
export function withSpread({ median, low, high }: Measurement, scale = 1): string {
  const figure = (value: number): number => (Number.isInteger(value) ? value : Number(value.toPrecision(3)));
  const [middle, least, most] = [median, low, high].map((value) => figure(scale * value));
  return least === most ? `${middle}` : `${middle} (${least} to ${most})`;
}

export interface Target {
  readonly target: string;
  readonly limit: string;
  readonly found: Measurement;
  /** `within noise` where the limit lies inside the spread. That is reported, and does not fail. */
  readonly outcome: 'met' | 'within noise' | 'MISSED';
}

function judged(target: string, limit: string, found: Measurement, meets: (value: number) => boolean): Target {
  const ends = [found.low, found.high];
  return { target, limit, found, outcome: ends.every(meets) ? 'met' : ends.some(meets) ? 'within noise' : 'MISSED' };
}

export const atLeast = (target: string, limit: number, found: Measurement): Target =>
  judged(target, `≥ ${limit}`, found, (value) => value >= limit);

export const atMost = (target: string, limit: number, found: Measurement): Target =>
  judged(target, `≤ ${limit}`, found, (value) => value <= limit);

export const missed = (targets: readonly Target[]): Target[] => targets.filter(({ outcome }) => outcome === 'MISSED');

/** In Markdown, as the docs show it. */
export function printTable(
  heads: readonly string[],
  rows: readonly (readonly (string | number | undefined)[])[],
): void {
  for (const row of [heads, heads.map(() => '---'), ...rows]) console.log(`| ${row.join(' | ')} |`);
  console.log();
}

export const printTargets = (targets: readonly Target[]): void =>
  printTable(
    ['Target', 'Limit', 'Found', 'Outcome'],
    targets.map(({ target, limit, found, outcome }) => [target, limit, withSpread(found), outcome]),
  );
