import type { StudyInput } from '../../model/bridge/study-input.js';
import { ShapeError } from '../bridge/shape-error.js';
import { type BridgeStructure, withFillAsSoil, withFillAsWeight } from '../bridge/structure.js';
import { type Capacity, capacityOf } from './capacity.js';

// What `sensitivity` and `required` share: the bridge as its rating sees it.

export const bridgeOf = (input: StudyInput): BridgeStructure =>
  input.of === 'ring' ? withFillAsWeight(input.fabric) : withFillAsSoil(input.fabric);

export const bracketOf = (input: StudyInput): number => (input.of === 'ring' ? 0 : input.bracket_percent / 100);

export const ratedCapacity = (bridge: BridgeStructure, input: StudyInput): Capacity =>
  capacityOf(bridge, input.levels[0].traffic, input.basis.factors, bracketOf(input));

/** Nothing if an edit has left parts that do not fit together. */
export function editedBridge(input: StudyInput | undefined): BridgeStructure | undefined {
  try {
    return input && bridgeOf(input);
  } catch (error) {
    if (!(error instanceof ShapeError)) throw error;
  }
}
