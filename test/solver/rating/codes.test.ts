import { expect, test } from 'vitest';
import { jobsOf } from '../../../model/job.js';
import { deadLoadCases, deadLoadOf, weakened } from '../../../solver/bridge/factored.js';
import { withFillAsSoil, withFillAsWeight } from '../../../solver/bridge/structure.js';
import { findCollapse } from '../../../solver/limit/collapse.js';
import { solveJob } from '../../../solver/solve.js';
import { onBlock } from '../../fixtures/bodies.js';
import { bridgeFile, bridgeWith, findingOf, oneSpan, plainFill, solve } from '../../fixtures/bridges.js';

const coarse = oneSpan({ voussoirs: 8 });
const alone = { cross_checks: [], adverse_dead_factor: 1 };
const outcomeOf = (load, fields, analysis = 'ring') =>
  solve(bridgeFile({ ...coarse, basis: alone, loads: [load], ...fields }), analysis);

test('a train is as weak as the worst run of its axles', () => {
  const offsets = [0, 1.8, 5.2, 7, 10];
  const runs = [0, 1, 2].flatMap((first) => [2, 3].map((count) => offsets.slice(first, first + count)));
  const arrangements = runs.map((run) => ({
    name: run.join(),
    axles: run.map((offset_m) => ({ force_kN: 196.133, offset_m })),
  }));
  const vehicle = { name: 'runs', rail: true, applied_whole: true, basis: 'en1991-rail', arrangements };
  const ofRuns = outcomeOf({ vehicle }).finding.factor_lower;

  const { finding } = outcomeOf({ vehicle: 'en15528-c4', basis: { required_margin: 0.97 * ofRuns } });
  expect(finding).toMatchObject({ verdict: 'pass', passing_category: 'C4', limiting_category: null });
  expect(finding.factor_lower / ofRuns).toBeCloseTo(1, 2);
});

test('a bridge that is limited to 13 t may still carry the heavy fire engines', () => {
  const of18 = outcomeOf({ vehicle: 'cs454-18t' }).finding.factor_lower;
  const limitFor = (axle_t) => {
    const { finding } = outcomeOf({ vehicle: 'cs454-18t', basis: { required_margin: (of18 * 11.5) / axle_t } });
    return [finding.passing_weight_t, finding.limiting_weight_t, finding.passing_category];
  };
  expect([10.5, 9.5, 5.2].map(limitFor)).toEqual([
    [13, 18, 'heavy fire engines'],
    [13, 18, null],
    [3, 7.5, 'light fire engines'],
  ]);
});

test('the E rating is 80 times the lower bound over the required factor, rounded down', () => {
  const { finding } = outcomeOf({ vehicle: 'cooper-e80', x_m: -2, basis: { condition_factor: 0.9 } });
  expect(finding.e_rating).toBe(Math.floor(80 * 0.9 * finding.factor_lower));
  expect(finding.e_rating).toBeGreaterThan(10);
});

test('SW/0 under deep fill is rated as its intensity on the worst length of the span', () => {
  const fields = { fill: { ...plainFill, cover_m: 2 }, basis: 'none' };
  const { factor_lower, position_m } = outcomeOf({ vehicle: 'en1991-sw0' }, fields).finding;
  const patches = [position_m, position_m + 20.3].map((x_m) => ({ force_kN: 133 * 15, length_m: 15, x_m }));
  const factors = patches.map((patch) => outcomeOf({ patch, spread_deg: 0 }, fields).finding.factor_lower ?? Infinity);
  expect(Math.min(...factors)).toBeCloseTo(factor_lower, 4);
});

test('`required` does not keep the impact of deep cover for a cover that is shallower', () => {
  const load = { axles: [{ force_kN: 100 }], x_m: 2, basis: { impact_factor: 'aashto' } };
  const under = (cover_m) => ({ fill: { ...plainFill, cover_m } });
  const margin = outcomeOf(load, under(0.5)).finding.factor_lower;
  const fields = { ...under(2.5), basis: { required_margin: 0.999 * margin }, required: { input: 'fill.cover_m' } };
  const [, { job }] = jobsOf(bridgeWith({ ...coarse, loads: [load], ...fields, analyses: ['ring', 'required'] }));
  expect(solveJob(job).finding.required_value).toBe(0.5);
});

const paved = (unit_weight_kN_m3) => ({
  ...coarse,
  fill: { ...plainFill, surcharge_kPa: 3, surfacing: { depth_m: 0.3, unit_weight_kN_m3 } },
});

test.each([
  ['weight', withFillAsWeight],
  ['soil', withFillAsSoil],
])('with the fill as %s, a factor on the surfacing is a heavier or lighter surfacing', (_, build) => {
  const crossings = [{ force: 1, positions: [0], loadsAt: () => onBlock(2, [2, 2], [0, -100]) }];
  const boundsOf = (weight, deadLoad) => {
    const bridge = build(bridgeWith(paved(weight)));
    return findCollapse({ structure: bridge.structure, dead: deadLoadOf(bridge, deadLoad), crossings, bracket: 0.2 });
  };
  const own = boundsOf(20, { factor: 1.25, surfacing: 0.5, asBuilt: [] });
  expect(own.upper / boundsOf(8, { factor: 1.25, asBuilt: [] }).upper).toBeCloseTo(1, 2);
  expect(own.upper).toBeLessThan(0.95 * boundsOf(20, { factor: 1.25, asBuilt: [] }).upper);
});

test('every pair of factors is tried, and the fill resists with the lightest surfacing', () => {
  const factors = {
    dead_factor: 0.9,
    adverse_dead_factor: 1.35,
    surfacing_factor: 0.45,
    adverse_surfacing_factor: 1.5,
  };
  const built = (weight) =>
    withFillAsWeight({ ...bridgeWith(paved(weight)), passive: { share: 1, cohesion_share: 0 } });
  expect(deadLoadCases(built(20), factors).map(({ factor, surfacing }) => `${factor} ${surfacing}`)).toEqual([
    ...['0.9 0.45', '0.9 1.5', '1.35 0.45', '1.35 1.5'],
  ]);
  const limits = (...given) => weakened(...given).props.map(({ limit }) => limit.toFixed(6));
  expect(limits(built(20), factors)).toEqual(limits(built(10), { dead_factor: 0.9, adverse_dead_factor: 1.35 }));
});

test('the movement cross-check sees the same surfacing', () => {
  const peakOf = (weight, basis) => findingOf({ ...paved(weight), basis }, 'movement').peak_kN;
  expect(peakOf(20, { surfacing_factor: 0.5, adverse_surfacing_factor: 0.5 }) / peakOf(10, 'none')).toBeCloseTo(1, 3);
});

test('the factors of the surfacing, of each axle and of the cover are recorded', () => {
  const rowsOf = (vehicle, pattern) =>
    outcomeOf({ vehicle, x_m: 2 }, paved(23))
      .fields.factors.filter(({ factor }) => pattern.test(factor))
      .map(({ factor, value, applied_to }) => `${factor} ${value.toFixed(2)} on ${applied_to}`);
  expect(rowsOf('aashto-ev2', /impact|surfacing|^dead/)).toEqual([
    'impact_factor 1.26 on the axles: aashto = 1 + 0.33 (1 − 0.125 × 1.64 ft of cover), at least 1',
    'dead_factor 0.90 on all dead load but the surfacing, in the governing case',
    'surfacing_factor 0.65 on the surfacing, in the governing case',
    'adverse_surfacing_factor 1.50 on the surfacing',
  ]);
  expect(rowsOf('sv196', /^axles/).map((row) => row.split(',')[0])).toEqual([
    'axles.impact_factor 1.12 on axles of 165 kN',
    'axles.impact_factor 1.10 on axles of 180 kN',
    'axles.impact_factor 1.20 on axles of 100 kN',
  ]);
});
