import type { Fabric } from '../../model/bridge/fabric.js';
import { isRepaired } from '../../model/bridge/repairs.js';
import type { Span } from '../../model/bridge/span.js';
import { setOut } from './elevation.js';
import { ShapeError } from './shape-error.js';

/** A level circular arc of one thickness, with nothing lost from a ring that acts alone, can always be set out. */
const isPlain = (span: Span): boolean =>
  (span.shape === 'segmental' || span.shape === 'semicircular') &&
  span.step_m === 0 &&
  span.springing_ring_m === undefined &&
  span.defects.length === 0 &&
  !span.separated &&
  !isRepaired(span);

/** Why the parts of a bridge do not fit together; nothing if they do. Most rows of a register need no setting out. */
export function misfitOf(fabric: Fabric): string | undefined {
  const { spans, abutments, backing_m, fill } = fabric;
  const rise = Math.min(spans[0].rise_m ?? Infinity, spans[0].span_m / 2);
  // The extrados of a circular arc rises more than its intrados does, and its highest joint is close to its crown.
  const isLowBacking = backing_m === 0 || (backing_m < 0.75 * rise && spans[0].voussoirs >= 4);
  if (spans.length === 1 && isPlain(spans[0]) && abutments.length === 0 && isLowBacking && !fill?.road)
    return undefined;
  try {
    setOut(fabric);
  } catch (error) {
    if (error instanceof ShapeError) return error.message;
    throw error;
  }
}
