import { expect, test } from 'vitest';
import { resultRow } from '../../model/tables/results.js';
import {
  assessmentsOf,
  BETWEEN_BOUNDS,
  decidingOf,
  isWorse,
  verdictOfBounds,
  weakestFirst,
} from '../../model/verdict.js';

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

test.each([
  ['pass', 'ok', 1.2, 1.3],
  ['undecided', 'ok', 1.19, 1.2],
  ['fail', 'ok', 1.1, 1.19],
  ['fail', 'dead_load_unstable', undefined, undefined],
  ['pass', 'no_collapse', undefined, undefined],
  ['undecided', 'not_converged', undefined, undefined],
  ['undecided', 'not_converged', undefined, 5],
])('against 1.2, the bounds give %s if the status is %s, from %s to %s', (verdict, status, lower, upper) => {
  expect(verdictOfBounds({ status, lower, upper }, 1.2)).toBe(verdict);
});

const passes = bounded(2, 2.5, 'pass');
const fails = bounded(0.5, 0.6, 'fail');
const between = bounded(0.9, 1.1, 'undecided');
const unlimited = { status: 'no_collapse', verdict: 'pass' };
const misses = { status: 'no_collapse', message: 'It misses.' };
const stalled = { status: 'not_converged', message: 'It stalled.' };
const slides = { doubts: 'sliding: It slides.' };

test.each([
  [{ ring: passes }, 'pass', 'ring', null, null],
  [{ ring: [passes, between] }, 'undecided', 'ring', 'bracket', BETWEEN_BOUNDS],
  [{ ring: { ...between, message: 'Too wide.' } }, 'undecided', 'ring', 'bracket', 'Too wide.'],
  [{ ring: [passes, misses] }, 'undecided', 'ring', 'load_misses', 'It misses.'],
  [{ ring: [passes, stalled] }, 'undecided', 'ring', 'not_converged', 'It stalled.'],
  [{ ring: [misses, stalled] }, 'undecided', 'ring', 'not_converged, load_misses', 'It stalled.\nIt misses.'],
  [{ ring: [stalled, { ...fails, ...slides }] }, 'fail', 'ring', 'sliding', 'It slides.'],
  [{ ring: { ...passes, doubts: 'sliding: A.\nmovement: B.' } }, 'undecided', 'ring', 'sliding, movement', 'A.\nB.'],
  [{ ring: passes, service: { status: 'invalid', message: 'No E.' } }, 'invalid', 'service', 'invalid', 'No E.'],
  [{ ring: passes, service: stalled }, 'pass', 'ring', null, null],
  [{ ring: passes, thrust: { status: 'dead_load_unstable' } }, 'fail', 'thrust', null, null],
  [{ arch_fill: passes, service: fails }, 'fail', 'service', null, null],
  [{ service: fails, arch_fill: bounded(0.8, 0.9, 'fail') }, 'fail', 'arch_fill', null, null],
  [{ ring: passes, arch_fill: between }, 'undecided', 'arch_fill', 'bracket', BETWEEN_BOUNDS],
  [{ mexe: { status: 'ok' }, service: stalled }, 'undecided', 'service', 'not_converged', 'It stalled.'],
  [{ tilt: between }, 'undecided', 'tilt', 'bracket', BETWEEN_BOUNDS],
])('%j is %s by %s, with the doubts %s', (findings, conclusion, analysis, doubts, message) => {
  const verdict = conclusion === 'invalid' ? 'undecided' : conclusion;
  expect(assess(findings)).toMatchObject({ conclusion, rating: { verdict, analysis, doubts, message } });
});

test('a bridge that nothing rates has no verdict, but keeps its MEXE load', () => {
  const { rating } = assess({ mexe: { status: 'ok', mexe_axle_t: 11 } });
  expect(rating).toMatchObject({ verdict: null, mexe_axle_t: 11, message: expect.stringMatching(/needs `ring`/) });
});

test('each bridge is rated apart, under the name that is given', () => {
  const rows = [row('ring', 'x', [2, 2]), { ...row('ring', 'x', [0.5, 0.5]), bridge_id: 'b', scenario: 'wet' }];
  const found = assessmentsOf([...rows, { ...rows[0], bridge_id: 'c', scenario: null }], 'Mill');
  expect(found.map(({ scenario, conclusion, rating }) => [scenario, conclusion, rating.name])).toEqual([
    ['base', 'pass', 'Mill'],
    ['wet', 'fail', 'Mill'],
    ['base', 'pass', 'Mill'],
  ]);
});

test.each([
  [[bounded(3, 3.2, 'pass'), bounded(2, 4, 'pass')], 2, 3.2, '1'],
  [[unlimited, passes], 2, 2.5, '1'],
  [[unlimited], null, null, '0'],
  [[between, { ...stalled, factor_upper: 1.05 }], null, 1.05, '1'],
  [[{ ...fails, factor_lower: null }, { status: 'dead_load_unstable' }], null, 0.6, '1'],
  [[bounded(0.1, 0.2, null), between], 0.1, 0.2, '1'],
])('%j is rated from %s to %s', (ring, rating_lower, rating_upper, load) => {
  expect(assess({ ring }).rating).toMatchObject({ rating_lower, rating_upper, load });
});

test.each([
  [{ arch_fill: passes }, null],
  [{ arch_fill: fails }, null],
  [{ arch_fill: [passes, passes], ring: [passes, between] }, null],
  [{ arch_fill: passes, ring: passes }, null],
  [{ arch_fill: [fails, passes], ring: [passes, fails] }, null],
  [{ arch_fill: [passes, passes], ring: [passes, fails] }, expect.stringMatching(/^`ring` fails, so a pass relies/)],
  [{ arch_fill: { ...passes, warnings: 'A\nB', passing_weight_t: 3 } }, 'A\nB'],
  [{ arch_fill: [fails, { ...passes, warnings: 'A\nB', passing_weight_t: 3 }] }, 'A\nB'],
  [{ arch_fill: [{ ...fails, warnings: 'A' }, passes] }, 'A'],
])('%j warns of %j', (findings, warnings) => {
  expect(assess(findings).rating.warnings).toEqual(warnings);
});

const falls = { status: 'dead_load_unstable', verdict: 'fail' };
const on = (rests_on, finding) => ({ ...finding, rests_on });

test.each([
  [{ ring: fails, passive: passes }, 'pass', 'passive'],
  [{ ring: passes, passive: passes, arch_fill: fails }, 'fail', 'arch_fill'],
  [{ ring: falls, passive: falls, arch_fill: passes }, 'pass', 'arch_fill'],
  [{ ring: passes, passive: crashed }, 'unsolved', 'passive'],
  [{ passive: passes, thrust: falls }, 'pass', 'passive'],
  [{ passive: passes, service: falls }, 'fail', 'service'],
  [{ passive: on('passive', fails), arch_fill: on('passive', passes) }, 'fail', 'passive'],
  [{ passive: on('passive', passes), arch_fill: on('passive', fails) }, 'pass', 'passive'],
  [{ passive: on('passive', passes), arch_fill: { status: 'invalid' } }, 'invalid', 'arch_fill'],
  [{ arch_fill: crashed, passive: on('passive', passes) }, 'pass', 'passive'],
  // A job that crashed cannot say that the basis names it, but the others do.
  [{ passive: crashed, arch_fill: on('passive', passes) }, 'unsolved', 'passive'],
  [{ ring: on('ring', passes), arch_fill: on('ring', passes), thrust: falls }, 'fail', 'thrust'],
  [{ ring: [on('ring', passes), fails], arch_fill: [on('ring', fails), passes], thrust: falls }, 'pass', 'ring'],
  [{ ring: [on('ring', passes), passes], arch_fill: [on('ring', passes), fails] }, 'fail', 'arch_fill'],
])('among the ratings, %j is %s by %s', (findings, conclusion, analysis) => {
  expect(assess(findings)).toMatchObject({ conclusion, rating: { analysis } });
});

test('each load rests on its own analysis', () => {
  const rows = [
    ...['ring', 'passive', 'arch_fill'].map((name) => row(name, 'x', [2, 2], { rests_on: 'passive' })),
    ...['mexe', 'ring', 'arch_fill'].map((name) => row(name, 'y', [2, 2])),
    row('ring', 'z', [2, 2]),
    row('tilt', null, [2, 2]),
  ];
  expect(decidingOf(rows).map(({ job_key }) => job_key)).toEqual(['passive x', 'arch_fill y', 'ring z']);
});

const ONLY_RESISTS = expect.stringMatching(/^The verdict rests on `passive`, in which the fill only resists/);

test.each([
  [{ passive: passes }, [ONLY_RESISTS]],
  [{ ring: fails, passive: passes }, [ONLY_RESISTS, expect.stringMatching(/^`ring` fails/)]],
  [{ passive: on('passive', passes), arch_fill: on('passive', between) }, [ONLY_RESISTS]],
  [
    { passive: on('passive', passes), arch_fill: on('passive', falls) },
    [ONLY_RESISTS, '`arch_fill` fails, but the basis rests the verdict on `passive`.'],
  ],
  [{ ring: [passes, fails] }, [expect.stringMatching(/`ring` alone/)]],
])('the choice of analysis in %j warns of %j', (findings, warnings) => {
  expect(assess(findings).rating.warnings.split('\n')).toEqual(warnings);
});

test('`ring` under some of the loads is no rating by `ring`', () => {
  const { rating } = assess({ ring: on('ring', passes), arch_fill: [on('ring', passes), fails] });
  expect(rating).toMatchObject({ verdict: 'fail', ring_rating: null, warnings: null });
});

/** A vehicle with its weight levels, whose warning says which it is. */
const levels = (passing_weight_t, limiting_weight_t = null) => ({
  ...(limiting_weight_t === null ? passes : fails),
  ...{ passing_weight_t, limiting_weight_t, warnings: `${passing_weight_t} to ${limiting_weight_t}` },
});

test.each([
  [[levels(18), levels(44), levels(26)], 44, null, '44 to null'],
  [[levels(18, 26), levels(7.5, 10), levels(44)], 7.5, 10, '7.5 to 10'],
  [[levels(18, 26), levels(13, 33)], 13, 26, '13 to 33'],
  [[levels(null, 26), levels(26), levels(18)], 18, 26, '18 to null'],
  [[levels(null, 26), levels(null, 3)], null, 3, 'null to 3'],
  [[levels(44), unlimited], 44, null, '44 to null'],
  [[bounded(0.1, 0.2, 'fail'), levels(18, 26), misses], null, 26, '18 to 26'],
  [[passes, levels(44), misses], null, null, undefined],
  [[levels(44), { ...stalled, verdict: 'undecided' }], null, null, undefined],
  [[levels(44), { status: 'dead_load_unstable', verdict: 'fail' }], null, null, undefined],
])('the levels %j pass %s t, and not %s t', (arch_fill, passing_weight_t, limiting_weight_t, warning) => {
  const { rating } = assess({ arch_fill });
  expect(rating).toMatchObject({ passing_weight_t, limiting_weight_t });
  expect(rating.warnings?.split('\n').at(-1)).toBe(warning);
});

test('to lose a pass or to gain a fail is worse', () => {
  const all = ['pass', 'undecided', 'unsolved', 'fail'];
  const at = (conclusion) => ({ conclusion, rating: { passing_weight_t: null, limiting_weight_t: null } });
  const worse = all.map((before) => all.filter((now) => isWorse(at(now), at(before))));
  expect(worse).toEqual([['undecided', 'unsolved', 'fail'], ['fail'], ['fail'], []]);
});

test('to lose a weight level is worse, but not to be asked about a lighter one', () => {
  const at = (conclusion, passing_weight_t) => ({ conclusion, rating: { passing_weight_t } });
  const worse = (...states) => states.map((now) => isWorse(now, at('fail', 18)));
  expect(worse(at('fail', 13), at('fail', null), at('invalid', null))).toEqual([true, true, true]);
  expect(worse(at('fail', 18), at('pass', 7.5), at('fail', 26))).toEqual([false, false, false]);
});

test('a bridge that another analysis proves unable to stand has no weight level, though `ring` fails too', () => {
  const ring = { ...bounded(0.3, 0.3, 'fail'), passing_weight_t: 3, limiting_weight_t: 7.5 };
  expect(assess({ ring, service: { status: 'dead_load_unstable' } }).rating.passing_weight_t).toBeNull();
  expect(assess({ ring, service: { status: 'ok', verdict: 'fail' } }).rating.passing_weight_t).toBe(3);
});

test('what has no verdict sorts after a pass', () => {
  const ordered = [{ ring: { status: 'invalid' } }, { ring: crashed }, { ring: passes }, { mexe: { status: 'ok' } }];
  const found = ordered.map(assess);
  expect(found.toReversed().sort(weakestFirst)).toEqual(found);
});

test.each([
  [{ e_rating: 50 }, { e_rating: 60 }, true],
  [{ e_rating: 60 }, { e_rating: 60 }, false],
  [{ passing_category: 'C4' }, { passing_category: 'D2, C4' }, true],
  [{ passing_category: 'D2, C4' }, { passing_category: 'C4' }, false],
  [{ passing_category: 'D4' }, { passing_category: 'D2, C4' }, false],
  [{ passing_weight_t: 13 }, { passing_weight_t: 13, passing_category: 'heavy fire engines' }, true],
  [{ passing_weight_t: 18 }, { passing_weight_t: 13, passing_category: 'heavy fire engines' }, false],
])('a fail with the limit %j, after %j, is worse: %s', (now, before, worse) => {
  expect(isWorse({ conclusion: 'fail', rating: now }, { conclusion: 'fail', rating: before })).toBe(worse);
});
