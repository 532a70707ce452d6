import type { RatingInput } from '../../model/bridge/study-input.js';
import { ShapeError } from '../bridge/shape-error.js';
import { type BridgeStructure, withFillAsSoil, withFillAsWeight } from '../bridge/structure.js';

// The bridge as the analysis that rates it sees it.

export const bridgeOf = (input: RatingInput): BridgeStructure =>
  input.of === 'ring' ? withFillAsWeight(input.fabric) : withFillAsSoil(input.fabric);

export const bracketOf = (input: RatingInput): number => (input.of === 'ring' ? 0 : input.bracket_percent / 100);

/** Nothing if an edit has left parts that do not fit together. */
export function editedBridge(input: RatingInput | undefined): BridgeStructure | undefined {
  try {
    return input && bridgeOf(input);
  } catch (error) {
    if (!(error instanceof ShapeError)) throw error;
  }
}
