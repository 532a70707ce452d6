import { describe, expect, test } from 'vitest';
import { solveBridge } from '../../../bench/validation/bridge.js';
import { bridgeSchema } from '../../../model/bridge-file.js';
import { jobsOf } from '../../../model/job.js';

const masonry = { unit_weight_kN_m3: 20, crushing_MPa: 4, young_MPa: 4000 };
const fill = { cover_m: 0.4, unit_weight_kN_m3: 18, friction_deg: 35, young_MPa: 80 };
const span = { span_m: 6, rise_m: 1.5, ring_m: 0.35, voussoirs: 20 };
const patch = (force_kN, x_m) => [{ patch: { force_kN, length_m: 0.3, x_m } }];
const bare = { width_m: 2, spans: [span], masonry, loads: patch(15, 1.5) };
const filled = { ...bare, fill, loads: patch(60, 1.5) };
const total = (rows, column) => rows.reduce((sum, row) => sum + row[column], 0);
const moved = (support, movement) => ({ movements: [{ support, ...movement }] });

describe('service', () => {
  test('each joint obeys the closed-form law of a section that takes no tension', () => {
    const joints = solveBridge({ ...bare, loads: patch(30, 1.5) }, 'service').fields.elastic_joints;
    expect(joints.filter(({ crack_ratio }) => crack_ratio > 0.3).length).toBeGreaterThan(2);
    for (const { normal_kN, moment_kNm, crack_ratio, crack_end, compression_MPa } of joints) {
      const [thrust, offset] = [normal_kN / 2 / 1000, Math.abs(moment_kNm / normal_kN)];
      const contact = Math.min(0.35, 3 * (0.175 - offset));
      const peak = contact < 0.35 ? (2 * thrust) / contact : (thrust / 0.35) * (1 + (6 * offset) / 0.35);
      expect(Math.abs(crack_ratio - (1 - contact / 0.35))).toBeLessThan(0.01);
      expect(Math.abs(compression_MPa / peak - 1)).toBeLessThan(0.02);
      if (crack_ratio > 0.01) expect(crack_end).toBe(moment_kNm > 0 ? 1 : 2);
    }
  });

  test('a load just past collapse is reported as that, with no deflection', () => {
    const { collapse_upper_kN } = solveBridge(filled, 'arch_fill').finding;
    const { finding, fields } = solveBridge({ ...filled, loads: patch(1.01 * collapse_upper_kN, 1.5) }, 'service');
    expect(finding).toMatchObject({
      status: 'ok',
      verdict: 'fail',
      message: expect.stringMatching(/cannot be carried/),
    });
    expect([finding.max_deflection_mm, fields]).toEqual([undefined, {}]);
  });

  test.each(['service', 'pushover', 'thrust', 'tilt'])('%s says that too thin an arch cannot stand', (analysis) => {
    const thin = { ...bare, spans: [{ span_m: 6, rise_m: 3, ring_m: 0.2 }] };
    expect(solveBridge(thin, analysis).finding.status).toBe('dead_load_unstable');
  });

  test('twice the stiffness halves the deflection and leaves the stress', () => {
    const stiff = { ...filled, masonry: { ...masonry, young_MPa: 8000 }, fill: { ...fill, young_MPa: 160 } };
    const [a, b] = [filled, stiff].map((file) => solveBridge(file, 'service').finding);
    expect(a.max_deflection_mm / b.max_deflection_mm).toBeCloseTo(2, 4);
    expect(a.max_compression_MPa).toBeCloseTo(b.max_compression_MPa, 4);
  });

  test('cooling is the same as spreading the abutments by the shrinkage of the span', () => {
    const { elastic_joints: cooled } = solveBridge(
      { ...bare, imposed: { temperature_C: -20, expansion_per_C: 1e-5 } },
      'service',
    ).fields;
    const centres = (cooled.at(-1).x1_m + cooled.at(-1).x2_m - cooled[0].x1_m - cooled[0].x2_m) / 2;
    const imposed = moved('left abutment', { spread_mm: 0.2 * centres });
    const [spread, unmoved] = [{ ...bare, imposed }, bare].map(
      (file) => solveBridge(file, 'service').fields.elastic_joints,
    );
    expect(cooled[10].normal_kN).toBeLessThan(0.98 * unmoved[10].normal_kN);
    expect(cooled[10].normal_kN / spread[10].normal_kN).toBeCloseTo(1, 3);
  });

  test('supports that move as one rigid body cause no stress', () => {
    const { finding, fields } = solveBridge(bare, 'service');
    const lever = fields.reactions[1].x_m - fields.reactions[0].x_m;
    const turn = { rotation_deg: -0.1 };
    const movements = [
      { support: 'left abutment', spread_mm: -3, ...turn },
      { support: 'right abutment', spread_mm: 3, settlement_mm: (100 * Math.PI * lever) / 180, ...turn },
    ];
    const after = solveBridge({ ...bare, imposed: { movements } }, 'service').finding;
    expect(after.max_compression_MPa).toBeCloseTo(finding.max_compression_MPa, 4);
    expect(after.max_deflection_mm).toBeGreaterThan(10);
  });

  test('a moving load gives the worst of its positions', () => {
    const moving = solveBridge({ ...bare, loads: patch(10) }, 'service').finding;
    const fixed = [0.9, 1.5, 2.1, 3].map((x) => solveBridge({ ...bare, loads: patch(10, x) }, 'service').finding);
    for (const column of ['max_compression_MPa', 'max_crack_ratio', 'live_deflection_mm'])
      expect(moving[column]).toBeGreaterThan(0.98 * Math.max(...fixed.map((finding) => finding[column])));
  });

  const pier = { height_m: 3, thickness_m: 1.5, courses: 4 };
  test.each(
    Object.entries({
      'a viaduct with a settled pier': {
        spans: [span, span],
        piers: [pier],
        imposed: moved('pier 1', { settlement_mm: 5 }),
      },
      'abutments and backing': { abutments: [{ ...pier, thickness_m: 3 }], backing_m: 0.5 },
      'backing over a rigid pier': { spans: [span, span], piers: [{ height_m: 0, thickness_m: 1 }], backing_m: 0.5 },
      'separated rings': { spans: [{ ...span, ring_m: 0.45, rings: 2, separated: true }] },
      'mortar loss and unequal springings': { spans: [{ ...span, step_m: 0.4, mortar_loss_m: 0.03 }] },
      'layers and surfacing': {
        fill: {
          ...fill,
          surfacing: { depth_m: 0.1, unit_weight_kN_m3: 23 },
          layers: [{ below_m: 1, unit_weight_kN_m3: 19, friction_deg: 0, cohesion_kPa: 40, young_MPa: 20 }],
        },
      },
      'no cover': { fill: { ...fill, cover_m: 0 } },
      'spreading under fill': { imposed: moved('right abutment', { spread_mm: 10, rotation_deg: -0.1 }) },
    }),
  )('with %s, the reactions grow by the load', (_, change) => {
    const [dead, loaded] = [[], filled.loads].map((loads) => solveBridge({ ...filled, ...change, loads }, 'service'));
    const [before, after] = [dead, loaded].map(({ fields }) => total(fields.reactions, 'force_y_kN'));
    expect(after - before).toBeCloseTo(60, 2);
    expect(total(loaded.fields.reactions, 'force_x_kN')).toBeCloseTo(0, 2);
  });
});

describe('pushover', () => {
  test('a bare arch rises to the collapse load of `ring`, crushing on the way', () => {
    const { collapse_lower_kN } = solveBridge(bare, 'ring').finding;
    const { finding, fields } = solveBridge(bare, 'pushover');
    expect(finding.peak_kN / collapse_lower_kN).toBeCloseTo(1, 2);
    const loads = fields.load_path.map(({ load_kN }) => load_kN);
    expect(loads).toEqual(loads.toSorted((a, b) => a - b));
    const atCrushing = solveBridge({ ...bare, loads: patch(finding.ductility_1_kN, 1.5) }, 'service').finding;
    expect(atCrushing.ductility_demand).toBeCloseTo(1, 1);
    expect(finding.ductility_2_kN).toBeGreaterThan(finding.ductility_1_kN);
  });

  test('masonry that never crushes has no ductility', () => {
    const { finding } = solveBridge({ ...bare, masonry: { ...masonry, crushing_MPa: undefined } }, 'pushover');
    expect(finding).toMatchObject({ status: 'ok', ductility_demand: null, ductility_1_kN: null, ductility_2_kN: null });
  });
});

describe('thrust and tilt', () => {
  test('the thrusts of a laboratory arch match an independent linear program', () => {
    const half = (82 * Math.PI) / 180;
    const spans = [
      { span_m: 0.912 * Math.sin(half), rise_m: 0.456 * (1 - Math.cos(half)), ring_m: 0.12, voussoirs: 23 },
    ];
    const arch = { width_m: 0.255, spans, masonry: { unit_weight_kN_m3: 16, friction: 10 } };
    const { thrust_min_kN, thrust_max_kN } = solveBridge(arch, 'thrust').finding;
    const ratios = [
      thrust_min_kN / 0.1116,
      thrust_max_kN / 0.2489,
      solveBridge(arch, 'tilt').finding.factor_lower / 0.537,
    ];
    for (const ratio of ratios) expect(ratio).toBeCloseTo(1, 2);
  });

  test('a flat arch that never crushes has no greatest thrust', () => {
    const flat = { ...bare, spans: [{ ...span, rise_m: 0.2 }], masonry: { unit_weight_kN_m3: 20 } };
    expect(solveBridge(flat, 'thrust').finding).toMatchObject({ status: 'ok', thrust_max_kN: null });
  });
});

test.each([
  [{ masonry: { unit_weight_kN_m3: 20 } }, 'masonry.young_MPa'],
  [{ fill: { ...fill, young_MPa: undefined } }, 'fill.young_MPa'],
  [{ imposed: moved('pier 1', {}) }, 'imposed.movements.0.support'],
  [{ imposed: { temperature_C: 5 } }, 'imposed.expansion_per_C'],
  [{ imposed: {}, analyses: ['ring'] }, 'imposed'],
])('a field that is lacking, or would be ignored, is named (%#)', (change, path) => {
  const { error } = bridgeSchema.safeParse({ id: 'a', ...filled, analyses: ['service'], ...change });
  expect(error.issues.map((issue) => issue.path.join('.'))).toEqual([path]);
});

test('stiffness and movement change the jobs of `service` alone', () => {
  const jobs = (change) =>
    jobsOf(bridgeSchema.parse({ id: 'a', ...filled, analyses: ['service', 'thrust', 'tilt', 'arch_fill'], ...change }));
  const [before, after] = [
    jobs({}),
    jobs({ masonry: { ...masonry, young_MPa: 1000 }, imposed: moved('left abutment', { spread_mm: 1 }) }),
  ];
  expect(after.slice(1)).toEqual(before.slice(1));
  expect(after[0]).not.toEqual(before[0]);
});
