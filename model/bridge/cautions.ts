import { type Bridge, type BridgeState, scenariosOf } from '../bridge.js';
import { isMeshed, type Model } from '../model.js';
import { SLIGHT_SKEW_DEG } from './barrel.js';
import { layeredBasis, overruledFactors, type StatedBasis } from './basis.js';
import { type Fabric, WATER_KN_M3 } from './fabric.js';
import { coverAtCrown } from './levels.js';
import type { Load } from './load.js';
import { repairCautions } from './repaired.js';
import { basisLayersOf, recalledValuesOf, vehicleOf, widthRuleOf } from './traffic.js';

// The warnings that follow from the input alone.

/** A value that was typed as a limit may pass it by this much, from rounding. */
const ROUNDING = 1e-9;

export const skewCautions = ({ skew_deg }: BridgeState): string[] =>
  Math.abs(skew_deg) > SLIGHT_SKEW_DEG
    ? [
        `The skew is ${Math.abs(skew_deg)}°. Above ${SLIGHT_SKEW_DEG}° a plane analysis may mislead; \`barrel\` models it.`,
      ]
    : [];

export const fabricCautions = (fabric: Fabric): string[] => [
  ...crushingCautions(fabric),
  ...floatingCautions(fabric),
  ...repairCautions(fabric),
];

const crushingCautions = ({ spans, masonry }: Fabric): string[] =>
  spans.some((span) => (span.masonry?.crushing_MPa ?? masonry.crushing_MPa) === undefined)
    ? ['No crushing_MPa is given, so the masonry never crushes. That overstates the capacity.']
    : [];

function floatingCautions({ fill, water_level_m }: Fabric): string[] {
  const soils = fill && water_level_m !== undefined ? [fill, ...fill.layers] : [];
  return soils.some((soil) => soil.unit_weight_kN_m3 < WATER_KN_M3)
    ? [
        'Some fill is lighter than water. If that is submerged it floats, and the result does not hold. Give saturated unit weights, not buoyant ones.',
      ]
    : [];
}

/** Where a vehicle does not suit the bridge. */
export function vehicleCautions(bridge: BridgeState, load: Load): string[] {
  const { longest_span_m = Infinity } = vehicleOf(load) ?? {};
  const rule = bridge.width_m === undefined ? undefined : widthRuleOf(bridge, load);
  const byRule = rule ? rule.base_m + rule.per_depth * coverAtCrown(bridge) : Infinity;
  const cautions: string[] = [];
  if (bridge.spans.some((span) => span.span_m > longest_span_m))
    cautions.push(`For spans over ${longest_span_m} m this vehicle's code asks for further loads. Add them.`);
  if ((bridge.width_m ?? 0) > byRule + ROUNDING)
    cautions.push(
      `width_m is more than the ${byRule.toFixed(2)} m that this vehicle's rule gives at the crown, which overrates ` +
        "the bridge. If it is the barrel's whole width, call it bridge_width_m.",
    );
  return cautions;
}

export function recalledCautions(bridge: BridgeState, load: Load): string[] {
  const recalled = recalledValuesOf(bridge, load).join(', ');
  return recalled ? [`Check these recalled values of the vehicle against the standard: ${recalled}.`] : [];
}

/** Where the basis that a load or a scenario names may ask more than a factor of the bridge does. */
function overruledCautions(whose: string, under?: StatedBasis, over?: StatedBasis): string[] {
  const overruled = over && overruledFactors(under, over).join(', ');
  return overruled
    ? [
        `This ${whose} names a basis that may ask more than the bridge's ${overruled}, so the more onerous is used. To use the bridge's, give it here too.`,
      ]
    : [];
}

export function basisCautions(bridge: BridgeState, load: Load): string[] {
  const [ofVehicle, ofBridge, ofLoad] = basisLayersOf(bridge, load);
  return ofLoad ? overruledCautions('load', layeredBasis(ofVehicle, ofBridge), ofLoad) : [];
}

export const scenarioCautions = ({ basis, scenarios }: Bridge, scenario: string): string[] =>
  overruledCautions('scenario', basis, scenarios?.[scenario]?.basis as StatedBasis | undefined);

/** What can be said of a model, in any scenario, without solving it. */
export function inputWarnings(model: Model): string[] {
  if (isMeshed(model)) return [];
  const cautions = scenariosOf(model).flatMap(([scenario, bridge]) => [
    ...scenarioCautions(model, scenario),
    ...skewCautions(bridge),
    ...fabricCautions(bridge),
    ...bridge.loads.flatMap((load) => [...vehicleCautions(bridge, load), ...basisCautions(bridge, load)]),
  ]);
  return [...new Set(cautions)];
}
