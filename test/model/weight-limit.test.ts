import { expect, test } from 'vitest';
import { resultRow } from '../../model/tables/results.js';
import { assessmentsOf, isWorse } from '../../model/verdict.js';

const rowOf = (finding, k = 0, ofInput = undefined) =>
  resultRow(
    { bridge_id: 'b', scenario: 'base', load: `load ${k}`, analysis: 'ring' },
    { status: 'ok', verdict: 'fail', factor_lower: 0.9, ...finding },
    null,
    ofInput,
  );

const assessed = (...findings) => assessmentsOf(findings.map((finding, k) => rowOf(finding, k)))[0];
const categories = (passing_category, limiting_category) => ({ passing_category, limiting_category });

test.each([
  [[['D2', 'C3'], ['C2']], 'D2', 'C3'],
  [[['D2'], ['C4']], 'D2, C4', null],
  [[['D4'], ['C2', 'D2, C3']], 'C2', 'D2, C3'],
  [[['C4'], [null, 'D2']], 'C4', 'D2'],
  [[['D4'], [null, 'C4']], null, 'C4'],
  // C2 lies below both, but neither load tried it.
  [
    [
      ['D2', 'C3'],
      ['C4', 'D2'],
    ],
    null,
    'C3, D2',
  ],
  [[['RA8'], [null, 'A']], 'RA8', 'A'],
])('loads that pass and fail %j pass %s together', (loads, passing, limiting) => {
  expect(assessed(...loads.map((load) => categories(...load))).rating).toMatchObject(categories(passing, limiting));
});

test('the E rating is the least, and there is no category or E rating while a load has no answer or the input is in doubt', () => {
  const known = { passing_category: 'D4', e_rating: 70 };
  const unknown = { passing_category: null, e_rating: null };
  expect(assessed(known, { e_rating: 0 }, {}).rating.e_rating).toBe(0);
  expect(assessed(known, { status: 'not_converged', factor_lower: null }).rating).toMatchObject(unknown);
  expect(assessmentsOf([rowOf(known, 0, { doubts: 'register: Unread.' })])[0].rating).toMatchObject(unknown);
});

test.each([
  [categories('D2, C4'), categories('D3'), true],
  [categories('D2, C4'), categories('D4'), false],
  [categories('A'), {}, true],
  [{ e_rating: 60 }, { e_rating: 59 }, true],
  [{ passing_weight_t: 13, ...categories('heavy fire engines') }, { passing_weight_t: 13 }, true],
  [{ passing_weight_t: 13, ...categories('heavy fire engines') }, { passing_weight_t: 18 }, false],
])('from %j to %j is worse: %s', (before, now, worse) => {
  expect(isWorse(assessed(now), assessed(before))).toBe(worse);
});
