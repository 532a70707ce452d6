import type { Analysis } from '../analysis.js';
import { type ElasticInput, elasticInput } from '../bridge/elastic-input.js';

export const frequencies: Analysis<ElasticInput> = {
  revision: 1,
  needs: ['stiffness'],
  reads: ['imposed'],
  ofBridge: (bridge) => [[null, elasticInput(bridge)]],
};
