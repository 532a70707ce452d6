import type { BridgeState } from '../bridge.js';
import { acceptedNames, type DoubtName } from '../doubts.js';
import { type AppliedBasis, basisOf, codeCautions } from './applied-basis.js';
import { type Barrel, barrelOf, mayGovern } from './barrel.js';
import { type CrossCheck, type RatingName, ratingNames } from './basis.js';
import { basisCautions, recalledCautions, skewCautions, vehicleCautions } from './cautions.js';
import { type ElasticInput, elasticInput } from './elastic-input.js';
import { type Fabric, type FillAsSoil, fabricAsSoil, fabricAsWeight, fabricThatMoves, retainsFill } from './fabric.js';
import type { Imposed } from './imposed.js';
import type { Load } from './load.js';
import { passiveSchema } from './materials.js';
import type { RangeLimits } from './repeated-traffic.js';
import {
  type Across,
  acrossOf,
  basisLayersOf,
  contactCautions,
  type Traffic,
  trafficOf,
  vehicleOf,
} from './traffic.js';
import { categoriesBelow, levelsBelow } from './vehicle.js';

export type { AppliedBasis, AppliedFactors } from './applied-basis.js';

/** A load with its own factors, and what it stands for if it is a level. */
export interface FactoredLoad {
  readonly traffic: Traffic;
  readonly basis: AppliedBasis;
  readonly weight_t?: number;
  readonly category?: string;
  /** Of a category: those that need not be tried if it passes. */
  readonly covers?: readonly string[];
  readonly e_number?: number;
  /** Given only where the barrel is modelled in three dimensions. */
  readonly across?: Across;
  /** Warnings that follow from the input alone. */
  readonly cautions: readonly string[];
}

/** What every rating reads. */
export interface CollapseInput<F extends Fabric = Fabric> {
  readonly fabric: F;
  /** The spans, from 0, whose number of voussoirs is ours to choose. */
  readonly assumedVoussoirs: readonly number[];
  /** The load itself, then each lighter level, after all that are above it. */
  readonly levels: readonly FactoredLoad[];
  /** The doubts that do not hold back a pass. */
  readonly accepted: readonly DoubtName[];
  /** Whether the verdict under this load rests on this analysis. */
  readonly decides: boolean;
  /** Given only where the change of shape is followed. */
  readonly imposed?: Imposed;
  /** Given only where the barrel is modelled in three dimensions. */
  readonly barrel?: Barrel;
  /** The bridge with its moduli. Given only where repeated traffic is checked. */
  readonly elastic?: ElasticInput;
}

export type MovementInput = Omit<CollapseInput<Fabric<FillAsSoil>>, 'accepted' | 'decides' | 'barrel' | 'elastic'>;

export interface BarrelInput extends Omit<MovementInput, 'imposed'> {
  readonly barrel: Barrel;
}

export interface RepeatedTrafficInput extends ElasticInput {
  readonly traffic: Traffic;
  readonly limits?: RangeLimits;
}

export interface ArchFillInput extends CollapseInput<Fabric<FillAsSoil>> {
  readonly bracket_percent: number;
}

/** A bridge in one scenario, with what only its file as a whole can tell. */
export interface BridgeToAssess extends BridgeState, Partial<Pick<CollapseInput, 'assumedVoussoirs'>> {
  /** Where the scenario's basis and the bridge's disagree. */
  readonly cautions?: readonly string[];
  /** For a study that asks for no verdict. */
  readonly boundsOnly?: boolean;
}

export const ringInput = (bridge: BridgeToAssess, load: Load): CollapseInput =>
  withoutUnusedShares(
    inputOf('ring', bridge, onMasonry(load), fabricAsWeight(bridge, retainsFill(bridge) ? 'with friction' : undefined)),
  );

export function passiveInput(bridge: BridgeToAssess, load: Load): CollapseInput {
  const input = withoutUnusedShares(inputOf('passive', bridge, onMasonry(load), fabricAsSoil(bridge)));
  return { ...input, fabric: { ...input.fabric, passive: bridge.passive ?? passiveSchema.parse({}) } };
}

export const archFillInput = (bridge: BridgeToAssess, load: Load): ArchFillInput => ({
  ...inputOf('arch_fill', bridge, load, fabricAsSoil(bridge)),
  bracket_percent: bridge.accuracy.bracket_percent,
});

export const movementInput = (bridge: BridgeToAssess, load: Load): MovementInput => ({
  fabric: fabricThatMoves(bridge),
  assumedVoussoirs: bridge.assumedVoussoirs ?? [],
  levels: levelsOf(bridge, onMasonry(load)).slice(0, 1),
  ...(bridge.imposed && { imposed: bridge.imposed }),
});

export const barrelInput = (bridge: BridgeToAssess, load: Load): BarrelInput => ({
  fabric: fabricThatMoves(bridge),
  assumedVoussoirs: bridge.assumedVoussoirs ?? [],
  levels: levelsOf(bridge, onMasonry(load), 'in space').slice(0, 1),
  barrel: barrelOf(bridge),
});

export function repeatedTrafficInput(bridge: BridgeState, load: Load): RepeatedTrafficInput {
  const { limits } = basisOf(bridge, load);
  return { ...elasticInput(bridge, load), traffic: trafficOf(bridge, load), ...(limits && { limits }) };
}

/** Fill that is not meshed cannot carry a load down. */
const onMasonry = (load: Load): Load => (load.transfer === 'through_fill' ? { ...load, transfer: 'dispersed' } : load);

/** The analysis that the basis of a load names for the verdict, if it names one. */
export const restsOn = (bridge: BridgeState, load: Load): RatingName | undefined =>
  basisLayersOf(bridge, load).reduce<RatingName | undefined>(
    (named, layer) => (typeof layer === 'object' && layer.rests_on) || named,
    undefined,
  );

export const decidingRating = (bridge: BridgeState, load: Load): RatingName | undefined =>
  restsOn(bridge, load) ?? ratingNames.find((name) => bridge.analyses.includes(name));

const checksMovement = ({ basis }: FactoredLoad): boolean => basis.cross_checks.includes('movement');

/** Whether a load is rated, and the rating follows the change of shape at every weight level. */
export const followsMovement = (bridge: BridgeState, load: Load): boolean =>
  decidingRating(bridge, load) !== undefined && levelsOf(bridge, load).every(checksMovement);

/** The `movement` and `barrel` cross-checks are costly and read more of the bridge, so only the rating that decides makes them. */
function inputOf<F extends Fabric>(
  name: RatingName,
  bridge: BridgeToAssess,
  load: Load,
  fabric: F,
): CollapseInput<F | Fabric<FillAsSoil>> {
  const decides = !bridge.boundsOnly && decidingRating(bridge, load) === name;
  const stated = levelsOf(bridge, load);
  const isAsked = (check: CrossCheck): boolean => stated.some(({ basis }) => basis.cross_checks.includes(check));
  const moves = decides && isAsked('movement');
  const inSpace = decides && isAsked('barrel') && mayGovern(bridge, load);
  const listed = bridge.analyses.includes('barrel') && { isListed: true as const };
  const isMade = (check: CrossCheck): boolean => ({ sliding: true, movement: moves, barrel: inSpace })[check];
  return {
    assumedVoussoirs: bridge.assumedVoussoirs ?? [],
    accepted: acceptedNames(bridge.accepted),
    decides,
    fabric,
    ...(inSpace && { fabric: fabricAsSoil(bridge), barrel: { ...barrelOf(bridge), ...listed } }),
    ...(moves && movementInput(bridge, load)),
    ...(decides && stated.some(({ basis }) => basis.limits) && { elastic: elasticInput(bridge) }),
    levels: (inSpace ? levelsOf(bridge, load, 'in space') : stated).map(({ basis, ...level }) => ({
      ...level,
      basis: { ...basis, cross_checks: basis.cross_checks.filter(isMade) },
    })),
  };
}

/** Where the fill is not meshed, the share of its friction acts only behind abutments, and that of its cohesion in `movement`. */
function withoutUnusedShares(input: CollapseInput): CollapseInput {
  const unused = {
    ...(!retainsFill(input.fabric) && { fill_strength_share: 1 }),
    ...(!input.levels.some(checksMovement) && { fill_cohesion_share: 1 }),
  };
  const levels = input.levels.map(({ basis, ...level }) => {
    const recalled = basis.recalled.filter((name) => !(name in unused));
    return { ...level, basis: { ...basis, factors: { ...basis.factors, ...unused }, recalled } };
  });
  return { ...input, levels };
}

/** Each lighter level is assessed just as if the load had named it. */
function levelsOf(bridge: BridgeToAssess, load: Load, inSpace?: 'in space'): FactoredLoad[] {
  const lighter = levelsBelow(vehicleOf(load) ?? {}).map((vehicle) => ({ ...load, vehicle }));
  return [load, ...lighter].map((level) => {
    const { weight_t, category, e_number, lighter } = vehicleOf(level) ?? {};
    return {
      traffic: trafficOf(bridge, level),
      basis: basisOf(bridge, level),
      ...(weight_t !== undefined && { weight_t }),
      ...(category !== undefined && { category, covers: categoriesBelow({ lighter }) }),
      ...(e_number !== undefined && { e_number }),
      ...(inSpace && { across: acrossOf(bridge, level) }),
      cautions: [
        ...(bridge.cautions ?? []),
        ...[skewCautions, vehicleCautions, contactCautions, basisCautions, codeCautions, recalledCautions].flatMap(
          (of) => of(bridge, level),
        ),
      ],
    };
  });
}
