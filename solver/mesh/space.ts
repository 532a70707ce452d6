/** A point or a vector in space. */
export type Vec3 = readonly [x: number, y: number, z: number];

export const plus3 = (a: Vec3, b: Vec3): Vec3 => [a[0] + b[0], a[1] + b[1], a[2] + b[2]];

export const times3 = (a: Vec3, k: number): Vec3 => [k * a[0], k * a[1], k * a[2]];

export const dot3 = (a: Vec3, b: Vec3): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

export const cross3 = (a: Vec3, b: Vec3): Vec3 => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];

export const length3 = (a: Vec3): number => Math.sqrt(dot3(a, a));

export const unit3 = (a: Vec3): Vec3 => times3(a, 1 / length3(a));

/** Σ weights[k] × vectors[k] */
export const combined3 = (vectors: readonly Vec3[], weights: readonly number[]): Vec3 =>
  vectors.reduce((sum, vector, k) => plus3(sum, times3(vector, weights[k])), [0, 0, 0]);

/** The part of a vector that lies in the plane with this unit normal. */
export const inPlane3 = (a: Vec3, normal: Vec3): Vec3 => plus3(a, times3(normal, -dot3(a, normal)));

/** By rows. */
export type Matrix3 = readonly [Vec3, Vec3, Vec3];

export const scaled3 = ([a, b, c]: Matrix3, k: number): Matrix3 => [times3(a, k), times3(b, k), times3(c, k)];

/** Of a symmetric matrix. */
export const inverse3 = ([a, b, c]: Matrix3): Matrix3 =>
  scaled3([cross3(b, c), cross3(c, a), cross3(a, b)], 1 / dot3(a, cross3(b, c)));
