import type { Analysis } from '../analysis.js';
import { skewCautions } from '../bridge/cautions.js';
import { fabricAsWeight } from '../bridge/fabric.js';
import type { MexeFactors } from '../bridge/mexe.js';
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

const mexeInput = (bridge: BridgeState): MexeInput => ({
  spans: fabricAsWeight(bridge).spans,
  cover_m: bridge.fill?.cover_m ?? 0,
  ...(bridge.mexe && { factors: bridge.mexe }),
  cautions: [...skewCautions(bridge), ...(bridge.water_level_m === undefined ? [] : [IGNORES_WATER])],
});

export const mexe: Analysis<MexeInput> = {
  revision: 2,
  ofBridge: (bridge) => [[null, mexeInput(bridge)]],
  isQuick: () => true,
};
