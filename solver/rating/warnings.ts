import type { AppliedBasis } from '../../model/bridge/collapse-input.js';
import type { RatingInput } from '../../model/bridge/study-input.js';
import { BETWEEN_BOUNDS } from '../../model/verdict.js';
import { withFillAsWeight } from '../bridge/structure.js';
import { findCollapse } from '../limit/collapse.js';
import { GROUND } from '../mechanics/structure.js';
import { governingLoading, LOOSE_BRACKET, problemOf } from './capacity.js';
import { editedBridge } from './rated-bridge.js';
import type { ConvergedCapacity } from './voussoirs.js';
import type { LoadRating } from './weight-levels.js';

export const bracketPercent = (lower?: number, upper?: number): number | null =>
  lower === undefined || !upper ? null : (100 * (upper - lower)) / (upper + lower);

export const recalledWarnings = ({ recalled }: AppliedBasis): string[] =>
  recalled.length > 0
    ? [`Check these recalled factors of the basis against the standard: ${recalled.join(', ')}.`]
    : [];

/** What an engineer should know of the rating under one load or weight level. */
export function loadWarnings(rating: LoadRating): string[] {
  const { load, capacity, lower, upper, verdictOfBounds } = rating;
  const { collapse, voussoirs, finerShare } = capacity;
  const { status, reason } = collapse;
  const warnings = [
    status === 'ok' &&
      reason &&
      `The bounds are valid, but wider than asked (±${bracketPercent(lower, upper)?.toFixed(1) ?? 100} %). ${reason}`,
    status === 'ok' && !reason && verdictOfBounds === 'undecided' && BETWEEN_BOUNDS,
    status === 'dead_load_unstable' &&
      `If the real bridge stands, the model lacks something: check the shape, backing and strengths${load.basis.name === 'none' ? '.' : ', and try basis: none.'}`,
    finerShare !== undefined &&
      `The answer has not settled at ${voussoirs} voussoirs: four times as many change it by ${(100 * (finerShare - 1)).toFixed(1)} %.`,
    slidingWarning(rating),
    (load.weight_t ?? load.category ?? load.e_number) !== undefined &&
      load.traffic.x_m !== undefined &&
      `The vehicle is held at x_m ${load.traffic.x_m}, so its weight level is no limit for traffic. Leave x_m out for that.`,
  ];
  return [...warnings.filter((line) => typeof line === 'string'), ...load.cautions, ...recalledWarnings(load.basis)];
}

function slidingWarning({ withoutDilation: estimate, verdictOfBounds, required }: LoadRating): string | undefined {
  if (estimate === undefined) return undefined;
  const flatters = 'Joints slide, and the bounds let them dilate as they do so, which can flatter.';
  if (estimate === 'unsettled') return `${flatters} The estimate without dilation did not settle.`;
  const short = verdictOfBounds === 'pass' && estimate < required ? ', which would not pass' : '';
  return `${flatters} Without dilation the factor is estimated at ${estimate.toPrecision(3)}${short}.`;
}

function withoutBacking(input: RatingInput): RatingInput {
  const { fabric } = input;
  const [piers, abutments] = [fabric.piers, fabric.abutments].map((all) =>
    all.map((one) => ({ ...one, backing_m: 0 })),
  );
  return { ...input, fabric: { ...fabric, piers, abutments, backing_m: 0 } } as RatingInput;
}

/** Says so if the bridge has under half of this capacity without its backing. */
export function backingWarnings(capacity: ConvergedCapacity, stated: RatingInput): string[] {
  const backing = capacity.bridge.structure.joints.filter(({ kind }) => kind === 'backing');
  const loading = governingLoading(capacity);
  const { lower = 0 } = capacity.collapse;
  if (backing.length === 0 || !loading || lower === 0) return [];
  const bare = withoutBacking(stated);
  // Without its backing it is weakest somewhere else, which `ring` finds quickly.
  const byRing = findCollapse(problemOf(withFillAsWeight(bare.fabric), loading, 0, Infinity));
  const there = { ...loading, position: byRing.governing?.position ?? loading.position };
  const inSoil = bare.of === 'arch_fill' && lower > 2 * (byRing.upper ?? 0) ? editedBridge(bare) : undefined;
  const { status, upper = Infinity } = inSoil ? findCollapse(problemOf(inSoil, there, LOOSE_BRACKET)) : byRing;
  const falls = status === 'dead_load_unstable';
  if (!falls && lower <= 2 * upper) return [];
  const without = `without it ${falls ? 'the arch cannot stand' : `the factor is at most ${upper.toPrecision(3)}`}`;
  return backing.some(({ behind }) => behind === GROUND)
    ? [
        `The backing, and the rigid abutment behind it, give most of this capacity: ${without}. Neither can move or crack in the model, so confirm them on site, or describe the abutments.`,
      ]
    : [
        `The backing gives most of this capacity: ${without}. It cannot crack in the model, so confirm its height and soundness on site.`,
      ];
}
