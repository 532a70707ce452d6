import { expect, test } from 'vitest';
import { sampleOf } from '../../bench/false-pass/population.js';
import { checkSample } from '../../bench/false-pass/properties.js';

// A short form of `npm run bench:false-pass`.
test.each([3, 7, 8])('no property of a rating fails for invented bridge %i', async (seed) => {
  expect((await checkSample(sampleOf(seed))).faults).toEqual([]);
});
