import { existsSync, rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { checkAccess, runRequest } from '../../engines/request.js';
import { whyOutOfReach } from '../../engines/temporal/reach.js';
import { bridgeFiles, scratch } from '../support/portfolio.js';

test('a worker does not make a deleted store again, and names the command that does', async () => {
  const request = runRequest([scratch(bridgeFiles(1))], { store: scratch() });
  rmSync(request.store, { recursive: true });
  expect(await whyOutOfReach(request)).toEqual({
    reason: expect.stringMatching(/^There is no store at .* If the store was deleted, `extrados run` makes a new one/),
    outage: false,
  });
  expect(existsSync(request.store)).toBe(false);
  await checkAccess(request);
  expect(await whyOutOfReach(request)).toBeUndefined();
});
