import type { Border, Segment } from './border.js';
import { SEAM } from './outline.js';
import { cross, dot, minus, plus, times, type Vec } from './plane.js';

/** The widest sector. */
const SECTOR = Math.PI / 18;

/** A vertex with an inner angle under this is a corner. A load that ends there has no edge for stress to turn round. */
const CORNER = 0.6 * Math.PI;

/** Rays of two fans must not meet. Of the way to their bisector: the furthest wall that a ray joins, else its end. */
const RAY_SHARE = { toWall: 0.95, free: 0.9 };

/** Allowed on a whole number of sectors, and at the ends of a wall as a share of its length. */
const ROUNDING = { sectors: 1e-6, wall: 1e-9 };

/**
 * Adds straight rays to the border, from each of these vertices until they meet it again or near another centre.
 * Stress turns sharply at the edge of a load, and a field without tension can only turn across straight, unbroken lines.
 */
export function addFans(border: Border, centres: readonly number[]): void {
  const sides = border.segments;
  const walls = sides.filter(({ line }) => line !== SEAM);
  const seams = sides.filter(({ line }) => line === SEAM);
  for (const centre of centres) {
    const at = border.points[centre];
    const others = centres.filter((other) => other !== centre).map((other) => minus(border.points[other], at));
    for (const { direction, region } of raysFrom(border, sides, centre)) {
      const toWall = Math.min(...walls.map((wall) => reach(border, at, direction, wall)));
      const toBisector = Math.min(...others.map((other) => dot(other, other) / Math.max(0, 2 * dot(other, direction))));
      const length = toWall < RAY_SHARE.toWall * toBisector ? toWall : RAY_SHARE.free * toBisector;
      addRay(border, seams, centre, { direction, region }, length);
    }
  }
}

interface Ray {
  readonly direction: Vec;
  /** The one that it starts in. */
  readonly region: number;
}

/** A ray has a vertex on each seam that it crosses, and goes on in the region beyond. */
function addRay(border: Border, seams: readonly Segment[], centre: number, ray: Ray, length: number): void {
  const { points } = border;
  const entered = seams
    .filter(({ from, to }) => cross(minus(points[to], points[from]), ray.direction) > 0)
    .map((seam) => ({ along: reach(border, points[centre], ray.direction, seam), beyond: seam.region }))
    .filter(({ along }) => along < length)
    .sort((a, b) => a.along - b.along);
  let [from, region] = [centre, ray.region];
  for (const { along, beyond } of [...entered, { along: length, beyond: region }]) {
    const end = plus(points[centre], times(ray.direction, along));
    const onBorder = border.insert(end);
    const to = onBorder >= 0 ? onBorder : border.pointAt(end);
    if (to !== from) border.join(from, to, region);
    [from, region] = [to, beyond];
  }
}

export const needsFan = (border: Border, centre: number): boolean =>
  raysFrom(border, border.segments, centre).length > 0;

function raysFrom({ points }: Border, walls: readonly Segment[], centre: number): Ray[] {
  const angleTo = (vertex: number): number =>
    Math.atan2(points[vertex][1] - points[centre][1], points[vertex][0] - points[centre][0]);
  const ends = walls.filter(({ to }) => to === centre).map(({ from }) => angleTo(from));
  return walls
    .filter(({ from }) => from === centre)
    .flatMap(({ to, region }) => {
      const start = angleTo(to);
      const sweep = Math.min(...ends.map((end) => (end - start + 4 * Math.PI) % (2 * Math.PI) || 2 * Math.PI));
      const count = sweep < CORNER ? 1 : Math.ceil(sweep / SECTOR - ROUNDING.sectors);
      const angles = Array.from({ length: count - 1 }, (_, k) => start + (sweep * (k + 1)) / count);
      return angles.map((angle) => ({ direction: [Math.cos(angle), Math.sin(angle)], region }));
    });
}

/** How far a ray runs before it meets a wall; Infinity if it misses. */
function reach({ points, tolerance }: Border, at: Vec, direction: Vec, { from, to }: Segment): number {
  const along = minus(points[to], points[from]);
  const offset = minus(points[from], at);
  const length = cross(offset, along) / cross(direction, along);
  const share = cross(offset, direction) / cross(direction, along);
  return length > tolerance && share >= -ROUNDING.wall && share <= 1 + ROUNDING.wall ? length : Infinity;
}
