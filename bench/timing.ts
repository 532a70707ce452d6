import { type Measurement, measurementOf } from './targets.js';

/** Processor seconds of the whole process, so that the collector's and the compiler's threads count too. */
export function timed<Value>(work: () => Value): { value: Value; seconds: number } {
  const before = process.cpuUsage();
  const value = work();
  const { user, system } = process.cpuUsage(before);
  return { value, seconds: (user + system) / 1e6 };
}

/** Work is repeated the `fewest` times, and then up to the `most` while it has taken under `seconds` in all. */
export const REPEATS = { fewest: 3, most: 7, seconds: 2 };

/** The seconds that repeats of some work take, and what the last of them returned. */
export function repeated<Value>(work: () => Value, fewest = REPEATS.fewest): { value: Value; seconds: Measurement } {
  const runs = [timed(work)];
  const spent = (): number => runs.reduce((sum, { seconds }) => sum + seconds, 0);
  while (runs.length < fewest || (runs.length < REPEATS.most && spent() < REPEATS.seconds)) runs.push(timed(work));
  return { value: runs[runs.length - 1].value, seconds: measurementOf(runs.map(({ seconds }) => seconds)) };
}
