import { expect, test } from 'vitest';
import { statistics } from '../../bench/collapse-tests/page.js';
import { bridgeOf, collapseTests, isDocumented } from '../../bench/collapse-tests/tests.js';
import { bridgeSchema } from '../../model/bridge-file.js';

const tests = collapseTests();

test('each collapse test is a valid bridge, and each of its inputs is marked', () => {
  for (const { id, inputs, marks } of tests) {
    expect(bridgeSchema.safeParse({ id, ...bridgeOf(inputs) }).error, id).toBeUndefined();
    expect(
      Object.keys(inputs).filter((name) => !marks[name]),
      id,
    ).toEqual([]);
  }
});

test('a test with a recalled collapse load, span, rise or ring is in no headline', () => {
  expect(tests.filter(isDocumented).map(({ id }) => id)).toEqual(['bolton-3-1', 'prestwood', 'bargower', 'upc-ba1']);
});

test('the scatter is that of a sample, and an exact prediction is not over', () => {
  expect(statistics([1, 2, 3])).toEqual({ mean: 2, variation: 0.5, over: 2 });
});
