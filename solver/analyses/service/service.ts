import type { Inputs } from '../../../model/analyses.js';
import type { Outcome } from '../../../model/tables/fields.js';
import { bridgeService } from './bridge.js';
import { meshedService } from './meshed.js';

export const service = (input: Inputs['service']): Outcome =>
  'structure' in input ? meshedService(input) : bridgeService(input);
