import { between, type Vec } from '../mesh/plane.js';
import { type Face, TOUCHING } from './block-assembly.js';
import { type Road, roadAt } from './elevation.js';

/** A face that lies within one stratum, with the depth of each end below the road. */
export interface BuriedFace extends Face {
  readonly depths: readonly [from: number, to: number];
}

/** The top of a layer, or of the water, bends by up to this, in metres, to meet a joint rather than leave a sliver. */
export const SNAP = 0.002;

/** Cuts faces where they cross the tops of strata. Those are given as ascending depths below the road. */
export function bury(faces: readonly Face[], road: Road, tops: readonly number[]): BuriedFace[] {
  const depthOf = ([x, y]: Vec): number => {
    const depth = roadAt(road, x) - y;
    return tops.find((top, k) => Math.abs(depth - top) < (k === 0 ? TOUCHING : SNAP)) ?? depth;
  };
  return faces.flatMap((face) => {
    const [start, end] = [depthOf(face.from), depthOf(face.to)];
    const crossed = tops.filter((top) => (top - start) * (top - end) < 0);
    const depths = [start, ...(start < end ? crossed : crossed.reverse()), end];
    const cuts = depths.slice(1, -1).map((depth) => between(face.from, face.to, (depth - start) / (end - start)));
    const points = [face.from, ...cuts, face.to];
    return points
      .slice(1)
      .map((to, k) => ({ ...face, from: points[k], to, depths: [depths[k], depths[k + 1]] as const }));
  });
}

export interface Pocket {
  /** Anticlockwise, starting at the top left. */
  readonly vertices: readonly Vec[];
  /** The face that the side leaving each vertex lies on, if any. */
  readonly faces: readonly (Face | undefined)[];
}

/** The separate pieces of the stratum between two depths, in a basin whose rim is no deeper than `top`. */
export function pocketsOf(basin: readonly BuriedFace[], top: number, bottom: number): Pocket[] {
  const pockets: Pocket[] = [];
  let vertices: Vec[] = [];
  let faces: (Face | undefined)[] = [];
  for (const face of basin) {
    const [start, end] = face.depths;
    if (Math.max(start, end) <= top || start > bottom) continue;
    vertices.push(face.from);
    faces.push(end > bottom ? undefined : face);
    if (end > top) continue;
    pockets.push({ vertices: [...vertices, face.to], faces: [...faces, undefined] });
    [vertices, faces] = [[], []];
  }
  return pockets;
}
