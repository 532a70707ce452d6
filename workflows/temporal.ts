/** The workflows that a worker bundles. test/workflows/fixtures holds histories that any change to them must replay. */
export { assessPortfolio } from './temporal/run.js';
export { scheduledRun } from './temporal/scheduled-run.js';
export { analyseShard } from './temporal/shard.js';
export { watchPortfolio } from './temporal/watch.js';
