import { expect, test } from 'vitest';
import { basisLayersOf, recalledValuesOf, trafficOf } from '../../../model/bridge/traffic.js';

const trafficOn = (bridge, load) => trafficOf({ spans: [], ...bridge }, load);
const axles = [{ force_kN: 100, offset_m: 0, length_m: 0.3 }];
const vehicle = (fields) => ({ vehicle: { axles, recalled: [], ...fields } });
const patch = { patch: { force_kN: 90, length_m: 2 } };
const track = { sleeper_spacing_m: 0.7, sleeper_width_m: 0.2 };
const usualTrack = { sleeper_spacing_m: 0.6, sleeper_width_m: 0.25 };

test.each([
  [{}, { axles }, 'lane', undefined],
  [{ track }, { axles }, 'axles', track],
  [{ track }, patch, 'lane', undefined],
  [{ track }, vehicle({ rail: false }), 'lane', undefined],
  [{ track }, vehicle({ basis: 'cs454' }), 'lane', undefined],
  [{ track }, vehicle({ basis: 'none' }), 'axles', track],
  [{ track }, vehicle({ basis: 'en1991-rail' }), 'axles', track],
  [{ track }, vehicle({ applied_whole: true }), 'nothing', track],
  [{}, vehicle({ rail: true }), 'axles', usualTrack],
  [{}, vehicle({ basis: 'en1991-rail' }), 'axles', undefined],
  [{ basis: 'en1991-rail' }, { axles }, 'axles', undefined],
  [{}, { axles, basis: { based_on: 'en1991-rail' } }, 'axles', undefined],
  [{ basis: 'en1991-rail' }, vehicle({ rail: false }), 'lane', undefined],
])('on a bridge with %j, %j may leave off: %s, and runs on %j', (bridge, load, leftOff, sleepers) => {
  const traffic = trafficOn(bridge, load);
  expect([traffic.leftOff, traffic.sleepers]).toEqual([leftOff, sleepers]);
});

test('a load keeps its axles, its lane load, its position and its way down', () => {
  const [lane, bridge] = [{ force_kN_m: 9 }, { width_m: 3 }];
  const common = { leftOff: 'lane', width: 3, spread_deg: 30 };
  expect(trafficOn(bridge, { ...vehicle({ lane }), spread_deg: 30, transfer: 'through_fill' })).toStrictEqual({
    ...common,
    ...{ sets: [{ name: 'axles', axles }], lane, throughFill: true },
  });
  expect(trafficOn(bridge, { patch: { ...patch.patch, x_m: 0 }, spread_deg: 30 })).toStrictEqual({
    ...common,
    ...{ sets: [{ name: 'patch', axles: [{ force_kN: 90, offset_m: 0, length_m: 2 }] }], x_m: 0, throughFill: false },
  });
  expect(trafficOn(bridge, { axles, x_m: 2 }).x_m).toBe(2);
});

test("the vehicle's basis lies under the bridge's, and that under the load's", () => {
  const layersOf = (load) => basisLayersOf({ basis: 'aashto' }, { ...load, basis: 'none' });
  expect(layersOf(vehicle({ basis: 'cs454' }))).toEqual(['cs454', 'aashto', 'none']);
  expect(layersOf(patch)).toEqual([undefined, 'aashto', 'none']);
});

test('axles lift off only on a bridge that says so', () => {
  const level = ['single', 'double'].map((name) => ({ name, axles }));
  const arrangements = [level[0], { ...level[1], lift_off: [1.5] }];
  const setsOn = (lift_off) => trafficOn({ lift_off }, vehicle({ arrangements })).sets;
  expect([setsOn(true), setsOn(false)]).toStrictEqual([arrangements, level]);
});

test.each([
  [{ width_m: 3, bridge_width_m: 8 }, { axles }, 3],
  [{ bridge_width_m: 8 }, patch, 8],
  [{ bridge_width_m: 7.4 }, { axles }, { base_m: 3.3, per_depth: 1, lane_m: 2.5, bridge_width_m: 7.4, lanes: 2 }],
  [{ bridge_width_m: 2 }, { axles }, expect.objectContaining({ lanes: 1 })],
  [{ bridge_width_m: 8, lanes: 1 }, { axles }, expect.objectContaining({ lanes: 1 })],
  // 6.6 / 2.2 comes to just under 3.
  [{ bridge_width_m: 6.6 }, vehicle({ width: { lane_m: 2.2 } }), expect.objectContaining({ base_m: 3.3, lanes: 3 })],
])('on a bridge with %j, %j has the width %j', (bridge, load, width) => {
  expect(trafficOn(bridge, load).width).toEqual(width);
});

test("a train takes a railway's rule for whatever it leaves out of its own", () => {
  const widthOf = (load) => trafficOn({ bridge_width_m: 4 }, load).width;
  const ofLm71 = widthOf({ vehicle: 'en1991-lm71' });
  expect(ofLm71.base_m).toBeLessThan(widthOf({ axles }).base_m);
  expect(widthOf(vehicle({ rail: true, width: { per_depth: 0.1 } }))).toEqual({ ...ofLm71, per_depth: 0.1 });
});

test.each([
  [{}, patch, []],
  [{}, { axles }, ['wheel track', 'lane width']],
  [{}, vehicle({ recalled: ['forces'], width: { base_m: 3 } }), ['forces', 'lane width']],
  [{ width_m: 3 }, { axles }, []],
  [{ track }, { axles }, ['sleeper length', 'spread across', 'track centres', 'shares of the sleepers']],
])('on a bridge with %j, %j rests on the recalled %j', (bridge, load, recalled) => {
  expect(recalledValuesOf(bridge, load)).toEqual(recalled);
});
