import { type Analysis, perLoad } from '../analysis.js';
import { type ElasticInput, elasticInput } from '../bridge/elastic-input.js';

export const pushover: Analysis<ElasticInput> = {
  revision: 2,
  needs: ['loads', 'stiffness'],
  reads: ['imposed'],
  ofBridge: perLoad(elasticInput),
};
