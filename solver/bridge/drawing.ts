import type { FillAsSoil, FillAsWeight } from '../../model/bridge/fabric.js';
import type { Fields } from '../../model/tables/fields.js';
import type { Vec } from '../mesh/plane.js';
import { polygonWkt } from '../mesh/wkt.js';
import { withoutRepeats } from './block-assembly.js';
import { concreteRows } from './concrete.js';
import type { BridgeCrossing } from './crossings.js';
import type { SpreadLines } from './dispersal.js';
import type { Elevation } from './elevation.js';
import { fillOutlines, reachOf } from './fill.js';
import { floorAt } from './pressure.js';
import { roadAt } from './road.js';
import type { BridgeStructure, Footing } from './structure.js';

/** The tables from which a bridge is drawn round its blocks, with the live load at one position if there is one. */
export function drawingFields(bridge: BridgeStructure, crossing?: BridgeCrossing, position = 0): Fields {
  const outlines = outlineRows(bridge);
  return crossing ? { outlines, contacts: contactRows(bridge, crossing, position) } : { outlines };
}

function contactRows(
  { elevation, fabric }: BridgeStructure,
  crossing: BridgeCrossing,
  position: number,
): Fields['contacts'] {
  return crossing.patchesAt(position).map(({ kind, x, length, force, spread, lines }) => {
    const floor = floorAt(elevation, x);
    const y_m = elevation.road ? roadAt(elevation.road, x) : floor;
    const level = crossing.throughFill ? y_m - (fabric.fill?.surfacing?.depth_m ?? 0) : floor;
    return {
      ...{ kind, x_m: x, y_m, length_m: length, force_kN: force },
      spread_length_m: spread.length,
      spread_x_m: spread.middle,
      spread_y_m: lines ? null : level,
      outline_wkt: lines ? outlineOf(lines) : null,
    };
  });
}

const outlineOf = ([left, right]: SpreadLines): string =>
  polygonWkt([left.edge, left.bend, left.foot, right.foot, right.bend, right.edge]);

const isSoil = (fill: FillAsWeight): fill is FillAsSoil => 'friction_deg' in fill;

function outlineRows({ elevation, fabric, supports, surface }: BridgeStructure): Fields['outlines'] {
  const { fill } = fabric;
  const margin = Math.min(...elevation.arches.map(({ span }) => span.span_m)) / 10;
  const reach = fill && surface && isSoil(fill) ? reachOf(fill) : () => 2 * margin;
  const soils = fill && elevation.road ? fillOutlines(elevation, elevation.road, fill, reach) : [];
  const { profile } = elevation;
  const xs = [profile[0].from[0] - margin, profile[profile.length - 1].to[0] + margin];
  const filled = soils.flatMap(({ vertices }) => vertices.map(([x]) => x));
  const extent = filled.length > 0 ? filled : xs;
  const ends = [Math.min(...extent), Math.max(...extent)] as const;
  const grounds = supports.map((footing, k) => ({
    part: footing.name,
    vertices: groundUnder(elevation, footing, k, ends, margin),
  }));
  return [
    ...soils.map(({ part, vertices }) => ({
      kind: part === 'surfacing' ? part : 'fill',
      part,
      outline_wkt: polygonWkt(vertices),
    })),
    ...grounds.map(({ part, vertices }) => ({ kind: 'ground', part, outline_wkt: polygonWkt(vertices) })),
    ...concreteRows(elevation.concrete),
    ...waterRows(fabric.water_level_m, ends, Math.min(...grounds.map(({ vertices }) => vertices[0][1]))),
  ];
}

/** The water is drawn down to the bottom of the ground. */
function waterRows(level: number | undefined, [left, right]: readonly [number, number], bottom: number) {
  if (level === undefined || level <= bottom) return [];
  const outline_wkt = polygonWkt([
    [left, bottom],
    [right, bottom],
    [right, level],
    [left, level],
  ]);
  return [{ kind: 'water', part: 'water', outline_wkt }];
}

/** The ground that a support stands on, or is: its top follows the joints, and it is drawn `depth` below them. */
function groundUnder(
  { assembly, sites, profile }: Elevation,
  footing: Footing,
  number: number,
  ends: readonly [number, number],
  depth: number,
): Vec[] {
  const { left, right, support } = sites[number];
  const joints = footing.joints.map((j) => assembly.joints[j]);
  const backing = joints
    .filter(({ kind }) => kind === 'backing')
    .flatMap(({ from, to }) => [from, to])
    .reverse();
  const seat = support?.height_m
    ? [joints[0].from, joints[0].to]
    : [
        ...(left ? [left.inner, left.outer] : []),
        ...(left && right ? [] : backing),
        ...(right ? [right.outer, right.inner] : []),
      ];
  const top = withoutRepeats([
    ...(left ? [] : [[ends[0], profile[0].from[1]] as const]),
    ...seat,
    ...(right ? [] : [[ends[1], profile[profile.length - 1].to[1]] as const]),
  ]);
  const bottom = Math.min(...top.map(([, y]) => y)) - depth;
  return [[top[0][0], bottom], [top[top.length - 1][0], bottom], ...top.reverse()];
}
