import { expect, test } from 'vitest';
import { fingerprint, isSymmetric } from '../../../solver/bridge/symmetry.js';

/** Three blocks and three joints about x = 6. `right` changes the right-hand one of each. */
function elevationWith({ road, ...right }) {
  const part = (side) => ({
    ...{ centroid: [6 + 2 * side, 1], weight: 10, from: [6 + 3 * side, 0], to: [6 + 4 * side, 0.5] },
    ...{ friction: 0.6, crushing: 5000, young_MPa: 3000 },
  });
  const parts = [part(-1), part(0), { ...part(1), ...right }];
  const deck = [2, 10].map((x) => [x, 3]);
  return { deck, road, assembly: { blocks: parts, joints: parts, jointMasonry: parts, addedWeights: [], links: [] } };
}

test.each([{}, { road: { slope: 0 } }, { weight: 10 + 1e-9 }])('a bridge with %j is its own mirror image', (change) => {
  expect(isSymmetric(elevationWith(change))).toBe(true);
});

test.each([
  { road: { slope: 0.01 } },
  { centroid: [8.001, 1] },
  { centroid: [8, 1.001] },
  { weight: 10.001 },
  { from: [9.001, 0] },
  { to: [10, 0.501] },
  { friction: 0.599 },
  { crushing: 4999 },
  { young_MPa: 2999 },
  { young_MPa: undefined },
])('a bridge with %j on one side is not', (change) => {
  expect(isSymmetric(elevationWith(change))).toBe(false);
});

test('a fingerprint keeps its rows apart, and rounds alike on both sides of a typed 5', () => {
  expect(fingerprint([[1e-6], [23e-6]])).not.toBe(fingerprint([[12e-6], [3e-6]]));
  expect(fingerprint([[0.4999e-6]])).toBe(fingerprint([[0.5001e-6]]));
});
