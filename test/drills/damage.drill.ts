import fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import { harms, storeToDamage } from '../support/damage.js';
import { startS3 } from '../support/servers.js';

const { files, check } = await storeToDamage();
const cases = files.flatMap((file) => Object.keys(harms).map((harm) => [file, harm]));
const places = fc.sample(fc.integer({ min: 0, max: 999 }), { seed: 1, numRuns: cases.length });
const s3 = await startS3();
afterAll(() => s3.stop());

test('every file of a store in a folder is deleted, emptied and truncated in turn', async () => {
  expect(files.length).toBeGreaterThan(40);
  for (const [k, [file, harm]] of cases.entries()) await check(file, harm, places[k] / 1000);
  console.log(`${cases.length} cases, of ${files.length} files.`);
});

test('so is one in seven on S3', async () => {
  for (const [k, [file, harm]] of cases.entries())
    if (k % 7 === 0) await check(file, harm, places[k] / 1000, `s3://bridges/${k}`);
});
