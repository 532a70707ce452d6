import type { ArchFillInput } from '../../model/bridge/collapse-input.js';
import type { Outcome } from '../../model/tables/fields.js';
import { withFillAsSoil, withFillAsWeight } from '../bridge/structure.js';
import type { Collapse } from '../limit/collapse.js';
import { assess } from '../rating/assessment.js';
import { capacityOf } from '../rating/capacity.js';

const BEARING =
  'The fill fails under the load while the arch stands: this is the capacity of the road, not of the bridge. ' +
  'Set transfer: dispersed, or give the fill its cohesion_kPa.';

const MOVEMENT = 'The ring may not survive the movement that mobilises it: see `pushover` and fill_strength_share.';

/** The blocks of `ring` in a Mohr-Coulomb fill, between a lower and an upper bound. */
export function archFill(input: ArchFillInput): Outcome {
  const warnings = (collapse: Collapse): string[] => (input.fabric.fill ? fillWarnings(input, collapse) : []);
  return assess(withFillAsSoil(input.fabric), input, input.bracket_percent / 100, warnings);
}

/** How far the answer depends on the fill, by comparison with the ring alone. */
function fillWarnings({ fabric, levels, basis }: ArchFillInput, collapse: Collapse): string[] {
  const { status, modes, governing, lower = 0, upper = Infinity } = collapse;
  const falls = status === 'dead_load_unstable';
  if (!falls && modes.includes('fill_bearing')) return [BEARING];
  const bridge = withFillAsWeight(fabric);
  const ringUnder = (only?: Collapse['governing']): Collapse =>
    capacityOf(bridge, levels[0].traffic, basis.factors, 0, only).collapse;
  const overstates = (ring: Collapse): boolean =>
    ring.lower !== undefined && (falls || upper < ring.lower * (1 - 1e-4));

  const here = ringUnder(governing);
  if (here.status === 'dead_load_unstable')
    return status === 'ok' ? [`The ring stands only by the strength of the fill. ${MOVEMENT}`] : [];
  if (lower > 2 * (here.lower ?? Infinity))
    return [
      `The fill gives most of this capacity: without its strength the factor here is ${here.lower?.toPrecision(3)}. ${MOVEMENT}`,
    ];
  // The ring's own worst case can only be lower, so it is searched for only if this one is the higher.
  const worst = governing && (overstates(here) || here.status === 'no_collapse') ? ringUnder() : here;
  if (!overstates(worst)) return [];
  return [
    `The fill pushes on the arch more than it resists, so \`ring\` overstates the factor, at ${worst.lower?.toPrecision(3)}.`,
  ];
}
