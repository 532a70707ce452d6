import { describe, expect, test } from 'vitest';
import { solve } from '../../fixtures/bridges.js';
import { expected, referenceFile } from '../../fixtures/reference.js';

function placed(id, at) {
  const file = referenceFile(id);
  const { patch } = file.loads[0];
  patch.x_m = at(patch.x_m, file.spans[0].span_m);
  return file;
}

describe.each(Object.entries(expected))('%s', (id, { ring_kN, moving_ring_kN, arch_fill_kN: [lower, upper] }) => {
  const sides = [
    ['as given', referenceFile(id)],
    ['mirrored', placed(id, (x, span) => span - x)],
  ];

  test.each(sides)('ring is within 0.1 %% %s', (_, file) => {
    const { finding } = solve(file, 'ring');
    expect(finding).toMatchObject({ status: 'ok', mode: 'hinges', factor_upper: finding.factor_lower });
    expect(finding.collapse_lower_kN / ring_kN).toBeCloseTo(1, 4);
  });

  test('ring finds the worst position of a moving load', () => {
    const { finding } = solve(
      placed(id, () => undefined),
      'ring',
    );
    expect(finding.collapse_lower_kN / moving_ring_kN).toBeCloseTo(1, 3);
  });

  test.each(sides)('arch_fill is within 2 %% and overlaps the expected bracket %s', (_, file) => {
    const { finding } = solve(file, 'arch_fill');
    expect(finding.status).toBe('ok');
    expect(finding.bracket_percent).toBeLessThanOrEqual(2);
    expect(finding.collapse_lower_kN).toBeLessThanOrEqual(Math.min(upper, finding.collapse_upper_kN));
    expect(finding.collapse_upper_kN).toBeGreaterThanOrEqual(lower);
  });
});

test('the fill does not lock the first voussoir, so the bracket goes on closing', () => {
  const { finding } = solve({ ...referenceFile('shallow-granular'), accuracy: { bracket_percent: 0.6 } }, 'arch_fill');
  expect(finding.bracket_percent).toBeLessThanOrEqual(0.6);
});

test('the default reach of the fill is wide enough not to matter', () => {
  const file = referenceFile('deep-granular');
  const { finding } = solve({ ...file, fill: { ...file.fill, reach_m: undefined } }, 'arch_fill');
  const [lower, upper] = expected['deep-granular'].arch_fill_kN;
  expect(finding.collapse_lower_kN).toBeLessThanOrEqual(upper);
  expect(finding.collapse_upper_kN).toBeGreaterThanOrEqual(lower);
});

describe('a pressure on fill with little cohesion', () => {
  const withCohesion = (cohesion_kPa) => {
    const file = referenceFile('prestwood-ideal');
    const fill = { ...file.fill, cohesion_kPa, wall_cohesion_kPa: cohesion_kPa };
    return solve({ ...file, fill, accuracy: { bracket_percent: 15 } }, 'arch_fill').finding;
  };

  test('punches in at no load if there is none, and the result says what to change', () => {
    const finding = withCohesion(0);
    expect(finding).toMatchObject({
      status: 'ok',
      mode: 'fill_bearing',
      warnings: expect.stringMatching(/transfer: dispersed/),
    });
    expect(finding.collapse_lower_kN).toBeLessThan(0.5);
    expect(finding.collapse_upper_kN).toBeLessThan(expected['prestwood-ideal'].ring_kN);
  });

  test('is limited to c Nc, however strong the arch', () => {
    const finding = withCohesion(1);
    const friction = Math.tan((37 * Math.PI) / 180);
    const Nc = (Math.exp(Math.PI * friction) * Math.tan((63.5 * Math.PI) / 180) ** 2 - 1) / friction;
    expect(finding.mode).toBe('fill_bearing');
    expect(finding.collapse_lower_kN).toBeLessThanOrEqual(Nc * 0.3 * 3.8);
    expect(finding.collapse_upper_kN).toBeGreaterThanOrEqual(Nc * 0.3 * 3.8);
  });
});

test('weak fill can carry less than the ring alone, and the result warns of it', () => {
  const file = { ...referenceFile('slender-weak-fill'), accuracy: { bracket_percent: 90 } };
  expect(solve(file, 'ring').finding.collapse_lower_kN).toBeCloseTo(169.7, 1);
  const { finding } = solve(file, 'arch_fill');
  expect(finding).toMatchObject({ verdict: 'fail', warnings: expect.stringMatching(/`ring` overstates/) });
  expect(finding.collapse_lower_kN).toBeLessThan(59);
});

test('a result says when the fill gives most of the capacity', () => {
  expect(solve(referenceFile('deep-granular'), 'arch_fill').finding.warnings).toMatch(
    /most of this capacity.* 3\.03\./,
  );
  expect(solve(referenceFile('shallow-granular'), 'arch_fill').finding.warnings).toBeNull();
});
