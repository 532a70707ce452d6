import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { solvableInputs } from '../../../model/bridge/variables.js';
import { bridgeSchema } from '../../../model/bridge-file.js';
import { jobsOf } from '../../../model/job.js';
import { solveJob } from '../../../solver/solve.js';
import { bridgeFile, findingOf, oneSpan, plainFill, plainSpan } from '../../fixtures/bridges.js';

const study = (fields, of, analysis) =>
  solveJob(jobsOf(bridgeSchema.parse(bridgeFile({ ...fields, analyses: [analysis, of] })))[0].job);

/** The fields of a bridge file with one of them edited, as a user would. */
function withValue(fields, input, edit) {
  const file = structuredClone(
    bridgeFile({ masonry: { unit_weight_kN_m3: 20, crushing_MPa: 5, friction: 0.6 }, ...fields }),
  );
  const [group, key] = input.split('.');
  for (const holder of [file[group]].flat()) holder[key] = edit(holder[key]);
  return file;
}

describe('sensitivity', () => {
  const byInput = ({ fields }) => Object.fromEntries(fields.sensitivities.map((row) => [row.input, row]));

  function expectAgreement(row, fields, analysis, step) {
    const [down, middle, up] = [1 - step, 1, 1 + step].map(
      (k) =>
        findingOf(
          withValue(fields, row.input, (value) => k * value),
          analysis,
        ).factor_upper,
    );
    const expected = (up - down) / (2 * step * middle);
    expect(Math.abs(row.elasticity - expected), row.input).toBeLessThan(0.05 * Math.abs(expected) + 1e-3);
  }

  test('of `ring` agrees with solving again under a moving load, and ranks the inputs', () => {
    const fields = { loads: [{ axles: [{ force_kN: 115, offset_m: 0 }] }] };
    const {
      finding,
      fields: { sensitivities: rows },
    } = study(fields, 'ring', 'sensitivity');
    expect(finding).toMatchObject({
      status: 'ok',
      input: 'spans.ring_m',
      input_value: 0.5,
      elasticity: rows[0].elasticity,
    });
    expect(rows.map(({ rank }) => rank)).toEqual([1, 2, 3, 4, 5, 6]);
    expect(
      rows
        .filter(({ method }) => method === 'dual')
        .map(({ input }) => input)
        .sort(),
    ).toEqual(['fill.unit_weight_kN_m3', 'masonry.crushing_MPa', 'masonry.unit_weight_kN_m3']);
    for (const row of rows) expectAgreement(row, fields, 'ring', 0.03);
  });

  // Scaling every weight and strength together scales the collapse load, so by Euler's theorem their slopes sum to 1.
  test('of `arch_fill` has dual slopes that sum to one, and agrees with solving again', () => {
    const fill = { ...plainFill, cover_m: 0.2, cohesion_kPa: 2, surfacing: { depth_m: 0.1, unit_weight_kN_m3: 23 } };
    const fields = { ...oneSpan({ voussoirs: 8, rise_m: 1.3 }), fill, accuracy: { bracket_percent: 0.5 } };
    const rows = byInput(study(fields, 'arch_fill', 'sensitivity'));
    const dual = Object.values(rows).filter(({ method }) => method === 'dual');
    expect(dual).toHaveLength(5);
    expect(dual.reduce((sum, { elasticity }) => sum + elasticity, 0)).toBeCloseTo(1, 3);
    expectAgreement(rows['fill.friction_deg'], fields, 'arch_fill', 0.1);
  });

  test('flags the friction at which hinges give way to sliding', () => {
    const modeAt = (friction) => findingOf({ masonry: { unit_weight_kN_m3: 20, crushing_MPa: 5, friction } }).mode;
    const friction = [0.5, 0.46, 0.42, 0.38, 0.35, 0.32, 0.29].find((value) => modeAt(0.9 * value) !== 'hinges');
    const outcome = study({ masonry: { unit_weight_kN_m3: 20, crushing_MPa: 5, friction } }, 'ring', 'sensitivity');
    expect(byInput(outcome)['masonry.friction']).toMatchObject({
      mechanism_changes: true,
      mechanism_down: expect.stringContaining('sliding'),
      mechanism_up: null,
    });
    expect(outcome.finding.warnings).toMatch(/mechanism changes.*masonry.friction/);
    expect(Object.values(byInput(study({}, 'ring', 'sensitivity'))).filter((row) => row.mechanism_changes)).toEqual([]);
  });

  test('takes one side where the other cannot be built, and gives none for a bridge that falls', () => {
    const fill = { ...plainFill, surfacing: { depth_m: 0.5, unit_weight_kN_m3: 23 } };
    const cover = byInput(study({ fill }, 'ring', 'sensitivity'))['fill.cover_m'];
    expect(cover).toMatchObject({
      change_down_percent: null,
      elasticity: expect.closeTo(cover.change_up_percent / 10, 9),
    });
    const { finding } = study({ ...oneSpan({ rise_m: 4, ring_m: 0.1 }), fill: undefined }, 'ring', 'sensitivity');
    expect(finding).toMatchObject({
      status: 'dead_load_unstable',
      message: expect.stringMatching(/needs a collapse load/),
    });
  });
});

describe('required', () => {
  const under = (force_kN) => ({ loads: [{ patch: { force_kN, length_m: 0.3, x_m: 2 } }] });

  test.each([
    ['spans.ring_m', 'ring', under(900)],
    ['spans.ring_m', 'ring', under(100)],
    ['masonry.crushing_MPa', 'ring', under(200)],
    ['fill.cover_m', 'ring', under(700)],
    [
      'piers.thickness_m',
      'ring',
      { ...under(250), spans: [plainSpan, plainSpan], piers: [{ height_m: 5, thickness_m: 1, courses: 2 }] },
    ],
    ['fill.cohesion_kPa', 'arch_fill', { ...under(1000), ...oneSpan({ voussoirs: 10 }) }],
  ])('gives a %s at which %s passes, and one step less does not', (input, of, fields) => {
    const { finding } = study({ ...fields, required: { input } }, of, 'required');
    const verdictAt = (value) =>
      findingOf(
        withValue(fields, input, () => value),
        of,
      ).verdict;
    expect(finding.required_value).toBeGreaterThan(solvableInputs[input].least);
    expect(verdictAt(finding.required_value)).toBe('pass');
    expect(verdictAt(finding.required_value - solvableInputs[input].step)).not.toBe('pass');
  });

  test('says when no value passes, and when the least does', () => {
    const required = { input: 'masonry.crushing_MPa' };
    const never = study({ ...under(5000), required }, 'ring', 'required').finding;
    expect([never.required_value, never.message]).toEqual([
      undefined,
      expect.stringMatching(/from 5 to 100, is proven to pass/),
    ]);
    const always = study({ ...under(1), required }, 'ring', 'required').finding;
    expect([always.required_value, always.warnings]).toEqual([0.5, expect.stringMatching(/least value/)]);
  });

  test.each([
    [{ analyses: ['ring', 'required'] }, /is missing/],
    [{ required: { input: 'backing_m' } }, /has no effect/],
    [{ analyses: ['sensitivity'] }, /studies a rating/],
    [{ analyses: ['ring', 'required'], required: { input: 'fill.friction_deg' } }, /`ring` ignores/],
    [{ analyses: ['ring', 'required'], required: { input: 'piers.thickness_m' } }, /has no piers/],
  ])('refuses %j', (fields, message) => {
    expect(bridgeSchema.safeParse(bridgeFile(fields)).error.issues[0].message).toMatch(message);
  });

  test('searches the ranges that the docs give', () => {
    const page = ['results', 'repairs']
      .map((name) => readFileSync(`docs/${name}.md`, 'utf8'))
      .join()
      .replace(/ +/g, ' ');
    for (const [input, { least, most, step }] of Object.entries(solvableInputs))
      expect(page).toContain(`| \`${input}\` | ${least} | ${most} | ${step} |`);
  });
});
