import type { FactoredLoad } from '../../model/bridge/collapse-input.js';
import { ASSUMED_VOUSSOIRS, isSeparated } from '../../model/bridge/span.js';
import type { RatingInput } from '../../model/bridge/study-input.js';
import { MOST_BLOCKS } from '../../model/bridge.js';
import { findCollapse } from '../limit/collapse.js';
import { type Capacity, capacityOf, governingLoading, type Loading, problemOf } from './capacity.js';
import { bracketOf, bridgeOf, editedBridge } from './rated-bridge.js';

// Hinges form only at joints, so long voussoirs flatter an arch. Where nobody gave their number, it is doubled until four
// times as many make little difference.

/** The difference that is allowed. It leaves a margin within the 2 % that is promised, for loadings that are not tried. */
const CONVERGED = 0.015;

const MOST_VOUSSOIRS = 8 * ASSUMED_VOUSSOIRS;

/** The upper bounds of `arch_fill` are compared at this bracket, whatever was asked for. */
const COMPARING_BRACKET = 0.015;

export interface ConvergedCapacity extends Capacity {
  /** The input with the voussoirs that were used. */
  readonly input: RatingInput;
  /** Their number, if it was ours to choose. */
  readonly voussoirs?: number;
  /** If that is still too few: the factor with four times as many, over the factor with these. */
  readonly finerShare?: number;
}

/** The capacity under one load, with enough voussoirs. */
export function convergedCapacity(stated: RatingInput, load: FactoredLoad): ConvergedCapacity {
  const rate = (input: RatingInput) => ({ ...capacityOf(bridgeOf(input), load, bracketOf(input)), input });
  let capacity = rate(stated);
  if (stated.assumedVoussoirs.length === 0) return capacity;
  for (let voussoirs = ASSUMED_VOUSSOIRS; ; ) {
    const loading = capacity.collapse.status === 'ok' ? governingLoading(capacity) : undefined;
    if (!loading) return { ...capacity, voussoirs };
    const { count, finerShare } = enoughVoussoirs(stated, loading, voussoirs);
    if (count === voussoirs) return { ...capacity, voussoirs, finerShare };
    // Another loading may govern now, and need more.
    voussoirs = count;
    capacity = rate(withVoussoirs(stated, count));
  }
}

function withVoussoirs(input: RatingInput, voussoirs: number): RatingInput {
  const spans = input.fabric.spans.map((span, k) =>
    input.assumedVoussoirs.includes(k) ? { ...span, voussoirs } : span,
  );
  return { ...input, fabric: { ...input.fabric, spans } } as RatingInput;
}

/** The least number, from `first` up, that suffices for one loading; or the most that can be used. */
function enoughVoussoirs(input: RatingInput, loading: Loading, first: number): { count: number; finerShare?: number } {
  const byRing = upperBounds({ ...input, of: 'ring' }, loading);
  const byItself = input.of === 'arch_fill' ? upperBounds(input, loading) : byRing;
  const shareBy = (upperWith: typeof byRing, count: number): number => upperWith(4 * count) / upperWith(count);
  const isSettled = (share: number): boolean => Math.abs(share - 1) <= CONVERGED;
  for (let count = first; ; count *= 2) {
    // `ring` is quick, and the fill only evens out the forces on the voussoirs.
    if (isSettled(shareBy(byRing, count))) return { count };
    const share = shareBy(byItself, count);
    if (isSettled(share)) return { count };
    // With nothing to compare, as when so many do not fit a rough survey, the last comparison is all that is known.
    if (Number.isNaN(share))
      return { count, finerShare: count > ASSUMED_VOUSSOIRS ? shareBy(byItself, count / 2) : undefined };
    if (count >= MOST_VOUSSOIRS) return { count, finerShare: share };
  }
}

/** The upper bound for a number of voussoirs, remembered; NaN if there is none. A moving load may shift by a voussoir. */
export function upperBounds(input: RatingInput, loading: Loading): (voussoirs: number) => number {
  const within = Math.max(...input.fabric.spans.map(({ span_m }) => span_m)) / ASSUMED_VOUSSOIRS;
  const solve = (voussoirs: number): number => {
    const finer = withVoussoirs(input, voussoirs);
    const blocks = finer.fabric.spans.reduce(
      (sum, span) => sum + span.voussoirs * (isSeparated(span) ? (span.rings ?? 1) : 1),
      0,
    );
    const bridge = blocks <= MOST_BLOCKS ? editedBridge(finer) : undefined;
    if (!bridge) return Number.NaN;
    const { status, upper } = findCollapse(problemOf(bridge, loading, COMPARING_BRACKET, within));
    return status === 'dead_load_unstable' ? 0 : (upper ?? Number.NaN);
  };
  const known = new Map<number, number>();
  return (voussoirs) => {
    const upper = known.get(voussoirs) ?? solve(voussoirs);
    known.set(voussoirs, upper);
    return upper;
  };
}
