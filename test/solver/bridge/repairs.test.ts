// The hand calculations of a tied arch and a propped one are in bench/validation/repairs.cases.ts, which the tests run.
import { describe, expect, test } from 'vitest';
import { seeded } from '../../../bench/seeded.js';
import { trafficOf } from '../../../model/bridge/traffic.js';
import { bridgeSchema } from '../../../model/bridge-file.js';
import { collapseDrawing } from '../../../report/drawing/collapse.js';
import { sizes } from '../../../report/drawing/scene.js';
import { BridgeTraffic } from '../../../solver/bridge/crossings.js';
import { misfitOf } from '../../../solver/bridge/fit.js';
import { withFillAsSoil, withFillAsWeight } from '../../../solver/bridge/structure.js';
import { isSymmetric } from '../../../solver/bridge/symmetry.js';
import { fixedCrossing } from '../../../solver/limit/bounds-outcome.js';
import { balanceOf, certifyUpper } from '../../../solver/limit/certify-mechanism.js';
import { certifyLower } from '../../../solver/limit/certify-stresses.js';
import { findCollapse } from '../../../solver/limit/collapse.js';
import { Body, NO_LOADS } from '../../../solver/mechanics/body.js';
import { bridgeFile, bridgeWith, findingOf, oneSpan, plainFill, plainSpan, solve } from '../../fixtures/bridges.js';
import { rated } from '../../fixtures/rated.js';

const concrete = { thickness_m: 0.2, unit_weight_kN_m3: 24, crushing_MPa: 20, bonded: true };
const tie = { from_m: 0.5, to_m: 5.8, yield_kN: 115, spacing_m: 1 };
const prop = { x_m: 2.2, foot_y_m: -1, capacity_kN: 90, spacing_m: 1 };
const bars = { face: 'intrados', depth_m: 0.04, anchorage_m: 0.5, yield_kN: 50, spacing_m: 0.3 };
const factorOf = (fields, analysis?) => findingOf(fields, analysis).factor_lower;
const repaired = (repairs, others = {}) => ({ ...oneSpan({ voussoirs: 12, ...repairs }), ...others });

describe('concrete', () => {
  const bare = (span, x_m = 1) => ({
    spans: [{ shape: 'semicircular', voussoirs: 12, ...span }],
    masonry: { unit_weight_kN_m3: 24, crushing_MPa: 2 },
    fill: undefined,
    basis: { dead_factor: 0.9, masonry_factor: 2 },
    water_level_m: 1,
    loads: [{ patch: { force_kN: 100, length_m: 0.1, x_m } }],
  });
  const alike = { ...concrete, crushing_MPa: 2 };

  test('that is bonded, and like the masonry, makes a thicker ring; its weight is factored and buoyant', () => {
    const both = factorOf(bare({ span_m: 4.4, ring_m: 0.1, saddle: alike, lining: alike }, 1.2));
    expect(both / factorOf(bare({ span_m: 4, ring_m: 0.5 }))).toBeCloseTo(1, 4);
  });

  test('that is not bonded makes one more separated ring', () => {
    const rings = factorOf(bare({ span_m: 4, ring_m: 0.8, rings: 2, separated: true }));
    const loose = { ...alike, thickness_m: 0.4, bonded: false };
    expect(factorOf(bare({ span_m: 4, ring_m: 0.4, saddle: loose })) / rings).toBeCloseTo(1, 4);
    expect(factorOf(bare({ span_m: 4.8, ring_m: 0.4, lining: loose }, 1.4)) / rings).toBeCloseTo(1, 4);
  });

  test('crushes at its own strength', () => {
    const [weak, strong] = [1, 30].map((crushing_MPa) => factorOf(repaired({ saddle: { ...concrete, crushing_MPa } })));
    expect(strong).toBeGreaterThan(1.1 * weak);
  });

  test('in a saddle takes the place of fill, under the same road', () => {
    const weightOf = (repairs) => {
      const { structure, dead } = withFillAsSoil(bridgeWith(repaired(repairs, { fill: { ...plainFill, reach_m: 1 } })));
      const { mesh } = Body.coarse(structure);
      return { total: new Body(structure, mesh).total(dead), top: Math.max(...mesh.xy.filter((_, k) => k % 2)) };
    };
    const [light, heavy] = [18, 24].map((unit_weight_kN_m3) =>
      weightOf({ saddle: { ...concrete, unit_weight_kN_m3 } }),
    );
    // Twelve trapezia, between radii of 5.5 m and 5.7 m.
    const area = (12 * Math.sin(Math.asin(0.8) / 6) * (5.7 ** 2 - 5.5 ** 2)) / 2;
    expect(heavy.total - light.total).toBeCloseTo(6 * area, 6);
    expect(heavy.top).toBeCloseTo(weightOf({}).top, 9);
  });

  test('thins where a pier is too narrow to seat two saddles', () => {
    const spans = Array(2).fill({ ...plainSpan, saddle: concrete });
    const { elevation } = withFillAsWeight(bridgeWith({ spans, piers: [{ height_m: 2, thickness_m: 0.96 }] }));
    // The rings take 0.8 m of the pier, which leaves each saddle 0.08 m, on a joint that leans at 4 in 5.
    const depths = elevation.concrete[0].sections.map(({ thickness }) => thickness);
    expect([depths[0], depths[10], depths[20]]).toEqual([0.2, 0.2, expect.closeTo(0.1, 9)]);
  });
});

describe('links', () => {
  test('are certified for their strength, their place in the balance and their dissipation', () => {
    const { structure, dead } = withFillAsWeight(bridgeWith(repaired({ ties: [tie] })));
    const live = { ...NO_LOADS, forces: [{ block: 3, at: [2, 2], force: [0, -100] }] };
    const { field, mechanism, upper } = findCollapse({
      structure,
      dead,
      crossings: [fixedCrossing('', 1, live)],
      bracket: 0,
    });
    const weaker = Body.coarse({ ...structure, props: [{ ...structure.props[0], limit: 99 }] });
    expect(field.propForces).toEqual([expect.closeTo(100, 2)]);
    expect(certifyLower(weaker, field, dead, live).factor).toBe(-Infinity);
    expect(certifyLower(weaker, { ...field, propForces: [99] }, dead, live).equilibriumResidual).toBeGreaterThan(1e-4);
    expect(certifyUpper(balanceOf({ ...mechanism, body: weaker }, dead), live).factor).toBeLessThan(0.999 * upper);
  });

  test.each(['ring', 'passive', 'arch_fill'])(
    'add to both bounds of %s, and are listed for the whole width',
    (name) => {
      const loose = { accuracy: { bracket_percent: 8 } };
      const { finding, fields } = solve(bridgeFile(repaired({ props: [{ ...prop, capacity_kN: 180 }] }, loose)), name);
      expect(finding.factor_lower).toBeGreaterThan(findingOf(repaired({}, loose), name).factor_upper);
      expect(fields.links).toMatchObject([{ kind: 'prop', block2: null, y2_m: -1, limit_kN: 360, yields: true }]);
      expect(fields.passive_forces?.length ?? 0).toBe(name === 'passive' ? 12 : 0);
    },
  );

  test('act one way: a prop does not hold down the side that rises', () => {
    expect(factorOf(repaired({ props: [{ ...prop, x_m: 5.8 }] })) / factorOf(repaired({}))).toBeCloseTo(1, 4);
  });

  test('in bars develop from each end, and cross no springing and no lost masonry', () => {
    const limitsOf = (fields) =>
      withFillAsWeight(bridgeWith(repaired(fields))).structure.props.map(({ limit }) => limit);
    const [full, chord] = [50 / 1.15 / 0.3, 2 * 5.04 * Math.sin(Math.asin(0.8) / 12)];
    const limits = limitsOf({ bars: [{ ...bars, anchorage_m: 1 }] });
    expect(limits).toEqual([chord, ...Array(9).fill(1), chord].map((share) => expect.closeTo(share * full, 6)));
    expect(limitsOf({ bars: [bars], defects: [{ from_m: 3.5, to_m: 3.6, thickness_loss_m: 0.1 }] })).toHaveLength(9);
  });

  test('in bars add nothing to the friction of joints that do not dilate', () => {
    const slippery = { masonry: { unit_weight_kN_m3: 20, crushing_MPa: 5, friction: 0.25 } };
    const [plain, barred] = [{}, { bars: [bars] }].map((repairs) => findingOf(repaired(repairs, slippery)));
    expect(barred.factor_lower).toBeGreaterThan(1.2 * plain.factor_lower);
    expect(barred.factor_sliding_estimate).toBeLessThan(0.9 * barred.factor_lower);
  });

  const barred = (rise_m, friction, patch) => ({
    ...repaired({
      rise_m,
      bars: ['intrados', 'extrados'].map((face) => ({ ...bars, face, anchorage_m: 0.3, yield_kN: 100 })),
    }),
    masonry: { unit_weight_kN_m3: 20, crushing_MPa: 10, friction },
    basis: { cross_checks: ['sliding'] },
    loads: [{ patch: { length_m: 0.3, ...patch } }],
  });

  test('in bars cannot hide sliding by clamping a joint, at the governing position or at another', () => {
    const held = findingOf(barred(3.5, 0.6, { force_kN: 1200, x_m: 2 }));
    const moving = findingOf(barred(3.5, 0.6, { force_kN: 1150 }));
    expect(held.mode).not.toMatch(/sliding/);
    for (const finding of [held, moving])
      expect(finding).toMatchObject({ verdict: 'pass', doubts: expect.stringMatching(/^sliding: .* at 0\.8/) });
  });

  test('in bars raise no word of sliding where friction suffices', () => {
    const finding = findingOf(barred(1.5, 0.6, { force_kN: 2000, x_m: 2 }));
    expect(finding).toMatchObject({ verdict: 'pass', factor_sliding_estimate: null, doubts: null });
  });
});

describe('a saddle as heavy as the fill', () => {
  const saddle = { ...concrete, unit_weight_kN_m3: plainFill.unit_weight_kN_m3 };
  const patchAt = (x_m, transfer = 'dispersed') => ({
    loads: [{ transfer, patch: { force_kN: 100, length_m: 0.3, x_m } }],
  });
  const forcesOf = (fields) => {
    const file = bridgeWith(fields);
    const bridge = withFillAsWeight(file);
    const [crossing] = new BridgeTraffic(bridge, trafficOf(file, file.loads[0])).crossings().slice(-1);
    const { forces } = crossing.loadsAt(crossing.positions[0]);
    return forces.filter(({ block }) => bridge.structure.blocks[block].part === 'span 1');
  };
  const sumOf = (forces, weight = (_x) => 1) =>
    forces.reduce((sum, { at, force }) => sum - force[1] * weight(at[0]), 0);

  test.each(['dispersed', 'spread_lines', 'boussinesq'])('leaves the spread of a load as it was, by %s', (transfer) => {
    const [plain, saddled] = [{}, { saddle }].map((repairs) => forcesOf(repaired(repairs, patchAt(2, transfer))));
    for (const weight of [() => 1, (x) => x]) expect(sumOf(saddled, weight) / sumOf(plain, weight)).toBeCloseTo(1, 9);
  });

  test('catches load that fell on the abutment, so the far one slides sooner', () => {
    const [plain, saddled] = [{}, { saddle: { ...saddle, thickness_m: 0.25 } }].map((repairs) => ({
      ...repaired({ rise_m: 1.6, ...repairs }, patchAt(0.2)),
      masonry: { unit_weight_kN_m3: 18, crushing_MPa: 10, friction: 0.45 },
      abutments: [{ height_m: 1, thickness_m: 2.5, courses: 1 }],
    }));
    // The patch spreads from -0.84 m to 1.24 m. The extrados begins at -0.345 m, and the saddle at -0.517 m.
    const shares = [plain, saddled].map((fields) => (3 * sumOf(forcesOf(fields))) / 100);
    expect(shares).toEqual([0.345, 0.517].map((edge) => expect.closeTo((1.24 + edge) / 2.08, 2)));
    expect(factorOf(saddled) / factorOf(plain)).toBeCloseTo(0.93, 2);
  });

  test('that is not bonded loses only by slipping', () => {
    const factorWith = (repairs, ring_friction) =>
      factorOf({
        ...repaired({ rise_m: 3.2, ...repairs }, patchAt(0.8)),
        masonry: { unit_weight_kN_m3: 20, crushing_MPa: 10, ring_friction },
      });
    const plain = factorWith({}, 0.6);
    const gains = [0.4, 0.6, 5].map(
      (friction) => factorWith({ saddle: { ...saddle, bonded: false } }, friction) / plain,
    );
    expect(gains).toEqual([0.87, 1.01, 1.63].map((gain) => expect.closeTo(gain, 2)));
    expect(gains[2]).toBeCloseTo(factorWith({ saddle }, 0.6) / plain, 3);
  });

  test('may not lift the backing through the road', () => {
    const road = [
      [-4, 1.6],
      [1, 2.7],
      [4, 3.1],
      [7, 2.7],
      [12, 1.6],
    ].map(([x_m, y_m]) => ({ x_m, y_m }));
    const others = {
      abutments: [{ height_m: 1, thickness_m: 3 }],
      backing_m: 1.4,
      fill: { ...plainFill, cover_m: undefined, road },
    };
    const misfits = [{}, { saddle: { ...saddle, thickness_m: 0.4 } }].map((repairs) =>
      misfitOf(bridgeWith(repaired(repairs, others))),
    );
    expect(misfits).toEqual([undefined, expect.stringMatching(/fill.road cuts the masonry/)]);
  });
});

test.each([
  [true, { saddle: concrete, bars: [bars], ties: [{ ...tie, to_m: 7.5 }], props: [prop, { ...prop, x_m: 5.8 }] }],
  [false, { props: [prop] }],
  [false, { props: [{ ...prop, x_m: 4 }] }],
  [false, { props: [prop, { ...prop, x_m: 5.8, capacity_kN: 80 }] }],
  [false, { ties: [tie] }],
  [false, { bars: [{ ...bars, to_m: 4 }] }],
])('it is %s that a bridge is its own mirror image with %j', (expected, repairs) => {
  expect(isSymmetric(withFillAsWeight(bridgeWith(repaired(repairs))).elevation)).toBe(expected);
});

test('saddles of unlike weight make a viaduct unsymmetric', () => {
  const spans = [24, 20].map((unit_weight_kN_m3) => ({ ...plainSpan, saddle: { ...concrete, unit_weight_kN_m3 } }));
  const viaduct = bridgeWith({ spans, piers: [{ height_m: 2, thickness_m: 2 }] });
  expect(isSymmetric(withFillAsWeight(viaduct).elevation)).toBe(false);
});

/** An invented bridge, and repairs that leave its weight as it was. A loose saddle slips, so it is not one. */
function randomCase(seed: number) {
  const between = seeded(seed);
  const span_m = between(4, 14);
  const [x, rows] = [() => span_m * between(0.05, 0.95), { spacing_m: between(0.3, 2) }];
  const added = () => ({ thickness_m: between(0.05, 0.3), crushing_MPa: between(2, 30), bonded: true });
  const [from_m, to_m] = [x() / 2, (span_m + x()) / 2];
  return {
    span: { span_m, rise_m: span_m * between(0.15, 0.45), ring_m: span_m / between(10, 16), voussoirs: 12 },
    others: {
      masonry: { unit_weight_kN_m3: 20, crushing_MPa: between(2, 15), friction: between(0.4, 0.8) },
      backing_m: seed % 3 === 0 ? 0.08 * span_m : 0,
      loads: [{ patch: { force_kN: 100, length_m: 0.3, ...(seed % 8 > 0 && { x_m: x() }) } }],
    },
    repairs: [
      { saddle: { ...added(), unit_weight_kN_m3: plainFill.unit_weight_kN_m3 } },
      { lining: { ...added(), unit_weight_kN_m3: 1e-6 } },
      { lining: { ...added(), unit_weight_kN_m3: 1e-6, bonded: false } },
      { ties: [{ ...rows, from_m, to_m, yield_kN: between(1, 500) }] },
      { bars: [{ ...bars, ...rows, from_m, to_m, face: seed % 2 ? 'intrados' : 'extrados' }] },
      { props: [{ ...prop, ...rows, x_m: x(), foot_x_m: x(), capacity_kN: between(1, 500) }] },
    ],
  };
}

test('a repair never lowers the capacity, unless by its weight', () => {
  const gains = Array.from({ length: 8 }, (_, k) => {
    const { span, others, repairs } = randomCase(k + 1);
    const capacity = (repair) => factorOf({ spans: [{ ...span, ...repair }], ...others }, k % 2 ? 'ring' : 'passive');
    const before = capacity({});
    return repairs.map((repair) => capacity(repair) / before);
  });
  expect(Math.min(...gains.flat())).toBeGreaterThan(1 - 1e-4);
  for (const kind of gains[0].keys()) expect(Math.max(...gains.map((row) => row[kind]))).toBeGreaterThan(1.01);
});

describe('`required`', () => {
  test.each([
    ['spans.saddle.thickness_m', 0.005, (thickness_m) => ({ saddle: { ...concrete, thickness_m } }), 0.2],
    ['spans.ties.yield_kN', 1, (yield_kN) => ({ ties: [{ ...tie, yield_kN }] }), 100],
    ['spans.props.capacity_kN', 1, (capacity_kN) => ({ props: [{ ...prop, capacity_kN }] }), 100],
  ])('finds the least %s', async (input, step, repairOf, guess) => {
    const loads = [{ patch: { force_kN: 130 * factorOf(repaired({})), length_m: 0.3, x_m: 2 } }];
    const scenarios = { repaired: { spans: repairOf(guess), analyses: ['ring', 'required'], required: { input } } };
    const { results } = await rated(bridgeFile({ ...repaired({}), loads, analyses: ['ring'], scenarios }));
    const { required_value } = results.find(({ analysis }) => analysis === 'required');
    const verdictAt = (value) => findingOf(repaired(repairOf(value), { loads })).verdict;
    expect([required_value - step, required_value].map(verdictAt)).toEqual(['fail', 'pass']);
  });
});

describe('the other analyses', () => {
  const elastic = {
    masonry: { unit_weight_kN_m3: 20, crushing_MPa: 5, young_MPa: 4000 },
    fill: undefined,
    loads: [{ patch: { force_kN: 20, length_m: 0.3, x_m: 2 } }],
  };

  test('`movement` credits a link only as far as the live load stretches it', () => {
    const peakOf = (repairs) =>
      findingOf(repaired({ voussoirs: 6, ...repairs }, elastic), 'movement').factor_movement_estimate;
    const [stiff, soft] = [0.1, 10].map((strain_percent) => peakOf({ props: [{ ...prop, strain_percent }] }));
    const plain = peakOf({});
    expect(stiff).toBeLessThan(factorOf(repaired({ voussoirs: 6, props: [prop] }, elastic)));
    expect(stiff).toBeGreaterThan(1.3 * plain);
    expect(soft / plain).toBeCloseTo(1.03, 1);
  });

  test('in `movement` a tie, which is put in later, holds up none of the dead load', () => {
    const abutments = [{ height_m: 2, thickness_m: 0.6, courses: 1 }];
    const tied = repaired({ voussoirs: 6, ties: [{ yield_kN: 300, spacing_m: 1 }] }, { ...elastic, abutments });
    expect(findingOf(tied).verdict).toBe('pass');
    expect(findingOf(tied, 'movement')).toMatchObject({ peak_kN: 0, message: expect.stringMatching(/its dead load/) });
  });

  test.each([
    ['thrust', 'thrust_min_kN'],
    ['service', 'max_deflection_mm'],
  ])('`%s` keeps their weight, leaves out their strength, and says so', (name, column) => {
    const [plain, light, heavy] = [undefined, 1e-9, 24].map((unit_weight_kN_m3) => {
      const repairs = unit_weight_kN_m3 && { lining: { ...concrete, unit_weight_kN_m3, bonded: false }, ties: [tie] };
      return findingOf(repaired(repairs, elastic), name);
    });
    expect(light[column] / plain[column]).toBeCloseTo(1, 4);
    expect(heavy[column] / plain[column]).toBeGreaterThan(1.05);
    expect(heavy.warnings).toMatch(/strength and stiffness of the repairs are left out/);
  });

  test('one that leaves them out cannot fail a bridge that they hold up', async () => {
    const thin = {
      shape: 'semicircular',
      span_m: 8,
      ring_m: 0.3,
      voussoirs: 12,
      lining: { ...concrete, thickness_m: 0.4 },
    };
    const file = bridgeFile({ ...elastic, spans: [thin], analyses: ['ring', 'thrust', 'service'] });
    const { rating, results } = await rated(file);
    expect(rating.verdict).toBe('pass');
    expect(results.slice(1)).toMatchObject(
      Array(2).fill({ status: 'not_converged', message: expect.stringMatching(/repairs are left out/) }),
    );
  });

  test('`mexe` says that it ignores them', () => {
    const mexe = { barrel_factor: 1, fill_factor: 0.7, joint_factor: 0.9, condition_factor: 0.8 };
    const [plain, saddled] = [{}, { saddle: concrete }].map((repairs) =>
      findingOf(repaired(repairs, { mexe }), 'mexe'),
    );
    expect(saddled).toMatchObject({ mexe_axle_t: plain.mexe_axle_t, warnings: expect.stringMatching(/of repairs/) });
  });
});

test.each([
  [{ ties: [{ ...tie, to_m: 9 }] }, /beyond the span/],
  [{ ties: [{ ...tie, spacing_m: undefined }] }, /expected number/],
  [{ bars: [{ ...bars, depth_m: 0.5 }] }, /not within the arch/],
  [{ saddle: { ...concrete, bonded: undefined } }, /expected boolean/],
  [{ saddle: { ...concrete, thickness_m: 0.6 } }, /saddle: at x = 4.00 m it stands 0.100 m above the road/],
  [{ props: [{ ...prop, foot_y_m: 2 }] }, /props\[0\]: its foot must be under the intrados/],
  [{ rise_m: 6, shape: 'pointed', voussoirs: 200, lining: concrete }, /lining: it folds back/],
])('%j is refused', (repairs, message) => {
  const { data, error } = bridgeSchema.safeParse(bridgeFile(repaired(repairs)));
  expect(error?.issues[0].message ?? misfitOf(data)).toMatch(message);
});

test.each([
  [{ saddle: concrete }, /saddle is taken as bonded/],
  [{ ties: [{ yield_kN: 100, spacing_m: 1 }] }, /between rigid supports does nothing/],
  [{ props: [{ ...prop, spacing_m: 3 }] }, /over 1.5 m apart/],
])('%j gets a warning', (repairs, warning) => {
  expect(findingOf(repaired(repairs)).warnings).toMatch(warning);
});

test('a drawing shows the repairs', () => {
  const { fields } = solve(bridgeFile(repaired({ saddle: concrete, ties: [tie], props: [prop] })), 'ring');
  expect(collapseDrawing(fields, sizes.full).source.match(/(?<=>)(Concrete|Prop|Tie)(?=<)/g)).toEqual([
    'Concrete',
    'Prop',
    'Tie',
  ]);
});
