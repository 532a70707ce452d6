// npm run bench:false-pass [-- FIRST COUNT] checks the properties on invented bridges, and exits 1 if any does not hold.
import { conclusionOf } from '../../model/verdict.js';
import { sampleOf } from './population.js';
import { checkSample } from './properties.js';

const [first = 1, count = 500] = process.argv.slice(2).map(Number);
const outcomes = new Map<string, number>();
let faulty = 0;
for (let seed = first; seed < first + count; seed++) {
  const start = process.cpuUsage();
  const { moving, faults } = await checkSample(sampleOf(seed));
  const outcome = `${moving.analysis} ${moving.status}, ${conclusionOf(moving)}`;
  outcomes.set(outcome, (outcomes.get(outcome) ?? 0) + 1);
  console.error(`${seed}: ${outcome}, ${(process.cpuUsage(start).user / 1e6).toFixed(1)} s`);
  for (const fault of faults) console.log(`Bridge ${seed}, ${fault}`);
  if (faults.length > 0) faulty++;
}
for (const [outcome, bridges] of [...outcomes].sort()) console.log(`${bridges} bridges: ${outcome}`);
console.log(`The properties hold for ${count - faulty} of ${count}.`);
process.exitCode = faulty > 0 ? 1 : 0;
