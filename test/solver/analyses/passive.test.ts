import { describe, expect, test } from 'vitest';
import { bridgeProblem } from '../../../bench/bridge-problem.js';
import { jobsOf } from '../../../model/job.js';
import { deadLoadOf } from '../../../solver/bridge/factored.js';
import { withFillAsWeight } from '../../../solver/bridge/structure.js';
import { solveJob } from '../../../solver/solve.js';
import { bridgeFile, bridgeWith, findingOf, plainFill, plainSpan, solve } from '../../fixtures/bridges.js';
import { factorByHighs } from '../../fixtures/passive-statics.js';

const at = (x_m) => ({ loads: [{ patch: { force_kN: 100, length_m: 0.3, x_m } }] });
const factorOf = (fields, analysis = 'passive') => findingOf(fields, analysis).factor_lower;
const fill = { ...plainFill, friction_deg: 40, cohesion_kPa: 20 };

test('three voussoirs gain what virtual work gives by hand', () => {
  // A semicircle of radii 1 and 1.2 m hinges at (0, 0), (0.4, 0.6 √3), (1.5, 0.5 √3) and (2.2, 0). As the first block
  // turns by 1 the load sinks by 0.35 m, and the last turns by 35/24 into the fill. Its back is 0.6 √3 m high.
  const bridge = {
    width_m: 1,
    spans: [{ shape: 'semicircular', span_m: 2, ring_m: 0.2, voussoirs: 3 }],
    masonry: { unit_weight_kN_m3: 20, friction: 10 },
    fill: { cover_m: 0.3, unit_weight_kN_m3: 18, friction_deg: 30, cohesion_kPa: 10 },
    loads: [{ patch: { force_kN: 1, length_m: 0, x_m: 0.35 }, spread_deg: 0 }],
  };
  const height = 0.6 * Math.sqrt(3);
  const pressure = 0.5 * 3 * 18 * (1.5 - height / 2) + 0.1 * 2 * 10 * Math.sqrt(3);
  const { finding, fields } = solve(bridgeFile({ ...bridge, passive: { share: 0.5, cohesion_share: 0.1 } }), 'passive');
  const gain = (pressure * height * (height / 2) * (35 / 24)) / 0.35;
  expect(finding.factor_lower - factorOf(bridge, 'ring')).toBeCloseTo(gain, 2);
  expect(fields.passive_forces).toMatchObject([
    { block: 0, force_x_kN: expect.closeTo(0, 2), limit_kN: expect.closeTo(pressure * height, 6) },
    { block: 2, force_x_kN: expect.closeTo(-pressure * height, 2), y_m: expect.closeTo(height / 2, 6) },
  ]);
});

const span = (fields) => ({ spans: [{ ...plainSpan, voussoirs: 12, ...fields }] });
const viaduct = { spans: [0, 1].flatMap(() => span({}).spans), piers: [{ height_m: 4, thickness_m: 1.2, courses: 2 }] };
const layers = [
  { below_m: 1.1, unit_weight_kN_m3: 21, friction_deg: 50 },
  { below_m: 1.9, unit_weight_kN_m3: 16, friction_deg: 0, cohesion_kPa: 60 },
];
const surfacing = { depth_m: 0.2, unit_weight_kN_m3: 24 };

test.each([
  ['a segment', {}],
  ['a semicircle', span({ rise_m: 4, ring_m: 0.6 })],
  ['an ellipse', span({ shape: 'elliptical' })],
  ['a parabola', span({ shape: 'parabolic' })],
  ['three centres', span({ shape: 'three_centred', rise_m: 2.5 })],
  ['a pointed arch', span({ shape: 'pointed', rise_m: 4.6, ring_m: 0.7, voussoirs: 13 })],
  ['a lopsided survey', span({ shape: 'surveyed', quarter_rise_m: 1.6, three_quarter_rise_m: 1.45, step_m: 0.6 })],
  ['separated rings', span({ rings: 2, separated: true, voussoirs: 8 })],
  ['a viaduct', viaduct],
  ['a viaduct with backing', { ...viaduct, backing_m: 0.6 }],
  ['backing', { backing_m: 0.6 }],
  ['abutments of blocks', { abutments: [{ height_m: 1.5, thickness_m: 2.5, courses: 2 }] }],
  ['layers under a surfacing', { fill: { ...fill, layers, surfacing, surcharge_kPa: 5 } }],
  ['a sloping road', { fill: { ...fill, layers, slope_percent: -8 } }],
  ['no cover', { fill: { ...fill, cover_m: 0 } }],
  ['fill so weak that it presses only as a liquid', { fill: { ...plainFill, friction_deg: 15 } }],
])('HiGHS finds the same factor with %s', (_, changes) => {
  const fields = { ...span({}), fill, ...changes };
  const bridge = bridgeWith(fields);
  const { structure, dead, crossings } = bridgeProblem(bridge, bridge.loads[0], 'ring');
  const { level } = withFillAsWeight(bridge).elevation.road;
  const theirs = factorByHighs({ structure, dead, live: crossings[0].loadsAt(2) }, bridge, level);
  expect(factorOf(fields) / theirs).toBeCloseTo(1, 3);
});

test('a share of 0 gives `ring`, even in cohesive fill', () => {
  const { finding, fields } = solve(bridgeFile({ fill, passive: { share: 0 } }), 'passive');
  expect(finding).toEqual(findingOf({ fill }, 'ring'));
  expect(fields).not.toHaveProperty('passive_forces');
});

test('a semicircle too thin to stand alone is warned that it stands by the fill', () => {
  const [thin, thick] = [0.25, 0.8].map((ring_m) => span({ rise_m: 4, ring_m }));
  expect(findingOf(thin, 'ring').status).toBe('dead_load_unstable');
  expect(findingOf(thin, 'passive')).toMatchObject({ status: 'ok', warnings: expect.stringMatching(/stands only by/) });
  expect(findingOf(thick, 'passive').warnings).not.toMatch(/stands only by/);
});

test('the fill over a slender pier does not steady it', () => {
  // With the reactions on the ground, this was 48 % above the upper bound with the whole strength of the fill.
  const spans = [0, 1].flatMap(() => span({ rise_m: 4, ring_m: 0.5 }).spans);
  const piers = [{ height_m: 12, thickness_m: 1.1, courses: 2 }];
  const fields = {
    spans,
    piers,
    fill: { ...plainFill, friction_deg: 45 },
    accuracy: { bracket_percent: 10 },
    ...at(3.5),
  };
  expect(factorOf(fields)).toBeLessThan(factorOf(fields, 'arch_fill'));
});

test('the fill resists with its least weight, also where the greatest governs', () => {
  const fields = { ...span({}), fill, masonry: { unit_weight_kN_m3: 20, crushing_MPa: 1 } };
  const bridge = bridgeWith(fields);
  const built = withFillAsWeight(bridge);
  const { structure, crossings } = bridgeProblem(bridge, bridge.loads[0], 'ring');
  const [light, heavy] = [0.9, 1.35].map((factor) => {
    const dead = deadLoadOf(built, { factor, asBuilt: [] });
    return factorByHighs({ structure, dead, live: crossings[0].loadsAt(2) }, bridge, 3, 0.9);
  });
  expect(heavy).toBeLessThan(light);
  expect(factorOf({ ...fields, basis: { dead_factor: 0.9, adverse_dead_factor: 1.35 } }) / heavy).toBeCloseTo(1, 3);
});

test('the bounds of a moving load, blended or solved, enclose the factor at each fixed position', () => {
  const fields = { ...span({}), fill: { ...fill, slope_percent: 5 } };
  const { finding, fields: tables } = solve(bridgeFile({ ...fields, ...at(undefined) }), 'passive');
  const over = tables.positions.filter(({ position_m }, k) => position_m > 0.5 && position_m < 7.5 && k % 3 === 0);
  expect(over.filter((row) => row.factor_lower < 0.99 * row.factor_upper).length).toBeGreaterThan(3);
  for (const { position_m, factor_lower, factor_upper } of over) {
    const fixed = factorOf({ ...fields, ...at(position_m) });
    expect(Math.max(finding.factor_lower, factor_lower)).toBeLessThan(fixed * (1 + 1e-5));
    expect(factor_upper).toBeGreaterThan(fixed * (1 - 1e-5));
  }
  expect(factorOf({ ...fields, ...at(finding.position_m) })).toBeCloseTo(finding.factor_lower, 3);
});

test('a bare arch is that of `ring`, and the shares of a basis leave the pressure alone', () => {
  expect(factorOf({ fill: undefined })).toBe(factorOf({ fill: undefined }, 'ring'));
  expect(factorOf({ fill, basis: { fill_strength_share: 0.5, fill_cohesion_share: 0 } })).toBe(factorOf({ fill }));
});

describe('a study of a verdict that rests on `passive`', () => {
  const fields = { ...span({}), fill, basis: { rests_on: 'passive' } };
  const study = (name, more) => solveJob(jobsOf(bridgeWith({ ...fields, ...more, analyses: [name] }))[0].job);

  test('has the slope between two ratings', () => {
    const { sensitivities } = study('sensitivity').fields;
    // The slope for friction is a difference over 10 %; the others are tangents.
    for (const [name, step] of Object.entries({ friction_deg: 0.1, cohesion_kPa: 0.01, unit_weight_kN_m3: 0.01 })) {
      const [less, same, more] = [1 - step, 1, 1 + step].map((by) =>
        factorOf({ ...fields, fill: { ...fill, [name]: by * fill[name] } }),
      );
      const { elasticity } = sensitivities.find(({ input }) => input === `fill.${name}`);
      expect(elasticity, name).toBeCloseTo((more - less) / (2 * step * same), 3);
    }
  });

  test('finds the least friction that passes', () => {
    const basis = { rests_on: 'passive', required_margin: 1.1 * factorOf(fields) };
    const { required_value } = study('required', { basis, required: { input: 'fill.friction_deg' } }).finding;
    const verdictAt = (friction_deg) =>
      findingOf({ ...fields, basis, fill: { ...fill, friction_deg } }, 'passive').verdict;
    expect([required_value - 0.5, required_value].map(verdictAt)).toEqual(['fail', 'pass']);
  });
});
