import { type Analysis, perLoad } from '../analysis.js';
import { type MovementInput, movementInput } from '../bridge/collapse-input.js';

export const movement: Analysis<MovementInput> = {
  revision: 2,
  needs: ['loads'],
  reads: ['imposed', 'passive'],
  ofBridge: perLoad(movementInput),
};
