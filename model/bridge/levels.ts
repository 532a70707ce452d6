import type { Fill } from './materials.js';
import type { Complain } from './quantities.js';
import { heightOn, type RoadPoint } from './road.js';
import type { Span } from './span.js';
import type { Support } from './support.js';

// Where the spans and the road lie, as far as the file itself says.

export interface Site {
  readonly spans: readonly Span[];
  readonly piers: readonly Support[];
  readonly fill?: Pick<Fill, 'cover_m' | 'road'>;
}

const ROUNDING = 1e-9;

/** The left intrados springing of each span. */
export function springingsOf({ spans, piers }: Site): RoadPoint[] {
  let next = { x_m: 0, y_m: 0 };
  return spans.map(({ span_m, step_m }, k) => {
    const own = next;
    next = { x_m: own.x_m + (span_m + ((piers[k] ?? piers[0])?.thickness_m ?? 0)), y_m: own.y_m + step_m };
    return own;
  });
}

/** `cover_m`; or for a road given by points, its least height above a crown, from the stated rises. */
export function coverAtCrown(fabric: Site): number {
  const { cover_m, road } = fabric.fill ?? {};
  if (cover_m !== undefined || !road) return cover_m ?? 0;
  const covers = springingsOf(fabric).map(({ x_m, y_m }, k) => {
    const { span_m, step_m, ring_m, rise_m, points } = fabric.spans[k];
    const rise = rise_m ?? (points ? Math.max(...points.map((point) => point.y_m)) - step_m / 2 : span_m / 2);
    return heightOn(road, x_m + span_m / 2) - (y_m + step_m / 2 + rise + ring_m);
  });
  return Math.max(0, Math.min(...covers));
}

/** Beyond its last point a hump would be taken as level, and that extra fill could flatter the arch. */
export function checkRoad(fabric: Site, complain: Complain): void {
  const { road } = fabric.fill ?? {};
  if (!road) return;
  const last = fabric.spans.length - 1;
  const end = springingsOf(fabric)[last].x_m + fabric.spans[last].span_m;
  const [from, to] = [road[0].x_m, road[road.length - 1].x_m];
  if (from > 0 || to < end - ROUNDING)
    complain(
      ['fill', 'road'],
      `runs from x_m ${from} to ${to}, but the spans run from 0 to ${Number(end.toFixed(3))}. Give points out to both ends.`,
    );
}
