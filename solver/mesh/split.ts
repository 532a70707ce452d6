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
 * The pieces of an outline above and below a level, joined by seams. The side that closes the outline must be its top,
 * with all the rest beneath. A seam bends by up to `snap` to meet a vertex rather than leave a sliver.
 */
export function splitAtLevel(outline: Outline, level: number, snap: number): { above: Outline[]; below: Outline[] } {
  const corners = cornersOf(outline, level, snap);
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
function cornersOf({ vertices, lines }: Outline, level: number, snap: number): Corner[] {
  const [left, right] = [vertices[0], vertices[vertices.length - 1]];
  const snapped = ([, y]: Vec): number => (Math.abs(y - level) < snap ? 0 : Math.sign(y - level));
  // Under a top that has dipped below the level, a seam to a vertex would double back.
  const isUnderDip = ([x]: Vec): boolean =>
    snapped(left) * snapped(right) < 0 && between(left, right, (x - left[0]) / (right[0] - left[0]))[1] < level;
  const sides = vertices.map((vertex) => (snapped(vertex) === 0 && isUnderDip(vertex) ? -1 : snapped(vertex)));
  return vertices.flatMap((at, k) => {
    const after = (k + 1) % vertices.length;
    const corner = { at, line: lines[k], side: sides[k] };
    if (sides[k] * sides[after] >= 0) return [corner];
    const share = (level - at[1]) / (vertices[after][1] - at[1]);
    return [corner, { at: between(at, vertices[after], share), line: lines[k], side: 0 }];
  });
}
