import type { FillAsWeight } from '../../model/bridge/fabric.js';
import { heightOn, type RoadPoint } from '../../model/bridge/road.js';
import { between, type Vec } from '../mesh/plane.js';
import { type Arch, sectionsOf } from './arch.js';
import { type Face, TOUCHING } from './block-assembly.js';
import { ShapeError } from './shape-error.js';

/** The road surface is y = level + slope x, and the height of its points if it has any. */
export interface Road {
  readonly level: number;
  readonly slope: number;
  readonly points?: readonly RoadPoint[];
}

export const roadAt = ({ level, slope, points }: Road, x: number): number =>
  level + slope * x + (points ? heightOn(points, x) : 0);

/** The top of a layer, or of the water, bends by up to this, in metres, to meet a joint rather than leave a sliver. */
export const SNAP = 0.002;

/** Gradients that differ by less than this are the same. */
const SAME_GRADIENT = 1e-9;

/** The x of each change of gradient between two values of x, in order from the first. */
export function bendsBetween({ points = [] }: Road, from: number, to: number): number[] {
  const gradientTo = (k: number): number =>
    points[k - 1] && points[k] ? (points[k].y_m - points[k - 1].y_m) / (points[k].x_m - points[k - 1].x_m) : 0;
  const isWithin = (x: number): boolean => x > Math.min(from, to) + SNAP && x < Math.max(from, to) - SNAP;
  const bends = points
    .filter(({ x_m }, k) => isWithin(x_m) && Math.abs(gradientTo(k + 1) - gradientTo(k)) > SAME_GRADIENT)
    .map(({ x_m }) => x_m);
  return from < to ? bends : bends.reverse();
}

/** The bends of a line that runs at a depth below the road. */
export const bendsAtDepth = (road: Road, from: number, to: number, depth: number): Vec[] =>
  bendsBetween(road, from, to).map((x) => [x, roadAt(road, x) - depth]);

/** The crown is sought at this many points of the extrados, besides its joints. */
const CROWN_SAMPLES = 400;

/** Cover is measured from the true curve, so that it does not depend on where the joints fall. */
const extradosOf = ({ span, origin, sections }: Arch): Vec[] =>
  [...sections, ...sectionsOf(span, origin, CROWN_SAMPLES)].map(({ outer }) => outer);

interface Clearance {
  /** Of the road above a point; negative if it is below. */
  readonly height: number;
  readonly at: Vec;
}

const leastClearance = (road: Road, points: readonly Vec[]): Clearance =>
  points
    .map((at) => ({ height: roadAt(road, at[0]) - at[1], at }))
    .reduce((least, one) => (one.height < least.height ? one : least));

export const leastCover = (road: Road, arches: readonly Arch[]): number =>
  leastClearance(road, arches.flatMap(extradosOf)).height;

/** With both, the points give the road its shape and `cover_m` its height. */
export function roadOver(arches: readonly Arch[], { cover_m, slope_percent, road: points }: FillAsWeight): Road {
  const shape = { level: 0, slope: slope_percent / 100, ...(points && { points }) };
  return cover_m === undefined ? shape : { ...shape, level: cover_m - leastCover(shape, arches) };
}

type Stretch = Pick<Face, 'from' | 'to'>;

/** The same faces, cut under each bend in the road. */
export const withBends = <F extends Stretch>(faces: readonly F[], road: Road): F[] =>
  faces.flatMap((face) => {
    const { from, to } = face;
    const cuts = bendsBetween(road, from[0], to[0]).map((x) => between(from, to, (x - from[0]) / (to[0] - from[0])));
    return [...cuts, to].map((end, k) => ({ ...face, from: cuts[k - 1] ?? from, to: end }));
  });

/** The least height of the road above some faces. */
export const clearanceOver = (road: Road, faces: readonly Stretch[]): Clearance =>
  leastClearance(
    road,
    withBends(faces, road).flatMap(({ from, to }) => [from, to]),
  );

const metres = (length: number): string => `${Number(length.toPrecision(3))} m`;

const ORIGIN = 'Its y_m is the height of the road surface above the left intrados springing.';

/** A road given by points must clear the ring by the depth of its surfacing, and must cover the rest of the masonry. */
export function checkClearance(road: Road, arches: readonly Arch[], profile: readonly Face[], surfacing: number): void {
  const where = ({ at }: Clearance): string => `at x = ${at[0].toFixed(2)} m`;
  for (const arch of arches) {
    const least = leastClearance(road, extradosOf(arch));
    const ring = `the extrados of span ${arch.number + 1}`;
    if (least.height < -TOUCHING)
      throw new ShapeError(
        `fill.road cuts the ring: ${where(least)} it is ${metres(-least.height)} below ${ring}, which is at y = ${least.at[1].toFixed(3)} m. Raise it. ${ORIGIN}`,
      );
    if (least.height < surfacing - TOUCHING)
      throw new ShapeError(
        `fill.road is ${metres(least.height)} above ${ring} ${where(least)}, which leaves no room for ${surfacing} m of surfacing. Check both. ${ORIGIN}`,
      );
  }
  const least = clearanceOver(road, profile);
  if (least.height < -TOUCHING)
    throw new ShapeError(
      `fill.road cuts the masonry: ${where(least)} it is ${metres(-least.height)} below the top of it. Raise it, or check any backing_m. ${ORIGIN}`,
    );
}
