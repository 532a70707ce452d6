import { expect, test } from 'vitest';
import { inside, near, within } from '../../bench/validation/case.js';
import { allCases } from '../../bench/validation/catalogue.js';

for (const { name, run } of (await allCases()).filter(({ quick }) => quick)) {
  test(`validation: ${name}`, () => {
    const checks = run();
    expect(checks.length).toBeGreaterThan(0);
    expect(checks.filter(({ outcome }) => outcome === 'MISS')).toEqual([]);
  });
}

test('a wrong or missing number is a miss', () => {
  const checks = [
    near('', 1, 1.02, 0.01),
    near('', 1, null, 0.01),
    inside('', 1, [1.001, 2]),
    inside('', 1, [0.5, 0.999]),
    inside('', 1, [null, 2]),
    within('', [-Infinity, 1], 2),
    within('', [-Infinity, 1], null),
  ];
  expect(checks.map(({ outcome }) => outcome)).toEqual(checks.map(() => 'MISS'));
});
