import { expect, test } from 'vitest';
import { fileNameOf } from '../../report/file-name.js';
import { neighbours } from '../../report/geometry.js';
import { bridgeFile, oneSpan, solve } from '../fixtures/bridges.js';

test('names of files differ for ids that look alike, and stay in their folder', () => {
  const names = ['a/b', 'a b', 'A B', '../x', '..', '橋', '', 'x'.repeat(300)].map((id) => fileNameOf(id));
  expect(new Set(names).size).toBe(names.length);
  for (const name of names) expect(name).toMatch(/^[a-z0-9][a-z0-9-]{9,99}$/);
});

test('the thrust line of separated rings keeps to each ring', () => {
  const { joints } = solve(bridgeFile(oneSpan({ rings: 3, separated: true, voussoirs: 8 })), 'ring').fields;
  // From the centre of a segment of 8 m span and 2 m rise.
  const radius = ({ x1_m, y1_m }) => Math.hypot(x1_m - 4, y1_m + 3);
  const pairs = neighbours(joints);
  expect(pairs).toHaveLength(3 * 8);
  for (const [a, b] of pairs) expect(radius(a)).toBeCloseTo(radius(b), 6);
});
