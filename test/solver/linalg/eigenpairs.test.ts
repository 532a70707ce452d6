import { expect, test } from 'vitest';
import { greatestEigenpairs } from '../../../solver/linalg/eigenpairs.js';

const ofDiagonal = (diagonal, count) =>
  greatestEigenpairs((v) => v.map((value, k) => diagonal[k] * value), diagonal.length, count).map(({ value }) => value);

const near = (values) => values.map((value) => expect.closeTo(value, 8));

test('equal eigenvalues are all found', () => {
  const diagonal = Array.from({ length: 100 }, (_, k) => (k % 30 === 7 ? 2 : 1 / (k + 1)));
  expect(ofDiagonal(diagonal, 6)).toEqual(near([2, 2, 2, 2, 1, 0.5]));
});

test('a cluster wider than the subspace is resolved', () => {
  const diagonal = Array.from({ length: 300 }, (_, k) => (k < 60 ? 1 - k / 1000 : 20 / k));
  expect(ofDiagonal(diagonal, 3)).toEqual(near([1, 0.999, 0.998]));
});

test('a matrix smaller than the number sought gives all that it has', () => {
  expect(ofDiagonal([1, 0, 3], 6)).toEqual(near([3, 1, 0]));
});
