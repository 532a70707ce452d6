import type { BridgeState } from '../bridge.js';
import {
  type Basis,
  type Factors,
  isRuleForOthers,
  layeredBasis,
  replacesImpact,
  resolveBasis,
  type StatedBasis,
  shippedBasisOf,
  stricterOfCode,
} from './basis.js';
import type { Fabric } from './fabric.js';
import { type ImpactRule, impactOf } from './impact.js';
import type { Load } from './load.js';
import type { Complain } from './quantities.js';
import { basisLayersOf, vehicleOf } from './traffic.js';
import type { Axle } from './vehicle.js';

// A basis as it meets one bridge and one load.

interface AxleImpact {
  readonly force_kN: number;
  readonly impact_factor: number;
}

/** The surfacing has factors only if there is some, and they are its own. */
export interface AppliedFactors extends Readonly<Omit<Factors, 'impact_factor'>> {
  readonly impact_factor: number;
  /** Given where the axles' own dynamic factors apply: one for each kind of axle. */
  readonly axle_impacts?: readonly AxleImpact[];
}

export interface AppliedBasis extends Omit<Basis, 'factors'> {
  readonly factors: AppliedFactors;
  /** Given where the impact follows from the span or the cover. */
  readonly impact_rules?: readonly ImpactRule[];
}

const statedBasis = (bridge: BridgeState, load: Load): StatedBasis | undefined =>
  basisLayersOf(bridge, load).reduce(layeredBasis);

export function basisOf(bridge: BridgeState, load: Load): AppliedBasis {
  const basis = resolveBasis(statedBasis(bridge, load));
  const { surfacing_factor, adverse_surfacing_factor, ...others } = basis.factors;
  const rules = [others.impact_factor].flat();
  const axle_impacts = dropsAxleImpacts(bridge, load) ? [] : axleImpactsOf(load);
  const factors = {
    ...(bridge.fill?.surfacing ? basis.factors : others),
    impact_factor: impactOf(rules, bridge).value,
    ...(axle_impacts.length > 0 && { axle_impacts }),
  };
  // Whoever asks for one of these must not be told of a pass that it contradicts.
  const asked = (['movement', 'barrel'] as const).filter((name) => bridge.analyses.includes(name));
  return {
    ...basis,
    factors,
    cross_checks: [...new Set([...asked, ...basis.cross_checks])].sort(),
    recalled: basis.recalled.filter((name) => name in factors),
    ...(rules.some((rule) => typeof rule === 'string') && { impact_rules: rules }),
  };
}

/** A study changes the cover of the bridge that a basis was applied to, and the impact must follow it. */
export const withImpactFor = (fabric: Fabric, basis: AppliedBasis): AppliedBasis =>
  basis.impact_rules
    ? { ...basis, factors: { ...basis.factors, impact_factor: impactOf(basis.impact_rules, fabric).value } }
    : basis;

function axlesOf(load: Load): Axle[] {
  const { axles = [], arrangements = [{ axles }] } = vehicleOf(load) ?? {};
  return arrangements.flatMap((set) => set.axles);
}

function axleImpactsOf(load: Load): AxleImpact[] {
  const impacts = axlesOf(load).flatMap(({ force_kN, impact_factor }) =>
    impact_factor === undefined ? [] : [{ force_kN, impact_factor }],
  );
  return [...new Map(impacts.map((impact) => [JSON.stringify(impact), impact])).values()];
}

/** Where a vehicle names a code, the factors on its axles are that code's, and give way as the rest of it does. */
const dropsAxleImpacts = (bridge: BridgeState, load: Load): boolean =>
  (vehicleOf(load)?.basis ?? 'none') !== 'none' && replacesImpact(statedBasis(bridge, load));

/** `cs458` leaves the impact to the axles, so a load that gives none would be rated without any. */
export function checkImpacts(bridge: BridgeState, complain: Complain): void {
  bridge.loads.forEach((load, k) => {
    const stated = statedBasis(bridge, load);
    const lacksOne = load.patch || axlesOf(load).some(({ impact_factor }) => impact_factor === undefined);
    if (shippedBasisOf(stated) === 'cs458' && !replacesImpact(stated) && lacksOne)
      complain(
        ['loads', k],
        'has the basis cs458, which has no dynamic factor of its own. Give impact_factor on every axle, or in the basis.',
      );
  });
}

/** Where the factors that apply may not be those that were meant. */
export function codeCautions(bridge: BridgeState, load: Load): string[] {
  const own = vehicleOf(load)?.basis;
  const named = shippedBasisOf(statedBasis(bridge, load));
  const ofCode = [bridge.basis, load.basis].find((layer) => stricterOfCode(own, layer) === named);
  const isReplaced = named !== 'none' && dropsAxleImpacts(bridge, load) && axleImpactsOf(load).length > 0;
  return [
    ofCode &&
      (load.basis === undefined || shippedBasisOf(load.basis) !== own) &&
      `The basis names ${shippedBasisOf(ofCode)}, whose rule for this vehicle is ${own}. The more onerous, ${named}, is used. ` +
        (named === own ? 'Give any factor that should differ by its value.' : `To use ${own}, name it on the load.`),
    isRuleForOthers(own, bridge.basis) &&
      named === own &&
      shippedBasisOf(load.basis) !== own &&
      `The basis names ${shippedBasisOf(bridge.basis)}, which is the rule for other vehicles. The more onerous, ${own}, is used. To use ${shippedBasisOf(bridge.basis)}, name it on the load.`,
    isReplaced && "The basis gives an impact_factor, which replaces the dynamic factors of this vehicle's axles.",
  ].filter((line) => typeof line === 'string');
}
