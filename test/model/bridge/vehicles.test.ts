import { describe, expect, test } from 'vitest';
import { archFillInput } from '../../../model/bridge/collapse-input.js';
import { wholeSetsOf } from '../../../solver/bridge/arrangements.js';
import { BridgeTraffic } from '../../../solver/bridge/crossings.js';
import { withFillAsWeight } from '../../../solver/bridge/structure.js';
import { bridgeWith, oneSpan } from '../../fixtures/bridges.js';

// Each vehicle as it reaches the solver, against figures typed here in the units of its standard.

const [TONNE, KIP, FOOT] = [9.80665, 4.44822, 0.3048];
const times = (count, value) => Array(count).fill(value);
const near = (values, unit = 1) => values.map((value) => expect.closeTo(value * unit, 2));

function roadOf(vehicle, basis, fields) {
  const bridge = bridgeWith({ loads: [{ vehicle, basis }], ...fields });
  const [{ traffic, basis: applied }] = archFillInput(bridge, bridge.loads[0]).levels;
  return new BridgeTraffic(withFillAsWeight(bridge), traffic, applied.factors, true);
}

const layoutOf = ({ axles }) => ({
  forces: axles.map(({ force_kN }) => force_kN),
  spacings: axles.slice(1).map(({ offset_m }, k) => offset_m - axles[k].offset_m),
});

const setsOf = (road) => wholeSetsOf(road, road.traffic, road.factors);
const forward = (road) => setsOf(road).filter(({ name }) => !name.endsWith('reversed'));

describe.each([
  ['sv80', times(6, 130), times(6, 1.16), (gap) => [1.2, 1.2, gap, 1.2, 1.2]],
  ['sv100', times(6, 165), times(6, 1.12), (gap) => [1.2, 1.2, gap, 1.2, 1.2]],
  [
    'sv196',
    [...times(9, 165), 180, 180, 100],
    [...times(9, 1.12), 1.1, 1.1, 1.2],
    (gap) => [1.2, 1.2, 1.2, 1.2, gap, 1.2, 1.2, 1.2, 4, 1.6, 4.4],
  ],
])('%s', (vehicle, forces, dynamic, spacings) => {
  const forcesUnder = (basis) => layoutOf(setsOf(roadOf(vehicle, basis))[0]).forces;
  const factored = (live) => near(forces.map((force, k) => live * force * dynamic[k]));

  test('has each of its gaps', () => {
    expect(forward(roadOf(vehicle, 'none')).map(layoutOf)).toEqual(
      [1.2, 5, 9].map((gap) => ({ forces, spacings: near(spacings(gap)) })),
    );
  });

  test('keeps the dynamic factor of each axle, once, under any code', () => {
    expect(forcesUnder(undefined)).toEqual(factored(1.32));
    expect(forcesUnder({ live_factor: 2 })).toEqual(factored(2));
    expect(forcesUnder('en1991-road')).toEqual(factored(1.35));
    expect(forcesUnder('cs454')).toEqual(factored(1.32));
    expect(forcesUnder('irc')).toEqual(near(forces, 1.5 * (1 + 4.5 / 14)));
  });

  test('takes an impact that is given in their place', () => {
    expect(forcesUnder({ impact_factor: 1.05 })).toEqual(near(forces, 1.32 * 1.05));
  });
});

test('SV196 crosses both ways with each gap', () => {
  expect(setsOf(roadOf('sv196', 'none'))).toHaveLength(6);
});

test('a dynamic factor on an axle of your own stands, unless the basis asks more of that axle', () => {
  const axles = [0, 2].map((offset_m) => ({ force_kN: 100, offset_m, impact_factor: 1.25 }));
  const forcesUnder = (basis) => forward(roadOf({ name: 'own', axles }, basis)).map((set) => layoutOf(set).forces);
  expect(forcesUnder('none')).toEqual([[125, 125]]);
  expect(forcesUnder('cs454')).toEqual([near([270, 187.5]), near([187.5, 270])]);
});

test.each([
  ['a', 16, 6.2, 5],
  ['b1', 18, 7.8, 5],
  ['b2', 18, 4.65, 6.4],
  ['c2', 20, 5.9, 6.4],
  ['c3', 20, 4.5, 7.2],
  ['c4', 20, 3.4, 8],
  ['d2', 22.5, 7.45, 6.4],
  ['d3', 22.5, 5.9, 7.2],
  ['d4', 22.5, 4.65, 8],
  ['e4', 25, 5.9, 8],
  ['e5', 25, 4.75, 8.8],
])(
  'en15528-%s is an unbroken train of %d t axles, with %d m between bogies, at %d t/m',
  (name, axle, gap, perMetre) => {
    const [train] = setsOf(roadOf(`en15528-${name}`, 'none', oneSpan({ span_m: 30, rise_m: 6 })));
    const wagons = train.axles.length / 4;
    const spacings = times(wagons, [1.8, gap, 1.8, 3]).flat().slice(0, -1);
    expect(layoutOf(train)).toEqual({ forces: near(times(4 * wagons, axle), TONNE), spacings: near(spacings) });
    expect((4 * axle) / train.axles[4].offset_m).toBeCloseTo(perMetre, 1);
    expect((wagons - 1) * train.axles[4].offset_m).toBeGreaterThan(30);
  },
);

test('a train that is held far away still covers the bridge, with its wagons in step', () => {
  const [{ axles }] = setsOf(roadOf('en15528-c4', 'none', { loads: [{ vehicle: 'en15528-c4', x_m: -1003 }] }));
  const xs = axles.map(({ offset_m }) => offset_m - 1003).filter((x) => x > -5 && x < 13);
  expect(xs).toEqual(near([-3, -1.2, 2.2, 4, 7, 8.8, 12.2]));
});

/** The distributed loads on the road, as [from, to, kN/m]. */
const stretchesOf = (crossing, position) =>
  crossing
    .patchesAt(position)
    .filter(({ kind }) => kind === 'lane')
    .map(({ spread: { middle, length }, force }) => [middle - length / 2, middle + length / 2, force / length]);

test.each([
  ['en1991-sw0', 133, 15, 5.3],
  ['en1991-sw2', 150, 25, 7],
])('%s is twice %d kN/m over %d m, %d m apart, and is never trimmed or thinned', (vehicle, intensity, length, gap) => {
  const crossings = roadOf(vehicle, 'none', oneSpan({ span_m: 60, rise_m: 12 })).crossings();
  expect(crossings).toHaveLength(1);
  expect(stretchesOf(crossings[0], length / 2)).toEqual([
    near([0, length, intensity]),
    near([length + gap, 2 * length + gap, intensity]),
  ]);
});

test('a distributed part has the width of the least fill under any of it', () => {
  const [crossing] = roadOf('en1991-sw0', 'none', { width_m: undefined, bridge_width_m: 4 }).crossings();
  // Its centre is off the bridge, and its end is past the crown.
  expect(crossing.widthAt(-2)).toBeCloseTo(2.5 + 0.5 / 2, 6);
});

test('Cooper E80 is two engines, with 8 kip/ft from 5 ft behind and nothing ahead, in each direction', () => {
  const road = roadOf('cooper-e80', 'none', oneSpan({ span_m: 60, rise_m: 12 }));
  const [engine, spacings] = [
    [40, 80, 80, 80, 80, 52, 52, 52, 52],
    [8, 5, 5, 5, 9, 5, 6, 5],
  ];
  expect(forward(road).map(layoutOf)).toEqual([
    { forces: near([...engine, ...engine], KIP), spacings: near([...spacings, 8, ...spacings], FOOT) },
  ]);
  const [from, to] = road.extent;
  const crossings = road.crossings();
  const named = (name) => crossings.find(({ arrangement }) => arrangement === `${name}, lane load on span 1`);
  expect(stretchesOf(named('axles'), 10)).toEqual([near([10 + 109 * FOOT, to, (8 * KIP) / FOOT])]);
  expect(stretchesOf(named('axles, reversed'), 50)).toEqual([near([from, 50 - 109 * FOOT, (8 * KIP) / FOOT])]);
  // It goes on until the engines have left, and the train covers the span.
  expect(stretchesOf(named('axles'), named('axles').positions[0])[0][0]).toBeLessThan(from + 0.4);
});

test('IRC class A and 70R', () => {
  expect(forward(roadOf('irc-class-a', 'none')).map(layoutOf)).toEqual([
    { forces: near([2.7, 2.7, 11.4, 11.4, ...times(4, 6.8)], TONNE), spacings: near([1.1, 3.2, 1.2, 4.3, 3, 3, 3]) },
  ]);
  const sets = forward(roadOf('irc-70r', 'none'));
  expect(sets.map(layoutOf)).toEqual([
    { forces: near([8, 12, 12, 17, 17, 17, 17], TONNE), spacings: near([3.96, 1.52, 2.13, 1.37, 3.05, 1.37]) },
    { forces: near(times(5, 70 / 5), TONNE), spacings: near(times(4, 4.57 / 5)) },
    { forces: near([20, 20], TONNE), spacings: near([1.22]) },
  ]);
  expect(sets[1].axles.map(({ length_m }) => length_m)).toEqual(near(times(5, 4.57 / 5)));
});

test('a track given as one contact gets a warning', () => {
  const warns = (length_m) => {
    const bridge = bridgeWith({ loads: [{ axles: [{ force_kN: 690, length_m }] }] });
    return archFillInput(bridge, bridge.loads[0]).levels[0].cautions.some((line) => /several shorter/.test(line));
  };
  expect([0.3, 4.6, 15].map(warns)).toEqual([false, true, false]);
});

test('the fire engines stand among the levels of CS 454', () => {
  const bridge = bridgeWith({ loads: [{ vehicle: 'cs454-18t' }] });
  const { levels } = archFillInput(bridge, bridge.loads[0]);
  expect(levels.map(({ weight_t, category }) => weight_t ?? category)).toEqual([
    ...[18, 'heavy fire engines', 13, 10, 7.5, 'light fire engines', 3],
  ]);
  expect(levels.map(({ traffic }) => traffic.sets[0].axles[0].force_kN)).toEqual(
    near([11.5, 10, 9, 7, 5.5, 5, 2], TONNE),
  );
});

test('a line category covers just those with no heavier axle and no more to the metre, and comes before them', () => {
  const bridge = bridgeWith({ loads: [{ vehicle: 'en15528-e5' }] });
  const { levels } = archFillInput(bridge, bridge.loads[0]);
  const names = levels.map(({ category }) => category);
  expect(names.toSorted()).toEqual(['A', 'B1', 'B2', 'C2', 'C3', 'C4', 'D2', 'D3', 'D4', 'E4', 'E5']);
  levels.forEach(({ category: [letter, number = '1'], covers }, k) => {
    const below = names.filter(([l, n = '1'], other) => other !== k && l <= letter && n <= number);
    expect(covers.toSorted()).toEqual(below.toSorted());
    expect(names.slice(k + 1)).toEqual(expect.arrayContaining(covers));
  });
});

test.each([
  [{ repeats_m: 2 }, /must exceed their wheelbase/],
  [{ lane: { force_kN_m: 9, trails: true } }, /how far behind/],
  [{ weight_t: 3, category: 'X' }, /only one of weight_t and category/],
  [{ category: 'X, Y' }, /no comma/],
])('a vehicle with %j is refused', (fields, message) => {
  const axles = [0, 2].map((offset_m) => ({ force_kN: 100, offset_m }));
  expect(() => bridgeWith({ loads: [{ vehicle: { name: 'own', axles, ...fields } }] })).toThrow(message);
});
