import { readFileSync } from 'node:fs';
import { load } from 'js-yaml';
import { describe, expect, test } from 'vitest';
import { bridgeFile, oneSpan, plainFill } from '../../fixtures/bridges.js';
import { rated } from '../../fixtures/rated.js';

// Invented inputs that can reach a false pass by a way that no certificate sees, each with its right answer.

const file = (name) => load(readFileSync(new URL(`../../fixtures/false-passes/${name}.yaml`, import.meta.url), 'utf8'));
const resultsOf = async (name, edits = {}) => (await rated({ ...file(name), ...edits })).results;
const byRing = (fields) => rated(bridgeFile({ analyses: ['ring'], ...fields }));

describe('positions', () => {
  test('a tracked vehicle fails as it moves, as it does where it stands', async () => {
    const results = await resultsOf('long-load');
    expect(results.map(({ verdict }) => verdict)).toEqual(['fail', 'fail', 'fail', 'fail']);
    const [moving, fixed] = results.filter(({ analysis }) => analysis === 'arch_fill');
    expect(moving.factor_lower).toBeLessThanOrEqual(fixed.factor_upper);
    expect(moving.factor_upper).toBeLessThan(1.01);
  });

  test('an axle beside a deep culvert still presses on it', async () => {
    const [moving, fixed] = await resultsOf('deep-culvert');
    // An independent program gives 8.425.
    expect(fixed.factor_lower / 8.425).toBeCloseTo(1, 2);
    expect(moving.factor_lower).toBeLessThanOrEqual(fixed.factor_lower);
  });

  test('so do sleepers, and bogies', async () => {
    const [rail, road] = await resultsOf('rail-culvert', {
      loads: file('rail-culvert').loads.filter((one) => one.x_m === undefined),
      accepted: { movement: 'Only the bounds are under test.' },
    });
    expect(rail.factor_lower).toBeLessThan(3.08);
    expect(road.factor_lower).toBeLessThan(14.85);
  });

  test('a crossing finds the load behind an abutment of blocks', async () => {
    const { loads } = file('abutment-surcharge');
    const [behind, moving] = await resultsOf('abutment-surcharge', {
      loads: [loads[1], { patch: { force_kN: 300, length_m: 3 } }],
    });
    expect([behind.factor_lower, behind.factor_upper]).toEqual([expect.closeTo(7.1, 0), expect.closeTo(7.8, 0)]);
    expect(moving.arrangement).toMatch(/pressing on the left abutment/);
    // Coulomb's wedges leave out the cohesion, which the fill in the first has.
    expect(moving.factor_upper).toBeLessThan(behind.factor_lower);
    expect(moving.factor_lower).toBeGreaterThan(0.6 * behind.factor_lower);
  });

  test('a pattern of lane load that governs is tried at every position', async () => {
    const { results } = await byRing({
      spans: [{ span_m: 1.31, rise_m: 0.3, ring_m: 0.143, voussoirs: 15 }],
      abutments: [{ height_m: 0.357, thickness_m: 0.589, courses: 3 }],
      masonry: { unit_weight_kN_m3: 22.93, crushing_MPa: 6.8, friction: 0.5626 },
      fill: { cover_m: 4.196, unit_weight_kN_m3: 17.13, friction_deg: 29.25 },
      width_m: 2.71,
      track: {},
      accepted: { movement: 'Only the bounds are under test.' },
      loads: [undefined, -8].map((x_m) => ({ name: `${x_m}`, vehicle: 'en1991-lm71', x_m, basis: 'en1991-road' })),
    });
    const [moving, fixed] = results;
    expect(moving.factor_lower).toBeLessThanOrEqual(fixed.factor_upper);
  });

  test('a train is as weak as the worst choice of its axles, unless it is applied whole', async () => {
    const axles = [
      [100, 0],
      [120, 3.5],
      [300, 4.5],
      [100, 8],
    ].map(([force_kN, offset_m]) => ({ force_kN, offset_m }));
    const train = (choice, applied_whole) => ({
      vehicle: {
        name: `${choice} ${applied_whole}`,
        rail: true,
        applied_whole,
        axles: axles.filter((_, k) => choice & (1 << k)),
      },
    });
    const choices = Array.from({ length: 15 }, (_, k) => train(k + 1, true));
    const { results } = await byRing({ ...oneSpan({ voussoirs: 12 }), loads: [train(15, false), ...choices] });
    const [leftOff, ...whole] = results.map(({ factor_lower }) => factor_lower);
    expect(leftOff / Math.min(...whole)).toBeCloseTo(1, 2);
    expect(whole.at(-1)).toBeGreaterThan(1.1 * leftOff);
  });

  test('a lane load lies just where it does harm', async () => {
    const axle = { force_kN: 1e-3 };
    const lane = { vehicle: { name: 'lane', axles: [axle], lane: { force_kN_m: 50 } } };
    const strips = [3, 3.5, 4, 4.5, 5].map((length_m) => ({
      name: `${length_m}`,
      spread_deg: 0,
      patch: { force_kN: 50 * length_m, length_m, x_m: length_m / 2 - 0.4 },
    }));
    const [adverse, ...others] = (await byRing({ loads: [lane, ...strips] })).results.map((row) => row.factor_lower);
    expect(adverse).toBeLessThanOrEqual(1.002 * Math.min(...others));
    expect(adverse).toBeGreaterThan(0.97 * Math.min(...others));
  });

  test('`service` meets a load whose centre is off the bridge', async () => {
    const { masonry, fill, loads } = file('long-load');
    const light = loads.map((one) => ({ ...one, axles: [{ force_kN: 300, length_m: 4.6 }] }));
    const elastic = { masonry: { ...masonry, young_MPa: 5000 }, fill: { ...fill, young_MPa: 80 } };
    const [moving, fixed] = await resultsOf('long-load', { ...elastic, loads: light, analyses: ['service'] });
    expect(moving.max_compression_MPa).toBeGreaterThan(0.98 * fixed.max_compression_MPa);
  });

  test('`required` gives no value for a load that misses the bridge', async () => {
    const [, required] = await resultsOf('required-misses');
    expect(required).toMatchObject({ required_value: null, message: expect.stringMatching(/misses the bridge/) });
  });

  test('`required` finds a value that lies just under what can be built', async () => {
    const [, required] = await resultsOf('required-skips', {
      scenarios: {},
      spans: [{ ...file('required-skips').spans[0], voussoirs: 40 }],
    });
    expect(required.required_value).toBeGreaterThanOrEqual(1.5);
    expect(required.required_value).toBeLessThanOrEqual(1.8);
  });
});

describe('factors', () => {
  test("naming a basis on a load keeps the bridge's condition factor", async () => {
    for (const row of await resultsOf('load-basis-drops-condition'))
      expect(row).toMatchObject({ verdict: 'fail', required_factor: 2.4 });
  });

  test('a lighter level of the library keeps its own factors, and says which are recalled', async () => {
    const [own, library] = await resultsOf('lighter-basis');
    expect([own.passing_weight_t, library.passing_weight_t]).toEqual([7.5, 7.5]);
    expect(own.warnings).toMatch(/At 7.5 t: Check these recalled factors/);
  });

  test("a rail vehicle takes a railway's width, however it is written", async () => {
    const [axles, vehicle] = file('own-rail-vehicle').loads;
    const unmarked = { vehicle: { name: 'unmarked', axles: axles.axles } };
    for (const row of await resultsOf('own-rail-vehicle', { loads: [axles, vehicle, unmarked] })) {
      expect(row).toMatchObject({ verdict: 'fail', factor_lower: expect.closeTo(0.78, 1.8) });
      expect(row.warnings).toMatch(/recalled values.*sleeper length.*shares of the sleepers/);
    }
  });

  test.each([
    ['part of a width rule, on a track', { track: {} }, { width: { lane_m: 3.4 } }, {}],
    ["a railway's basis, under another's name", {}, { basis: 'en1991-rail' }, { basis: 'none' }],
  ])("a train with %s takes a railway's width", async (_, ofBridge, ofVehicle, ofLoad) => {
    const load = { vehicle: { name: 'train', axles: [{ force_kN: 250 }], ...ofVehicle }, x_m: 4, ...ofLoad };
    const { results } = await byRing({ width_m: undefined, bridge_width_m: 6, lanes: 1, ...ofBridge, loads: [load] });
    expect(results[0].width_m).toBeCloseTo(2.5 + 0.5 * 0.5, 6);
  });

  test('a second loss of thickness does not make up for the first', async () => {
    const span = { span_m: 3.83, rise_m: 0.8, ring_m: 0.37, voussoirs: 16, rings: 2, separated: true };
    const defects = [
      { from_m: 1.81, to_m: 2.03, thickness_loss_m: 0.174 },
      { from_m: 2.69, to_m: 3.2, thickness_loss_m: 0.13 },
    ];
    const { ratings } = await byRing({
      spans: [{ ...span, defects: defects.slice(0, 1) }],
      backing_m: 0.4,
      masonry: { unit_weight_kN_m3: 20, crushing_MPa: 3, friction: 0.49, ring_friction: 0.78 },
      fill: { ...plainFill, cover_m: 0.56 },
      loads: [{ patch: { force_kN: 312, length_m: 0.3, x_m: 3.19 } }],
      scenarios: { both: { spans: { defects } } },
    });
    expect(ratings[1].rating_lower).toBeLessThanOrEqual(ratings[0].rating_lower);
  });

  test('a defect that states more strength than the masonry has adds none', async () => {
    const [, withDefect, without] = await resultsOf('defect-strengthens');
    expect(withDefect.factor_lower).toBeLessThan(0.9075);
    expect(withDefect.factor_lower).toBeCloseTo(without.factor_lower, 4);
    const slippery = { masonry: { unit_weight_kN_m3: 20, crushing_MPa: 5, friction: 0.2 } };
    const [sound, rough] = await Promise.all(
      [[], [{ from_m: 0, to_m: 8, friction: 0.9 }]].map((defects) => byRing({ ...slippery, ...oneSpan({ defects }) })),
    );
    expect(rough.rating).toMatchObject({
      mode: expect.stringMatching(/sliding/),
      rating_lower: expect.closeTo(sound.rating.rating_lower, 4),
    });
  });

  test('masonry that is lost from under the load earns no credit for its weight', async () => {
    const [sound, thinned] = await Promise.all(
      [[], [{ from_m: 0.9, to_m: 1.1, thickness_loss_m: 0.05 }]].map((defects) => byRing(oneSpan({ defects }))),
    );
    expect(thinned.rating.rating_lower).toBeLessThanOrEqual(sound.rating.rating_lower * (1 + 1e-5));
  });
});

describe('doubts', () => {
  test('a level that passes only if its joints dilate is not the weight limit, until that is accepted', async () => {
    const { results, rating } = await rated(file('level-sliding'));
    expect(results[0].warnings).toMatch(/At 7.5 t: .* 1.04, against 1.20/);
    expect(results[1]).toMatchObject({ verdict: 'pass', doubts: expect.stringMatching(/^sliding: /) });
    expect([...results, rating].map((row) => row.passing_weight_t)).toEqual([3, 3, 3]);

    const lighter = { ...file('level-sliding'), loads: [{ vehicle: 'cs454-7.5t' }] };
    expect((await rated(lighter)).rating).toMatchObject({ verdict: 'undecided', doubts: 'sliding' });
    expect((await rated({ ...lighter, accepted: { sliding: 'Cores show rough joints.' } })).rating).toMatchObject({
      verdict: 'pass',
      passing_weight_t: 7.5,
      doubts: null,
      accepted: 'sliding: Cores show rough joints.',
    });
    expect((await rated({ ...lighter, basis: { cross_checks: [] } })).rating.verdict).toBe('pass');
  });

  test('a position beside the governing one raises its doubt for the moving load', async () => {
    const { rating } = await byRing({
      spans: [{ span_m: 3.54, rise_m: 1.24, ring_m: 0.45, voussoirs: 12, rings: 2, separated: true }],
      masonry: { unit_weight_kN_m3: 20, crushing_MPa: 5, friction: 0.53 },
      fill: { ...plainFill, cover_m: 0.43 },
      basis: { cross_checks: ['sliding'] },
      loads: [{ patch: { force_kN: 240, length_m: 0.3 } }],
    });
    expect(rating).toMatchObject({ verdict: 'undecided', doubts: 'sliding' });
  });

  test('an arch whose support has moved does not pass, nor get a weight level', async () => {
    const moved = file('spread-ignored');
    expect((await rated(moved)).rating).toMatchObject({ verdict: 'undecided', doubts: 'movement' });
    const scenarios = { checked: { accepted: { movement: 'Surveyed as it stands.' } } };
    const { ratings } = await rated({ ...moved, scenarios, loads: [{ vehicle: 'cs454-3t', basis: 'none' }] });
    expect(ratings.map(({ verdict, passing_weight_t }) => [verdict, passing_weight_t])).toEqual([
      ['undecided', null],
      ['pass', 3],
    ]);
  });

  test('an arch that cannot collapse only because it never crushes does not pass', async () => {
    const flat = { ...oneSpan({ rise_m: 0.4, ring_m: 0.9 }), masonry: { unit_weight_kN_m3: 20, friction: 2 } };
    expect((await byRing(flat)).rating).toMatchObject({
      status: 'no_collapse',
      verdict: 'undecided',
      doubts: 'crushing',
    });
  });

  test('a column that was not understood holds back the pass', async () => {
    const header =
      'id,span_m,rise_m,ring_m,cover_m,bridge_width_m,voussoirs,loads.0.vehicle,analyses,Structural condition';
    const { rating } = await rated(undefined, { 'r.csv': `${header}\nA,6,1.5,0.6,0.6,7,12,cs454-3t,ring,poor\n` });
    expect(rating).toMatchObject({ verdict: 'undecided', doubts: 'register', passing_weight_t: null });
    expect(rating.rating_lower).toBeGreaterThan(1);
  });

  test('it says so when not even the lightest level passes', async () => {
    const { rating } = await byRing({
      ...oneSpan({ ring_m: 0.15 }),
      fill: { ...plainFill, cover_m: 0.1 },
      loads: [{ vehicle: 'cs454-10t' }],
    });
    expect(rating).toMatchObject({ verdict: 'fail', passing_weight_t: null, limiting_weight_t: 3 });
    expect(rating.warnings).toMatch(/^No weight level passes, not even the lightest .* 3 t/);
  });

  test('a meshed model has a verdict too', async () => {
    const example = (name) => readFileSync(new URL(`../../../examples/meshed/${name}`, import.meta.url), 'utf8');
    const buttress = example('buttress.yaml').replace('force_x_kN: 40', 'force_x_kN: 400');
    const { rating } = await rated(undefined, { 'b.yaml': buttress, 'buttress.msh': example('buttress.msh') });
    expect(rating).toMatchObject({ verdict: 'fail', analysis: 'collapse', name: expect.stringMatching(/buttress/) });
    expect(rating.rating_upper).toBeLessThan(1);
  });
});

describe('choices that flatter', () => {
  test.each([
    ['backing', { backing_m: 1.2, loads: [{ patch: { force_kN: 100, length_m: 0.3 } }] }, {}],
    ['separated rings', {}, { rings: 2, separated: true }],
  ])('assumed voussoirs are within 2 percent of four times as many, with %s', async (_, fields, span) => {
    const withCount = async (voussoirs) => (await byRing({ ...fields, ...oneSpan({ ...span, voussoirs }) })).results[0];
    const assumed = await withCount(undefined);
    const finer = await withCount(4 * assumed.voussoirs);
    expect(Math.abs(assumed.factor_lower / finer.factor_lower - 1)).toBeLessThan(0.02);
  });

  test('capacity does not jump as the backing passes a joint', async () => {
    const factors = [];
    for (let backing_m = 0.5; backing_m < 1.2; backing_m += 0.02)
      factors.push((await byRing({ backing_m })).rating.rating_lower);
    const steps = factors.slice(1).map((factor, k) => Math.log(factor / factors[k]));
    expect(Math.min(...steps)).toBeGreaterThan(0);
    expect(Math.max(...steps.slice(1).map((step, k) => Math.abs(step - steps[k])))).toBeLessThan(0.02);
  });

  test('it says when the backing, or the rigid abutment behind it, gives most of the capacity', async () => {
    const warningsWith = async (fields) => (await byRing(fields)).rating.warnings;
    expect(await warningsWith({ backing_m: 1.5 })).toMatch(/backing, and the rigid abutment behind it, give most/);
    expect(await warningsWith({ backing_m: 1.5, abutments: [{ height_m: 0.5, thickness_m: 9, courses: 1 }] })).toMatch(
      /The backing gives most/,
    );
    expect(await warningsWith({ backing_m: 0.1 })).not.toMatch(/backing/);
  });
});
