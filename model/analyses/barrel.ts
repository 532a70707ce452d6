import { type Analysis, perLoad } from '../analysis.js';
import { type BarrelInput, barrelInput } from '../bridge/collapse-input.js';

export const barrel: Analysis<BarrelInput> = {
  revision: 1,
  needs: ['loads'],
  reads: ['barrel', 'passive'],
  ofBridge: perLoad(barrelInput),
};
