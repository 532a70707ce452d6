import { describe, expect, test } from 'vitest';
import { trafficOf } from '../../../model/bridge/traffic.js';
import { dispersalOf } from '../../../report/drawing/dispersal.js';
import { BridgeTraffic } from '../../../solver/bridge/crossings.js';
import { drawingFields } from '../../../solver/bridge/drawing.js';
import { withFillAsWeight } from '../../../solver/bridge/structure.js';
import { findCollapse } from '../../../solver/limit/collapse.js';
import { bridgeWith, oneSpan, plainFill, plainSpan } from '../../fixtures/bridges.js';

const sum = (values) => values.reduce((a, b) => a + b, 0);
const downward = (forces) => -sum(forces.map(({ force }) => force[1]));
const moment = (forces, about = 0) => -sum(forces.map(({ at, force }) => (at[0] - about) * force[1]));
const near = (values, digits = 6) => values.map((value) => expect.closeTo(value, digits));

/** A patch of 1 kN on each metre of width. */
function loaded(transfer, fields = {}, { length_m = 0.3, ...load } = {}) {
  const file = bridgeWith({ loads: [{ patch: { force_kN: 3, length_m }, transfer, ...load }], ...fields });
  const bridge = withFillAsWeight(file);
  const crossings = new BridgeTraffic(bridge, trafficOf(file, file.loads[0])).crossings();
  return { bridge, crossings, crossing: crossings.at(-1), forcesAt: (x) => crossings.at(-1).loadsAt(x).forces };
}

const culvert = (voussoirs) => ({
  spans: [{ shape: 'semicircular', span_m: 3, ring_m: 0.33, voussoirs }],
  fill: { ...plainFill, cover_m: 1.5 },
});
const abutments = [{ height_m: 2, thickness_m: 1.5, base_thickness_m: 1.8, courses: 2 }];
const viaduct = { spans: [plainSpan, plainSpan], piers: [{ height_m: 3, thickness_m: 1.5 }], backing_m: 0.8 };
const surfacing = { depth_m: 0.2, unit_weight_kN_m3: 23, spread_deg: 45 };

test('a line ends where it first meets the extrados, or else on the ground', () => {
  const { crossing } = loaded('spread_lines', culvert(400), { spread_deg: 45 });
  const [left, right] = crossing.patchesAt(-0.15)[0].lines;
  // From (-1.5, 3.33) about the centre, x + y = 1.83 meets the circle of that radius first at its crown.
  expect(right.foot).toEqual(near([1.5, 1.83]));
  expect(left.foot).toEqual(near([-0.3 - 3.33, 0]));
});

test('lines keep their angles from the vertical under a sloping road, and bend under the surfacing', () => {
  const { crossing } = loaded(
    'spread_lines',
    { fill: { ...plainFill, slope_percent: 10, surfacing } },
    { spread_deg: 30 },
  );
  const run = (from, to) => Math.abs(to[0] - from[0]) / (from[1] - to[1]);
  for (const { edge, bend, foot } of crossing.patchesAt(2)[0].lines) {
    expect([run(edge, bend), run(bend, foot)]).toEqual(near([1, Math.tan(Math.PI / 6)]));
    expect(edge[1] + 0.1 * (bend[0] - edge[0]) - bend[1]).toBeCloseTo(0.2, 9);
    expect(Math.hypot(foot[0] - 4, foot[1] + 3)).toBeCloseTo(5.5, 1);
  }
});

test('the pressure between the lines is uniform', () => {
  const { crossing, forcesAt } = loaded('spread_lines');
  const [left, right] = crossing.patchesAt(2)[0].lines.map(({ foot }) => foot[0]);
  expect(2 - left).toBeGreaterThan(right - 2);
  expect(moment(forcesAt(2))).toBeCloseTo((left + right) / 2, 9);
});

test('each block takes the vertical traction of line loads along the contact, by numerical integration', () => {
  // At this angle no face is in shadow, where the solution would pull upwards.
  const { bridge, crossing, forcesAt } = loaded('boussinesq', {}, { spread_deg: 30, length_m: 0.6 });
  const [left, right] = crossing.patchesAt(2)[0].lines.map(({ foot }) => foot[0]);
  const shares = Array.from({ length: 100 }, (_, k) => (k + 0.5) / 100);
  const tractions = bridge.elevation.profile.flatMap(({ from, to, block }) => {
    const [start, end, slope] = [
      Math.max(left, from[0]),
      Math.min(right, to[0]),
      (to[1] - from[1]) / (to[0] - from[0]),
    ];
    return (end > start ? shares : []).map((along) => {
      const x = start + along * (end - start);
      const z = 3 - from[1] - slope * (x - from[0]);
      // Flamant: σz ∝ z³ / r⁴ and τ ∝ u z² / r⁴.
      const stresses = shares
        .map((share) => x - 1.7 - 0.6 * share)
        .map((u) => (z + slope * u) * (z / (u * u + z * z)) ** 2);
      return { block, at: [x], force: [0, -sum(stresses) * (end - start)] };
    });
  });
  const byBlock = (forces) =>
    bridge.structure.blocks.map((_, k) => downward(forces.filter(({ block }) => block === k)) / downward(forces));
  expect(byBlock(forcesAt(2))).toEqual(near(byBlock(tractions), 5));
  expect(moment(forcesAt(2))).toBeCloseTo(moment(tractions) / downward(tractions), 3);
});

describe.each(['spread_lines', 'boussinesq'])('%s', (transfer) => {
  test.each([
    ['an ordinary arch', {}, {}, 2],
    ['a load of no length', {}, { length_m: 0 }, 2],
    ['no spread', {}, { spread_deg: 0 }, 2],
    ['neither length nor spread', {}, { length_m: 0, spread_deg: 0 }, 2],
    ['no cover', { fill: { ...plainFill, cover_m: 0 } }, { length_m: 0 }, 4],
    ['a bare arch', { fill: undefined }, {}, 2],
    ['a steep haunch', culvert(40), { spread_deg: 5 }, 0.2],
    ['a pier with backing', viaduct, {}, 8.5],
    ['haunches in shadow', { ...viaduct, backing_m: 0, fill: { ...plainFill, cover_m: 0.1 } }, { spread_deg: 60 }, 6.6],
    ['a sloping, surfaced road', { fill: { ...plainFill, slope_percent: -20, surfacing } }, {}, 5],
    ['sleepers', { track: {} }, { patch: undefined, axles: [{ force_kN: 3 }] }, 3],
  ])('all of the load presses down on the masonry, with %s', (_, fields, load, x) => {
    const forces = loaded(transfer, fields, load).forcesAt(x);
    expect(downward(forces)).toBeCloseTo(1, 7);
    expect(Math.max(...forces.map(({ force }) => force[1]))).toBeLessThan(0);
  });

  test('a bridge and its mirror image have mirrored positions and forces', () => {
    const ends = [...abutments, { height_m: 0, backing_m: 0.6 }];
    const [one, other] = [1, -1].map((side) =>
      loaded(transfer, {
        abutments: side > 0 ? ends : ends.toReversed(),
        fill: { ...plainFill, slope_percent: 8 * side, surfacing },
      }),
    );
    const { positions } = one.crossing;
    expect(other.crossing.positions.map((x) => 8 - x).reverse()).toEqual(near(positions));
    const resultants = ({ forcesAt }, side) =>
      positions
        .map((x) => forcesAt(4 + side * (x - 4)))
        .flatMap((forces) => [downward(forces), side * moment(forces, 4)]);
    expect(resultants(other, -1)).toEqual(near(resultants(one, 1), 3));
  });

  test('a crossing has every position at which the masonry is loaded', () => {
    for (const fields of [culvert(20), { ...oneSpan({}), fill: { ...plainFill, slope_percent: 20 } }]) {
      const { crossing, forcesAt } = loaded(transfer, fields, { spread_deg: 60 });
      const [first, last] = [crossing.positions[0], crossing.positions.at(-1)];
      expect([first, last].map((x) => forcesAt(x).length > 0)).toEqual([true, true]);
      expect([first - 0.05, last + 0.05].flatMap(forcesAt)).toEqual([]);
    }
  });

  test('a moving load is never above a fixed one, even just before a line leaves the masonry', () => {
    const { bridge, crossing } = loaded(transfer, culvert(12));
    const factorAt = (positions) =>
      findCollapse({ ...bridge, crossings: [{ ...crossing, positions }], bracket: 0 }).lower ?? Infinity;
    const lands = (x) => crossing.patchesAt(x)[0].lines[0].foot[1] > 0;
    let [off, on] = [0, 1.5];
    while (on - off > 1e-5) [off, on] = lands((off + on) / 2) ? [off, (off + on) / 2] : [(off + on) / 2, on];
    expect(crossing.positions.filter((x) => Math.abs(x - on) < 2e-5).map(lands)).toEqual([false, true]);
    const fixed = [off, on, -0.3, 0.41, 0.77, 1.13, 1.5, 2.29].map((x) => factorAt([x]));
    expect(factorAt(crossing.positions)).toBeLessThanOrEqual(Math.min(...fixed) * (1 + 1e-4));
  });

  test('the thrust behind an abutment is that of the default, at all of its positions', () => {
    const [own, usual] = [transfer, 'dispersed'].map((kind) => loaded(kind, { abutments }).crossings[0]);
    const thrusts = ({ loadsAt }) =>
      usual.positions.map((x) => loadsAt(x).forces.filter(({ force }) => force[0] !== 0));
    expect(thrusts(usual).flat().length).toBeGreaterThan(0);
    expect(JSON.stringify(thrusts(own))).toBe(JSON.stringify(thrusts(usual)));
    expect(own.positions).toEqual(expect.arrayContaining(usual.positions));
  });
});

test("Boussinesq's drag does not steady the back of an abutment", () => {
  expect(loaded('boussinesq', { abutments }).forcesAt(-3)).toEqual([]);
});

test('the lines are drawn as they were applied, and from a table that has no outlines', () => {
  const linesOf = (contacts) => dispersalOf({ contacts }).lines;
  const { bridge, crossing } = loaded('boussinesq', { fill: { ...plainFill, surfacing } });
  const [left, right] = crossing
    .patchesAt(2)[0]
    .lines.map(({ edge, bend, foot }) => [edge, bend, foot].map((at) => near(at, 5)));
  expect(linesOf(drawingFields(bridge, crossing, 2).contacts)).toEqual([left, right]);
  const older = { kind: 'axle', x_m: 2, y_m: 3, length_m: 1, force_kN: 9, spread_length_m: 2, spread_y_m: 2 };
  expect(linesOf([older]).flat(2)).toEqual([1.5, 3, 1, 2, 2.5, 3, 3, 2]);
});
