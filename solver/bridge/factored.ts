import type { AppliedBasis, AppliedFactors } from '../../model/bridge/collapse-input.js';
import { retainsFill } from '../../model/bridge/fabric.js';
import { impactOf } from '../../model/bridge/impact.js';
import type { Fields } from '../../model/tables/fields.js';
import { type Mechanism, powerOf } from '../limit/mechanism.js';
import { combineLoads, NO_LOADS } from '../mechanics/body.js';
import type { Coulomb, Loads, Structure } from '../mechanics/structure.js';
import { times } from '../mesh/plane.js';
import { fillWeights } from './fill.js';
import { passiveProps } from './passive.js';
import { onSurface } from './pressure.js';
import type { BridgeStructure } from './structure.js';
import { upthrustOn } from './water.js';

/** The structure with its design strengths. */
export function weakened(bridge: BridgeStructure, factors: AppliedFactors): Structure {
  const { structure, fabric } = bridge;
  const { masonry_factor, fill_strength_share, fill_cohesion_share } = factors;
  const mobilised = <Part extends object>(part: Part): Part => {
    const { strength } = part as { strength?: Partial<Coulomb> };
    if (strength?.cohesion === undefined || strength.frictionAngle === undefined) return part;
    const frictionAngle = Math.atan(fill_strength_share * Math.tan(strength.frictionAngle));
    return { ...part, strength: { cohesion: fill_cohesion_share * strength.cohesion, frictionAngle } };
  };
  return {
    ...structure,
    joints: structure.joints.map((joint) => ({ ...joint, crushing: joint.crushing / masonry_factor })),
    ...(fabric.passive && {
      props: passiveProps(withLeastSurfacing(bridge, factors), fabric.passive, leastDeadFactor(factors)),
    }),
    regions: structure.regions.map(mobilised),
    lines: structure.lines.map(mobilised),
  };
}

/** The fill's resistance grows with its weight, so it is credited with this factor in every case of the dead load. */
export const leastDeadFactor = ({ dead_factor, adverse_dead_factor }: AppliedFactors): number =>
  Math.min(dead_factor, adverse_dead_factor);

/** Each factor of the surfacing, if it has any of its own. */
function surfacingFactors(factors: AppliedFactors): number[] {
  const { surfacing_factor: light, adverse_surfacing_factor: heavy } = factors;
  if (light === undefined && heavy === undefined) return [];
  return [...new Set([light ?? factors.dead_factor, heavy ?? factors.adverse_dead_factor])];
}

/** For the fill's resistance: the bridge whose surfacing has its own least factor, once `leastDeadFactor` is applied. */
export function withLeastSurfacing(bridge: BridgeStructure, factors: AppliedFactors): BridgeStructure {
  const { fill } = bridge.fabric;
  const own = surfacingFactors(factors);
  if (!fill?.surfacing || own.length === 0) return bridge;
  const unit_weight_kN_m3 = (fill.surfacing.unit_weight_kN_m3 * Math.min(...own)) / leastDeadFactor(factors);
  return {
    ...bridge,
    fabric: { ...bridge.fabric, fill: { ...fill, surfacing: { ...fill.surfacing, unit_weight_kN_m3 } } },
  };
}

/** One of the ways in which the dead load may be factored. */
export interface DeadLoadCase {
  readonly factor: number;
  /** That on the surfacing, if it has its own. */
  readonly surfacing?: number;
  /** The stretches, by their places in `lostWeights`, where masonry that has been lost still weighs. */
  readonly asBuilt: readonly number[];
}

/** Weight can help or harm, so each factor is tried; and a defect gets no credit for the weight that it takes away. */
export function deadLoadCases({ elevation }: BridgeStructure, factors: AppliedFactors): DeadLoadCase[] {
  const all = [...elevation.assembly.lostWeights.keys()];
  const own = surfacingFactors(factors);
  return [...new Set([factors.dead_factor, factors.adverse_dead_factor])]
    .flatMap((factor) => (own.length > 0 ? own.map((surfacing) => ({ factor, surfacing })) : [{ factor }]))
    .flatMap((ofCase) => (all.length > 0 ? [[], all] : [[]]).map((asBuilt) => ({ ...ofCase, asBuilt })));
}

/** The case that is worst for a mechanism: lost masonry weighs just where its weight would drive it. */
export function worstDeadLoad(bridge: BridgeStructure, deadLoad: DeadLoadCase, mechanism: Mechanism): DeadLoadCase {
  const drives = (k: number): boolean => powerOf(mechanism, lostLoads(bridge, { ...deadLoad, asBuilt: [k] })) > 0;
  return { ...deadLoad, asBuilt: [...bridge.elevation.assembly.lostWeights.keys()].filter(drives) };
}

/** factor × weight + buoyancy. The weight of water is not in doubt, and a factor below 1 on it would flatter. */
export function deadLoadOf(bridge: BridgeStructure, deadLoad: DeadLoadCase): Loads {
  const { factor, surfacing = factor } = deadLoad;
  const all = combineLoads(combineLoads(bridge.buoyancy, factor, bridge.weight), 1, lostLoads(bridge, deadLoad));
  return surfacing === factor ? all : combineLoads(all, surfacing - factor, surfacingWeight(bridge));
}

/** The part of `weight` that is the surfacing's. */
function surfacingWeight({ elevation, fabric: { fill }, surface }: BridgeStructure): Loads {
  if (!fill?.surfacing || !elevation.road) return NO_LOADS;
  const intensity = fill.surfacing.depth_m * fill.surfacing.unit_weight_kN_m3;
  if (surface) return { ...NO_LOADS, ...onSurface(elevation, surface, { from: -Infinity, to: Infinity, intensity }) };
  const alone = { ...fill, unit_weight_kN_m3: 0, surcharge_kPa: 0, layers: [] };
  return { ...NO_LOADS, forces: fillWeights(elevation, elevation.road, alone) };
}

/** Lost masonry that still weighs is buoyant too. */
function lostLoads({ elevation, fabric }: BridgeStructure, { factor, asBuilt }: DeadLoadCase): Loads {
  const forces = asBuilt
    .flatMap((k) => elevation.assembly.lostWeights[k] ?? [])
    .flatMap(({ block, at, force, outline }) => [
      { block, at, force: times(force, factor) },
      ...upthrustOn(block, outline, fabric.water_level_m),
    ]);
  return { ...NO_LOADS, forces };
}

/** The rows of the `factors` table. `deadLoad` is the governing case. */
export function factorRows(
  { factors, recalled, impact_rules }: AppliedBasis,
  deadLoad: DeadLoadCase,
  { surface, fabric }: BridgeStructure,
): Fields['factors'] {
  const ofSurfacing = surfacingFactors(factors);
  const values = { ...factors, surfacing_factor: ofSurfacing[0], adverse_surfacing_factor: ofSurfacing.at(-1) };
  const others = [ofSurfacing.length > 0 && 'the surfacing', fabric.water_level_m !== undefined && 'buoyancy'];
  const all = ['all dead load', others.filter(Boolean).join(' and ')].filter(Boolean).join(' but ');
  const inCase = (what: string, governs: boolean): string => `${what}${governs ? ', in the governing case' : ''}`;
  const appliedTo = {
    live_factor: 'the live load',
    impact_factor: `the ${factors.impact_on.replace('_', ' ')}${impact_rules ? `: ${impactOf(impact_rules, fabric).working}` : ''}`,
    dead_factor: inCase(all, factors.dead_factor === deadLoad.factor),
    adverse_dead_factor: inCase(all, factors.adverse_dead_factor === deadLoad.factor),
    ...(ofSurfacing.length > 0 && {
      surfacing_factor: inCase('the surfacing', values.surfacing_factor === deadLoad.surfacing),
      adverse_surfacing_factor: inCase('the surfacing', values.adverse_surfacing_factor === deadLoad.surfacing),
    }),
    masonry_factor: 'crushing strength, as a divisor',
    ...(retainsFill(fabric) && { fill_strength_share: 'tan φ of the fill that traffic presses on an abutment' }),
    ...(surface && {
      fill_strength_share: 'tan φ of the fill and its interfaces',
      fill_cohesion_share: 'their cohesion',
    }),
    condition_factor: 'the required factor, as a divisor',
    required_margin: 'the required factor',
  };
  const ofAxles = (factors.axle_impacts ?? []).map(({ force_kN, impact_factor }) => ({
    factor: 'axles.impact_factor',
    value: impact_factor,
    applied_to: `axles of ${force_kN} kN, in place of a smaller impact_factor`,
    recalled: recalled.includes('impact_factor'),
  }));
  return Object.entries(appliedTo).flatMap(([name, applied_to]) => {
    const factor = name as keyof typeof appliedTo;
    const row = { factor, value: values[factor] ?? null, applied_to, recalled: recalled.includes(factor) };
    return factor === 'impact_factor' ? [row, ...ofAxles] : [row];
  });
}
