import { type Barrel, isSkewOrCracked, SLIGHT_SKEW_DEG } from '../../model/bridge/barrel.js';
import type { FactoredLoad } from '../../model/bridge/collapse-input.js';
import type { Fabric } from '../../model/bridge/fabric.js';
import { isRepaired } from '../../model/bridge/repairs.js';
import { isSeparated } from '../../model/bridge/span.js';
import { ROAD_WIDTH } from '../../model/bridge/vehicle.js';
import { widthByRule, widthWithinLimits } from '../bridge/across.js';
import { ASSUMED_ASPECT } from '../bridge/barrel-piece.js';
import { setOut } from '../bridge/elevation.js';
import { depthAt } from '../bridge/pressure.js';
import { ShapeError } from '../bridge/shape-error.js';
import { spansAlone } from '../bridge/span-alone.js';
import { governingLoading, loadMisses } from './capacity.js';
import { type BarrelCollapse, SpanBarrel, Unchecked } from './span-barrel.js';

/** Elements round the ring, before any refinement. */
const ELEMENTS_ROUND = 40;

/** The edge alone is taken to leave a barrel at least this share of a slice whose width stops at that edge. */
const LEAST_FOR_AN_EDGE = 0.85;

/** Under more fill than this share of its span, a barrel may not spread a load as far as the width rule does. */
const DEEP_FILL = 0.25;

/** How a barrel in three dimensions compares with its slice. */
export interface BarrelEstimate {
  /** Its capacity over that which the plane analysis assumed: the least of any span. It is no bound. */
  readonly ratio?: number;
  readonly governing?: { readonly span: SpanBarrel; readonly number: number; readonly collapse: BarrelCollapse };
  /** Why there is no ratio, why it is 0, or why it cannot be relied on. */
  readonly reason?: string;
  /** What was assumed, and what is left out. */
  readonly limits: readonly string[];
}

const REASONS = {
  unchecked: 'The optimiser found no collapse of the barrel in three dimensions that passes its checks.',
  noSlice:
    'On fixed springings a span has no collapse load as a slice, so there is nothing to compare its barrel with.',
  thin: 'The ring is so near its least thickness that the layers of the shell cannot carry it, even as a square strip.',
  falls: 'In three dimensions, and with no tensile strength, the barrel does not carry its own weight.',
  separated: 'The rings have separated, and the shell takes them as bonded, which flatters a skew barrel.',
};

const SLIDES = 'Joints slide in the slice. The shell resolves that poorly, so a ratio above 1 means little.';

/**
 * The ratio that a barrel is taken to reach without being solved. There is one only for a sound, nearly square barrel
 * under shallow fill, whose effective width follows the usual rule.
 */
export function assuredRatio(
  fabric: Fabric,
  barrel: Barrel,
  { traffic: { width }, across }: FactoredLoad,
): number | undefined {
  if (isSkewOrCracked(barrel) || barrel.law === 'isotropic' || !across || typeof width === 'number') return undefined;
  if (width.base_m > ROAD_WIDTH.base_m || width.per_depth > ROAD_WIDTH.per_depth) return undefined;
  const elevation = setOut(fabric);
  const depths = elevation.arches.map(({ origin, span }) => depthAt(elevation, origin[0] + span.span_m / 2));
  if (depths.some((depth, k) => depth > DEEP_FILL * fabric.spans[k].span_m)) return undefined;
  // With no kerb_m the slice's width runs on past the edge.
  const toEdge = width.limits ? undefined : widthWithinLimits({ ...width, limits: { across, cracks_z_m: [] } });
  const shares = depths.map((depth) => (toEdge?.(depth) ?? Infinity) / widthByRule(width, depth));
  return LEAST_FOR_AN_EDGE * Math.min(1, ...shares);
}

export function barrelEstimate(fabric: Fabric, barrel: Barrel, load: FactoredLoad): BarrelEstimate {
  const limits = limitsOf(fabric, barrel);
  try {
    const estimate = weakestSpan(fabric, barrel, load);
    const flatters = fabric.spans.some(isSeparated) && Math.abs(barrel.skew_deg) > SLIGHT_SKEW_DEG;
    const slides = estimate.governing?.span.plane.collapse.modes.includes('sliding');
    return {
      ...(flatters && { reason: REASONS.separated }),
      ...estimate,
      limits: slides ? [...limits, SLIDES] : limits,
    };
  } catch (error) {
    if (error instanceof Unchecked) return { reason: REASONS.unchecked, limits };
    if (error instanceof ShapeError) return { reason: `The barrel cannot be meshed: ${error.message}`, limits };
    throw error;
  }
}

function weakestSpan(fabric: Fabric, barrel: Barrel, load: FactoredLoad): Omit<BarrelEstimate, 'limits'> {
  const { across, traffic } = load;
  if (!across) throw new Error('The load does not say how it stands across the barrel.');
  let weakest: Omit<BarrelEstimate, 'limits'> = { reason: REASONS.noSlice };
  const tried = new Set<string>();
  for (const [number, alone] of spansAlone(fabric, ELEMENTS_ROUND * barrel.refinement, barrel.passive).entries()) {
    const likeness = JSON.stringify([alone.fabric, barrel.spans[number], traffic.x_m === undefined || number]);
    if (tried.has(likeness)) continue;
    tried.add(likeness);
    const span = new SpanBarrel(alone, barrel, barrel.spans[number], load, across);
    if (loadMisses(span.plane)) continue;
    const loading = governingLoading(span.plane);
    if (!loading || span.plane.collapse.status !== 'ok') return { reason: REASONS.noSlice };
    const ofStrip = span.stripFactor(loading);
    if (ofStrip === 0) return { reason: REASONS.thin };
    const collapse = span.weakest();
    if (!collapse) return { reason: REASONS.unchecked };
    // The barrel spreads a load without its repairs, so it cannot multiply their strength.
    const ratio = Math.min(collapse.factor / ofStrip, alone.fabric.repairsAsWeight ? 1 : Infinity);
    if (ratio < (weakest.ratio ?? Infinity)) weakest = { ratio, governing: { span, number, collapse } };
    if (ratio === 0) return { ...weakest, reason: REASONS.falls };
  }
  return weakest;
}

function limitsOf({ spans, abutments }: Fabric, barrel: Barrel): string[] {
  const isSkew = barrel.skew_deg !== 0;
  return [
    isSkew &&
      barrel.spans.some(({ coursing }) => !coursing) &&
      'The courses are assumed to run parallel to the abutments. If they are helicoidal, say so under coursing.',
    isSkew &&
      barrel.spans.some(({ coursing }) => coursing === 'helicoidal') &&
      'Any gain from helicoidal courses is not proven by tests.',
    barrel.law !== 'isotropic' &&
      barrel.spans.some(({ unit_length_m }) => !unit_length_m) &&
      `The units are assumed to be ${ASSUMED_ASPECT} times as long as they are high. Longer ones spread load further.`,
    (spans.length > 1 || abutments.some(({ height_m }) => height_m > 0)) &&
      'Each span is taken on fixed springings, and its ratio is applied to the whole bridge.',
    spans.some(isSeparated) && 'The ratio is that of bonded rings.',
    spans.some(isRepaired) &&
      'The ratio, which is held to 1 at most, and any stresses are those of the barrel with the weight of its repairs but not their strength.',
  ].filter((line) => typeof line === 'string');
}
