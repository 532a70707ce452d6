import type { FillAsWeight } from '../../model/bridge/fabric.js';
import type { BlockForce } from '../mechanics/structure.js';
import { between, type Vec } from '../mesh/plane.js';
import { type Face, TOUCHING } from './block-assembly.js';
import type { Elevation } from './elevation.js';
import { radians } from './fill.js';
import type { Pressure } from './pressure.js';

// Traffic that lands behind an abutment of blocks is a surcharge on the fill that it retains. Its thrust is found by
// Coulomb's trial wedges, on a smooth wall and with no cohesion, both of which err on the safe side.

export type Side = 'left' | 'right';

/** The back of an abutment of blocks, and of any backing on it. */
export interface RetainingWall {
  readonly side: Side;
  readonly top: Vec;
  /** The direction of x from the wall into the fill. */
  readonly behind: -1 | 1;
  /** Short pieces of it, from the top down, each with the depth of its foot below the top. */
  readonly pieces: readonly { readonly block: number; readonly middle: Vec; readonly depth: number }[];
  /** The design angle of friction of the weakest soil, in radians. */
  readonly frictionAngle: number;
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
  { sites, profile }: Elevation,
  fill: FillAsWeight | undefined,
  share: number,
): RetainingWall[] {
  if (!fill) return [];
  const friction = Math.min(...[fill, ...fill.layers].map((soil) => soil.friction_deg ?? 0));
  const frictionAngle = Math.atan(share * Math.tan(radians(friction)));
  return [sites[0], sites[sites.length - 1]].flatMap(({ support, left, right }): RetainingWall[] => {
    const springing = left ?? right;
    if (!support?.height_m || !springing) return [];
    const behind = left ? 1 : -1;
    const x = springing.inner[0] + behind * (support.thickness_m ?? 0);
    const back = profile.filter(({ from, to }) => [from, to].every((end) => behind * (end[0] - x) > -TOUCHING));
    const top = Math.max(...back.flatMap(({ from, to }) => [from[1], to[1]]));
    const pieces = piecesOf(back, top);
    const reach = pieces[pieces.length - 1].depth * Math.min(LONGEST_WEDGE, 1 / Math.tan(frictionAngle));
    return [{ side: left ? 'right' : 'left', top: [x, top], behind, pieces, frictionAngle, reach }];
  });
}

function piecesOf(back: readonly Face[], top: number): RetainingWall['pieces'] {
  const count = Math.ceil(FEWEST_PIECES / back.length);
  const pieces = back.flatMap(({ from, to, block }) =>
    Array.from({ length: count }, (_, k) => {
      const middle = between(from, to, (k + 0.5) / count);
      return { block, middle, depth: top - middle[1] + Math.abs(to[1] - from[1]) / (2 * count) };
    }),
  );
  return pieces.sort((a, b) => a.depth - b.depth);
}

/** The horizontal forces on a wall from vertical pressures at the level of its top. */
export function surchargeForces(wall: RetainingWall, pressures: readonly Pressure[]): BlockForce[] {
  const strips = pressures.flatMap(({ from, to, intensity }) => {
    const distances = [from, to].map((x) => wall.behind * (x - wall.top[0]));
    const [near, far] = [Math.max(0, Math.min(...distances)), Math.min(wall.reach, Math.max(...distances))];
    return far > near ? [{ from: near, to: far, intensity }] : [];
  });
  if (strips.length === 0) return [];
  let above = 0;
  return wall.pieces.flatMap(({ block, middle, depth }): BlockForce[] => {
    const push = wedgeThrust(strips, depth, wall.frictionAngle) - above;
    if (push <= 0) return [];
    above += push;
    return [{ block, at: middle, force: [-wall.behind * push, 0] }];
  });
}

/** The greatest of Q tan(θ - φ), where Q is the load on a wedge whose base rises at θ from `depth` down the wall. */
function wedgeThrust(strips: readonly Pressure[], depth: number, frictionAngle: number): number {
  const thrustTo = (length: number): number => {
    let load = 0;
    for (const { from, to, intensity } of strips) load += intensity * Math.max(0, Math.min(to, length) - from);
    return load * Math.tan(Math.atan2(depth, length) - frictionAngle);
  };
  let greatest = 0;
  for (const { to } of strips) greatest = Math.max(greatest, thrustTo(to));
  for (let k = 1; k < SLOPES; k++) {
    const slope = frictionAngle + (k / SLOPES) * (Math.PI / 2 - frictionAngle);
    greatest = Math.max(greatest, thrustTo(depth / Math.tan(slope)));
  }
  return greatest;
}
