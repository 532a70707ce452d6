import type { AppliedBasis, AppliedFactors } from '../../model/bridge/collapse-input.js';
import { retainsFill } from '../../model/bridge/fabric.js';
import type { Fields } from '../../model/tables/fields.js';
import { type Mechanism, powerOf } from '../limit/mechanism.js';
import { combineLoads, NO_LOADS } from '../mechanics/body.js';
import type { Coulomb, Loads, Structure } from '../mechanics/structure.js';
import { times } from '../mesh/plane.js';
import { passiveProps } from './passive.js';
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
    ...(fabric.passive && { props: passiveProps(bridge, fabric.passive, leastDeadFactor(factors)) }),
    regions: structure.regions.map(mobilised),
    lines: structure.lines.map(mobilised),
  };
}

/** The fill's resistance grows with its weight, so it is credited with this factor in every case of the dead load. */
export const leastDeadFactor = ({ dead_factor, adverse_dead_factor }: AppliedFactors): number =>
  Math.min(dead_factor, adverse_dead_factor);

/** One of the ways in which the dead load may be factored. */
export interface DeadLoadCase {
  readonly factor: number;
  /** The stretches, by their places in `lostWeights`, where masonry that has been lost still weighs. */
  readonly asBuilt: readonly number[];
}

/** Weight can help or harm, so each factor is tried; and a defect gets no credit for the weight that it takes away. */
export function deadLoadCases({ elevation }: BridgeStructure, factors: AppliedFactors): DeadLoadCase[] {
  const all = [...elevation.assembly.lostWeights.keys()];
  return [...new Set([factors.dead_factor, factors.adverse_dead_factor])].flatMap((factor) =>
    (all.length > 0 ? [[], all] : [[]]).map((asBuilt) => ({ factor, asBuilt })),
  );
}

/** The case that is worst for a mechanism: lost masonry weighs just where its weight would drive it. */
export function worstDeadLoad(bridge: BridgeStructure, { factor }: DeadLoadCase, mechanism: Mechanism): DeadLoadCase {
  const drives = (k: number): boolean => powerOf(mechanism, lostLoads(bridge, { factor, asBuilt: [k] })) > 0;
  return { factor, asBuilt: [...bridge.elevation.assembly.lostWeights.keys()].filter(drives) };
}

/** factor × weight + buoyancy. The weight of water is not in doubt, and a factor below 1 on it would flatter. */
export function deadLoadOf(bridge: BridgeStructure, deadLoad: DeadLoadCase): Loads {
  return combineLoads(combineLoads(bridge.buoyancy, deadLoad.factor, bridge.weight), 1, lostLoads(bridge, deadLoad));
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

/** The rows of the `factors` table. `deadFactor` is that of the governing case. */
export function factorRows(
  { factors, recalled }: AppliedBasis,
  deadFactor: number,
  { surface, fabric }: BridgeStructure,
): Fields['factors'] {
  const all = fabric.water_level_m === undefined ? 'all dead load' : 'all dead load but buoyancy';
  const dead = (value: number): string => `${all}${value === deadFactor ? ', in the governing case' : ''}`;
  const appliedTo = {
    live_factor: 'the live load',
    impact_factor: `the ${factors.impact_on.replace('_', ' ')}`,
    dead_factor: dead(factors.dead_factor),
    adverse_dead_factor: dead(factors.adverse_dead_factor),
    masonry_factor: 'crushing strength, as a divisor',
    ...(retainsFill(fabric) && { fill_strength_share: 'tan φ of the fill that traffic presses on an abutment' }),
    ...(surface && {
      fill_strength_share: 'tan φ of the fill and its interfaces',
      fill_cohesion_share: 'their cohesion',
    }),
    condition_factor: 'the required factor, as a divisor',
    required_margin: 'the required factor',
  };
  return Object.entries(appliedTo).map(([name, applied_to]) => {
    const factor = name as keyof typeof appliedTo;
    return { factor, value: factors[factor], applied_to, recalled: recalled.includes(factor) };
  });
}
