import { expect, test } from 'vitest';
import { resultRow } from '../../model/tables/results.js';
import { assessmentsOf, weakestFirst } from '../../model/verdict.js';

function row(analysis, load, [factor_lower, factor_upper], finding = {}) {
  const required_factor = finding.required_factor ?? 1;
  const verdict = factor_lower >= required_factor ? 'pass' : factor_upper < required_factor ? 'fail' : 'undecided';
  const label = { bridge_id: 'a', scenario: 'base', load, analysis };
  return resultRow(
    label,
    { status: 'ok', factor_lower, factor_upper, required_factor, verdict, ...finding },
    `${analysis} ${load}`,
  );
}

const failed = (analysis, load) =>
  resultRow({ bridge_id: 'a', scenario: 'base', load, analysis }, { status: 'failed', message: 'Out of time.' }, null);
const ratingsOf = (rows) => assessmentsOf(rows).map(({ rating }) => rating);
const rate = (...rows) => ratingsOf(rows)[0];

test('the load with the least margin governs, whatever its factor', () => {
  const rating = rate(
    row('arch_fill', 'light', [1.5, 1.52]),
    row('arch_fill', 'abnormal', [1.98, 2.016], { required_factor: 1.8 }),
  );
  expect(rating).toMatchObject({ verdict: 'pass', load: 'abnormal', job_key: 'arch_fill abnormal' });
  expect([rating.rating_lower, rating.rating_upper]).toEqual([expect.closeTo(1.1), expect.closeTo(1.12)]);
});

test('a pass by ring does not outweigh arch_fill', () => {
  const rating = rate(row('ring', 'x', [1.7, 1.7]), row('arch_fill', 'x', [0.4, 0.6]));
  expect(rating).toMatchObject({
    verdict: 'fail',
    analysis: 'arch_fill',
    ring_rating: 1.7,
    warnings: expect.stringMatching(/`ring` passes/),
  });
});

test('a load with no answer leaves the bridge undecided, unless another fails', () => {
  const rows = [
    row('ring', 'x', [2, 2]),
    failed('arch_fill', 'x'),
    row('arch_fill', 'y', [3, 3.1], { passing_weight_t: 44 }),
  ];
  expect(rate(...rows)).toMatchObject({
    verdict: 'undecided',
    load: 'x',
    rating_lower: null,
    passing_weight_t: null,
    message: 'Out of time.',
  });
  expect(rate(...rows, row('arch_fill', 'z', [0.5, 0.52]))).toMatchObject({ verdict: 'fail', load: 'z' });
});

test('a verdict on ring alone says so', () => {
  expect(rate(row('ring', 'x', [2, 2]))).toMatchObject({
    verdict: 'pass',
    analysis: 'ring',
    warnings: expect.stringMatching(/`ring` alone/),
  });
});

test('the weight level stays below the lightest that does not pass', () => {
  const truck = (weight, factor) =>
    row(
      'ring',
      `${weight} t`,
      [factor, factor],
      factor >= 1 ? { passing_weight_t: weight } : { limiting_weight_t: weight },
    );
  expect(rate(truck(22, 1.2), truck(24, 0.9), truck(36, 1.1)).passing_weight_t).toBe(22);
  expect(rate(truck(22, 0.9), truck(36, 1.1)).passing_weight_t).toBeNull();
});

test('each scenario is rated apart, and an invalid bridge is undecided', () => {
  const invalid = resultRow(
    { bridge_id: 'b', scenario: 'base', load: null, analysis: null },
    { status: 'invalid', message: 'No rise.' },
    null,
  );
  const ratings = ratingsOf([row('ring', 'x', [2, 2]), { ...row('ring', 'x', [0.5, 0.5]), scenario: 'wet' }, invalid]);
  expect(ratings.map(({ bridge_id, scenario, verdict }) => [bridge_id, scenario, verdict].join())).toEqual([
    'a,base,pass',
    'a,wet,fail',
    'b,base,undecided',
  ]);
});

const bounded = (lower, upper, verdict) => ({ status: 'ok', factor_lower: lower, factor_upper: upper, verdict });
const crashed = { status: 'failed' };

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
  ['unsolved', null, { ring: bounded(2, 2, 'pass'), arch_fill: crashed }],
  ['invalid', null, { ring: { status: 'invalid' } }],
  ['pass', 2, { arch_fill: bounded(2, 2.1, 'pass'), service: crashed }],
  ['unrated', null, { mexe: { status: 'ok' } }],
  ['unrated', null, { tilt: bounded(0.2, 0.3, null) }],
  ['fail', null, { service: { status: 'dead_load_unstable' } }],
  ['pass', 1.5, { collapse: [bounded(3, 4, 'pass'), bounded(1.5, 5, 'pass')] }],
  ['unsolved', null, { collapse: [bounded(3, 4, 'pass'), crashed] }],
])('is %s at %s for %j', (conclusion, rating_lower, findings) => {
  expect(assess(findings)).toMatchObject({ conclusion, rating: { rating_lower } });
});

test('a bridge that cannot stand is the weakest, and one that cannot collapse the strongest', () => {
  const ordered = [
    { status: 'dead_load_unstable', verdict: 'fail' },
    bounded(0.5, 0.5, 'fail'),
    crashed,
    bounded(0.9, 1.1, 'undecided'),
    bounded(9, 9, 'pass'),
    { status: 'no_collapse', verdict: 'pass' },
  ].map((ring) => assess({ ring }));
  expect(ordered.toReversed().sort(weakestFirst)).toEqual(ordered);
});

test('an invalid bridge, and one whose job failed, can be told from one between its bounds', () => {
  const kinds = [{ status: 'invalid' }, crashed, bounded(0.9, 1.1, 'undecided')].map((ring) => assess({ ring }));
  expect(kinds.map(({ conclusion, rating }) => [conclusion, rating.verdict, rating.status, rating.doubts])).toEqual([
    ['invalid', 'undecided', 'invalid', 'invalid'],
    ['unsolved', 'undecided', 'failed', 'unsolved'],
    ['undecided', 'undecided', 'ok', 'bracket'],
  ]);
});

test('another analysis that proves a collapse outweighs a pass, unless it ignores the fill that gives the pass', () => {
  const [pass, falls] = [{ ...bounded(2, 2, 'pass'), passing_weight_t: 44 }, { status: 'dead_load_unstable' }];
  expect(assess({ ring: pass, service: falls }).rating).toMatchObject({
    verdict: 'fail',
    rating_lower: null,
    passing_weight_t: null,
  });
  expect(assess({ arch_fill: pass, thrust: falls, ring: falls }).rating).toMatchObject({
    verdict: 'pass',
    passing_weight_t: 44,
  });
});

test("one load's doubt holds back the bridge, though another load is weaker", () => {
  const doubtful = { ...bounded(3, 3, 'pass'), doubts: 'sliding: It slides.' };
  expect(assess({ ring: [bounded(1.5, 1.5, 'pass'), doubtful] }).rating).toMatchObject({
    verdict: 'undecided',
    doubts: 'sliding',
    message: 'It slides.',
    rating_lower: 1.5,
  });
});

test("a truck that passes does not lift the limit above another vehicle's own lighter level", () => {
  const levels = row('ring', 'levels', [0.8, 0.8], { passing_weight_t: 18, limiting_weight_t: 26 });
  expect(rate(levels, row('ring', 'truck', [2, 2], { passing_weight_t: 20 })).passing_weight_t).toBe(18);
});
