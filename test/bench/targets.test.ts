import { expect, test } from 'vitest';
import { atLeast, atMost, exactly, measurementOf, ratio } from '../../bench/targets.js';

test('a measure is the median, and one slow repeat in five does not widen its spread', () => {
  expect(measurementOf([10, 90, 9, 12, 11])).toEqual({ median: 11, low: 10, high: 12 });
  expect(measurementOf([4, 1, 2, 3])).toEqual({ median: 2.5, low: 1, high: 4 });
});

test('a target is missed only by more than the noise', () => {
  const speedUp = ratio(measurementOf([8, 10, 12]), measurementOf([1.6, 2, 2]));
  expect(speedUp).toEqual({ median: 5, low: 4, high: 7.5 });
  expect([4, 6, 8].map((limit) => atLeast('', limit, speedUp).outcome)).toEqual(['met', 'within noise', 'MISSED']);
  expect([8, 4.5, 3].map((limit) => atMost('', limit, speedUp).outcome)).toEqual(['met', 'within noise', 'MISSED']);
});

test('a figure with no noise, or no value, has no such excuse', () => {
  for (const found of [1501, Number.NaN]) expect(atMost('', 1500, exactly(found)).outcome).toBe('MISSED');
});
