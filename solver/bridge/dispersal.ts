import type { FillAsWeight } from '../../model/bridge/fabric.js';
import { GROUND } from '../mechanics/structure.js';
import { between, cross, minus, plus, type Vec } from '../mesh/plane.js';
import { type Face, TOUCHING } from './block-assembly.js';
import { radians } from './fill.js';
import { firstWhere, type Pressure } from './pressure.js';
import { type Road, roadAt } from './road.js';

/** A force on the road, with its centre at x. */
interface Contact {
  readonly x: number;
  readonly length: number;
}

/** A line of dispersal: from an edge of a contact, through the foot of any surfacing, to where it lands. */
interface SpreadLine {
  readonly edge: Vec;
  readonly bend: Vec;
  readonly foot: Vec;
  /** The face of the floor that it lands on. */
  readonly face: number;
}

export type SpreadLines = readonly [left: SpreadLine, right: SpreadLine];

/** Boussinesq's pressure is applied in at least this many pieces, so that on a long face it acts at the right place. */
const FEWEST_PIECES = 32;

/** A line has met the road once it is within this of it, in metres. */
const MET = 1e-12;

/** Where a line meets a depth below the road. It runs `run` in x for each metre that it falls, more steeply than the road. */
function meeting(road: Road, [x, y]: Vec, run: number, depth: number): Vec {
  for (let fall = 0; ; ) {
    const at: Vec = [x + run * fall, y - fall];
    const above = at[1] + depth - roadAt(road, at[0]);
    if (!(Math.abs(above) > MET * (1 + Math.abs(at[0]) + Math.abs(at[1])))) return at;
    fall += above;
  }
}

/** The lines that run down to one side. Along them `side × x` grows. */
class Side {
  /** The change in x for each metre that a line falls: in the surfacing, and under it. */
  private readonly runs: readonly number[];
  /** The corners of the floor, in the order in which the lines sweep over them. */
  private readonly corners: readonly Vec[];
  /** For each corner, `side × x` of the edge whose line passes through it; and the greatest of those so far. */
  private readonly starts: readonly number[];
  private readonly furthest: readonly number[];

  constructor(
    private readonly side: -1 | 1,
    floor: readonly Face[],
    private readonly road: Road,
    private readonly surfacing: number,
    degrees: readonly number[],
  ) {
    this.runs = degrees.map((angle) => side * Math.tan(radians(angle)));
    const [upper, lower] = this.runs;
    const corners = [floor[0].from, ...floor.map(({ to }) => to)];
    this.corners = side > 0 ? corners : corners.reverse();
    this.starts = this.corners.map(
      (corner) => side * meeting(road, meeting(road, corner, lower, surfacing), upper, 0)[0],
    );
    this.furthest = runningMax(this.starts);
  }

  lineOf({ x: centre, length }: Contact): SpreadLine {
    const { side, road, surfacing, corners, runs } = this;
    const x = centre + (side * Math.max(TOUCHING, length)) / 2;
    const last = corners.length - 1;
    // The first and the last face are the ground, which goes on for ever.
    const k = 1 + firstWhere(last - 1, (face) => this.furthest[face + 1] >= side * x);
    const edge: Vec = [x, roadAt(road, x)];
    const bend = meeting(road, edge, runs[0], surfacing);
    const [from, to, down]: Vec[] = [corners[k - 1], corners[k], [runs[1], -1]];
    const foot = between(from, to, cross(minus(bend, from), down) / cross(minus(to, from), down));
    return {
      edge,
      bend,
      // Far downhill the road has met the ground.
      foot: side * foot[0] < side * x ? [x, foot[1]] : foot,
      face: side > 0 ? k - 1 : last - k,
    };
  }

  /** The centres of a contact at which its line grazes a corner, and beyond which it lands much further on. */
  jumpsOf(length: number): number[] {
    const { side, starts, furthest } = this;
    return starts
      .filter((start, k) => k > 0 && start > furthest[k - 1] && starts[k + 1] <= start)
      .map((start) => side * (start - Math.max(TOUCHING, length) / 2));
  }
}

/** Dispersal between lines that run from the edges of a contact until they first meet the masonry or the ground. */
export class Dispersal {
  /** The top of the masonry, with a metre of the ground at each end. */
  private readonly floor: readonly Face[];
  private readonly sides: readonly Side[];

  constructor(
    profile: readonly Face[],
    private readonly road: Road,
    surfacing: FillAsWeight['surfacing'],
    spread_deg: number,
  ) {
    const [left, right] = [profile[0].from, profile[profile.length - 1].to];
    this.floor = [
      { from: plus(left, [-1, 0]), to: left, block: GROUND },
      ...profile,
      { from: right, to: plus(right, [1, 0]), block: GROUND },
    ];
    const degrees = [surfacing?.spread_deg ?? spread_deg, spread_deg];
    this.sides = ([-1, 1] as const).map((side) => new Side(side, this.floor, road, surfacing?.depth_m ?? 0, degrees));
  }

  linesOf(contact: Contact): SpreadLines {
    return [this.sides[0].lineOf(contact), this.sides[1].lineOf(contact)];
  }

  /** The centres of a contact at which its pressure changes at a stroke. */
  jumpsOf(length: number): number[] {
    return this.sides.flatMap((side) => side.jumpsOf(length));
  }

  /** The vertical pressures of Boussinesq's solution for a strip, cut off at its lines and scaled up to `force`. */
  boussinesq([left, right]: SpreadLines, force: number): Pressure[] {
    const pieces = this.piecesBetween(left, right);
    const shares = [left.foot, ...pieces.map(({ to }) => to)].map(([x, y]) =>
      shareFromCentre(x - left.edge[0], x - right.edge[0], Math.max(0, roadAt(this.road, x) - y)),
    );
    // A face that falls away more steeply than the stress is in the shadow of what lies nearer, and takes nothing.
    const toRight = runningMax(shares.map((share) => Math.max(0, share)));
    const toLeft = runningMax(shares.map((share) => Math.max(0, -share)).reverse()).reverse();
    const scale = force / (toLeft[0] + toRight[pieces.length]);
    return pieces.flatMap(({ from: [from], to: [to] }, k): Pressure[] => {
      const share = toRight[k + 1] - toRight[k] + toLeft[k] - toLeft[k + 1];
      return to > from && share > 0 ? [{ from, to, intensity: (scale * share) / (to - from) }] : [];
    });
  }

  private piecesBetween(left: SpreadLine, right: SpreadLine): Pick<Face, 'from' | 'to'>[] {
    const longest = (right.foot[0] - left.foot[0]) / FEWEST_PIECES;
    return this.floor.slice(left.face, right.face + 1).flatMap((face, k, faces) => {
      const [from, to] = [k === 0 ? left.foot : face.from, k === faces.length - 1 ? right.foot : face.to];
      const count = Math.max(1, Math.ceil((to[0] - from[0]) / longest));
      const at = (piece: number): Vec => between(from, to, piece / count);
      return Array.from({ length: count }, (_, piece) => ({ from: at(piece), to: at(piece + 1) }));
    });
  }
}

/**
 * The share of a strip a..b that passes between its centre line and a point at depth z, negative on the left:
 * [u atan(u / z)] from u = x - b to x - a, over π (b - a).
 */
const shareFromCentre = (fromLeft: number, fromRight: number, z: number): number =>
  (fromLeft * Math.atan2(fromLeft, z) - fromRight * Math.atan2(fromRight, z)) / (Math.PI * (fromLeft - fromRight));

function runningMax(values: readonly number[]): number[] {
  const greatest = [...values];
  for (let k = 1; k < greatest.length; k++) greatest[k] = Math.max(greatest[k - 1], greatest[k]);
  return greatest;
}
