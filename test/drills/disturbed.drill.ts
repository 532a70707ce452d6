import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { disturbances, embeddedSurvives, portfolioOf, startCluster } from '../support/disturbances.js';

describe('two workers, from S3 to S3, give the rows of an undisturbed run', () => {
  let cluster;
  beforeAll(async () => {
    cluster = await startCluster(portfolioOf(30, 2));
  });
  afterAll(() => cluster?.stop());

  test('left alone, when they share the work', async () => {
    await cluster.survives([]);
    for (const { output } of cluster.workers) expect(output.stderr).toContain('Batch ended');
  });
  test.each(disturbances)('after: %s', (name) => cluster.survives([name], 20));
});

test('the embedded engine survives kill -9 five times, and two runs at once both end whole', () =>
  embeddedSurvives(portfolioOf(30, 2), 5));
