import { type Analysis, perLoad } from '../analysis.js';
import { type ArchFillInput, archFillInput } from '../bridge/collapse-input.js';

export const archFill: Analysis<ArchFillInput> = {
  revision: 4,
  needs: ['loads'],
  ofBridge: perLoad(archFillInput),
};
