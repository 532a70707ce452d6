import { expect, test } from 'vitest';
import { resultRow } from '../../model/tables/results.js';
import { fileNameOf } from '../../report/file-name.js';
import { neighbours } from '../../report/geometry.js';
import { assessmentsOf, weakestFirst } from '../../report/standing.js';
import { bridgeFile, oneSpan, solve } from '../fixtures/bridges.js';

const bounded = (lower, upper, verdict) => ({ status: 'ok', factor_lower: lower, factor_upper: upper, verdict });
const failed = { status: 'failed' };

/** Findings by analysis; a list of them is for several loads. */
function assess(findings) {
  const rows = Object.entries(findings).flatMap(([analysis, each]) =>
    [each]
      .flat()
      .map((finding, k) =>
        resultRow({ bridge_id: 'b', scenario: 'base', load: `${k}`, analysis }, finding, analysis + k),
      ),
  );
  return assessmentsOf(rows)[0];
}

test.each([
  ['unsolved', null, { ring: bounded(2, 2, 'pass'), arch_fill: failed }],
  ['invalid', null, { ring: { status: 'invalid' } }],
  ['pass', 2, { arch_fill: bounded(2, 2.1, 'pass'), service: failed }],
  ['unrated', null, { mexe: { status: 'ok' } }],
  ['unrated', null, { tilt: bounded(0.2, 0.3, null) }],
  ['fail', null, { service: { status: 'dead_load_unstable' } }],
  ['pass', 1.5, { collapse: [bounded(3, 4, 'pass'), bounded(1.5, 5, 'pass')] }],
  ['unsolved', null, { collapse: [bounded(3, 4, 'pass'), failed] }],
])('is %s at %s for %j', (standing, lower, findings) => {
  expect(assess(findings)).toMatchObject({ standing, lower });
});

test('a bridge that cannot stand is the weakest, and one that cannot collapse the strongest', () => {
  const ordered = [
    { status: 'dead_load_unstable', verdict: 'fail' },
    bounded(0.5, 0.5, 'fail'),
    failed,
    bounded(0.9, 1.1, 'undecided'),
    bounded(9, 9, 'pass'),
    { status: 'no_collapse', verdict: 'pass' },
  ].map((ring) => assess({ ring }));
  expect(ordered.toReversed().sort(weakestFirst)).toEqual(ordered);
});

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
