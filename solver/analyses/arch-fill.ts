import type { ArchFillInput } from '../../model/bridge/collapse-input.js';
import type { Outcome } from '../../model/tables/fields.js';
import { withFillAsSoil, withFillAsWeight } from '../bridge/structure.js';
import type { Collapse } from '../limit/collapse.js';
import { assess } from './assessment.js';
import { capacityOf } from './capacity.js';

const BEARING =
  'The fill fails under the load while the arch stands: this is the capacity of the road, not of the bridge. ' +
  'Set transfer: dispersed, or give the fill its cohesion_kPa.';

/** The blocks of `ring` in a Mohr-Coulomb fill, between a lower and an upper bound. */
export function archFill(input: ArchFillInput): Outcome {
  const warnings = (collapse: Collapse): string[] => (input.fabric.fill ? fillWarnings(input, collapse) : []);
  return assess(withFillAsSoil(input.fabric), input, input.bracket_percent / 100, warnings);
}

/** How far the answer depends on the fill, by comparison with the ring alone. */
function fillWarnings(
  { fabric, levels, basis }: ArchFillInput,
  { status, modes, lower = 0, upper }: Collapse,
): string[] {
  if (status !== 'dead_load_unstable' && modes.includes('fill_bearing')) return [BEARING];
  const ring = capacityOf(withFillAsWeight(fabric), levels[0].traffic, basis.factors, 0).collapse;
  const movement = 'The ring may not survive the movement that mobilises it: see `pushover` and fill_strength_share.';
  if (ring.status === 'dead_load_unstable')
    return status === 'ok' ? [`The ring stands only by the strength of the fill. ${movement}`] : [];
  if (ring.lower === undefined) return [];
  const alone = ring.lower.toPrecision(3);
  if (status === 'dead_load_unstable' || (upper ?? Infinity) < ring.lower * (1 - 1e-4))
    return [`The fill pushes on the arch more than it resists, so \`ring\` overstates the factor, at ${alone}.`];
  if (lower > 2 * ring.lower) return [`The fill gives most of this capacity: \`ring\` alone has ${alone}. ${movement}`];
  return [];
}
