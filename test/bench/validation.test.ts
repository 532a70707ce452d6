import { expect, test } from 'vitest';
import { allCases } from '../../bench/validation/catalogue.js';
import { compared, consistency, exact, isFault, knownMiss } from '../../bench/validation/check.js';
import { headline, page } from '../../bench/validation/page.js';

for (const { name, run } of (await allCases()).filter(({ quick }) => quick)) {
  test(`validation: ${name}`, () => {
    const checks = run();
    expect(checks.length).toBeGreaterThan(0);
    expect(checks.filter(isFault)).toEqual([]);
  });
}

const toTwoPercent = (lower, upper) => exact.bracket('load', 1, [lower, upper], 2);

test('a wrong or missing number, or a bracket wider than was asked, is a fault', () => {
  const checks = [
    exact.near('', 1, 1.02, 0.01),
    exact.near('', 1, null, 0.01),
    exact.within('', [-Infinity, 1], 2),
    exact.within('', [-Infinity, 1], null),
    toTwoPercent(1.001, 1.002),
    toTwoPercent(0.998, 0.999),
    toTwoPercent(null, 1),
    toTwoPercent(0.96, 1),
    exact.bracket('', [1, Infinity], [1, 1.1], 2),
    exact.bracket('', [1, Infinity], [1.2, 1.1], 2),
    compared('', 1, [1, null]),
  ];
  expect(checks.filter((check) => !isFault(check))).toEqual([]);
  expect(isFault(toTwoPercent(0.961, 1))).toBe(false);
});

test('a known miss is a fault once it passes, or its bounds no longer hold the value', () => {
  const known = (lower, upper) => knownMiss('Slow.', toTwoPercent(lower, upper));
  expect(isFault(known(0.3, 1))).toBe(false);
  expect([known(0.99, 1), known(0.3, 0.9), known(null, 1)].map(isFault)).toEqual([true, true, true]);
});

test('the kinds are counted apart, and a known miss is shown as a miss, with its cause', () => {
  const of = { name: 'Panel', source: 'Statics' };
  const rows = [
    toTwoPercent(0.99, 1),
    knownMiss('It comes slowly.', toTwoPercent(0.3, 1)),
    consistency.near('', 1, 1, 0.01),
    consistency.near('', 1, 1, 0.01),
    compared('', 1, 1),
  ].map((check) => ({ ...check, of }));
  expect(headline(rows)).toBe(
    'Checks against exact or published values: 1 passed, 1 missed. Of our own consistency: 2 passed, 0 missed. Comparisons: 1.',
  );
  expect(page(rows)).toContain('## Misses\n\n- **Panel.** It comes slowly.');
});
