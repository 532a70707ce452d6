import { between, type Vec } from '../mesh/plane.js';
import { type Face, TOUCHING } from './block-assembly.js';
import { bendsAtDepth, type Road, roadAt, SNAP, withBends } from './road.js';

/** A face that lies within one stratum, with the depth of each end below the road. */
export interface BuriedFace extends Face {
  readonly depths: readonly [from: number, to: number];
}

/** Cuts faces under bends in the road, and where they cross the tops of strata. Those are given as ascending depths below the road. */
export function bury(faces: readonly Face[], road: Road, tops: readonly number[]): BuriedFace[] {
  const depthOf = ([x, y]: Vec): number => {
    const depth = roadAt(road, x) - y;
    return tops.find((top, k) => Math.abs(depth - top) < (k === 0 ? TOUCHING : SNAP)) ?? depth;
  };
  return withBends(faces, road).flatMap((face) => {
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
  /** The vertices of its top, from left to right. */
  readonly top: readonly Vec[];
}

/** The separate pieces of the stratum between two depths, in a basin whose rim is no deeper than `top`. */
export function pocketsOf(basin: readonly BuriedFace[], road: Road, top: number, bottom: number): Pocket[] {
  const pockets: Pocket[] = [];
  let corners: { at: Vec; face?: Face }[] = [];
  for (const face of basin) {
    const [start, end] = face.depths;
    if (Math.max(start, end) <= top || start > bottom) continue;
    const last = corners.at(-1);
    if (last && !last.face) corners.push(...bendsAtDepth(road, last.at[0], face.from[0], bottom).map((at) => ({ at })));
    corners.push({ at: face.from, face: end > bottom ? undefined : face });
    if (end > top) continue;
    const left = corners[0].at;
    const bends = bendsAtDepth(road, left[0], face.to[0], top);
    corners.push(...[face.to, ...bends.toReversed()].map((at) => ({ at })));
    pockets.push({
      vertices: corners.map(({ at }) => at),
      faces: corners.map((corner) => corner.face),
      top: [left, ...bends, face.to],
    });
    corners = [];
  }
  return pockets;
}
