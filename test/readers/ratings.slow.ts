import { expect, test } from 'vitest';
import { jobsOf } from '../../model/job.js';
import { solveJob } from '../../solver/solve.js';
import { fixture, read } from './reading.js';

// Each of these registers once gave a pass, or too high a weight level. The vehicle stands where a crossing found it to
// be worst, which saves the search.
test.each([
  ['county.csv', '101', 4.773, 0.41, 7.5],
  ['county.csv', '102', 2.733, 0.55, 10],
  ['calc/parent-header.xlsx', 'P1', 4.56, 0.47, 10],
  ['calc/parent-width.xlsx', 'P2', 4.56, 0.46, 10],
  ['condition.csv', 'K1', 4.56, 0.24, 3],
])('in %s, %s fails with the vehicle at %d m, rated %d', async (file, id, x_m, rating, weight) => {
  const entries = await read({
    [file]: fixture(`registers/${file}`),
    'portfolio.yaml': `columns: { d: ring_m }\nloads: [{ vehicle: cs454-normal, x_m: ${x_m} }]`,
  });
  const { model, assumed } = entries.find((entry) => entry.id === id);
  const { finding } = solveJob(jobsOf(model, assumed).find(({ job }) => job.analysis === 'arch_fill').job);
  expect(finding.verdict).toBe('fail');
  expect(finding.factor_lower / finding.required_factor).toBeCloseTo(rating, 2);
  expect(finding.passing_weight_t).toBeLessThanOrEqual(weight);
});
