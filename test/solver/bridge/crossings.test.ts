import { expect, test } from 'vitest';
import { ringInput } from '../../../model/bridge/collapse-input.js';
import { trafficOf } from '../../../model/bridge/traffic.js';
import { BridgeTraffic } from '../../../solver/bridge/crossings.js';
import { withFillAsSoil, withFillAsWeight } from '../../../solver/bridge/structure.js';
import { distance } from '../../../solver/mesh/plane.js';
import { bridgeWith, oneSpan, plainFill } from '../../fixtures/bridges.js';

const TONNE = 9.80665;
const sum = (values) => values.reduce((a, b) => a + b, 0);
const downward = ({ forces }) => -sum(forces.map(({ force }) => force[1]));

function crossingsFor(load, fields = {}) {
  const bridge = bridgeWith({ loads: [load], ...fields });
  const [{ traffic, basis }] = ringInput(bridge, bridge.loads[0]).levels;
  return new BridgeTraffic(withFillAsWeight(bridge), traffic, basis.factors).crossings();
}

const patch = { patch: { force_kN: 90, length_m: 0.3 } };

test('a patch spreads over its length plus 2 h tan(spread), and all of it reaches the ring', () => {
  const [crossing] = crossingsFor({ ...patch, spread_deg: 45 });
  expect(crossing.patchesAt(4)[0].spread.length).toBeCloseTo(0.3 + 2 * 0.5, 8);
  expect(downward(crossing.loadsAt(4))).toBeCloseTo(30, 9);
  const moment = sum(crossing.loadsAt(2.5).forces.map(({ at, force }) => -at[0] * force[1]));
  expect(moment).toBeCloseTo(30 * 2.5, 9);
});

test('what falls beyond the extrados goes to the ground', () => {
  const [crossing] = crossingsFor(patch);
  expect(downward(crossing.loadsAt(-0.4))).toBeCloseTo(15, 6);
  expect(crossing.loadsAt(-20).forces).toEqual([]);
});

test('the spread follows a sloping road, and surfacing has its own angle', () => {
  const surfacing = { depth_m: 0.2, unit_weight_kN_m3: 23, spread_deg: 45 };
  const [level] = crossingsFor({ ...patch, spread_deg: 0 }, { fill: { ...plainFill, surfacing } });
  expect(level.patchesAt(2)[0].spread.length).toBeCloseTo(0.7, 9);
  const [sloping] = crossingsFor({ ...patch, spread_deg: 45 }, { fill: { ...plainFill, slope_percent: 10 } });
  const [left, right] = [2, 6].map((x) => sloping.patchesAt(x)[0].spread.length);
  expect(right - left).toBeCloseTo(2 * 0.4, 8);
});

test('a point load on a joint is shared by the blocks on either side', () => {
  const [crossing] = crossingsFor({ patch: { force_kN: 90, length_m: 0 } }, { fill: undefined });
  const forces = crossing.loadsAt(4).forces.map(({ block, force }) => [block, Math.round(force[1])]);
  expect(forces).toEqual([
    [9, -15],
    [10, -15],
  ]);
});

test('a load through the fill keeps its force on a sloping road', () => {
  const bridge = bridgeWith({
    loads: [{ ...patch, transfer: 'through_fill' }],
    fill: { ...plainFill, slope_percent: 15 },
  });
  const [{ loadsAt }] = new BridgeTraffic(withFillAsSoil(bridge), trafficOf(bridge, bridge.loads[0])).crossings();
  const [{ from, to, traction }] = loadsAt(3).strips;
  expect([to[0], from[0]].map((x) => x.toFixed(6))).toEqual(['2.850000', '3.150000']);
  expect(-traction[0][1] * distance(from, to)).toBeCloseTo(30, 9);
});

const axleForces = (crossing) => crossing.patchesAt(4).map(({ force }) => Number((force / TONNE).toFixed(2)));

test('CS 454 puts impact on the critical axle, and lift-off where the bridge has it', () => {
  const lifted = crossingsFor({ vehicle: 'cs454-33t' }).map(axleForces);
  expect(lifted).toEqual([
    [31.05],
    [Number((9.5 * 1.5 * 1.5 * 1.8).toFixed(2)), 7.12].map((t) => expect.closeTo(t, 1)),
  ]);
  const level = crossingsFor({ vehicle: 'cs454-33t' }, { lift_off: false }).map(axleForces);
  expect(level).toEqual([[31.05], [25.65, 14.25]]);
});

test('a vehicle crosses both ways, unless the bridge is its own mirror image', () => {
  const axles = [{ force_kN: 50 }, { force_kN: 100, offset_m: 2 }];
  expect(crossingsFor({ axles })).toHaveLength(1);
  const lopsided = [
    oneSpan({ step_m: 0.01 }),
    oneSpan({ defects: [{ from_m: 1, to_m: 2, friction: 0.5 }] }),
    { fill: { ...plainFill, slope_percent: 1 } },
    { abutments: [{ height_m: 0, backing_m: 0.5 }, { height_m: 0 }] },
  ];
  for (const fields of lopsided) {
    const offsets = crossingsFor({ axles }, fields).map((crossing) => crossing.patchesAt(0)[1].x);
    expect(offsets).toEqual([2, -2]);
  }
});

test('a crossing runs from the first pressure on to the last pressure off', () => {
  const [{ positions }] = crossingsFor({ axles: [{ force_kN: 50 }, { force_kN: 100, offset_m: 2 }] });
  // The extrados runs from -0.4 to 8.4 m, under 2.7 m of fill at its ends, so each contact spreads to 3 m.
  const step = 8 / 200;
  expect(positions[0]).toBeLessThan(-0.4 - 1.5 - 2 + step);
  expect(positions.at(-1)).toBeGreaterThan(8.4 + 1.5 - step);
  expect(positions[1] - positions[0]).toBeCloseTo(step, 8);
});

test.each([
  [{ bridge_width_m: 20, lanes: 1 }, 3.3 + 0.5],
  [{ bridge_width_m: 3, lanes: 1 }, 3],
  [{ bridge_width_m: 20, lanes: 2 }, (3.8 + 2.5) / 2],
  [{ bridge_width_m: 5.5, lanes: 2 }, 2.75],
  [{ bridge_width_m: 7.8 }, 2.6],
  [{ bridge_width_m: 20, lanes: 2, width_m: 4.4 }, 4.4],
])('the effective width at the crown with %j is %f m', (widths, expected) => {
  const [crossing] = crossingsFor({ vehicle: 'cs454-18t' }, { width_m: undefined, ...widths });
  expect(crossing.widthAt(4)).toBeCloseTo(expected, 8);
  expect(downward(crossing.loadsAt(4))).toBeCloseTo((11.5 * TONNE * 2.7) / expected, 2);
});

test('LM71 bears on sleepers, and its lane load keeps clear of the axles', () => {
  const crossings = crossingsFor({ vehicle: 'en1991-lm71', basis: 'none' });
  expect(
    crossings[0]
      .patchesAt(1)
      .slice(0, 3)
      .map(({ x, force }) => [Number(x.toFixed(6)), force]),
  ).toEqual([
    [0.4, 62.5],
    [1, 125],
    [1.6, 62.5],
  ]);
  const whole = crossings.find(({ arrangement }) => arrangement === 'axles, lane load on span 1');
  expect(whole.forceAt(1)).toBeCloseTo(1000 + 80 * (8.8 - 6.4), 6);
});

test('HL-93 has impact on its axles but not on its lane load', () => {
  const crossing = crossingsFor({ vehicle: 'aashto-hl93' }).find(
    ({ arrangement }) => arrangement === 'tandem, lane load on span 1',
  );
  expect(crossing.forceAt(3)).toBeCloseTo(1.75 * ((1 + 0.33 * (1 - (0.125 * 0.5) / 0.3048)) * 220 + 9.3 * 8.8), 6);
});
