import { describe, expect, test } from 'vitest';
import { jobsOf } from '../../../model/job.js';
import { solveJob } from '../../../solver/solve.js';
import { bridgeFile, bridgeWith, findingOf, plainFill, solve } from '../../fixtures/bridges.js';
import { rated } from '../../fixtures/rated.js';

const masonry = { unit_weight_kN_m3: 20, crushing_MPa: 5, young_MPa: 5000 };
const bare = { masonry, fill: undefined, spans: [{ span_m: 8, rise_m: 2, ring_m: 0.6, voussoirs: 12 }] };
const strip = (force_kN, x_m) => [{ patch: { force_kN, length_m: 0.5, x_m } }];
const outcome = (fields, analysis = 'repeated_traffic') => solve(bridgeFile({ ...bare, ...fields }), analysis);

/** From the forces of `service` by hand: a trapezium of stress while the thrust is in the middle third, or else a triangle. */
function faceStresses(loads) {
  return outcome({ loads }, 'service').fields.elastic_joints.flatMap(({ normal_kN, moment_kNm }) => {
    const [mean, offset] = [normal_kN / (3 * 0.6) / 1000, moment_kNm / normal_kN / 0.6];
    if (Math.abs(offset) <= 1 / 6) return [mean * (1 - 6 * offset), mean * (1 + 6 * offset)];
    const peak = (2 * mean) / (3 * (0.5 - Math.abs(offset)));
    return offset > 0 ? [0, peak] : [peak, 0];
  });
}

describe('the ranges', () => {
  test('of a load that is held are the change of stress that the joint forces give by hand', () => {
    const [empty, loaded] = [[], strip(100, 2)].map(faceStresses);
    const { joint_ranges } = outcome({ loads: strip(100, 2) }).fields;
    expect(loaded).toContain(0);
    expect(joint_ranges).toHaveLength(26);
    for (const [k, { stress_range_MPa }] of joint_ranges.entries())
      expect(Math.abs(stress_range_MPa - Math.abs(loaded[k] - empty[k]))).toBeLessThan(0.005);
  });

  test('of a moving load run from the least to the greatest at any position, and mirror', () => {
    const places = Array.from({ length: 65 }, (_, k) => strip(100, k / 8));
    const states = [[], ...places].map(faceStresses);
    const spread = (values) => Math.max(...values) - Math.min(...values);
    const byHand = states[0].map((_, k) => spread(states.map((state) => state[k])));
    const { finding, fields } = outcome({ loads: strip(100) });
    expect(finding.stress_range_MPa / Math.max(...byHand)).toBeCloseTo(1, 1.5);
    expect(fields.joint_ranges[0].stress_range_MPa / fields.joint_ranges[24].stress_range_MPa).toBeCloseTo(1, 1);
    const openings = places.flatMap((loads) =>
      outcome({ loads }, 'service').fields.elastic_joints.map(({ crack_width_mm }) => crack_width_mm),
    );
    expect(finding.crack_range_mm / Math.max(...openings)).toBeCloseTo(1, 1.5);
  });

  test('carry no partial factor', () => {
    const range = (basis) => outcome({ loads: strip(100, 2), basis }).finding.stress_range_MPa;
    expect(range('cs454')).toBe(range('none'));
  });

  test('are not given for a load that is not carried', () => {
    const { finding, fields } = outcome({ loads: strip(5000, 2) });
    expect([finding.verdict, finding.stress_range_MPa, fields]).toEqual(['fail', undefined, {}]);
  });
});

describe('a limit in the basis', () => {
  const loads = strip(100, 2);
  const { stress_range_MPa, crack_range_mm } = outcome({ loads }).finding;
  const doubts = (basis, fields) => findingOf({ ...bare, loads, basis, ...fields }).doubts;

  test.each([
    ['stress_range_share', stress_range_MPa / 5],
    ['crack_range_mm', crack_range_mm],
  ])('on %s holds back a pass only if it is broken', (limit, reached) => {
    expect(doubts({ [limit]: 1.01 * reached })).toBeNull();
    expect(doubts({ [limit]: 0.99 * reached })).toMatch(/^repeated_traffic: At joint \d+, in span 1/);
    expect(doubts({ [limit]: 0.99 * reached }, { accepted: { repeated_traffic: 'Monitored monthly.' } })).toBeNull();
  });

  test('stands when a load brings a basis of its own', () => {
    const own = [{ ...loads[0], basis: { based_on: 'none', stress_range_share: 1 } }];
    expect(doubts({ crack_range_mm: crack_range_mm / 2 }, { loads: own })).toContain('the opening');
  });

  test('that cannot be checked is a doubt', () => {
    const basis = { stress_range_share: 1 };
    expect(doubts(basis, { fill: plainFill })).toContain('needs fill.young_MPa');
    expect(doubts(basis, { masonry: { ...masonry, crushing_MPa: undefined } })).toContain('crushing_MPa, which is not');
  });

  test('on opening is a doubt where the number of voussoirs is assumed, since fewer open more', async () => {
    const spans = [{ ...bare.spans[0], voussoirs: undefined }];
    expect(outcome({ loads, spans }).finding.crack_range_mm).toBeLessThan(crack_range_mm / 2);
    const basis = { crack_range_mm: crack_range_mm / 2 };
    const { rating } = await rated(bridgeFile({ ...bare, loads, spans, basis, analyses: ['ring'] }));
    expect(rating).toMatchObject({ verdict: 'undecided', message: expect.stringContaining('Give their real number') });
  });

  test('says that it leaves out the repairs', () => {
    const spans = [{ ...bare.spans[0], props: [{ x_m: 2.2, foot_y_m: -1, capacity_kN: 90, spacing_m: 1 }] }];
    const { warnings } = findingOf({ ...bare, loads, spans, basis: { stress_range_share: 1 } });
    expect(warnings).toContain('repeated traffic takes the repairs as weight alone');
  });

  test('lowers the weight level to the highest that is within it', () => {
    const fields = { ...bare, width_m: 12, lift_off: false };
    const at = (vehicle) => outcome({ ...fields, loads: [{ vehicle }] }).finding.stress_range_MPa / 5;
    const level = (limit) =>
      findingOf({ ...fields, loads: [{ vehicle: 'cs454-13t' }], basis: { cross_checks: [], ...limit } })
        .passing_weight_t;
    expect(level({})).toBe(13);
    expect(level({ stress_range_share: 1.01 * at('cs454-7.5t') })).toBe(7.5);
  });

  test('lowers an E rating to the heaviest train that is within it', () => {
    const train = (force_kN) => [{ vehicle: { name: 'axle', axles: [{ force_kN }], e_number: 10 }, x_m: 2 }];
    const stress_range_share = outcome({ loads: train(85) }).finding.stress_range_MPa / 5;
    const rating = (basis) => findingOf({ ...bare, loads: train(100), basis }).e_rating;
    expect(rating({})).toBeGreaterThan(10);
    expect(rating({ stress_range_share })).toBe(8);
  });

  test('is met by the thickness that `required` finds', () => {
    const fields = { ...bare, loads, basis: { crack_range_mm: crack_range_mm / 2 } };
    const study = bridgeWith({ ...fields, analyses: ['ring', 'required'], required: { input: 'spans.ring_m' } });
    const ring_m = solveJob(jobsOf(study)[1].job).finding.required_value;
    expect(ring_m).toBeGreaterThan(0.6);
    expect(findingOf({ ...fields, spans: [{ ...bare.spans[0], ring_m }] }).doubts).toBeNull();
  });
});
