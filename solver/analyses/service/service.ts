import type { Inputs } from '../../../model/analyses.js';
import type { Outcome } from '../../../model/tables/fields.js';
import { bridgeService } from './bridge.js';
import { meshedService } from './meshed.js';
import { vaultService } from './vault.js';

export const service = (input: Inputs['service']): Outcome =>
  'structure' in input ? (input.structure.geometry.z ? vaultService : meshedService)(input) : bridgeService(input);
