/** A point or a vector in the plane: x to the right, y upward. */
export type Vec = readonly [x: number, y: number];

export const plus = (a: Vec, b: Vec): Vec => [a[0] + b[0], a[1] + b[1]];
export const minus = (a: Vec, b: Vec): Vec => [a[0] - b[0], a[1] - b[1]];
export const times = (a: Vec, k: number): Vec => [a[0] * k, a[1] * k];
export const dot = (a: Vec, b: Vec): number => a[0] * b[0] + a[1] * b[1];
export const cross = (a: Vec, b: Vec): number => a[0] * b[1] - a[1] * b[0];
export const norm = (a: Vec): number => Math.sqrt(a[0] * a[0] + a[1] * a[1]);
export const distance = (a: Vec, b: Vec): number => norm(minus(a, b));
export const unit = (a: Vec): Vec => times(a, 1 / norm(a));

/** `a` turned a quarter clockwise: along an anticlockwise outline, the outward side. */
export const rightOf = (a: Vec): Vec => [a[1], -a[0]];

/** Anticlockwise, by an angle in radians. */
export const turned = ([x, y]: Vec, angle: number): Vec => [
  x * Math.cos(angle) - y * Math.sin(angle),
  x * Math.sin(angle) + y * Math.cos(angle),
];

/** The point a share `t` of the way from a to b. */
export const between = (a: Vec, b: Vec, t: number): Vec => [a[0] + t * (b[0] - a[0]), a[1] + t * (b[1] - a[1])];

export function distanceToSegment(point: Vec, from: Vec, to: Vec): number {
  const along = minus(to, from);
  const share = dot(minus(point, from), along) / dot(along, along);
  return distance(point, between(from, to, Math.min(1, Math.max(0, share))));
}

/** Area and centroid of a simple polygon. The area is negative if it runs clockwise. */
export function areaAndCentroid(polygon: readonly Vec[]): { area: number; centroid: Vec } {
  const origin = polygon[0];
  let twiceArea = 0;
  let moment: Vec = [0, 0];
  for (let k = 2; k < polygon.length; k++) {
    const a = minus(polygon[k - 1], origin);
    const b = minus(polygon[k], origin);
    twiceArea += cross(a, b);
    moment = plus(moment, times(plus(a, b), cross(a, b)));
  }
  return { area: twiceArea / 2, centroid: twiceArea === 0 ? origin : plus(origin, times(moment, 1 / (3 * twiceArea))) };
}
