import { describe, expect, test } from 'vitest';
import { bridgeProblem } from '../../../bench/bridge-problem.js';
import { carries } from '../../../solver/limit/stability.js';
import { bridgeFile, bridgeWith, findingOf, oneSpan, plainFill, plainSpan, solve } from '../../fixtures/bridges.js';

const at = (x_m, force_kN = 100) => ({ loads: [{ patch: { force_kN, length_m: 0.3, x_m } }] });

/** A bare semicircle whose centre line has a radius of 1 m, with a point load at its crown. */
const semicircle = (ring_m, voussoirs, friction = 10) => ({
  width_m: 0.01,
  spans: [{ shape: 'semicircular', span_m: 2 - ring_m, ring_m, voussoirs }],
  masonry: { unit_weight_kN_m3: 20, friction },
  fill: undefined,
  loads: [{ patch: { force_kN: 0.001, length_m: 0, x_m: 1 - ring_m / 2 } }],
});

describe('exact values', () => {
  test('a semicircle needs a thickness of 0.107478 of its radius', () => {
    expect(findingOf(semicircle(0.1074, 360))).toMatchObject({ status: 'dead_load_unstable', verdict: 'fail' });
    expect(findingOf(semicircle(0.10755, 360)).status).toBe('ok');
  });

  test('with a friction of 0.35, 27 voussoirs need 0.1506', () => {
    expect(findingOf(semicircle(0.15, 27, 0.35))).toMatchObject({
      status: 'dead_load_unstable',
      mode: 'hinges+sliding',
    });
    expect(findingOf(semicircle(0.1512, 27, 0.35)).status).toBe('ok');
  });

  test('a semicircle 0.14 m thick carries 8.345 N at its crown', () => {
    const finding = findingOf(semicircle(0.14, 180));
    expect(finding.factor_lower).toBeCloseTo(8.345, 2);
    expect(finding.warnings).toMatch(/never crushes/);
  });
});

test('an arch that stands only while it is loaded is unstable, though a positive multiplier is admissible', () => {
  // The left haunch bulges, and would burst upward but for the load on it.
  const span = { shape: 'surveyed', quarter_rise_m: 1.75, three_quarter_rise_m: 1.3, ring_m: 0.25 };
  const fields = { ...oneSpan(span), fill: undefined, ...at(1.8, 15) };
  const bridge = bridgeWith(fields);
  const { structure, dead, crossings } = bridgeProblem(bridge, bridge.loads[0], 'ring');
  expect(carries(structure, { ...dead, forces: crossings[0].loadsAt(1.8).forces }).verdict).toBe('stands');
  expect(findingOf(fields)).toMatchObject({
    status: 'dead_load_unstable',
    factor_lower: undefined,
    message: expect.stringMatching(/own weight/),
  });
});

describe.each(['ring', 'arch_fill'])('%s', (analysis) => {
  const rough = { accuracy: { bracket_percent: 5 } };
  const found = (fields) => findingOf({ ...rough, ...fields }, analysis);

  test('names a load that misses the bridge', () => {
    expect(found(at(40))).toMatchObject({
      status: 'no_collapse',
      verdict: null,
      message: expect.stringMatching(/misses the bridge/),
    });
  });

  test.each([20, 21])('at zero cover, with %i voussoirs, is the limit of a thin cover', (voussoirs) => {
    const [none, thin] = [0, 0.002].map((cover_m) =>
      found({ ...oneSpan({ voussoirs }), fill: { ...plainFill, cover_m } }),
    );
    expect(none.status).toBe('ok');
    expect(none.factor_lower).toBeLessThanOrEqual(thin.factor_upper);
    expect(none.factor_upper).toBeGreaterThan(0.99 * thin.factor_lower);
  });

  test('gives a bare arch one answer', () => {
    const finding = found({ fill: undefined });
    expect([finding.factor_lower, finding.factor_upper]).toEqual(
      Array(2).fill(findingOf({ fill: undefined }).factor_lower),
    );
  });

  test('refuses parts that do not fit', () => {
    expect(found({ backing_m: 5 })).toEqual({ status: 'invalid', message: expect.stringMatching(/Reduce backing_m/) });
  });
});

test('a flat arch that cannot crush or slide has no collapse load', () => {
  const finding = findingOf({
    ...oneSpan({ rise_m: 0.3, ring_m: 0.8 }),
    masonry: { unit_weight_kN_m3: 20, friction: 10 },
  });
  expect(finding).toMatchObject({ status: 'no_collapse', verdict: 'pass' });
});

test('crushing may go deeper than half the ring', () => {
  const file = bridgeFile({ ...oneSpan({ rise_m: 1 }), masonry: { unit_weight_kN_m3: 20, crushing_MPa: 0.6 } });
  const { finding, fields } = solve(file, 'ring');
  const crushed = fields.joints.map(({ normal_kN }) => normal_kN / (600 * 3 * 0.5));
  expect(finding.mode).toBe('hinges+crushing');
  expect(Math.max(...crushed)).toBeGreaterThan(0.5);
  // The stress block of each joint just fits, or has room to spare: |M| ≤ N t (1 - N / fc b t) / 2.
  const used = fields.joints.map(
    ({ normal_kN, moment_kNm }, j) => Math.abs(moment_kNm) / (normal_kN * 0.25 * (1 - crushed[j])),
  );
  expect(Math.max(...used)).toBeCloseTo(1, 4);
});

test('a weak arch of separated rings has an answer, and names the separation', () => {
  const weak = { ...oneSpan({ rings: 3, separated: true }), masonry: { unit_weight_kN_m3: 20, crushing_MPa: 1 } };
  expect(findingOf(weak)).toMatchObject({ status: 'ok', mode: expect.stringContaining('ring_separation') });
  expect(findingOf({ ...weak, masonry: { ...weak.masonry, crushing_MPa: 0.2 } }).status).toBe('dead_load_unstable');
});

test('where joints slide there is also an estimate without dilation, no higher than the bound', () => {
  const finding = findingOf({ masonry: { unit_weight_kN_m3: 20, crushing_MPa: 5, friction: 0.25 } });
  expect(finding).toMatchObject({
    mode: expect.stringContaining('sliding'),
    warnings: expect.stringMatching(/estimated at/),
  });
  expect(finding.factor_sliding_estimate).toBeGreaterThan(0);
  expect(finding.factor_sliding_estimate).toBeLessThanOrEqual(finding.factor_lower);
  expect(findingOf({}).factor_sliding_estimate).toBeNull();
});

describe('supports', () => {
  const viaduct = (pier) => ({
    spans: [plainSpan, plainSpan, plainSpan],
    piers: [pier],
    ...at(8 + pier.thickness_m + 3),
  });
  const single = findingOf(at(3)).factor_lower;

  test.each([
    { height_m: 0.5, thickness_m: 12 },
    { height_m: 0, thickness_m: 4 },
  ])('piers of %j give the single span', (pier) => {
    expect(findingOf(viaduct(pier)).factor_lower / single).toBeCloseTo(1, 4);
  });

  test('slender piers bring the next span into the mechanism', () => {
    const { finding, fields } = solve(bridgeFile(viaduct({ height_m: 6, thickness_m: 0.9 })), 'ring');
    expect(finding.factor_lower).toBeLessThan(0.8 * single);
    expect(finding.span).toBe(2);
    expect(new Set(fields.joints.filter(({ hinge }) => hinge).map(({ part }) => part))).toEqual(
      new Set(['span 2', 'pier 2', 'span 3']),
    );
  });

  test('only arch_fill holds an abutment with the soil behind it', () => {
    const fields = { abutments: [{ height_m: 2, thickness_m: 2, courses: 3 }], accuracy: { bracket_percent: 10 } };
    const ring = findingOf(fields);
    expect(ring.warnings).toMatch(/neither holds nor pushes/);
    expect(findingOf(fields, 'arch_fill').factor_lower).toBeGreaterThan(1.5 * ring.factor_upper);
  });

  test('backing strengthens a deep arch', () => {
    const deep = oneSpan({ rise_m: 4 });
    expect(findingOf({ ...deep, backing_m: 2 }).factor_lower).toBeGreaterThan(2 * findingOf(deep).factor_lower);
  });
});

test.each([
  [{ skew_deg: -20 }, /skew is 20°/],
  [{ width_m: 9, loads: [{ vehicle: 'cs454-3t', x_m: 2 }] }, /call it bridge_width_m/],
  [{ ...oneSpan({ span_m: 22, rise_m: 5, ring_m: 1 }), loads: [{ vehicle: 'cs454-3t', x_m: 2 }] }, /spans over 20 m/],
])('%j is warned of', (fields, warning) => {
  expect(findingOf(fields).warnings).toMatch(warning);
  expect(findingOf({ skew_deg: 15 }).warnings).toBeNull();
});
