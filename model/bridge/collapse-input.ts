import type { BridgeState } from '../bridge.js';
import { acceptedNames, type DoubtName } from '../doubts.js';
import { type Basis, type Factors, layeredBasis, resolveBasis } from './basis.js';
import { basisCautions, recalledCautions, skewCautions, vehicleCautions } from './cautions.js';
import { type Fabric, type FillAsSoil, fabricAsSoil, fabricAsWeight, retainsFill } from './fabric.js';
import type { Load } from './load.js';
import { basisLayersOf, type Traffic, trafficOf, vehicleOf } from './traffic.js';

export type AppliedFactors = Omit<Factors, 'impact_factor'> & { readonly impact_factor: number };

export interface AppliedBasis extends Omit<Basis, 'factors'> {
  readonly factors: AppliedFactors;
}

/** A load with its own factors, and the gross weight that it stands for if it is a weight level. */
export interface FactoredLoad {
  readonly traffic: Traffic;
  readonly basis: AppliedBasis;
  readonly weight_t?: number;
  /** Warnings that follow from the input alone. */
  readonly cautions: readonly string[];
}

/** What `ring` and `arch_fill` both read. */
export interface CollapseInput<F extends Fabric = Fabric> {
  readonly fabric: F;
  /** The spans, from 0, whose number of voussoirs is ours to choose. */
  readonly assumedVoussoirs: readonly number[];
  /** The load itself, then each lighter weight level. */
  readonly levels: readonly FactoredLoad[];
  /** The doubts that do not hold back a pass. */
  readonly accepted: readonly DoubtName[];
}

export interface ArchFillInput extends CollapseInput<Fabric<FillAsSoil>> {
  readonly bracket_percent: number;
}

/** A bridge in one scenario, with what only its file as a whole can tell. */
export interface BridgeToAssess extends BridgeState, Partial<Pick<CollapseInput, 'assumedVoussoirs'>> {
  /** Where the scenario's basis and the bridge's disagree. */
  readonly cautions?: readonly string[];
}

export function ringInput(bridge: BridgeToAssess, load: Load): CollapseInput {
  const input = inputOf(bridge, { ...load, transfer: 'dispersed' });
  if (retainsFill(bridge)) return { ...input, fabric: fabricAsWeight(bridge, 'with friction') };
  return { ...input, fabric: fabricAsWeight(bridge), levels: input.levels.map(withoutFillStrength) };
}

export function archFillInput(bridge: BridgeToAssess, load: Load): ArchFillInput {
  return { ...inputOf(bridge, load), fabric: fabricAsSoil(bridge), bracket_percent: bridge.accuracy.bracket_percent };
}

const inputOf = (bridge: BridgeToAssess, load: Load): Omit<CollapseInput, 'fabric'> => ({
  assumedVoussoirs: bridge.assumedVoussoirs ?? [],
  levels: levelsOf(bridge, load),
  accepted: acceptedNames(bridge.accepted),
});

function withoutFillStrength({ basis, ...level }: FactoredLoad): FactoredLoad {
  const factors = { ...basis.factors, fill_strength_share: 1 };
  const recalled = basis.recalled.filter((name) => name !== 'fill_strength_share');
  return { ...level, basis: { ...basis, factors, recalled } };
}

/** Each lighter level is assessed just as if the load had named it. */
function levelsOf(bridge: BridgeToAssess, load: Load): FactoredLoad[] {
  const { weight_t, lighter } = vehicleOf(load) ?? {};
  const level = {
    traffic: trafficOf(bridge, load),
    basis: basisOf(bridge, load),
    ...(weight_t !== undefined && { weight_t }),
    cautions: [
      ...(bridge.cautions ?? []),
      ...[skewCautions, vehicleCautions, basisCautions, recalledCautions].flatMap((of) => of(bridge, load)),
    ],
  };
  return lighter ? [level, ...levelsOf(bridge, { ...load, vehicle: lighter })] : [level];
}

function basisOf(bridge: BridgeState, load: Load): AppliedBasis {
  const basis = resolveBasis(basisLayersOf(bridge, load).reduce(layeredBasis));
  const impacts = [basis.factors.impact_factor].flat();
  const length = 2 * Math.min(...bridge.spans.map((span) => span.span_m));
  const impact_factor = Math.max(
    ...impacts.map((impact) => (typeof impact === 'number' ? impact : railImpact(impact, length))),
  );
  return { ...basis, factors: { ...basis.factors, impact_factor } };
}

/** The dynamic factors of EN 1991-2, as recalled, for a determinant length in metres. */
function railImpact(kind: 'phi2' | 'phi3', length: number): number {
  const [scale, offset, most] = kind === 'phi2' ? [1.44, 0.82, 1.67] : [2.16, 0.73, 2];
  return Math.min(most, Math.max(1, scale / Math.max(Math.sqrt(length) - 0.2, 0) + offset));
}
