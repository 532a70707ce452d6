// Short forms of the drills in test/drills.
import { onTestFinished, test } from 'vitest';
import { disturbances, embeddedSurvives, portfolioOf, startCluster } from '../support/disturbances.js';

test('a run from S3 to S3 survives the loss of a worker, its client, Temporal and S3', {
  timeout: 240_000,
}, async () => {
  const cluster = await startCluster(portfolioOf(14, 5));
  onTestFinished(cluster.stop);
  await cluster.survives(disturbances, 1);
});

test('the embedded engine survives kill -9, and two runs at once both end whole', () =>
  embeddedSurvives(portfolioOf(10, 5), 1));
