import { type Fabric, WATER_KN_M3 } from '../../model/bridge/fabric.js';
import { type BlockForce, GROUND, type Strip } from '../mechanics/structure.js';
import { areaAndCentroid, between, distance, type Vec } from '../mesh/plane.js';
import { TOUCHING } from './block-assembly.js';
import type { Elevation } from './elevation.js';
import { columnForce, type SoilBody, topsOf } from './fill.js';
import { type Road, roadAt } from './road.js';
import { type BuriedFace, bury } from './strata.js';

// The water is still, and stands at one level on all sides and in every joint. Its pressure on any part then adds up to
// the weight of the water displaced, and the stresses that are left are effective stresses.

/** The upthrust on a piece of a block, at the centroid of what lies under water. */
export function upthrustOn(block: number, outline: readonly Vec[], level: number | undefined): BlockForce[] {
  if (level === undefined || outline.every(([, y]) => y >= level)) return [];
  const submerged = outline.flatMap((from, k) => {
    const to = outline[(k + 1) % outline.length];
    const crosses = (from[1] - level) * (to[1] - level) < 0;
    return [
      ...(from[1] <= level ? [from] : []),
      ...(crosses ? [between(from, to, (level - from[1]) / (to[1] - from[1]))] : []),
    ];
  });
  const { area, centroid } = areaAndCentroid(submerged);
  return [{ block, at: centroid, force: [0, WATER_KN_M3 * area] }];
}

export const upthrustOnMasonry = ({ assembly }: Elevation, { water_level_m }: Fabric): BlockForce[] =>
  [...assembly.blocks.map(({ outline }, block) => ({ outline, block })), ...assembly.addedWeights].flatMap(
    ({ outline, block }) => upthrustOn(block, outline, water_level_m),
  );

/** A piece of a face, with the upthrust on the column of fill over each end, in kPa. It is linear between them. */
interface Column {
  readonly from: Vec;
  readonly to: Vec;
  readonly upthrusts: readonly [from: number, to: number];
}

/** Cuts a face where the water meets the foot of the column, and where it meets the road. */
function columnsOver({ from, to, depths }: Omit<BuriedFace, 'block'>, road: Road, level: number): Column[] {
  const freeboardAt = (share: number): number => roadAt(road, between(from, to, share)[0]) - level;
  const headAt = (share: number): number => depths[0] + share * (depths[1] - depths[0]) - freeboardAt(share);
  const upthrustAt = (share: number): number =>
    WATER_KN_M3 * Math.max(0, headAt(share) + Math.min(0, freeboardAt(share)));
  const margin = TOUCHING / distance(from, to);
  const cuts = [headAt, freeboardAt].map((at) => at(0) / (at(0) - at(1))).filter((t) => t > margin && t < 1 - margin);
  const shares = [0, ...cuts.sort((a, b) => a - b), 1];
  return shares.slice(1).map((end, k) => ({
    from: between(from, to, shares[k]),
    to: between(from, to, end),
    upthrusts: [upthrustAt(shares[k]), upthrustAt(end)],
  }));
}

/** The surfacing is taken at its full depth wherever masonry stands up in it, as it is for its weight. */
const belowSurfacing = (face: BuriedFace, surfacing: number): BuriedFace => ({
  ...face,
  depths: [Math.max(surfacing, face.depths[0]), Math.max(surfacing, face.depths[1])],
});

/** By how much the water lessens the vertical stress on a face, on average. */
export function meanUpthrust(face: BuriedFace, road: Road, { fill, water_level_m }: Fabric): number {
  if (!fill || water_level_m === undefined) return 0;
  const columns = columnsOver(belowSurfacing(face, topsOf(fill)[0]), road, water_level_m);
  const sum = columns.reduce((sum, { from, to, upthrusts: [a, b] }) => sum + distance(from, to) * (a + b), 0);
  return sum / (2 * distance(face.from, face.to));
}

/** The upthrust on the column over each block. If the soil is meshed, that leaves the blocks that reach the surfacing. */
export function upthrustOnColumns(
  { profile, road }: Elevation,
  { fill, water_level_m }: Fabric,
  soil?: 'meshed',
): BlockForce[] {
  if (!fill || !road || water_level_m === undefined) return [];
  const tops = topsOf(fill);
  return bury(profile, road, tops)
    .filter(({ block, depths }) => block !== GROUND && !(soil && Math.max(...depths) > tops[0]))
    .flatMap((face) =>
      columnsOver(belowSurfacing(face, tops[0]), road, water_level_m).flatMap(({ from, to, upthrusts }) =>
        columnForce({ from, to, block: face.block }, upthrusts, 'up'),
      ),
    );
}

/** The upthrust on the surfacing, as a traction on the top of the meshed soil. */
export function upthrustOnSurfacing(
  surface: SoilBody['surface'],
  road: Road,
  { fill, water_level_m }: Fabric,
): Strip[] {
  if (!fill?.surfacing || water_level_m === undefined) return [];
  const { depth_m } = fill.surfacing;
  return surface
    .flatMap(([left, right]) => columnsOver({ from: right, to: left, depths: [depth_m, depth_m] }, road, water_level_m))
    .filter(({ upthrusts }) => Math.max(...upthrusts) > WATER_KN_M3 * TOUCHING)
    .map(({ from, to, upthrusts: [a, b] }): Strip => {
      const level = (from[0] - to[0]) / distance(from, to);
      return {
        from,
        to,
        traction: [
          [0, a * level],
          [0, b * level],
        ],
        isGradual: true,
      };
    });
}
