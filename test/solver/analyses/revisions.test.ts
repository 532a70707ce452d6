import { expect, test } from 'vitest';
import { grid, rectangle, solveMeshed } from '../../../bench/validation/grid.js';
import { jobsOf, revisions } from '../../../model/job.js';
import { solveJob } from '../../../solver/solve.js';
import { bridgeWith, findingOf, plainFill, plainSpan } from '../../fixtures/bridges.js';

// Stored results are reused until an analysis's revision rises. If a number here changes, raise the revision in
// model/analyses/, and then pin the new number beside the new revision.

const viaduct = {
  width_m: undefined,
  bridge_width_m: 7,
  spans: [
    { ...plainSpan, shape: 'three_centred', springing_ring_m: 0.7, mortar_loss_m: 0.03 },
    { ...plainSpan, shape: 'surveyed', quarter_rise_m: 1.6, step_m: 0.2 },
  ],
  piers: [{ height_m: 2, thickness_m: 1.8, courses: 3 }],
  backing_m: 0.5,
  fill: { ...plainFill, slope_percent: 2, surfacing: { depth_m: 0.1, unit_weight_kN_m3: 23 } },
  loads: [{ vehicle: 'cs454-33t', x_m: 2.5 }],
  basis: { cross_checks: [] },
};

const elastic = {
  masonry: { unit_weight_kN_m3: 20, crushing_MPa: 5, young_MPa: 5000 },
  fill: { ...plainFill, young_MPa: 100 },
};
const spread = { movements: [{ support: 'right abutment', spread_mm: 5 }] };
const mexe = { barrel_factor: 1.2, fill_factor: 0.5, joint_factor: 0.9, condition_factor: 0.8 };
const bridge = (fields) => (analysis) => findingOf(fields, analysis);

const wall = (analysis) =>
  solveMeshed(grid({ cells: [3, 3], element: 3, place: rectangle(4, 4) }), {
    materials: [{ group: 'all', kind: 'masonry', unit_weight_kN_m3: 20, crushing_MPa: 1, tension_MPa: 0.05 }],
    supports: [{ group: 'bottom' }],
    loads: [{ name: 'wind', actions: [{ group: 'left', pressure_kPa: 60 }] }],
    analyses: [analysis],
    accuracy: { bracket_percent: 10 },
  }).finding;

const pins = [
  ['ring', 4, bridge(viaduct), { factor_lower: 0.4347 }],
  ['passive', 2, bridge({}), { factor_lower: 6.8535 }],
  ['movement', 2, bridge(elastic), { peak_kN: 636.95 }],
  ['arch_fill', 4, bridge(viaduct), { factor_lower: 1.2992, factor_upper: 1.3343 }],
  ['barrel', 1, bridge({ skew_deg: 35 }), { peak_kN: 598.37, live_deflection_mm: 1.6761 }],
  ['mexe', 2, bridge({ mexe }), { mexe_axle_t: 27.254 }],
  ['service', 3, bridge(elastic), { max_compression_MPa: 0.94506, live_deflection_mm: 0.35055 }],
  ['repeated_traffic', 1, bridge(elastic), { stress_range_MPa: 0.31288 }],
  ['pushover', 3, bridge(elastic), { peak_kN: 925.27, ductility_1_kN: 713.89 }],
  ['thrust', 2, bridge(elastic), { thrust_min_kN: 232.23, geometric_factor: 12.009 }],
  ['tilt', 2, bridge({ fill: undefined }), { factor_lower: 0.78427 }],
  ['frequencies', 1, bridge({ ...elastic, imposed: spread }), { first_frequency_Hz: 11.282 }],
  ['collapse', 2, wall, { factor_lower: 1.7201, factor_upper: 1.8698 }],
  ['sensitivity', 8, (analysis) => study(analysis, {}), { elasticity: 2.2269 }],
  ['required', 8, (analysis) => study(analysis, { required: { input: 'spans.ring_m' } }), { required_value: 0.205 }],
];

function study(analysis, fields) {
  return solveJob(jobsOf(bridgeWith({ ...fields, analyses: ['ring', analysis] }))[1].job).finding;
}

test('every analysis is pinned', () => {
  expect(Object.fromEntries(pins.map(([analysis, revision]) => [analysis, revision]))).toEqual(revisions);
});

test.each(pins)('%s gives the numbers of revision %i', (analysis, _revision, solve, numbers) => {
  const finding = solve(analysis);
  for (const [column, pinned] of Object.entries(numbers)) expect(finding[column] / pinned, column).toBeCloseTo(1, 3);
});
