import { expect, test } from 'vitest';
import { bridgeFile, findingOf, oneSpan, plainFill, solve } from '../../fixtures/bridges.js';

const plain = findingOf({});

test('load factors divide the multiplier, and leave the collapse load alone', () => {
  const finding = findingOf({ basis: { live_factor: 1.5, impact_factor: 1.2 } });
  expect(finding.force_kN).toBeCloseTo(180, 9);
  expect(finding.factor_lower / plain.factor_lower).toBeCloseTo(1 / 1.8, 4);
  expect(finding.collapse_lower_kN / plain.collapse_lower_kN).toBeCloseTo(1, 4);
});

test('the margin and the condition factor set what must be reached', () => {
  const verdicts = [0.99, 1.01].map(
    (share) =>
      findingOf({ basis: { required_margin: (share * plain.factor_lower) / 2, condition_factor: 0.5 } }).verdict,
  );
  expect(verdicts).toEqual(['pass', 'fail']);
});

test('a required factor between the bounds leaves the verdict undecided', () => {
  const rough = { accuracy: { bracket_percent: 10 } };
  const { factor_lower, factor_upper } = findingOf(rough, 'arch_fill');
  const finding = findingOf({ ...rough, basis: { required_margin: (factor_lower + factor_upper) / 2 } }, 'arch_fill');
  expect(finding).toMatchObject({ verdict: 'undecided', warnings: expect.stringMatching(/between the bounds/) });
});

test('strength factors give the answer of the weaker materials', () => {
  const factored = findingOf(
    {
      basis: { masonry_factor: 2, fill_strength_share: 0.5 },
      fill: { ...plainFill, cohesion_kPa: 8, wall_friction_deg: 30 },
    },
    'arch_fill',
  );
  const angle = (Math.atan(0.5 * Math.tan(Math.PI / 6)) * 180) / Math.PI;
  const fill = { ...plainFill, cohesion_kPa: 4, friction_deg: angle, wall_friction_deg: angle };
  const weak = findingOf({ masonry: { unit_weight_kN_m3: 20, crushing_MPa: 2.5 }, fill }, 'arch_fill');
  expect(factored.factor_lower).toBeLessThanOrEqual(weak.factor_upper);
  expect(factored.factor_upper).toBeGreaterThanOrEqual(weak.factor_lower);
});

test.each([
  [5, 0.9, 'dead_factor'],
  [0.55, 1.3, 'adverse_dead_factor'],
])('at %f MPa the dead load governs with %f', (crushing_MPa, governing, name) => {
  const heavier = (k) => ({
    ...oneSpan({ rise_m: 1 }),
    masonry: { unit_weight_kN_m3: 20 * k, crushing_MPa },
    fill: { ...plainFill, unit_weight_kN_m3: 18 * k },
  });
  const { finding, fields } = solve(
    bridgeFile({ ...heavier(1), basis: { dead_factor: 0.9, adverse_dead_factor: 1.3 } }),
    'ring',
  );
  expect(finding.factor_lower / findingOf(heavier(governing)).factor_lower).toBeCloseTo(1, 4);
  expect(fields.factors.filter(({ applied_to }) => /governing/.test(applied_to)).map(({ factor }) => factor)).toEqual([
    name,
  ]);
});

test('a bridge that fails under normal traffic gets the highest weight level that passes alone', () => {
  const under = (level) =>
    solve(bridgeFile({ ...oneSpan({ ring_m: 0.36 }), loads: [{ vehicle: `cs454-${level}` }] }), 'ring');
  const { finding, fields } = under('normal');
  expect(finding).toMatchObject({ verdict: 'fail', basis: 'cs454', required_factor: 1.2 });
  const [fails, passes] = [finding.limiting_weight_t, finding.passing_weight_t].map(
    (weight) => under(`${weight}t`).finding,
  );
  expect([fails.verdict, passes.verdict]).toEqual(['fail', 'pass']);
  expect(fields.levels.at(-1).factor_lower / passes.factor_lower).toBeCloseTo(1, 4);
  expect(fields.factors).toContainEqual({
    factor: 'impact_factor',
    value: 1.8,
    applied_to: 'the critical axle',
    recalled: true,
  });
});

test('the stored tables hold the load, the fill and the capacity at each position', () => {
  const { finding, fields } = solve(bridgeFile({ loads: [{ vehicle: 'en1991-lm1' }] }), 'ring');
  expect(fields.contacts.reduce((sum, { force_kN }) => sum + force_kN, 0)).toBeCloseTo(finding.force_kN, 9);
  expect(fields.contacts[0]).toMatchObject({ kind: 'axle', x_m: finding.position_m, y_m: expect.closeTo(3, 6) });
  expect(fields.outlines.map(({ kind }) => kind)).toEqual(['fill', 'ground', 'ground']);
  const lowers = fields.positions.map(({ factor_lower }) => factor_lower ?? Infinity);
  expect(Math.min(...lowers)).toBeGreaterThanOrEqual(finding.factor_lower);
});
