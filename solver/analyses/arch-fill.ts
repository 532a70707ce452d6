import type { ArchFillInput } from '../../model/bridge/collapse-input.js';
import type { Outcome } from '../../model/tables/fields.js';
import { withFillAsWeight } from '../bridge/structure.js';
import type { Collapse } from '../limit/collapse.js';
import { findCollapse } from '../limit/collapse.js';
import { assess } from '../rating/assessment.js';
import { capacityOf, governingLoading, problemOf } from '../rating/capacity.js';
import type { ConvergedCapacity } from '../rating/voussoirs.js';

const BEARING =
  'The fill fails under the load while the arch stands: this is the capacity of the road, not of the bridge. ' +
  'Set transfer: dispersed, or give the fill its cohesion_kPa.';

const MOVEMENT = 'The ring may not survive the movement that mobilises it: see `movement` and fill_strength_share.';

/** The blocks of `ring` in a Mohr-Coulomb fill, between a lower and an upper bound. */
export const archFill = (input: ArchFillInput): Outcome =>
  assess({ ...input, of: 'arch_fill' }, (capacity) => (input.fabric.fill ? fillWarnings(capacity) : []));

/** Factors that differ by less than this share are the same, to the optimiser's precision. */
const SAME_FACTOR = 1e-4;

/** How far the answer depends on the fill, by comparison with the ring alone. */
function fillWarnings(capacity: ConvergedCapacity): string[] {
  const { status, modes, governing, lower = 0, upper = Infinity } = capacity.collapse;
  const falls = status === 'dead_load_unstable';
  if (!falls && modes.includes('fill_bearing')) return [BEARING];
  const { fabric, levels } = capacity.input;
  const bridge = withFillAsWeight(fabric);
  const ringAnywhere = (): Collapse => capacityOf(bridge, levels[0], 0).collapse;
  const overstates = (ring: Collapse): boolean =>
    ring.lower !== undefined && (falls || upper < ring.lower * (1 - SAME_FACTOR));

  const loading = governingLoading(capacity);
  const here = loading ? findCollapse(problemOf(bridge, loading, 0)) : ringAnywhere();
  if (here.status === 'dead_load_unstable')
    return status === 'ok' ? [`The ring stands only by the strength of the fill. ${MOVEMENT}`] : [];
  if (lower > 2 * (here.lower ?? Infinity))
    return [
      `The fill gives most of this capacity: without its strength the factor here is ${here.lower?.toPrecision(3)}. ${MOVEMENT}`,
    ];
  // The ring's own worst case can only be lower, so it is searched for only if this one is the higher.
  const worst = governing && (overstates(here) || here.status === 'no_collapse') ? ringAnywhere() : here;
  if (!overstates(worst)) return [];
  return [
    `The fill pushes on the arch more than it resists, so \`ring\` overstates the factor, at ${worst.lower?.toPrecision(3)}.`,
  ];
}
