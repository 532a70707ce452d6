import type { RatingInput } from '../../model/bridge/study-input.js';
import { ShapeError } from '../bridge/shape-error.js';
import { type BridgeStructure, withFillAsSoil, withFillAsWeight } from '../bridge/structure.js';

// The bridge as the analysis that rates it sees it.

export const bridgeOf = (input: RatingInput): BridgeStructure =>
  input.of === 'arch_fill' ? withFillAsSoil(input.fabric) : withFillAsWeight(input.fabric);

export const bracketOf = (input: RatingInput): number => (input.of === 'arch_fill' ? input.bracket_percent / 100 : 0);

/** Nothing if an edit has left parts that do not fit together. */
export function editedBridge(input: RatingInput | undefined): BridgeStructure | undefined {
  try {
    return input && bridgeOf(input);
  } catch (error) {
    if (!(error instanceof ShapeError)) throw error;
  }
}
