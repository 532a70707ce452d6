import { describe, expect, test, vi } from 'vitest';
import { UNFACTORED } from '../../../solver/bridge/arrangements.js';
import { withoutRelief } from '../../../solver/bridge/relief.js';

// A mechanism is given as its influence line: at an axle's x, or on the cell of lane load that starts at an x.
vi.mock('../../../solver/limit/mechanism.js', () => ({
  powerOf: (influence, loads) => loads.reduce((sum, [x, force]) => sum + force * (influence[x] ?? 0), 0),
}));

const range = (first, last) => Array.from({ length: last - first + 1 }, (_, k) => first + k);

/** Axles of 10 kN at these offsets. */
const set = (offsets, name = 'set') => ({
  name,
  axles: offsets.map((offset_m) => ({ force_kN: 10, offset_m, length_m: 0 })),
});

/**
 * The masonry runs from 6 to 18 m, in cells of 3 m, and the road from 0 to 24 m. The load stands at each metre from 0 to
 * 25, or to 28 with a lane load. `widths` are by an axle's x.
 */
function searchOf(traffic, widths = {}) {
  return withoutRelief({
    ...{ factors: UNFACTORED, walls: [], extent: [0, 24] },
    traffic: { sets: [set([0])], leftOff: 'axles', x_m: 0, ...traffic },
    elevation: { arches: [{ span: { span_m: 150 } }], profile: [{ from: [6, 0], to: [18, 0] }] },
    positionsOf: ({ lane }) => range(0, (lane?.stretches[0][1] ?? 21) + 4),
    widthOf: ([{ offset_m }], position) => widths[position + offset_m] ?? 1,
    loadsOf: ({ axles, lane }, position) => [
      ...axles.map(({ offset_m, force_kN }) => [position + offset_m, force_kN]),
      ...(lane?.stretches ?? []).map(([from, to]) => [`cell ${from}`, lane.force_kN_m * (to - from)]),
    ],
    crossing: (arrangement, positions) => ({ ...arrangement, positions }),
  });
}

const lane = { force_kN_m: 2 };

/** The worst crossing, which must do just this much work. */
function expectWorst(search, influence, power) {
  expect(search(influence, power + 1e-9)).toBeUndefined();
  const worst = search(influence, power - 1e-9);
  expect(worst).toBeDefined();
  return worst;
}

test.each([
  [false, 'axles', [[0]], undefined],
  [true, 'axles', [[0], [0, 1]], undefined],
  [true, 'axles', [[0]], lane],
  [false, 'lane', [[0, 1]], undefined],
  [true, 'lane', [[0, 1]], lane],
  [false, 'nothing', [[0, 1]], lane],
])(
  'there is a search: %s, if %s may be left off axles at %j with the lane load %j',
  (searches, leftOff, sets, lane) => {
    expect(searchOf({ leftOff, sets: sets.map((offsets) => set(offsets)), lane }) !== undefined).toBe(searches);
  },
);

describe('a train of three axles', () => {
  const train = (widths) => searchOf({ sets: [set([0, 1, 2])] }, widths);

  test.each([
    ['loses the axle that relieves', { 12: 2, 13: -1, 14: 3 }, {}, 50, 'set, axles 1, 3 only'],
    ['keeps all if all do harm', { 12: 2, 13: 1, 14: 3 }, {}, 60, 'set'],
    ['loses an axle that does no work', { 12: 2, 14: 3 }, {}, 50, 'set, axles 1, 3 only'],
    ['keeps one at most of those whose work is noise', { 12: 1000, 13: 1, 14: 0.5 }, {}, 10010, 'set, axles 1, 2 only'],
    ['is carried by the least width', { 12: 2, 13: -1, 14: 3 }, { 12: 2, 13: 2, 14: 4 }, 25, 'set, axles 1, 3 only'],
    ['keeps one that relieves, but narrows the width', { 12: 2, 13: -1, 14: 3 }, { 13: 0.5 }, 80, 'set'],
    ['keeps only the one that does so', { 12: -1, 13: -1, 14: 3 }, { 13: 0.5 }, 40, 'set, axles 2, 3 only'],
  ])('%s', (_, influence, widths, power, name) => {
    expect(expectWorst(train(widths), influence, power)).toMatchObject({ name, positions: range(4, 20) });
  });

  test('stands where it does the most work, to its last position', () => {
    expect(expectWorst(train(), { 3: 1, 9: 3, 21: 2 }, 30).positions).toEqual(range(1, 17));
    expect(expectWorst(train(), { 27: 1 }, 10).inFull()).toMatchObject({
      name: 'set, axle 3 only',
      positions: range(0, 25),
    });
    expect(expectWorst(train(), { 27: 1 }, 10)).toMatchObject({ name: 'set, axle 3 only', positions: range(17, 25) });
  });

  test('is no worse if it does no more work than is asked, or none', () => {
    expect(train()({ 12: 2 }, 20)).toBeUndefined();
    expect(train()({}, -1)).toBeUndefined();
  });

  test('is offered once at each position', () => {
    const search = train();
    const names = [{ 12: 1 }, { 12: 1 }, { 18: 1 }, { 21: 1 }, { 14: 1 }].map(
      (influence) => search(influence, 0)?.name,
    );
    expect(names).toEqual(['set, axle 1 only', undefined, undefined, 'set, axle 1 only', 'set, axle 3 only']);
  });
});

test('the worst of several sets is taken', () => {
  const search = searchOf({ sets: [set([0, 1], 'short'), set([0, 2], 'middling'), set([0, 4], 'long')] });
  expect(expectWorst(search, { 12: 1, 14: 1 }, 20).name).toBe('middling');
});

describe('a lane load of 2 kN/m', () => {
  const road = (fields) => searchOf({ leftOff: 'lane', lane, ...fields });

  test('lies on the cells where it does harm, joined where they touch', () => {
    const influence = { 'cell 0': 1, 'cell 6': 1, 'cell 9': -1, 'cell 12': 2, 'cell 18': 1, 15: 1 };
    expect(expectWorst(road(), influence, 10 + 2 * (6 + 3 + 2 * 3 + 6))).toMatchObject({
      name: 'set, lane load from 0.00 to 9.00 and 12.00 to 15.00 and 18.00 to 24.00 m',
      lane: {
        force_kN_m: 2,
        stretches: [
          [0, 9],
          [12, 15],
          [18, 24],
        ],
      },
    });
  });

  test('is left off where its work is noise, and altogether if it only relieves', () => {
    const influence = { 'cell 6': -1000, 'cell 9': 1, 'cell 15': 1.5 };
    expect(expectWorst(road(), influence, 9).lane.stretches).toEqual([[15, 18]]);
    expect(expectWorst(road(), { 'cell 6': -1, 28: 1 }, 10)).toMatchObject({ ...set([0]), positions: range(20, 28) });
  });

  test("stays with all of a road vehicle's axles, though one relieves", () => {
    const worst = expectWorst(road({ sets: [set([0, 1])] }), { 12: 3, 13: -1, 'cell 6': 1 }, 20 + 6);
    expect(worst.axles).toHaveLength(2);
  });

  test('does no work in the gap around the vehicle', () => {
    // At 12 m the gap runs from 11 to 14 m, which leaves 2 m of one cell and 1 m of the next.
    const search = road({ sets: [set([0, 1])], lane: { ...lane, gap_m: 1 } });
    const influence = { 12: 9, 'cell 6': 1, 'cell 9': 2, 'cell 12': 4 };
    expect(expectWorst(search, influence, 90 + 2 * (3 + 2 * 2 + 4 * 1)).lane.clear).toEqual([-1, 2]);
  });
});
