/** Runs the trial that the command line names, as `NAME [FIRST COUNT]`, on each seed, and prints how often each outcome came. */
export function tallied(trials: Record<string, (seed: number) => string>, usualCount: number) {
  const names = Object.keys(trials);
  const [name = names[0], first = 1, count = usualCount] = process.argv.slice(2);
  if (!names.includes(name)) throw new Error(`Choose one of ${names.join(', ')}.`);
  const tally: Record<string, number> = {};
  for (let seed = Number(first); seed < Number(first) + Number(count); seed++) {
    const start = process.cpuUsage();
    const outcome = trials[name](seed);
    console.error(`${seed}: ${outcome}, ${(process.cpuUsage(start).user / 1e6).toFixed(1)} s`);
    tally[outcome] = (tally[outcome] ?? 0) + 1;
  }
  console.table(tally);
  return { name, tally, share: (outcome: string): number => (tally[outcome] ?? 0) / Number(count) };
}
