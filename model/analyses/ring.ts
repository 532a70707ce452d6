import { type Analysis, perLoad } from '../analysis.js';
import { type CollapseInput, ringInput } from '../bridge/collapse-input.js';

export const ring: Analysis<CollapseInput> = {
  revision: 2,
  needs: ['loads'],
  ofBridge: perLoad(ringInput),
  isQuick: ({ fabric, levels }) =>
    fabric.spans.length === 1 && fabric.spans[0].rings === undefined && levels[0].traffic.lane === undefined,
};
