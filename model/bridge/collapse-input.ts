import type { BridgeState } from '../bridge.js';
import { type Basis, type Factors, layeredBasis, resolveBasis } from './basis.js';
import { type Fabric, type FillAsSoil, fabricAsSoil, fabricAsWeight } from './fabric.js';
import type { Load } from './load.js';
import { type Traffic, trafficOf, vehicleOf } from './traffic.js';

/** Skew up to this angle gets no warning. */
const SLIGHT_SKEW_DEG = 15;

export type AppliedFactors = Omit<Factors, 'impact_factor'> & { readonly impact_factor: number };

export interface AppliedBasis extends Omit<Basis, 'factors'> {
  readonly factors: AppliedFactors;
}

/** A load, and the gross weight that it stands for if it is a weight level. */
export interface WeightLevel {
  readonly traffic: Traffic;
  readonly weight_t?: number;
}

/** What `ring` and `arch_fill` both read. */
export interface CollapseInput<F extends Fabric = Fabric> {
  readonly fabric: F;
  /** The load itself, then each lighter weight level. */
  readonly levels: readonly WeightLevel[];
  readonly basis: AppliedBasis;
  /** Warnings that follow from the input alone. */
  readonly cautions: readonly string[];
}

export interface ArchFillInput extends CollapseInput<Fabric<FillAsSoil>> {
  readonly bracket_percent: number;
}

export function ringInput(bridge: BridgeState, load: Load): CollapseInput {
  const { levels, basis, cautions } = loadingOf(bridge, { ...load, transfer: 'dispersed' });
  const factors = { ...basis.factors, fill_strength_share: 1 };
  const recalled = basis.recalled.filter((name) => name !== 'fill_strength_share');
  return { fabric: fabricAsWeight(bridge), levels, basis: { ...basis, factors, recalled }, cautions };
}

export function archFillInput(bridge: BridgeState, load: Load): ArchFillInput {
  return { fabric: fabricAsSoil(bridge), ...loadingOf(bridge, load), bracket_percent: bridge.accuracy.bracket_percent };
}

function loadingOf(bridge: BridgeState, load: Load): Omit<CollapseInput, 'fabric'> {
  return { levels: levelsOf(bridge, load), basis: basisOf(bridge, load), cautions: cautionsOf(bridge, load) };
}

function levelsOf(bridge: BridgeState, load: Load): WeightLevel[] {
  const { weight_t, lighter } = vehicleOf(load) ?? {};
  const level = { traffic: trafficOf(bridge, load), ...(weight_t !== undefined && { weight_t }) };
  return lighter ? [level, ...levelsOf(bridge, { ...load, vehicle: lighter })] : [level];
}

function basisOf(bridge: BridgeState, load: Load): AppliedBasis {
  const basis = resolveBasis([vehicleOf(load)?.basis, bridge.basis, load.basis].reduce(layeredBasis));
  const impact = basis.factors.impact_factor;
  const length = 2 * Math.min(...bridge.spans.map((span) => span.span_m));
  const impact_factor = typeof impact === 'number' ? impact : railImpact(impact, length);
  return { ...basis, factors: { ...basis.factors, impact_factor } };
}

/** The dynamic factors of EN 1991-2, as recalled, for a determinant length in metres. */
function railImpact(kind: 'phi2' | 'phi3', length: number): number {
  const [scale, offset, most] = kind === 'phi2' ? [1.44, 0.82, 1.67] : [2.16, 0.73, 2];
  return Math.min(most, Math.max(1, scale / Math.max(Math.sqrt(length) - 0.2, 0) + offset));
}

export const skewCautions = ({ skew_deg }: BridgeState): string[] =>
  Math.abs(skew_deg) > SLIGHT_SKEW_DEG
    ? [`The skew is ${Math.abs(skew_deg)}°. Above ${SLIGHT_SKEW_DEG}° a plane analysis may mislead; use the skew span.`]
    : [];

function cautionsOf(bridge: BridgeState, load: Load): string[] {
  const { recalled = [], longest_span_m = Infinity, width } = vehicleOf(load) ?? {};
  const cautions = skewCautions(bridge);
  if (bridge.spans.some((span) => span.span_m > longest_span_m))
    cautions.push(`For spans over ${longest_span_m} m this vehicle's code asks for further loads. Add them.`);
  const byRule = width ? width.base_m + width.per_depth * (bridge.fill?.cover_m ?? 0) : Infinity;
  if ((bridge.width_m ?? 0) > byRule + 1e-9)
    cautions.push(
      `width_m is more than the ${byRule.toFixed(2)} m that this vehicle's rule gives at the crown, which overrates ` +
        "the bridge. If it is the barrel's whole width, call it bridge_width_m.",
    );
  if (recalled.length > 0)
    cautions.push(`Check these recalled values of the vehicle against the standard: ${recalled.join(', ')}.`);
  return cautions;
}
