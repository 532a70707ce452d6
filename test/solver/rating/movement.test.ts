import { expect, test, vi } from 'vitest';
import { MovementCheck } from '../../../solver/rating/movement.js';

// The limit loads and the peaks are given, so that only the choice of what to follow is under test.

/** Two spans of 9 and 30 m, with a block in each third, and a pier. */
const arches = [0, 1].map((number) => ({ number, origin: [10 * number], span: { span_m: [9, 30][number] } }));
const blocks = [...[0.1, 2.9, 3.1, 8].map((x) => ['span 1', x]), ['span 2', 11], ['span 2', 19], ['pier 1', 9.5]].map(
  ([part, x]) => ({ part, centroid: [x] }),
);
const bridge = { structure: { blocks }, elevation: { arches }, fabric: { spans: arches.map(({ span }) => span) } };
const driving = (block) => ({ motions: blocks.flatMap((_, k) => [-5, k === block ? -2 : 1, -5]) });

/** Each loading has a position `at`, a `limit` and a `peak`. The search knows it as `listed`, and by the block that `seems` driven. */
function checkOf(loadings, status = 'ok') {
  const crossings = [0, 1].map((k) => ({ k, loadsAt: (at) => ({ k, at }) }));
  const find = (dead, k, at) =>
    loadings.find((one) => (one.dead ?? 0) === dead && (one.crossing ?? 0) === k && one.at === at);
  const lower = vi.fn((dead, { k, at }) => ({ factor: find(dead, k, at).limit }));
  const cases = [0, 1].map((dead) => ({
    deadLoad: { dead },
    collapse: {
      problem: { crossings },
      bounds: {
        lower: (live) => lower(dead, live),
        upper: ({ k, at }) =>
          find(dead, k, at).block === null
            ? undefined
            : { balance: { mechanism: driving(find(dead, k, at).block ?? 0) } },
      },
      positions: loadings
        .filter((one) => (one.dead ?? 0) === dead)
        .map(
          ({ at, crossing = 0, limit, listed = limit, upper = Math.max(limit, listed), block = 0, seems = block }) => ({
            ...{ crossing, position: at, lower: listed, upper },
            mechanism: seems === null ? undefined : driving(seems),
          }),
        ),
    },
  }));
  const follow = vi.fn(({ deadLoad, crossing, position }) => ({
    factor: find(deadLoad.dead, crossing.k, position).peak,
    position,
  }));
  const carries = vi.fn(({ deadLoad, crossing, position }, factor) => {
    const { peak, inOneStep } = find(deadLoad.dead, crossing.k, position);
    return inOneStep && peak >= factor;
  });
  const placeOf = ({ deadLoad, crossing, position }) => find(deadLoad.dead, crossing.k, position).place;
  const limit = { bridge, cases, collapse: { status } };
  const model = { bridge, limit, follow, carries, placeOf, fallsUnloaded: vi.fn() };
  return Object.assign(new MovementCheck(model), { lower });
}

const followed = (check) => check.model.follow.mock.calls.map(([{ position }]) => position);
const weakest = { at: 2, limit: 4, peak: 2 };

test.each([
  [2, true],
  [2.01, false],
])('a peak of 2 against %d suffices: %s', (required, suffices) => {
  const check = checkOf([weakest]);
  expect([check.suffices(required), check.weakest.factor]).toEqual([suffices, 2]);
});

// The weakest keeps half of its limit load, and 2 is required.
test.each([
  ['a neighbour', { at: 1.2 }, 4 / 0.8],
  ['one further off', { at: 2.91 }, 4 / 0.75],
  ['another arrangement', { at: 2.1, crossing: 1, block: 1 }, 4 / 0.75],
  ['another zone', { at: 2.1, block: 2 }, 4 / 0.5],
  ['another span', { at: 2.1, block: 4 }, 4 / 0.1],
  ['a support', { at: 2.1, block: 6 }, 4 / 0.1],
  ['a loading with no mechanism', { at: 2.1, block: null }, 4 / 0.1],
])('%s is followed unless its limit load is high enough', (_, other, enough) => {
  const counts = [0.999, 1.001].map((share) => {
    const check = checkOf([{ ...other, limit: share * enough, peak: 3 }, weakest]);
    expect(check.suffices(2)).toBe(true);
    return followed(check);
  });
  expect(counts).toEqual([[2, other.at], [2]]);
});

test('a neighbour is not followed if one step shows that it carries the load', () => {
  const near = [2.1, 2.2, 2.3].map((at) => ({ at, limit: 4.01, peak: at === 2.3 ? 1.9 : 2, inOneStep: true }));
  const check = checkOf([weakest, { at: 2.9999, limit: 4.005, peak: 2, inOneStep: true }, ...near]);
  expect([check.suffices(2), check.weakest.factor, followed(check)]).toEqual([false, 1.9, [2, 2.9999, 2.3]]);
});

test('the weakest in another case of the dead load is followed, however strong it seems', () => {
  const check = checkOf([weakest, { at: 2.1, limit: 1000, peak: 1, dead: 1 }]);
  expect([check.suffices(2), check.weakest.factor]).toEqual([false, 1]);
});

test('beside a support that has moved, one loading is followed in each twentieth of the span, however strong it seems', () => {
  const check = checkOf([
    { ...weakest, place: 0.2 },
    { at: 2.4, limit: 100, peak: 50, place: 0.249 },
    { at: 2.5, limit: 101, peak: 50, place: 0.251, inOneStep: true },
    { at: 12, limit: 102, peak: 50, block: 4 },
    { at: 2, limit: 103, peak: 50, place: 0.2, dead: 1 },
    { at: 4.5, limit: 104, peak: 1, place: 0.5, dead: 1 },
  ]);
  expect([check.suffices(2), followed(check)]).toEqual([false, [2, 2.5, 2, 4.5]]);
});

test('a curve that was left early does not show that others keep little', () => {
  const strong = { at: 0, limit: 400, listed: 400, peak: 4, dead: 1 };
  const check = checkOf([
    strong,
    ...[100, 110].map((limit, k) => ({ at: 2 + 2 * k, limit, upper: 500, peak: 4, dead: 1 })),
  ]);
  expect([check.suffices(2), followed(check)]).toEqual([true, [0, 2]]);
});

test('zones are thirds of their own span', () => {
  const check = checkOf([
    { ...weakest, block: 4 },
    { at: 9, limit: 5.5, peak: 1, block: 5 },
  ]);
  expect(check.suffices(2)).toBe(true);
});

test('the least share in a zone counts', () => {
  const check = checkOf([
    { at: 0, limit: 4, peak: 3 },
    { at: 2, limit: 4.4, peak: 2.9 },
    { at: 4, limit: 5, peak: 2 },
  ]);
  expect(check.suffices(2.9)).toBe(false);
});

test('a loose bound is solved once, and only if it could matter; its own mechanism then counts', () => {
  const check = checkOf([
    weakest,
    { at: 5, limit: 6, listed: 4, peak: 9 },
    { at: 6, limit: 7, listed: 4, seems: 0, block: 3, peak: 9 },
    { at: 7, limit: 9, peak: 9 },
  ]);
  expect(check.suffices(2)).toBe(true);
  expect([followed(check), check.lower.mock.calls.map(([, { at }]) => at)]).toEqual([
    [2, 6],
    [2, 5, 6],
  ]);
});

test('a solve that proves less than the search did is not used', () => {
  const check = checkOf([{ at: 2, limit: -Infinity, listed: 4, peak: 2 }]);
  check.suffices(2);
  expect(check.model.follow.mock.calls[0][1]).toBeCloseTo(1.6);
});

test('a lighter level goes on from where the heavier stopped', () => {
  const check = checkOf([weakest, { at: 5, limit: 4.1, peak: 1.8 }]);
  expect([check.suffices(3), followed(check)]).toEqual([false, [2]]);
  expect([check.suffices(1.9), check.suffices(1.5), followed(check)]).toEqual([false, true, [2, 5]]);
});

test('a curve is left at twice what is required, or past a peak that suffices', () => {
  const check = checkOf([{ at: 2, limit: 100, peak: 4 }]);
  check.suffices(2);
  const [, first, isEnough] = check.model.follow.mock.calls[0];
  const pairs = [
    [4, 3],
    [3.9, 3],
    [1.9, 2],
    [2, 2],
    [1.8, 1.9],
  ];
  expect([first, ...pairs.map(([last, before]) => isEnough({ factor: last }, { factor: before }))]).toEqual([
    4,
    true,
    false,
    true,
    false,
    false,
  ]);
});

test.each([
  [400, true],
  [401, false],
])('%d loadings that all could fall short give an answer: %s', (count, suffices) => {
  const check = checkOf(Array.from({ length: count }, (_, at) => ({ ...weakest, at })));
  expect([check.suffices(2), followed(check).length]).toEqual([suffices, 400]);
});

test.each([
  [2000, true],
  [2001, false],
])('%d neighbours that one step each would clear give an answer: %s', (count, suffices) => {
  const near = Array.from({ length: count }, (_, k) => ({ ...weakest, at: 2 + k / 1e4, inOneStep: true }));
  expect(checkOf(near).suffices(2)).toBe(suffices);
});

test('nothing suffices where the limit analysis has no answer, or lists nothing', () => {
  expect(
    [checkOf([weakest], 'not_converged'), checkOf([], 'dead_load_unstable'), checkOf([])].map((check) =>
      check.suffices(1),
    ),
  ).toEqual([false, false, false]);
});

test('a load that misses the masonry suffices only if the bridge stands without it', () => {
  const check = checkOf([], 'no_collapse');
  expect(check.suffices(1)).toBe(true);
  check.model.fallsUnloaded.mockReturnValue({ factor: 0 });
  expect([check.suffices(1), check.weakest]).toEqual([false, { factor: 0 }]);
});

test('the weakest is that with the least peak, by a clear margin, and its whole curve is traced', () => {
  const check = checkOf([
    weakest,
    { at: 4, limit: 4.1, peak: 1.99 },
    { at: 6, limit: 4.2, peak: 1.9 },
    { at: 8, limit: 4.3, peak: 1.89 },
    { at: 10, limit: 5.8, peak: 1 },
  ]);
  expect([check.findWeakest().position, followed(check)]).toEqual([6, [2, 4, 6, 8]]);
  const [, first, isEnough] = check.model.follow.mock.calls[0];
  expect([first, isEnough({ factor: 1 }, { factor: 99 })]).toEqual([0.4, false]);
  expect(checkOf([]).findWeakest()).toBeUndefined();
});
