import { expect, test } from 'vitest';
import {
  archFillInput,
  decidingRating,
  followsMovement,
  movementInput,
  passiveInput,
  restsOn,
  ringInput,
} from '../../../model/bridge/collapse-input.js';
import { loadSchema } from '../../../model/bridge/load.js';

const bridgeWith = (fields) => ({
  ...{ width_m: 3, skew_deg: 0, piers: [], abutments: [], masonry: {}, accuracy: { bracket_percent: 4 } },
  analyses: ['ring', 'arch_fill'],
  spans: [{ span_m: 8, defects: [] }],
  fill: { cover_m: 0.5, friction_deg: 30, cohesion_kPa: 5, layers: [] },
  ...fields,
});

const loadWith = (fields) => loadSchema.parse({ vehicle: 'cs454-3t', ...fields });
const patch = loadSchema.parse({ patch: { force_kN: 100, length_m: 1 }, transfer: 'through_fill' });

test("each lighter level has its own axles, and the bridge's and the load's factors", () => {
  const bridge = bridgeWith({ basis: { condition_factor: 0.8 } });
  const { levels } = archFillInput(bridge, loadWith({ vehicle: 'cs454-7.5t', basis: { live_factor: 2 } }));
  expect(levels.map(({ weight_t, traffic }) => [weight_t, traffic.sets[0].axles[0].force_kN])).toEqual([
    [7.5, expect.closeTo(5.5 * 9.80665)],
    [undefined, expect.closeTo(5 * 9.80665)],
    [3, expect.closeTo(2 * 9.80665)],
  ]);
  for (const { basis } of levels)
    expect(basis.factors).toMatchObject({ condition_factor: 0.8, live_factor: 2, impact_factor: 1.8 });
});

test('a patch is no weight level, and carries the cautions of its bridge', () => {
  const [level, ...lighter] = archFillInput(bridgeWith({ skew_deg: 30 }), patch).levels;
  expect(level.cautions).toEqual([expect.stringMatching(/skew/)]);
  expect(level).not.toHaveProperty('weight_t');
  expect(lighter).toEqual([]);
});

// Φ2 = 1.44 / (√L - 0.2) + 0.82, from 1 to 1.67. Φ3 = 2.16 / (√L - 0.2) + 0.73, from 1 to 2. Here √L is 3.8.
test.each([
  ['phi2', 7.22, 1.22],
  ['phi3', 7.22, 1.33],
  ['phi2', 1, 1.67],
  ['phi3', 1, 2],
  ['phi3', 0.01, 2],
  ['phi2', 50, 1],
  ['phi3', 50, 1],
  [[1.3, 'phi2'], 7.22, 1.3],
  [[1.3, 'phi3'], 7.22, 1.33],
])('%j for a shortest span of %d m is %d', (impact_factor, shortest, expected) => {
  const spans = [60, shortest].map((span_m) => ({ span_m, defects: [] }));
  const [{ basis }] = archFillInput(bridgeWith({ spans, basis: { impact_factor } }), patch).levels;
  expect(basis.factors.impact_factor).toBeCloseTo(expected, 9);
});

test('the accepted doubts, the assumed voussoirs and the accuracy are handed on', () => {
  expect(archFillInput(bridgeWith({}), patch)).toMatchObject({
    accepted: [],
    assumedVoussoirs: [],
    bracket_percent: 4,
  });
  const input = ringInput(bridgeWith({ accepted: { sliding: 'Measured.' }, assumedVoussoirs: [0] }), patch);
  expect(input).toMatchObject({ accepted: ['sliding'], assumedVoussoirs: [0] });
});

test('only `arch_fill` carries a load down through the fill', () => {
  const inputs = [ringInput, passiveInput, movementInput, archFillInput].map((of) => of(bridgeWith({}), patch));
  expect(inputs.map(({ levels }) => levels[0].traffic.throughFill)).toEqual([false, false, false, true]);
});

test("`ring` reads the fill's friction, and the share of it that is mobilised, only behind an abutment of blocks", () => {
  const load = loadWith({ basis: { based_on: 'none', live_factor: 2 } });
  const basis = { fill_strength_share: 0.4, recalled: ['fill_strength_share', 'dead_factor'] };
  const read = (abutments) => {
    const { fabric, levels } = ringInput(bridgeWith({ abutments, basis }), load);
    const { factors, recalled } = levels[0].basis;
    return [fabric.fill.friction_deg, factors.fill_strength_share, factors.live_factor, recalled];
  };
  expect(read([])).toEqual([undefined, 1, 2, ['dead_factor']]);
  expect(read([{ height_m: 2 }])).toEqual([30, 0.4, 2, ['dead_factor', 'fill_strength_share']]);
});

test("`passive` reads the fill's strength and its own shares, and `ring` neither", () => {
  const passive = { share: 0.5, cohesion_share: 0 };
  expect(passiveInput(bridgeWith({}), patch).fabric).toMatchObject({
    fill: { friction_deg: 30, cohesion_kPa: 5 },
    passive: { share: 0.33, cohesion_share: 0.05 },
  });
  expect(passiveInput(bridgeWith({ passive }), patch).fabric.passive).toEqual(passive);
  expect(ringInput(bridgeWith({ passive }), patch)).toEqual(ringInput(bridgeWith({}), patch));
});

test.each([
  [['ring', 'passive', 'arch_fill'], undefined, undefined, 'arch_fill'],
  [['ring', 'passive'], 'cs454', { live_factor: 2 }, 'passive'],
  [['ring', 'mexe'], undefined, undefined, 'ring'],
  [['mexe'], undefined, undefined, undefined],
  [['arch_fill'], { rests_on: 'passive' }, 'cs454', 'passive'],
  [['arch_fill'], { rests_on: 'passive' }, { live_factor: 2 }, 'passive'],
  [['arch_fill'], { rests_on: 'passive' }, { rests_on: 'ring' }, 'ring'],
])('of %j, with %j on the bridge and %j on the load, %s decides', (analyses, basis, ofLoad, name) => {
  const [bridge, load] = [bridgeWith({ analyses, basis }), loadWith({ basis: ofLoad })];
  const inputs = Object.entries({ ring: ringInput, passive: passiveInput, arch_fill: archFillInput });
  expect(decidingRating(bridge, load)).toBe(name);
  expect(inputs.filter(([, of]) => of(bridge, load).decides).map(([one]) => one)).toEqual(name ? [name] : []);
  // The jobs are chosen by the one, and the verdict by the other.
  expect(restsOn(bridge, load)).toBe(ringInput(bridge, load).levels[0].basis.rests_on);
});

const moving = { masonry: { young_MPa: 5000 }, imposed: { movements: [{ spread_mm: 10 }] } };
const twoLevels = loadWith({ vehicle: 'cs454-7.5t' });
const checksOf = ({ levels }) => levels.map(({ basis }) => basis.cross_checks.join());

test('only the rating that decides checks the change of shape, and reads what that needs', () => {
  const [deciding, other] = [archFillInput, ringInput].map((of) => of(bridgeWith(moving), twoLevels));
  expect(checksOf(deciding)).toEqual(Array(3).fill('movement,sliding'));
  expect(deciding).toMatchObject({ imposed: moving.imposed, fabric: { masonry: moving.masonry } });
  expect(checksOf(other)).toEqual(Array(3).fill('sliding'));
  expect(other).toEqual(ringInput(bridgeWith({}), twoLevels));
  expect(archFillInput(bridgeWith(moving), patch)).toEqual(archFillInput(bridgeWith({}), patch));
});

test('to ask for `movement` adds it to the cross-checks, once', () => {
  const asked = (basis) => archFillInput(bridgeWith({ analyses: ['arch_fill', 'movement'], basis }), patch);
  const bases = ['none', 'cs454', { cross_checks: ['sliding'] }];
  expect(bases.map(asked).flatMap(checksOf)).toEqual(['movement', 'movement,sliding', 'movement,sliding']);
});

test('`movement` follows the load itself, and no lighter level', () => {
  const input = movementInput(bridgeWith({ ...moving, assumedVoussoirs: [0] }), twoLevels);
  expect(input).toMatchObject({ imposed: moving.imposed, assumedVoussoirs: [0], levels: [{ weight_t: 7.5 }] });
  expect(Object.keys(movementInput(bridgeWith({}), patch))).toEqual(['fabric', 'assumedVoussoirs', 'levels']);
  expect(movementInput(bridgeWith({}), patch).assumedVoussoirs).toEqual([]);
});

/** Its own basis has no cross-checks, but that of its lighter level has. */
const unchecked = loadWith({
  vehicle: { name: 'own', weight_t: 9, lighter: 'cs454-3t', axles: [{ force_kN: 60, offset_m: 0 }] },
});

test('the change of shape is followed only if a rating checks it at every level', () => {
  const follows = (analyses, load) => followsMovement(bridgeWith({ analyses }), load);
  expect([twoLevels, unchecked, patch].map((load) => follows(['ring'], load))).toEqual([true, false, false]);
  expect(follows(['mexe'], twoLevels)).toBe(false);
  expect(checksOf(archFillInput(bridgeWith({}), unchecked))).toEqual(['', 'movement,sliding']);
});

test.each([
  ['ring', ringInput],
  ['passive', passiveInput],
])("`%s` reads the basis's share of cohesion only to check the change of shape", (name, inputOf) => {
  const read = (analyses, load) => {
    const { factors, recalled } = inputOf(bridgeWith({ analyses }), load).levels.at(-1).basis;
    return [factors.fill_cohesion_share, recalled.includes('fill_cohesion_share')];
  };
  expect(read([name, 'arch_fill'], twoLevels)).toEqual([1, false]);
  expect(read([name], twoLevels)).toEqual([0.05, true]);
  expect(read([name], unchecked)).toEqual([0.05, true]);
});
