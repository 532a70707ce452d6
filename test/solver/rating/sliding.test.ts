import { expect, test, vi } from 'vitest';
import { findCollapse } from '../../../solver/limit/collapse.js';
import { SlidingCheck } from '../../../solver/rating/sliding.js';

// Each loading states its own bounds and estimate, so that only the choice of those to try is under test.
vi.mock('../../../solver/limit/collapse.js', () => ({ findCollapse: vi.fn() }));
vi.mock('../../../solver/limit/mode.js', () => ({ modesOf: ({ modes }) => modes }));
vi.mock('../../../solver/limit/non-associated.js', () => ({ nonAssociatedFactor: ({ estimate }) => estimate }));
vi.mock('../../../solver/rating/capacity.js', () => ({ problemOf: (_bridge, loading) => loading }));

/** A loading at a position, with its factor by the bounds and without dilation. */
function at(position, lower, estimate, { modes = ['hinges', 'sliding'], ...others } = {}) {
  const common = { status: 'ok', crossing: 0, deadLoad: 0, upper: lower, mechanism: { modes } };
  return { ...common, position, lower, estimate, modes, ...others };
}

const hinging = { modes: ['hinges'] };

/** The first loading governs. The shortest span is 10 m, so neighbours are within 1 m. */
function checkOf(...loadings) {
  const problem = { crossings: [0, 1] };
  const cases = [0, 1].map((deadLoad) => ({
    deadLoad,
    collapse: { problem, positions: loadings.filter((loading) => loading.deadLoad === deadLoad).reverse() },
  }));
  findCollapse
    .mockReset()
    .mockImplementation((asked) =>
      loadings.find((loading) => ['crossing', 'position', 'deadLoad'].every((key) => loading[key] === asked[key])),
    );
  const bridge = { fabric: { spans: [{ span_m: 30 }, { span_m: 10 }] } };
  return new SlidingCheck({ bridge, cases, collapse: { ...loadings[0], problem } });
}

const tried = () => findCollapse.mock.calls.map(([{ position }]) => position);

test.each([
  ['nothing slides', [at(2, 2.5, 0, hinging), at(6, 2.6, 0, hinging)], true, undefined, []],
  ['the estimate just suffices', [at(2, 3, 2)], true, 2, []],
  ['the estimate falls short', [at(2, 3, 1.9), at(6, 3.1, 1)], false, 1.9, []],
  ['rings separate', [at(2, 3, 1.9, { modes: ['ring_separation'] })], false, 1.9, []],
  ['the estimate does not settle', [at(2, 3, undefined)], false, 'unsettled', []],
  ['there is no mechanism', [at(2, 3, 1, { status: 'no_collapse', mechanism: undefined })], true, undefined, []],
  ['only a stronger loading slides', [at(2, 2.5, 0, hinging), at(6, 3.9, 1.9)], false, 1.9, [6]],
  ['that one could lose half', [at(2, 2.5, 0, hinging), at(6, 4, 1.9)], true, undefined, []],
  ['that one does not settle', [at(2, 2.5, 2), at(6, 2.6, undefined), at(8, 2.7, 2)], false, 'unsettled', [6]],
  ['that one only hinges, once solved', [at(2, 2.5, 2), { ...at(6, 2.6, 0), ...hinging }], true, 2, [6]],
  ['no loss is known yet', [at(2, 2.5, 0, hinging), at(4, 0, 2.2, { upper: 3 }), at(6, 3.9, 1.9)], false, 1.9, [4, 6]],
  // The first keeps 80 %, so the others are taken to keep 68 %: 2 / 0.68 = 2.94.
  ['another could fall short by the loss so far', [at(2, 2.5, 2), at(6, 2.9, 1.9)], false, 1.9, [6]],
  ['no other could', [at(2, 2.5, 2), at(6, 3, 1.9)], true, 2, []],
  ['a smaller loss follows', [at(2, 2.5, 2), at(4, 2.6, 2.6), at(6, 2.9, 1.9)], false, 1.9, [4, 6]],
  ['a greater loss follows', [at(2, 2.1, 2.1), at(4, 2.3, 2.07), at(6, 2.6, 1.9)], false, 1.9, [4, 6]],
  ['all that are tried suffice', [at(2, 2.5, 2.2), at(4, 2.6, 2.1), at(6, 2.7, 2.3)], true, 2.1, [4, 6]],
  ['the first in order needs no trial', [at(2, 2.5, 2), at(4, 3, 2), at(6, 2.6, 1, { upper: 4 })], false, 1, [6]],
  // A neighbour is taken to keep 76 %: 2 / 0.76 = 2.63.
  ['a neighbour could fall short', [at(2, 2.5, 2), at(2.9, 2.6, 1.9)], false, 1.9, [2.9]],
  ['the other is a neighbour', [at(2, 2.5, 2), at(2.9, 2.7, 1.9)], true, 2, []],
  ['it is a neighbour of one of several', [at(2, 2.5, 2), at(6, 2.6, 2.2), at(6.5, 2.7, 1.9)], true, 2, [6]],
  ['it is just too far to be one', [at(2, 2.5, 2), at(1, 2.7, 1.9)], false, 1.9, [1]],
  ['it is another arrangement', [at(2, 2.5, 2), at(2, 2.7, 1.9, { crossing: 1 })], false, 1.9, [2]],
  ['it has the other dead load', [at(2, 2.5, 2), at(2, 2.7, 1.9, { deadLoad: 1 })], false, 1.9, [2]],
])('against a factor of 2, where %s', (_, loadings, suffices, estimate, positions) => {
  const check = checkOf(...loadings);
  expect([check.suffices(2), check.estimate, tried()]).toEqual([suffices, estimate, positions]);
});

test.each([
  [400, true],
  [401, false],
])(
  '400 other loadings are tried, weakest first: with %d that could fall short, it suffices: %s',
  (others, suffices) => {
    const loadings = Array.from({ length: 1 + others }, (_, k) => at(k, 2.1 + k / 1000, 2));
    expect(checkOf(...loadings).suffices(2)).toBe(suffices);
    expect(tried()).toEqual(Array.from({ length: 400 }, (_, k) => k + 1));
  },
);

test('a lighter level goes on from where a heavier one stopped', () => {
  const check = checkOf(at(2, 2.1, 2), at(4, 2.2, 1.2), at(6, 2.3, 0.9));
  expect([2, 1.1].map((required) => check.suffices(required))).toEqual([false, false]);
  expect([check.estimate, tried()]).toEqual([0.9, [4, 6]]);
});
