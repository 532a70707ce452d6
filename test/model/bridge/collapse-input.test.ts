import { expect, test } from 'vitest';
import { archFillInput, ringInput } from '../../../model/bridge/collapse-input.js';
import { loadSchema } from '../../../model/bridge/load.js';

const bridgeWith = (fields) => ({
  ...{ width_m: 3, skew_deg: 0, piers: [], abutments: [], masonry: {}, accuracy: { bracket_percent: 4 } },
  spans: [{ span_m: 8, defects: [] }],
  fill: { cover_m: 0.5, friction_deg: 30, cohesion_kPa: 5, layers: [] },
  ...fields,
});

const loadWith = (fields) => loadSchema.parse({ vehicle: 'cs454-3t', ...fields });
const patch = loadSchema.parse({ patch: { force_kN: 100, length_m: 1 }, transfer: 'through_fill' });

test("each lighter level has its own axles, and the bridge's and the load's factors", () => {
  const bridge = bridgeWith({ basis: { condition_factor: 0.8 } });
  const { levels } = archFillInput(bridge, loadWith({ vehicle: 'cs454-7.5t', basis: { live_factor: 2 } }));
  expect(levels.map(({ weight_t, traffic }) => [weight_t, traffic.sets[0].axles[0].force_kN])).toEqual([
    [7.5, expect.closeTo(5.5 * 9.80665)],
    [3, expect.closeTo(2 * 9.80665)],
  ]);
  for (const { basis } of levels)
    expect(basis.factors).toMatchObject({ condition_factor: 0.8, live_factor: 2, impact_factor: 1.8 });
});

test('a patch is no weight level, and carries the cautions of its bridge', () => {
  const [level, ...lighter] = archFillInput(bridgeWith({ skew_deg: 30 }), patch).levels;
  expect(level.cautions).toEqual([expect.stringMatching(/skew/)]);
  expect(level).not.toHaveProperty('weight_t');
  expect(lighter).toEqual([]);
});

// Φ2 = 1.44 / (√L - 0.2) + 0.82, from 1 to 1.67. Φ3 = 2.16 / (√L - 0.2) + 0.73, from 1 to 2. Here √L is 3.8.
test.each([
  ['phi2', 7.22, 1.22],
  ['phi3', 7.22, 1.33],
  ['phi2', 1, 1.67],
  ['phi3', 1, 2],
  ['phi3', 0.01, 2],
  ['phi2', 50, 1],
  ['phi3', 50, 1],
  [[1.3, 'phi2'], 7.22, 1.3],
  [[1.3, 'phi3'], 7.22, 1.33],
])('%j for a shortest span of %d m is %d', (impact_factor, shortest, expected) => {
  const spans = [60, shortest].map((span_m) => ({ span_m, defects: [] }));
  const [{ basis }] = archFillInput(bridgeWith({ spans, basis: { impact_factor } }), patch).levels;
  expect(basis.factors.impact_factor).toBeCloseTo(expected, 9);
});

test('the accepted doubts, the assumed voussoirs and the accuracy are handed on', () => {
  expect(archFillInput(bridgeWith({}), patch)).toMatchObject({
    accepted: [],
    assumedVoussoirs: [],
    bracket_percent: 4,
  });
  const input = ringInput(bridgeWith({ accepted: { sliding: 'Measured.' }, assumedVoussoirs: [0] }), patch);
  expect(input).toMatchObject({ accepted: ['sliding'], assumedVoussoirs: [0] });
});

test('`ring` disperses every load, and `arch_fill` need not', () => {
  const inputs = [ringInput, archFillInput].map((of) => of(bridgeWith({}), patch));
  expect(inputs.map(({ levels }) => levels[0].traffic.throughFill)).toEqual([false, true]);
});

test("`ring` reads the fill's friction, and the share of it that is mobilised, only behind an abutment of blocks", () => {
  const load = loadWith({ basis: { based_on: 'none', live_factor: 2 } });
  const basis = { fill_strength_share: 0.4, recalled: ['fill_strength_share', 'dead_factor'] };
  const read = (abutments) => {
    const { fabric, levels } = ringInput(bridgeWith({ abutments, basis }), load);
    const { factors, recalled } = levels[0].basis;
    return [fabric.fill.friction_deg, factors.fill_strength_share, factors.live_factor, recalled];
  };
  expect(read([])).toEqual([undefined, 1, 2, ['dead_factor']]);
  expect(read([{ height_m: 2 }])).toEqual([30, 0.4, 2, ['dead_factor', 'fill_strength_share']]);
});
