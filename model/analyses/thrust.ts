import type { Analysis } from '../analysis.js';
import { type DeadLoadInput, deadLoadInput } from '../bridge/elastic-input.js';

export const thrust: Analysis<DeadLoadInput> = {
  revision: 2,
  ofBridge: (bridge) => [[null, deadLoadInput(bridge)]],
};
