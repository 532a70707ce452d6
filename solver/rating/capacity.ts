import type { AppliedFactors } from '../../model/bridge/collapse-input.js';
import type { Traffic } from '../../model/bridge/traffic.js';
import { type BridgeCrossing, crossingsOf } from '../bridge/crossings.js';
import { scaledLoads, weakened } from '../bridge/factored.js';
import type { BridgeStructure } from '../bridge/structure.js';
import { type Collapse, findCollapse } from '../limit/collapse.js';

/** The collapse of a bridge under one load, by one basis. */
export interface Capacity {
  /** The worse of the dead-load cases, with bounds that hold for both. */
  readonly collapse: Collapse;
  readonly deadFactor: number;
  readonly crossings: readonly BridgeCrossing[];
}

export type Verdict = 'pass' | 'fail' | 'undecided';

/** More weight nearly always helps an arch, and bounds this loose are enough to show that. */
const LOOSE_BRACKET = 0.06;

/** With `only`, just that crossing and position of the load are solved. */
export function capacityOf(
  bridge: BridgeStructure,
  traffic: Traffic,
  factors: AppliedFactors,
  bracket: number,
  only?: Collapse['governing'],
): Capacity {
  const structure = weakened(bridge.structure, factors);
  const all = crossingsOf(bridge, traffic, factors);
  const crossings = only ? [{ ...all[only.crossing], positions: [only.position] }] : all;
  const under = (deadFactor: number, within: number): Capacity => ({
    collapse: findCollapse({ structure, dead: scaledLoads(bridge.dead, deadFactor), crossings, bracket: within }),
    deadFactor,
    crossings,
  });
  const light = under(factors.dead_factor, bracket);
  if (factors.adverse_dead_factor === factors.dead_factor || light.collapse.status === 'dead_load_unstable')
    return light;

  const canLoosen = structure.regions.length > 0 && bracket < LOOSE_BRACKET;
  const rough = under(factors.adverse_dead_factor, canLoosen ? LOOSE_BRACKET : bracket);
  if (provenOf(rough.collapse) >= provenOf(light.collapse) && rough.collapse.status !== 'dead_load_unstable')
    return light;
  return worseOf(
    light,
    canLoosen && rough.collapse.status === 'ok' ? under(factors.adverse_dead_factor, bracket) : rough,
  );
}

/** The multiplier that is proven to be carried; -Infinity if the dead load is not. */
const provenOf = ({ status, lower }: Collapse): number => (status === 'no_collapse' ? Infinity : (lower ?? -Infinity));

function worseOf(light: Capacity, heavy: Capacity): Capacity {
  if (heavy.collapse.status === 'dead_load_unstable') return heavy;
  const [weaker, stronger] = provenOf(heavy.collapse) < provenOf(light.collapse) ? [heavy, light] : [light, heavy];
  const governing = (stronger.collapse.upper ?? Infinity) < (weaker.collapse.upper ?? Infinity) ? stronger : weaker;
  const { status, lower, reason } = weaker.collapse;
  return { ...governing, collapse: { ...governing.collapse, status, lower, reason } };
}

export const requiredFactor = (factors: AppliedFactors): number => factors.required_margin / factors.condition_factor;

export function verdictOf(
  { status, lower, upper }: Pick<Collapse, 'status' | 'lower' | 'upper'>,
  required: number,
): Verdict {
  if (status === 'dead_load_unstable' || (upper ?? Infinity) < required) return 'fail';
  return status === 'no_collapse' || (lower ?? 0) >= required ? 'pass' : 'undecided';
}
