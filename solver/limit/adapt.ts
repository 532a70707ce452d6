import { Body } from '../mechanics/body.js';
import { MeshEditor } from '../mesh/refine.js';
import { locateGap } from './gap.js';
import { type Lower, MeshBounds, type Upper } from './mesh-bounds.js';

/** Refinement stops at about this many triangles, unless told otherwise. */
export const MAX_TRIANGLES = 16_000;

/** A finer mesh: the triangles that hold most of the gap between the bounds are split. */
export function refineBetween(bounds: MeshBounds, lower: Lower, upper: Upper | undefined): MeshBounds {
  const { structure, mesh } = bounds.body;
  const gaps =
    lower.field && upper
      ? locateGap(lower.field, upper.balance).inTriangles
      : new Float64Array(bounds.triangles).fill(1);
  const editor = new MeshEditor(mesh);
  let left = 0.7 * gaps.reduce((sum, gap) => sum + Math.abs(gap), 0);
  for (const e of [...gaps.keys()].sort((a, b) => gaps[b] - gaps[a])) {
    editor.split(editor.longestSide(e));
    editor.split(editor.longestSide(e));
    left -= Math.abs(gaps[e]);
    if (left <= 0) break;
  }
  return new MeshBounds(new Body(structure, editor.toMesh()), bounds.conditions);
}
