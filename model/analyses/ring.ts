import { type Analysis, perLoad } from '../analysis.js';
import { type CollapseInput, ringInput } from '../bridge/collapse-input.js';
import { isRepaired } from '../bridge/repairs.js';

export const ring: Analysis<CollapseInput> = {
  revision: 4,
  needs: ['loads'],
  ofBridge: perLoad(ringInput),
  isQuick: ({ fabric: { spans }, barrel, elastic, levels: [{ traffic, basis }] }) =>
    spans.length === 1 &&
    spans[0].rings === undefined &&
    !isRepaired(spans[0]) &&
    !traffic.lane &&
    !traffic.sets[0].repeats &&
    !barrel &&
    !elastic &&
    !basis.cross_checks.includes('movement'),
};
