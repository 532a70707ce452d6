import { mkdtempSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { check } from '../../../index.js';
import { setOut } from '../../../solver/bridge/elevation.js';
import { misfitOf } from '../../../solver/bridge/fit.js';
import { bridgeFile, bridgeWith, oneSpan, plainSpan } from '../../fixtures/bridges.js';

test.each([
  [/pier 1 is too thin/, { spans: [plainSpan, plainSpan], piers: [{ height_m: 2, thickness_m: 0.3 }] }],
  [/left abutment is too thin/, { abutments: [{ height_m: 2, thickness_m: 0.3 }] }],
  [/covers a crown/, { backing_m: 2.6 }],
  [/^In scenario "high": .*covers a crown/, { scenarios: { high: { backing_m: 2.6 } } }],
  [/right through a separated ring/, oneSpan({ rings: 4, separated: true, mortar_loss_m: 0.15 })],
])('`check` finds that %s', async (message, fields) => {
  const file = join(mkdtempSync(join(tmpdir(), 'extrados-')), 'bridge.json');
  writeFileSync(file, JSON.stringify(bridgeFile(fields)));
  expect(await check([file])).toEqual([{ file, where: '', message: expect.stringMatching(message) }]);
});

test('a bridge that is not set out would have fitted', () => {
  const share = fc.integer({ min: 1, max: 1000 }).map((k) => k / 1000);
  const property = fc.property(
    share,
    share,
    share,
    fc.integer({ min: 3, max: 12 }),
    (rise, ring, backing, voussoirs) => {
      const bridge = bridgeWith({
        ...oneSpan({ rise_m: 4 * rise, ring_m: 4 * ring, voussoirs }),
        backing_m: 4 * rise * backing,
      });
      if (misfitOf(bridge) === undefined) expect(() => setOut(bridge)).not.toThrow();
    },
  );
  fc.assert(property, { seed: 1, numRuns: 300 });
});
