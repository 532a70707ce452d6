import { type Analysis, perLoad } from '../analysis.js';
import { type RepeatedTrafficInput, repeatedTrafficInput } from '../bridge/collapse-input.js';

export const repeatedTraffic: Analysis<RepeatedTrafficInput> = {
  revision: 1,
  needs: ['loads', 'stiffness'],
  reads: ['imposed'],
  ofBridge: perLoad(repeatedTrafficInput),
};
