import { expect, test } from 'vitest';
import { inventedBridge } from '../../../bench/invented-bridge.js';
import { inputDoubtsOf } from '../../../model/input-doubts.js';
import { jobsOf } from '../../../model/job.js';
import { resultRow } from '../../../model/tables/results.js';
import { assessmentsOf } from '../../../model/verdict.js';
import { damageOf } from '../../../solver/elastic/damage.js';
import { solveJob } from '../../../solver/solve.js';
import { bridgeFile, bridgeWith, findingOf, oneSpan, plainFill, solve } from '../../fixtures/bridges.js';

const coarse = oneSpan({ voussoirs: 12 });
const masonry = { unit_weight_kN_m3: 20, crushing_MPa: 5, young_MPa: 5000 };
const spread = (spread_mm, support = 'right abutment') => ({ imposed: { movements: [{ support, spread_mm }] } });
const peakOf = (fields) => findingOf({ ...coarse, masonry, ...fields }, 'movement').peak_kN;

function ratingsOf(fields) {
  const bridge = bridgeWith({ ...coarse, analyses: ['ring'], basis: { cross_checks: ['movement'] }, ...fields });
  const doubts = inputDoubtsOf(bridge);
  const rows = jobsOf(bridge).map(({ label, job }) =>
    resultRow(label, solveJob(job).finding, null, doubts.get(label.scenario)),
  );
  return assessmentsOf(rows).map(({ rating }) => rating);
}

test('the curve rises to a peak, and falls; the thrusts of the abutments and the fill balance there', () => {
  const { finding, fields } = solve(bridgeFile({ ...coarse, masonry }), 'movement');
  const loads = fields.load_path.map(({ load_kN }) => load_kN);
  expect(finding).toMatchObject({ status: 'ok', peak_kN: Math.max(...loads), assumed_young_MPa: undefined });
  expect(loads.at(-1)).toBeLessThan(finding.peak_kN / 2);
  const sideways = fields.reactions.reduce((sum, { force_x_kN }) => sum + force_x_kN, 0);
  expect(sideways / finding.peak_kN).toBeCloseTo(0, 3);
});

test('the fill resists more as it is moved, and not at all with a share of 0', () => {
  const sooner = peakOf({ fill: { ...plainFill, half_passive_at: 0.003 } });
  const [usual, none] = [{}, { passive: { share: 0 } }].map(peakOf);
  expect(none).toBeLessThan(findingOf(coarse).collapse_lower_kN);
  expect(usual).toBeGreaterThan(1.1 * none);
  expect(sooner).toBeGreaterThan(1.1 * usual);
});

test('a mirror image has the same peak', () => {
  const at = (x_m) => ({ loads: [{ patch: { force_kN: 100, length_m: 0.3, x_m } }] });
  expect(peakOf({ ...at(2), ...spread(30) }) / peakOf({ ...at(6), ...spread(30, 'left abutment') })).toBeCloseTo(1, 2);
});

test('joints that soften carry less', () => {
  const weak = { ...masonry, crushing_MPa: 2 };
  expect(peakOf({ masonry: { ...weak, fracture_energy_N_mm: 1 } })).toBeLessThan(0.95 * peakOf({ masonry: weak }));
});

test('damage follows the greatest shortening, so unloading is along the secant', () => {
  const softening = { young: 5e6, crushing: 5000, fractureEnergy: 8, length: 0.2 };
  expect([0.001, 0.004, 0.016].map((strain) => damageOf(softening, strain))).toEqual([
    0,
    expect.closeTo(0.8, 9),
    0.999,
  ]);
  expect(damageOf({ ...softening, fractureEnergy: 0.1 }, 0.0011)).toBe(0.999);
});

test('a flat arch that passes by its bounds is in doubt, until its masonry is known to be stiff', () => {
  const flat = {
    spans: [{ span_m: 20, rise_m: 2, ring_m: 0.6, voussoirs: 12 }],
    loads: [{ patch: { force_kN: 800, length_m: 0.3, x_m: 5 } }],
  };
  const [assumed, measured] = ratingsOf({
    ...flat,
    masonry: { unit_weight_kN_m3: 20, crushing_MPa: 10 },
    scenarios: { measured: { masonry: { young_MPa: 30_000 } } },
  });
  expect(assumed).toMatchObject({
    verdict: 'undecided',
    doubts: 'movement',
    message: expect.stringMatching(/assumed to be 4000/),
  });
  expect(measured.verdict).toBe('pass');
});

test("a small movement of a support is settled, and a scenario cannot lean on the bridge's reason for a greater", () => {
  const [small, great] = ratingsOf({ ...spread(5), scenarios: { great: spread(2000) } });
  expect(small.verdict).toBe('pass');
  expect(great).toMatchObject({ verdict: 'undecided', message: expect.stringMatching(/supports have made \d\d % of/) });
  const accepting = ratingsOf({
    ...spread(5),
    accepted: { movement: 'Old and still.' },
    scenarios: { great: spread(2000) },
  });
  expect(accepting.map(({ verdict }) => verdict)).toEqual(['pass', 'undecided']);
});

test('a load that misses the masonry does not hide a fatal movement', () => {
  const fill = { ...plainFill, cohesion_kPa: 50 };
  const loads = [{ patch: { force_kN: 10, length_m: 1, x_m: -4 }, transfer: 'through_fill' }];
  const [rating] = ratingsOf({
    ...spread(2000),
    fill,
    loads,
    analyses: ['arch_fill'],
    accuracy: { bracket_percent: 50 },
  });
  expect(rating).toMatchObject({ verdict: 'undecided', doubts: 'movement' });
});

test('supports that all settle alike never bring it down', () => {
  const movements = ['left', 'right'].map((side) => ({ support: `${side} abutment`, settlement_mm: 500 }));
  const finding = findingOf({ ...coarse, masonry, imposed: { movements } }, 'movement');
  expect(finding.collapse_movement_mm).toBeUndefined();
  expect(finding.peak_kN / peakOf({})).toBeCloseTo(1, 2);
});

test('a flat arch that has spread is weakest at its crown, where limit analysis has it strongest', () => {
  const flat = {
    ...oneSpan({ span_m: 8, rise_m: 1, ring_m: 0.35, voussoirs: 20 }),
    ...{ width_m: 1, masonry, fill: { ...plainFill, cover_m: 0.3 }, ...spread(260) },
  };
  const patch = { force_kN: 24, length_m: 0.3 };
  expect(peakOf({ ...flat, loads: [{ patch: { ...patch, x_m: 4 } }] })).toBeLessThan(0.95 * patch.force_kN);
  expect(ratingsOf({ ...flat, loads: [{ patch }] })).toMatchObject([{ verdict: 'undecided', doubts: 'movement' }]);
});

test('an arch that snaps is not credited with the higher peak that follows', () => {
  const deep = { ...oneSpan({ span_m: 8, rise_m: 3, ring_m: 0.4, voussoirs: 20 }), width_m: 1, ...spread(250) };
  const loads = [{ patch: { force_kN: 40, length_m: 0.3, x_m: 2 } }];
  const bridge = { ...deep, masonry, fill: { ...plainFill, cover_m: 0.3 }, loads };
  const { finding, fields } = solve(bridgeFile(bridge), 'movement');
  expect(finding.peak_kN).toBeCloseTo(21.4, 0);
  expect(Math.max(...fields.load_path.map(({ load_kN }) => load_kN))).toBeGreaterThan(80);
  expect(ratingsOf(bridge)).toMatchObject([{ verdict: 'undecided', doubts: 'movement' }]);
});

test('the cross-check does not leap over a snap in one long step', () => {
  const bare = {
    ...{ ...oneSpan({ span_m: 8, rise_m: 3, ring_m: 0.6, voussoirs: 20 }), width_m: 1, masonry, fill: undefined },
    imposed: { movements: [{ support: 'left abutment', settlement_mm: 1535 }] },
    loads: [{ patch: { force_kN: 6, length_m: 0.3, x_m: 4.7 } }],
  };
  expect(peakOf(bare)).toBeCloseTo(3.8, 0);
  expect(ratingsOf(bare)).toMatchObject([{ verdict: 'undecided', doubts: 'movement' }]);
});

test('a loading near the springing, which keeps a fifth less of its limit load than its neighbour, is not skipped', () => {
  const axles = [{ force_kN: 100 }, { force_kN: 60, offset_m: 1.3 }];
  const at = (x_m) => ({ ...inventedBridge(23), width_m: undefined, loads: [{ axles, x_m }] });
  const peak = findingOf(at(2.28), 'movement').factor_movement_estimate;
  expect(peak).toBeCloseTo(19.7, 0);
  const basis = { cross_checks: ['movement'], live_factor: 0.104 * peak, required_margin: 10 };
  expect(findingOf({ ...at(undefined), basis }, 'passive').doubts).toMatch(/^movement/);
});
