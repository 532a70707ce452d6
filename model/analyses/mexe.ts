import type { Analysis } from '../analysis.js';
import { skewCautions } from '../bridge/cautions.js';
import { fabricAsWeight } from '../bridge/fabric.js';
import { coverAtCrown } from '../bridge/levels.js';
import type { MexeFactors } from '../bridge/mexe.js';
import { isRepaired } from '../bridge/repairs.js';
import type { Span } from '../bridge/span.js';
import type { BridgeState } from '../bridge.js';

export interface MexeInput {
  readonly spans: readonly Span[];
  readonly cover_m: number;
  readonly factors?: MexeFactors;
  readonly cautions: readonly string[];
}

const IGNORES_WATER =
  'MEXE takes no account of water_level_m, so this is the load of the dry bridge. Use `ring` or `arch_fill`.';

const IGNORES_REPAIRS =
  'MEXE takes no account of repairs, nor of their weight, so this is the load of the unrepaired arch. Use `ring` or `arch_fill`.';

const mexeInput = (bridge: BridgeState): MexeInput => ({
  spans: fabricAsWeight(bridge).spans,
  cover_m: coverAtCrown(bridge),
  ...(bridge.mexe && { factors: bridge.mexe }),
  cautions: [
    ...skewCautions(bridge),
    ...(bridge.water_level_m === undefined ? [] : [IGNORES_WATER]),
    ...(bridge.spans.some(isRepaired) ? [IGNORES_REPAIRS] : []),
  ],
});

export const mexe: Analysis<MexeInput> = {
  revision: 2,
  ofBridge: (bridge) => [[null, mexeInput(bridge)]],
  isQuick: () => true,
};
