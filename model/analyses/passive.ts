import { type Analysis, perLoad } from '../analysis.js';
import { type CollapseInput, passiveInput } from '../bridge/collapse-input.js';

export const passive: Analysis<CollapseInput> = {
  revision: 2,
  needs: ['loads'],
  reads: ['passive'],
  ofBridge: perLoad(passiveInput),
};
