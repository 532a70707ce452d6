import type { Load } from '../model/bridge/load.js';
import { trafficOf } from '../model/bridge/traffic.js';
import type { BridgeState } from '../model/bridge.js';
import { BridgeTraffic } from '../solver/bridge/crossings.js';
import { withFillAsSoil, withFillAsWeight } from '../solver/bridge/structure.js';
import type { CollapseProblem } from '../solver/limit/collapse-problem.js';

/** The collapse problem of one unfactored load on a bridge, to time or test the solver alone. */
export function bridgeProblem(bridge: BridgeState, load: Load, analysis: 'ring' | 'arch_fill'): CollapseProblem {
  const built = analysis === 'ring' ? withFillAsWeight(bridge) : withFillAsSoil(bridge);
  const crossings = new BridgeTraffic(built, trafficOf(bridge, load)).crossings();
  return { structure: built.structure, dead: built.dead, crossings, bracket: bridge.accuracy.bracket_percent / 100 };
}
