/** Processor seconds of the whole process, so that the collector's and the compiler's threads count too. */
export function timed<Value>(work: () => Value): { value: Value; seconds: number } {
  const before = process.cpuUsage();
  const value = work();
  const { user, system } = process.cpuUsage(before);
  return { value, seconds: (user + system) / 1e6 };
}

/** The best of up to seven runs, within about two seconds, as for the peers. */
export function bestOf<Value>(work: () => Value): { value: Value; seconds: number } {
  const runs = [timed(work)];
  while (runs.length < 7 && runs.reduce((sum, { seconds }) => sum + seconds, 0) < 2) runs.push(timed(work));
  return runs.reduce((best, run) => (run.seconds < best.seconds ? run : best));
}
