import type { FillAsWeight } from '../../model/bridge/fabric.js';
import type { BlockForce } from '../mechanics/structure.js';
import { between, type Vec } from '../mesh/plane.js';
import { type Face, TOUCHING } from './block-assembly.js';
import type { Elevation } from './elevation.js';
import { radians, wallFrictionOf } from './fill.js';
import type { Pressure } from './pressure.js';
import { roadAt } from './road.js';

// Traffic behind an abutment of blocks is a surcharge on the fill that it retains. Its thrust is found by Coulomb's trial
// wedges from the road down, with the friction of the weakest soil and no cohesion. The thrust on the fill above the wall
// acts at its top.

export type BridgeEnd = 'left' | 'right';

/** The back of an abutment of blocks, and of any backing on it. */
export interface RetainingWall {
  readonly side: BridgeEnd;
  readonly x: number;
  /** The direction of x from the wall into the fill. */
  readonly behind: -1 | 1;
  /** Short pieces of it, from the top down, each with the depth of its foot below the road. */
  readonly pieces: readonly { readonly block: number; readonly middle: Vec; readonly depth: number }[];
  /** The design angles of friction, φ in the soil and δ on the wall, in radians. */
  readonly frictionAngle: number;
  readonly wallFrictionAngle: number;
  /** How far behind the wall the longest wedge reaches. */
  readonly reach: number;
}

/** A wall is cut into at least this many pieces, so that the thrust acts at the right height. */
const FEWEST_PIECES = 20;

/** A wedge flatter than the angle of friction pushes nothing. With little friction, wedges stop at this many heights. */
const LONGEST_WEDGE = 5;

/** Wedges are tried at this many even slopes, and to the far edge of each pressure. */
const SLOPES = 16;

/** `share` is the mobilised share of tan φ. */
export function retainingWalls(
  { sites, profile, road }: Elevation,
  fill: FillAsWeight | undefined,
  share: number,
): RetainingWall[] {
  if (!fill || !road) return [];
  const soils = [fill, ...fill.layers].map((soil) => ({ ...soil, friction_deg: soil.friction_deg ?? 0 }));
  const mobilised = (degrees: number[]): number => Math.atan(share * Math.tan(radians(Math.min(...degrees))));
  const frictionAngle = mobilised(soils.map((soil) => soil.friction_deg));
  const wallFrictionAngle = Math.min(frictionAngle, mobilised(soils.map(wallFrictionOf)));
  return [sites[0], sites[sites.length - 1]].flatMap(({ support, left, right }): RetainingWall[] => {
    const springing = left ?? right;
    if (!support?.height_m || !springing) return [];
    const behind = left ? 1 : -1;
    const x = springing.inner[0] + behind * (support.thickness_m ?? 0);
    const back = profile.filter(({ from, to }) => [from, to].every((end) => behind * (end[0] - x) > -TOUCHING));
    const pieces = piecesOf(back, roadAt(road, x));
    const reach = pieces[pieces.length - 1].depth * Math.min(LONGEST_WEDGE, 1 / Math.tan(frictionAngle));
    return [{ side: left ? 'right' : 'left', x, behind, pieces, frictionAngle, wallFrictionAngle, reach }];
  });
}

function piecesOf(back: readonly Face[], road: number): RetainingWall['pieces'] {
  const count = Math.ceil(FEWEST_PIECES / back.length);
  const pieces = back.flatMap(({ from, to, block }) =>
    Array.from({ length: count }, (_, k) => {
      const middle = between(from, to, (k + 0.5) / count);
      return { block, middle, depth: road - middle[1] + Math.abs(to[1] - from[1]) / (2 * count) };
    }),
  );
  return pieces.sort((a, b) => a.depth - b.depth);
}

/** The forces on a wall from vertical pressures on the road. */
export function surchargeForces(wall: RetainingWall, pressures: readonly Pressure[]): BlockForce[] {
  const strips = pressures.flatMap(({ from, to, intensity }) => {
    const distances = [from, to].map((x) => wall.behind * (x - wall.x));
    const [near, far] = [Math.max(0, Math.min(...distances)), Math.min(wall.reach, Math.max(...distances))];
    return far > near ? [{ from: near, to: far, intensity }] : [];
  });
  if (strips.length === 0) return [];
  let above = 0;
  return wall.pieces.flatMap(({ block, middle, depth }): BlockForce[] => {
    const push = wedgeThrust(strips, depth, wall) - above;
    if (push <= 0) return [];
    above += push;
    return [{ block, at: middle, force: [-wall.behind * push, -push * Math.tan(wall.wallFrictionAngle)] }];
  });
}

/**
 * The horizontal thrust down to `depth`: the greatest of Q / (cot(θ - φ) + tan δ), where Q is the load on a wedge whose
 * base rises from there at θ.
 */
function wedgeThrust(
  strips: readonly Pressure[],
  depth: number,
  { frictionAngle, wallFrictionAngle }: RetainingWall,
): number {
  const thrustTo = (length: number): number => {
    let load = 0;
    for (const { from, to, intensity } of strips) load += intensity * Math.max(0, Math.min(to, length) - from);
    const slope = Math.max(0, Math.tan(Math.atan2(depth, length) - frictionAngle));
    return (load * slope) / (1 + slope * Math.tan(wallFrictionAngle));
  };
  let greatest = 0;
  for (const { to } of strips) greatest = Math.max(greatest, thrustTo(to));
  for (let k = 1; k < SLOPES; k++) {
    const slope = frictionAngle + (k / SLOPES) * (Math.PI / 2 - frictionAngle);
    greatest = Math.max(greatest, thrustTo(depth / Math.tan(slope)));
  }
  return greatest;
}
