import type { FillAsSoil, FillAsWeight, SoilProperties } from '../../model/bridge/fabric.js';
import { type BlockForce, type Coulomb, GROUND, type Line, type Region } from '../mechanics/structure.js';
import { NONE } from '../mesh/mesh.js';
import type { Outline } from '../mesh/outline.js';
import { between, cross, minus, unit, type Vec } from '../mesh/plane.js';
import { splitAtLevel } from '../mesh/split.js';
import { type Face, facesAlong } from './block-assembly.js';
import type { Elevation } from './elevation.js';
import { bendsAtDepth, bendsBetween, type Road, roadAt, SNAP } from './road.js';
import { ShapeError } from './shape-error.js';
import { bury, type Pocket, pocketsOf } from './strata.js';

/** Downhill the road nears the ground. The fill ends once it has lost this share of its depth, not in a sliver. */
const MOST_DEPTH_LOST = 0.9;

export const radians = (degrees: number): number => (degrees * Math.PI) / 180;

/** Depths below the road of the top of each soil. */
export const topsOf = ({ surfacing, layers }: FillAsWeight): number[] => [
  surfacing?.depth_m ?? 0,
  ...layers.map((layer) => layer.below_m),
];

const soilName = (k: number): string => (k === 0 ? 'fill' : `fill layer ${k}`);

/** The vertical stress at a depth, at or below the surfacing, from all that lies above. */
export function overburden(fill: FillAsWeight, depth: number): number {
  const tops = topsOf(fill);
  const onTop = fill.surcharge_kPa + tops[0] * (fill.surfacing?.unit_weight_kN_m3 ?? 0);
  return [fill, ...fill.layers].reduce(
    (sum, soil, k) => sum + soil.unit_weight_kN_m3 * Math.max(0, Math.min(depth, tops[k + 1] ?? Infinity) - tops[k]),
    onTop,
  );
}

/** The resultant of a vertical pressure that is linear between the ends of a face. */
export function columnForce(
  { from, to, block }: Face,
  [first, second]: readonly number[],
  way: 'up' | 'down',
): BlockForce[] {
  const size = ((first + second) / 2) * (to[0] - from[0]);
  if (block === GROUND || size <= 0) return [];
  const at = between(from, to, (first + 2 * second) / (3 * (first + second)));
  return [{ block, at, force: [0, way === 'up' ? size : -size] }];
}

/** The weight of the column of fill over each block. */
export function fillWeights({ profile }: Elevation, road: Road, fill: FillAsWeight): BlockForce[] {
  return bury(profile, road, topsOf(fill)).flatMap((face) => {
    const stresses = face.depths.map((depth) => overburden(fill, depth));
    return columnForce(face, stresses, 'down');
  });
}

/** The first x, on the way between two, at which the road has fallen to a level; or else the end of the way. */
function downTo(road: Road, level: number, from: number, to: number): number {
  const xs = [from, ...bendsBetween(road, from, to), to];
  const heights = xs.map((x) => roadAt(road, x) - level);
  const k = heights.findIndex((height) => height < 0);
  return k < 1 ? to : xs[k - 1] + ((xs[k] - xs[k - 1]) * heights[k - 1]) / (heights[k - 1] - heights[k]);
}

/** The ends of the fill, the ground and the masonry, from the road on the left round to the road on the right. */
function basinOf({ profile, sites }: Elevation, road: Road, reachOf: (depth: number) => number): Face[] {
  const rim = (foot: Vec, outward: number): Vec[] => {
    const depth = roadAt(road, foot[0]) - foot[1];
    const x = downTo(
      road,
      roadAt(road, foot[0]) - MOST_DEPTH_LOST * depth,
      foot[0],
      foot[0] + outward * reachOf(depth),
    );
    return [foot, [x, foot[1]], [x, roadAt(road, x)]];
  };
  return [
    ...facesAlong(rim(profile[0].from, -1).reverse(), GROUND, 0),
    ...profile,
    ...facesAlong(rim(profile[profile.length - 1].to, 1), GROUND, sites.length - 1),
  ];
}

function soilPockets(basin: readonly Face[], road: Road, fill: FillAsWeight): Pocket[][] {
  const tops = topsOf(fill);
  const buried = bury(basin, road, tops);
  return tops.map((top, k) => pocketsOf(buried, road, top, tops[k + 1] ?? Infinity));
}

/** The outlines of the soils and the surfacing, for drawing, out to a reach beyond each end. */
export function fillOutlines(
  elevation: Elevation,
  road: Road,
  fill: FillAsWeight,
  reach: (depth: number) => number,
): { part: string; vertices: readonly Vec[] }[] {
  const basin = basinOf(elevation, road, reach);
  const soils = soilPockets(basin, road, fill).flatMap((pockets, k) =>
    pockets.map(({ vertices }) => ({ part: soilName(k), vertices })),
  );
  if (!fill.surfacing) return soils;
  const [left, right] = [basin[0].from, basin[basin.length - 1].to];
  const top = [left, ...bendsAtDepth(road, left[0], right[0], 0), right];
  const below = ([x, y]: Vec): Vec => [x, y - topsOf(fill)[0]];
  return [...soils, { part: 'surfacing', vertices: [left, ...top.map(below), ...top.slice(1).reverse()] }];
}

/** By default, twice the length of a passive wedge as deep as the fill, and one depth more. */
export function reachOf(fill: FillAsSoil): (depth: number) => number {
  const friction = Math.max(...[fill, ...fill.layers].map((soil) => soil.friction_deg));
  return (depth) => fill.reach_m ?? depth * (1 + 2 * Math.tan(radians(45 + friction / 2)));
}

export interface SoilBody {
  readonly regions: readonly Region[];
  readonly regionSoil: readonly SoilProperties[];
  readonly lines: readonly Line[];
  /** For each line on the ground, the number of its support. */
  readonly footings: ReadonlyMap<number, number>;
  readonly outlines: readonly Outline[];
  /** For each outline, the vertices of its top. */
  readonly tops: readonly (readonly Vec[])[];
  /** The straight stretches of its top, from left to right. In any gap the masonry reaches the surfacing. */
  readonly surface: readonly (readonly [left: Vec, right: Vec])[];
}

const ownStrength = (soil: SoilProperties): Coulomb => ({
  cohesion: soil.cohesion_kPa,
  frictionAngle: radians(soil.friction_deg),
});

export const wallFrictionOf = (soil: Pick<SoilProperties, 'friction_deg' | 'wall_friction_deg'>): number =>
  soil.wall_friction_deg ?? (2 * soil.friction_deg) / 3;

const wallStrength = (soil: SoilProperties): Coulomb => ({
  cohesion: soil.wall_cohesion_kPa,
  frictionAngle: radians(wallFrictionOf(soil)),
});

export function soilBody(elevation: Elevation, road: Road, fill: FillAsSoil): SoilBody {
  const soils = [fill, ...fill.layers];
  const pockets = soilPockets(basinOf(elevation, road, reachOf(fill)), road, fill);
  const lines: Line[] = [];
  const footings = new Map<number, number>();
  const known = new Map<string, number>();
  const lineOf = ({ block, support }: Face, region: number): number => {
    const key = `${region} ${block} ${support}`;
    const line = known.get(key) ?? lines.length;
    known.set(key, line);
    // The fill may slip on the rough ground at its own strength: a fixed node there would lock the first voussoir.
    lines[line] = { kind: 'contact', block, strength: (block === GROUND ? ownStrength : wallStrength)(soils[region]) };
    if (support !== undefined) footings.set(line, support);
    return line;
  };
  const outlines = pockets.flatMap((pieces, region) =>
    pieces.map(({ vertices, faces }) => ({
      region,
      vertices,
      lines: faces.map((face) => (face ? lineOf(face, region) : NONE)),
    })),
  );
  return {
    regions: soils.map((soil, k) => ({
      part: soilName(k),
      unitWeight: soil.unit_weight_kN_m3,
      strength: ownStrength(soil),
    })),
    regionSoil: soils,
    lines,
    footings,
    outlines,
    tops: pockets.flat().map(({ top }) => top),
    surface: pockets[0].flatMap(({ top }) => top.slice(1).map((right, k) => [top[k], right] as const)),
  };
}

/** A survey has many slight dips, and a fan is costly. */
const MOST_DIPS = 4;

/** The sharpest corners at which a surface turns upward, as at the foot of a hump. */
export function dipsIn(surface: SoilBody['surface']): Vec[] {
  const directions = surface.map(([left, right]) => unit(minus(right, left)));
  return surface
    .slice(1)
    .map(([at], k) => ({ at, turn: surface[k][1] === at ? cross(directions[k], directions[k + 1]) : 0 }))
    .filter(({ turn }) => turn > 0)
    .sort((a, b) => b.turn - a.turn)
    .slice(0, MOST_DIPS)
    .map(({ at }) => at);
}

/** The water is raised clear of the vertices of a bent top, so that it crosses that top and never runs along it. */
function meshedLevel(level: number, tops: SoilBody['tops']): number {
  const bent = tops.filter((top) => top.length > 2);
  if (bent.flat().some(([, y]) => Math.abs(y - level) < SNAP)) return meshedLevel(level + SNAP, tops);
  const emergences = (top: readonly Vec[]): number =>
    top.filter(([, y], k) => y > level && (k === 0 || top[k - 1][1] < level)).length;
  if (bent.some((top) => emergences(top) > 1))
    throw new ShapeError(
      'water_level_m covers a dip in fill.road, or in a layer beneath it, and such fill cannot be meshed. Smooth the dip, or use `passive`.',
    );
  return level;
}

/** Each soil gets a second region, for what lies under the water. No triangle is then partly submerged. */
export function submergedTo(water: number | undefined, soil: SoilBody): Omit<SoilBody, 'tops'> {
  if (water === undefined) return soil;
  const { regions, regionSoil, outlines, tops } = soil;
  const level = meshedLevel(water, tops);
  return {
    ...soil,
    regions: [...regions, ...regions.map((region) => ({ ...region, isSubmerged: true }))],
    regionSoil: [...regionSoil, ...regionSoil],
    outlines: outlines.flatMap((outline, k) => {
      const { above, below } = splitAtLevel(outline, tops[k], level, SNAP);
      return [...above, ...below.map((piece) => ({ ...piece, region: regions.length + piece.region }))];
    }),
  };
}
