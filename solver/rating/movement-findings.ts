import { whyUnloaded } from '../bridge/moving-bridge.js';
import type { MovementEstimate, MovementModel } from './movement-model.js';

// What `movement` and its cross-check say of what they found.

/** Why there is no peak; nothing if there is one. */
export function withoutPeak({ limit }: MovementModel, estimate?: MovementEstimate): string | undefined {
  if (!estimate && limit.collapse.status !== 'dead_load_unstable')
    return `No loading could be chosen to follow. ${limit.collapse.reason}`;
  if (!estimate?.path) return whyUnloaded(estimate?.moved);
  const { path, factor } = estimate;
  if (!path.hasPeak)
    return `Its change of shape could be followed only to a factor of ${factor.toPrecision(3)}. It may snap there, but that is not shown.`;
}

export const assumedModulus = ({ assumedYoung }: MovementModel): string | undefined =>
  assumedYoung === undefined
    ? undefined
    : `The masonry's young_MPa is assumed to be ${Math.round(assumedYoung)}, which is on the low side. A measured value may raise the estimate.`;
