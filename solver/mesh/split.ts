import { type Outline, SEAM } from './outline.js';
import { between, type Vec } from './plane.js';

interface Corner {
  readonly at: Vec;
  /** That of the side that leaves it. */
  readonly line: number;
  /** -1 below the level, 0 on it, and 1 above. */
  readonly side: number;
}

/**
 * The pieces of an outline above and below a level, joined by seams. `top` holds the vertices of its top from left to
 * right, which may rise above the level only once; all the rest is beneath. A seam bends by up to `snap` to meet a vertex rather than leave a sliver.
 */
export function splitAtLevel(
  outline: Outline,
  top: readonly Vec[],
  level: number,
  snap: number,
): { above: Outline[]; below: Outline[] } {
  const corners = cornersOf(outline, top, level, snap);
  const start = corners.findIndex(({ side }) => side > 0);
  if (corners.every(({ side }) => side >= 0) && start >= 0) return { above: [outline], below: [] };
  if (start < 0) return { above: [], below: [outline] };

  // Each run of corners under the level is cut off by a seam between the corners before and after it.
  const above: Corner[] = [];
  const below: Corner[][] = [];
  let run: Corner[] = [];
  for (const corner of [...corners.slice(start), ...corners.slice(0, start)]) {
    if (corner.side < 0) {
      run.push(corner);
      continue;
    }
    if (run.length > 0) {
      const before = above[above.length - 1];
      below.push([before, ...run, { ...corner, line: SEAM }]);
      above[above.length - 1] = { ...before, line: SEAM };
      run = [];
    }
    above.push(corner);
  }
  const piece = (of: readonly Corner[]): Outline => ({
    region: outline.region,
    vertices: of.map(({ at }) => at),
    lines: of.map(({ line }) => line),
  });
  return { above: [piece(above)], below: below.map(piece) };
}

/** The vertices, with one more wherever a side crosses the level. */
function cornersOf({ vertices, lines }: Outline, top: readonly Vec[], level: number, snap: number): Corner[] {
  const snapped = ([, y]: Vec): number => (Math.abs(y - level) < snap ? 0 : Math.sign(y - level));
  // Under a top that has dipped below the level, a seam to a vertex would double back.
  const crosses = [-1, 1].every((side) => top.some((vertex) => snapped(vertex) === side));
  const isUnderDip = ([x]: Vec): boolean => {
    const k = Math.max(
      0,
      top.slice(0, -1).findLastIndex(([start]) => start <= x),
    );
    return crosses && between(top[k], top[k + 1], (x - top[k][0]) / (top[k + 1][0] - top[k][0]))[1] < level;
  };
  const sides = vertices.map((vertex) => (snapped(vertex) === 0 && isUnderDip(vertex) ? -1 : snapped(vertex)));
  return vertices.flatMap((at, k) => {
    const after = (k + 1) % vertices.length;
    const corner = { at, line: lines[k], side: sides[k] };
    if (sides[k] * sides[after] >= 0) return [corner];
    const share = (level - at[1]) / (vertices[after][1] - at[1]);
    return [corner, { at: between(at, vertices[after], share), line: lines[k], side: 0 }];
  });
}
