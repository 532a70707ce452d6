import { describe, expect, test } from 'vitest';
import { basisName, resolveBasis } from '../../../model/bridge/basis.js';
import { ringInput } from '../../../model/bridge/collapse-input.js';
import { surveyOf } from '../../../model/bridge/span.js';
import { shippedVehicle, vehicleName } from '../../../model/bridge/vehicle.js';
import { scenariosOf } from '../../../model/bridge.js';
import { bridgeSchema } from '../../../model/bridge-file.js';
import { bridgeFile, bridgeWith, oneSpan, plainFill, plainSpan } from '../../fixtures/bridges.js';

const survey = (...points) =>
  oneSpan({ shape: 'surveyed', rise_m: undefined, points: points.map(([x_m, y_m]) => ({ x_m, y_m })) });
const patch = { force_kN: 1, length_m: 0 };

test.each([
  ['spans.0.rise_m', /is missing/, oneSpan({ rise_m: undefined })],
  ['spans.0.rise_m', /not half the span/, oneSpan({ shape: 'semicircular' })],
  ['spans.0.rise_m', /more than half the span/, oneSpan({ rise_m: 5 })],
  ['spans.0.quarter_rise_m', /does not apply to a segmental span/, oneSpan({ quarter_rise_m: 1.5 })],
  ['spans.0.quarter_rise_m', /is missing/, oneSpan({ shape: 'pointed' })],
  ['spans.0.rings', /how many rings/, oneSpan({ separated: true })],
  ['spans.0.mortar_loss_m', /leaves nothing/, oneSpan({ mortar_loss_m: 0.5 })],
  ['spans.0.defects.0.to_m', /beyond from_m/, oneSpan({ defects: [{ from_m: 3, to_m: 2 }] })],
  ['spans.0.points', /two heights at x_m 2/, survey([2, 1.5], [4, 2], [2, 1.7])],
  ['spans.0.points', /two heights at x_m 0/, survey([0, 31.2], [4, 33.2], [8, 31.2])],
  ['spans.0.points', /outside the span/, survey([-1, 1], [4, 2])],
  ['spans.0.points', /none between/, survey([0, 0], [8, 0])],
  ['piers', /has 0 for 2 span/, { spans: [plainSpan, plainSpan] }],
  ['piers', /has 1 for 1 span/, { piers: [{ height_m: 1, thickness_m: 1 }] }],
  ['width_m', /is missing/, { width_m: undefined }],
  ['lanes', /needs bridge_width_m/, { lanes: 2 }],
  [
    'fill.surfacing.depth_m',
    /deeper than cover_m/,
    { fill: { ...plainFill, surfacing: { depth_m: 0.6, unit_weight_kN_m3: 23 } } },
  ],
  ['loads', /Add a load/, { loads: [] }],
  ['loads.0', /exactly one of/, { loads: [{ patch, vehicle: 'cs454-3t' }] }],
  ['loads.1', /second load named "patch"/, { loads: [{ patch }, { patch }] }],
  ['loads.0.transfer', /no length/, { loads: [{ patch, transfer: 'through_fill' }] }],
  ['scenarios.base', /as written/, { scenarios: { base: {} } }],
  [
    'scenarios.raked.spans.0.mortar_loss_m',
    /leaves nothing/,
    { scenarios: { raked: { spans: { mortar_loss_m: 1 } } } },
  ],
])('%s is refused with %s', (path, message, fields) => {
  const issues = bridgeSchema.safeParse(bridgeFile(fields)).error.issues;
  expect(issues.map((issue) => [issue.path.join('.'), issue.message])).toEqual([
    [path, expect.stringMatching(message)],
  ]);
});

test('survey points may be unordered or repeated', () => {
  const tidy = surveyOf(bridgeWith(survey([2, 1.5], [4, 2], [6, 1.4])).spans[0]);
  expect(surveyOf(bridgeWith(survey([6, 1.4], [8, 0], [2, 1.5], [4, 2], [0, 0], [2, 1.5])).spans[0])).toEqual(tidy);
  expect(tidy).toHaveLength(5);
});

describe('scenarios', () => {
  const viaduct = { spans: [plainSpan, plainSpan, plainSpan], piers: [{ height_m: 3, thickness_m: 2 }] };
  const stateOf = (edit, fields = viaduct) => scenariosOf(bridgeWith({ ...fields, scenarios: { other: edit } }))[1][1];

  test('change only the fields that they name', () => {
    const { fill } = stateOf({ fill: { friction_deg: 20 } }, { fill: { ...plainFill, cohesion_kPa: 7 } });
    expect(fill).toMatchObject({ friction_deg: 20, cohesion_kPa: 7, cover_m: 0.5 });
  });

  test('edit every span at once, or each by its place', () => {
    expect(stateOf({ spans: { ring_m: 0.3 } }).spans.map((span) => span.ring_m)).toEqual([0.3, 0.3, 0.3]);
    expect(stateOf({ spans: [{}, { ring_m: 0.3 }] }).spans.map((span) => span.ring_m)).toEqual([0.5, 0.3, 0.5]);
    expect(stateOf({ piers: [{}, { height_m: 9 }] }).piers.map((pier) => pier.height_m)).toEqual([3, 9]);
  });

  test('leave the other piers alone when one entry stood for all', () => {
    expect(stateOf({ piers: [{ height_m: 9 }] }).piers.map((pier) => pier.height_m)).toEqual([9, 3]);
  });

  test('remove a field with null', () => {
    expect(stateOf({ fill: null }).fill).toBeUndefined();
    expect(stateOf({ piers: null, spans: {} }, {}).piers).toEqual([]);
  });

  test('edit a basis that was given by name', () => {
    const { basis } = stateOf({ basis: { condition_factor: 0.7 } }, { basis: 'cs454' });
    expect(resolveBasis(basis).factors).toMatchObject({ condition_factor: 0.7, live_factor: 1.5 });
  });
});

describe('the library', () => {
  test.each(vehicleName.options)('%s has its own name and a source', (name) => {
    expect(shippedVehicle(name)).toMatchObject({ name, source: expect.stringMatching(/.{40}/s) });
  });

  test.each(basisName.options)('the basis %s has its own name, and is at least as strict as none', (name) => {
    const { factors, name: own } = resolveBasis(name);
    expect(own).toBe(name);
    expect(Math.min(factors.live_factor, factors.masonry_factor, factors.required_margin)).toBeGreaterThanOrEqual(1);
  });

  const basisOf = (fields) => {
    const bridge = bridgeWith(fields);
    return ringInput(bridge, bridge.loads[0]).levels[0].basis;
  };

  test('no factor applies unless a basis or a code vehicle asks', () => {
    const { impact_on, ...factors } = basisOf({}).factors;
    expect(new Set(Object.values(factors))).toEqual(new Set([1]));
    expect(basisOf({ loads: [{ vehicle: 'cs454-normal' }] }).factors.live_factor).toBe(1.5);
    expect(basisOf({ loads: [{ vehicle: 'cs454-normal' }], basis: 'none' }).factors.live_factor).toBe(1);
  });

  test("an edit keeps the code's other factors, and is no longer marked as recalled", () => {
    const basis = basisOf({ loads: [{ vehicle: 'cs454-normal' }], basis: { impact_factor: 1.62 } });
    expect(basis).toMatchObject({ name: 'cs454 (edited)', factors: { impact_factor: 1.62, required_margin: 1.2 } });
    expect(basis.recalled).toEqual(['adverse_dead_factor', 'live_factor', 'required_margin']);
  });

  test('the rail dynamic factor is for twice the span', () => {
    expect(basisOf({ basis: 'en1991-rail' }).factors.impact_factor).toBeCloseTo(2.16 / 3.8 + 0.73, 12);
  });
});
