import type { Vec } from './plane.js';

export const NONE = -1;

/**
 * Straight-sided triangles. Index h = 3e + k names both corner k of triangle e and the side
 * that leaves that corner, anticlockwise.
 */
export interface Mesh {
  /** Node n at [2n, 2n + 1], metres. */
  readonly xy: Float64Array;
  /** The node at corner h. */
  readonly corners: Int32Array;
  /** The side of the next triangle that faces side h; NONE on the boundary. */
  readonly twins: Int32Array;
  /** The line that side h lies on; NONE for most. Twins lie on the same line. */
  readonly lines: Int32Array;
  /** The region of triangle e. */
  readonly regions: Int32Array;
}

export const triangleCount = (mesh: Mesh): number => mesh.regions.length;
export const triangleOf = (h: number): number => (h / 3) | 0;
export const next = (h: number): number => (h % 3 === 2 ? h - 2 : h + 1);
export const previous = (h: number): number => (h % 3 === 0 ? h + 2 : h - 1);

export const cornerAt = ({ xy, corners }: Mesh, h: number): Vec => [xy[2 * corners[h]], xy[2 * corners[h] + 1]];

/** The vector along side h. */
export function sideVector({ xy, corners }: Mesh, h: number): Vec {
  const from = 2 * corners[h];
  const to = 2 * corners[next(h)];
  return [xy[to] - xy[from], xy[to + 1] - xy[from + 1]];
}

export function triangleArea(mesh: Mesh, e: number): number {
  const a = sideVector(mesh, 3 * e);
  const b = sideVector(mesh, 3 * e + 1);
  return (a[0] * b[1] - a[1] * b[0]) / 2;
}

/** Joins anticlockwise triangles into a mesh. `lineOf` is asked about each side, by its two nodes. */
export function connect(
  xy: Float64Array,
  corners: Int32Array,
  regions: Int32Array,
  lineOf: (from: number, to: number) => number,
): Mesh {
  const twins = new Int32Array(corners.length).fill(NONE);
  const lines = new Int32Array(corners.length);
  const unmatched = new Map<number, number>();
  for (let h = 0; h < corners.length; h++) {
    const from = corners[h];
    const to = corners[next(h)];
    const twin = unmatched.get(to * xy.length + from);
    if (twin === undefined) {
      unmatched.set(from * xy.length + to, h);
      lines[h] = lineOf(from, to);
    } else {
      twins[h] = twin;
      twins[twin] = h;
      lines[h] = lines[twin] === NONE ? lineOf(from, to) : lines[twin];
      lines[twin] = lines[h];
    }
  }
  return { xy, corners, twins, lines, regions };
}
