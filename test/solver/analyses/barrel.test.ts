import { describe, expect, test } from 'vitest';
import { barrelInput } from '../../../model/bridge/collapse-input.js';
import { bridgeSchema } from '../../../model/bridge-file.js';
import { jobsOf } from '../../../model/job.js';
import { vtuOf } from '../../../report/export/vtu.js';
import { assuredRatio, barrelEstimate } from '../../../solver/rating/barrel.js';
import { solveJob } from '../../../solver/solve.js';
import { bridgeFile, bridgeWith, findingOf, oneSpan, plainFill, solve } from '../../fixtures/bridges.js';
import { rated } from '../../fixtures/rated.js';
import { models, register } from '../../readers/reading.js';

// A narrow barrel has few elements across, and so is quick.
const narrow = { width_m: undefined, bridge_width_m: 2, analyses: ['barrel'] };
const wheel = (x_m, z_m, force_kN = 100) => ({
  loads: [{ patch: { force_kN, length_m: 0.3, breadth_m: 0.3, x_m, z_m } }],
});

function estimateOf(fields) {
  const bridge = bridgeWith({ ...narrow, ...fields });
  const { fabric, barrel, levels } = barrelInput(bridge, bridge.loads[0]);
  return barrelEstimate(fabric, barrel, levels[0]);
}
const factorOf = (fields) => estimateOf(fields).governing.collapse.factor;

test('a mirror image, with its skew reversed, carries the same', () => {
  const [acute, acrossRoad, alongRoad] = [
    [25, 2, 0.2],
    [-25, 2, 1.8],
    [-25, 6, 0.2],
  ].map(([skew_deg, x, z]) => factorOf({ skew_deg, ...wheel(x, z) }));
  expect([acrossRoad / acute, alongRoad / acute]).toEqual([expect.closeTo(1, 3), expect.closeTo(1, 3)]);
});

test('the answer is continuous as the skew goes to zero, and a crack never helps', () => {
  const square = factorOf(wheel(2, 0.2));
  expect(factorOf({ skew_deg: 0.1, ...oneSpan({ coursing: 'helicoidal' }), ...wheel(2, 0.2) }) / square).toBeCloseTo(
    1,
    2,
  );
  for (const crack of [0.5, 1.8])
    expect(factorOf({ ...oneSpan({ cracks_z_m: [crack] }), ...wheel(2, 0.2) })).toBeLessThan(square);
});

test('in service its reactions balance the loads, and its deflection is that of the slice', () => {
  const bare = { ...narrow, fill: undefined, masonry: { unit_weight_kN_m3: 20, young_MPa: 5000, poisson: 0 } };
  const file = bridgeFile({
    ...bare,
    ...oneSpan({ voussoirs: 40 }),
    loads: [{ patch: { force_kN: 20, length_m: 1, x_m: 2 } }],
  });
  const [{ finding, fields }, slice] = ['barrel', 'service'].map((analysis) => solve(file, analysis));
  const total = (rows, column, support) =>
    rows.filter((row) => row.support === support).reduce((sum, row) => sum + row[column], 0);
  for (const support of ['left abutment', 'right abutment'])
    for (const column of ['force_x_kN', 'force_y_kN'])
      expect(
        total(fields.shell_reactions, column, support) / total(slice.fields.reactions, column, support),
      ).toBeCloseTo(1, 1);
  expect(finding.live_deflection_mm / slice.finding.live_deflection_mm).toBeCloseTo(1, 1);
  expect([finding.barrel_ratio, finding.implied_width_m]).toEqual([expect.closeTo(1, 3), expect.closeTo(2, 2)]);
  expect(vtuOf(fields)).toContain(`NumberOfCells="${fields.shell_elements.length}"`);
});

test('a viaduct is taken span by span, and says so', () => {
  const [span] = oneSpan({}).spans;
  const viaduct = { spans: [span, span], piers: [{ height_m: 3, thickness_m: 2, courses: 3 }], ...wheel(12, 0.2) };
  const { ratio, governing, limits } = estimateOf(viaduct);
  expect([ratio / estimateOf(wheel(2, 0.2)).ratio, governing.number]).toEqual([expect.closeTo(1, 3), 1]);
  expect(limits.join()).toMatch(/fixed springings/);
});

describe('the cross-check', () => {
  const checked = { ...narrow, analyses: ['ring'], basis: { cross_checks: ['barrel'] } };
  const line = (force_kN) => ({ loads: [{ patch: { force_kN, length_m: 0.3, x_m: 2 } }] });

  test('holds back the pass of a barrel that its skew brings down, until that is accepted; and never fails it', async () => {
    const skew = { ...checked, skew_deg: 50, ...line(50) };
    const { rating } = await rated(bridgeFile({ ...skew, analyses: ['ring', 'barrel'] }));
    expect(rating).toMatchObject({
      verdict: 'undecided',
      doubts: 'barrel',
      message: expect.stringMatching(/own weight/),
    });
    expect((await rated(bridgeFile({ ...skew, accepted: { barrel: 'Checked in 3D.' } }))).rating.verdict).toBe('pass');
  });

  test('finds a stated width that a crack makes too generous', async () => {
    const stated = { ...checked, width_m: 2, ...oneSpan({ cracks_z_m: [0.8] }), ...wheel(2, 0.2, 250) };
    const { results, rating } = await rated(bridgeFile(stated));
    expect(results[0].barrel_ratio).toBeLessThan(0.5);
    expect([rating.rating_lower > 1, rating.doubts]).toEqual([true, 'barrel']);
  });

  test('is skipped for an edge only under shallow fill, and with the width stopped at that edge', () => {
    const assured = (cover_m, fields = {}) => {
      const axle = { bridge_width_m: 10, lanes: 1, loads: [{ axles: [{ force_kN: 100 }] }] };
      const bridge = bridgeWith({ ...narrow, ...axle, fill: { ...plainFill, cover_m }, ...fields });
      const { fabric, barrel, levels } = barrelInput(bridge, bridge.loads[0]);
      return assuredRatio(fabric, barrel, levels[0]);
    };
    // The outer wheel is 0.45 m from the face, and the rule reaches 1.25 m beyond the inner one.
    expect([assured(1), assured(1, { kerb_m: 0.3 }), assured(2.1)]).toEqual([
      expect.closeTo((0.85 * (0.45 + 1.8 + 1.25)) / 4.3, 2),
      0.85,
      undefined,
    ]);
  });

  test('is never skipped if the analysis is listed', () => {
    const [{ job }] = jobsOf(bridgeWith({ ...checked, ...wheel(2, 0.2, 1), analyses: ['ring', 'barrel'] }));
    expect(solveJob(job).finding.barrel_ratio).toBeGreaterThan(0);
    expect(findingOf({ ...checked, ...wheel(2, 0.2, 1) }).barrel_ratio).toBeFalsy();
  });

  test('does not take a share of a slice that never collapses', () => {
    const locked = { ...oneSpan({ span_m: 3, rise_m: 0.4 }), masonry: { unit_weight_kN_m3: 20 }, skew_deg: 30 };
    const finding = findingOf({ ...checked, ...locked, ...wheel(0.8, 0.15, 1e6), accepted: { crushing: 'Granite.' } });
    expect([finding.status, finding.doubts]).toEqual(['no_collapse', expect.stringMatching(/^barrel/)]);
  });

  test("a scenario with a new crack cannot lean on the bridge's reason", () => {
    const scenarios = { cracked: { spans: { cracks_z_m: [1] } }, thinner: { spans: { ring_m: 0.4 } } };
    const jobs = jobsOf(bridgeWith({ ...checked, accepted: { barrel: 'Checked in 3D.' }, scenarios }));
    expect(jobs.map(({ job }) => job.input.accepted)).toEqual([['barrel'], [], ['barrel']]);
  });

  test('reads the barrel only where it may govern', () => {
    const axle = { bridge_width_m: 8, loads: [{ axles: [{ force_kN: 100 }] }] };
    const cases = [
      line(1),
      { ...line(1), skew_deg: 15 },
      { ...line(1), skew_deg: 16 },
      axle,
      { ...axle, bridge_width_m: undefined, width_m: 3 },
    ];
    const reads = cases.map((fields) => 'barrel' in jobsOf(bridgeWith({ ...checked, ...fields }))[0].job.input);
    expect(reads).toEqual([false, false, true, true, false]);
  });
});

test("a register gives them only by their own names, since an owner's kerb or coursing may mean something else", async () => {
  const read = async (columns) => (await models({ 'r.csv': register({ bridge_width_m: 8, ...columns }) }))[0];
  const owners = await read({ 'Kerb (m)': 2.5, Coursing: 'Random' });
  const ours = await read({ kerb_m: 2.5, 'spans.coursing': 'helicoidal', 'spans.cracks_z_m': 2 });
  const seen = ({ kerb_m, spans: [span] }) => [kerb_m, span.coursing, span.cracks_z_m];
  expect([owners, ours].map(seen)).toEqual([
    [undefined, undefined, undefined],
    [2.5, 'helicoidal', [2]],
  ]);
});

describe('the effective width of the slice', () => {
  // At the crown each wheel lands on 0.3 + 0.5 m, and the rule reaches 0.75 + 0.25 m from its centre.
  const axle = { loads: [{ axles: [{ force_kN: 100 }], x_m: 4 }], lanes: 1 };
  test.each([
    ['with no edge', axle, 3.8],
    ['with a distant kerb', { ...axle, kerb_m: 1 }, 3.8],
    ['with a kerb near the face', { ...axle, kerb_m: 0.2 }, 0.35 + 1.8 + 1],
    ['with one wheel beside a crack', { ...axle, kerb_m: 1, ...oneSpan({ cracks_z_m: [5] }) }, 2 * (0.4 + 1)],
    ['with one wheel between two cracks', { ...axle, kerb_m: 1, ...oneSpan({ cracks_z_m: [4, 5] }) }, 2 * 1],
    ['under a patch at the face', wheel(4, 0.15), 0.15 + 1],
    ['under a patch in the middle', wheel(4, 5), 2],
  ])('%s', (_, fields, width) => {
    const wide = { width_m: undefined, bridge_width_m: 10, fill: { ...plainFill, cover_m: 0.5 } };
    expect(findingOf({ ...wide, ...fields }).width_m).toBeCloseTo(width, 3);
  });
});

test.each([
  [oneSpan({ cracks_z_m: [2.5] }), /must lie within the barrel/],
  [oneSpan({ unit_length_m: 0.2 }), /Give both/],
  [{ kerb_m: 1 }, /leaves no road/],
  [wheel(2, 0.1), /overhangs the barrel/],
  [{ ...oneSpan({ cracks_z_m: [1] }), bridge_width_m: undefined, width_m: 3 }, /cracks_z_m needs it/],
])('%j is refused', (fields, message) => {
  expect(bridgeSchema.safeParse(bridgeFile({ ...narrow, ...fields })).error.issues[0].message).toMatch(message);
});
