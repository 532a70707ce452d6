import type { Across, WidthByRule } from '../../model/bridge/traffic.js';
import type { Stretch } from './arrangements.js';
import { TOUCHING } from './block-assembly.js';

// Where a load can stand across the barrel, and where it lands. z runs along the abutments, from the first face.

/** The centre of each vehicle, of those side by side. */
export type Placement = readonly number[];

/** Widths are found for depths of fill in steps of this, in metres, rounded down. */
const DEPTH_STEP = 0.01;

const clamp = (value: number, low: number, high: number): number => Math.min(high, Math.max(low, value));

const overlap = (a: Stretch, b: Stretch): number => Math.max(0, Math.min(a[1], b[1]) - Math.max(a[0], b[0]));

/** The stretches between the faces and the cracks. */
export const piecesOf = (width: number, cracks: readonly number[]): Stretch[] =>
  [...cracks, width].map((to, k) => [cracks[k - 1] ?? 0, to]);

/** The centre of each contact of a vehicle. They share its load equally. */
export const contactsOf = ({ track_m, bridge_width_m }: Across, centre: number): number[] =>
  (track_m > 0 ? [-0.5, 0.5] : [0]).map((side) => clamp(centre + side * track_m, 0, bridge_width_m));

const spreadAt = ({ breadth_m, per_depth }: Across, depth: number): number => (breadth_m + per_depth * depth) / 2;

/** The stretch that a contact presses on at a depth. The spandrels keep all its load on the barrel. */
export const landingOf = (across: Across, contact: number, depth: number): Stretch => [
  Math.max(0, contact - spreadAt(across, depth)),
  Math.min(across.bridge_width_m, contact + spreadAt(across, depth)),
];

/**
 * Each number of vehicles side by side: at either kerb, in the middle, and wherever a contact is one of `distances` from
 * a face or a crack. By default that is where its load just keeps to one side.
 */
export function placementsOf(
  across: Across,
  cracks: readonly number[],
  depth: number,
  distances: readonly number[] = [],
): Placement[] {
  const { bridge_width_m, kerb_m, track_m, breadth_m, lanes, lane_m, z_m } = across;
  if (z_m !== undefined) return [[z_m]];
  const marks = [0, ...cracks, bridge_width_m].flatMap((edge) =>
    [spreadAt(across, depth), ...distances].flatMap((distance) => [edge - distance, edge + distance]),
  );
  return Array.from({ length: lanes }, (_, extra) => {
    const offsets = Array.from({ length: extra + 1 }, (_, k) => (k - extra / 2) * lane_m);
    const play = Math.max(0, (bridge_width_m - extra * lane_m - track_m - breadth_m) / 2 - kerb_m);
    const contacts = offsets.flatMap((offset) => [offset - track_m / 2, offset + track_m / 2]);
    const shifts = [-play, 0, play, ...marks.flatMap((mark) => contacts.map((at) => mark - at - bridge_width_m / 2))];
    const distinct = new Map(
      shifts.map((shift) => clamp(shift, -play, play)).map((s) => [Math.round(s / TOUCHING), s]),
    );
    return [...distinct.values()].map((shift) => offsets.map((offset) => bridge_width_m / 2 + shift + offset));
  }).flat();
}

/** Vehicles side by side share the width that they cover together, which the bridge's own width caps. */
export function widthByRule({ base_m, per_depth, lane_m, lanes, bridge_width_m }: WidthByRule, depth: number): number {
  const alone = base_m + per_depth * depth;
  return Math.min(bridge_width_m, alone + (lanes - 1) * Math.min(lane_m, alone)) / lanes;
}

/**
 * The effective width for a depth of fill, where the rule's reach stops at the faces and at cracks. It is the least, over
 * placements and pieces, of the width covered on a piece over the number of vehicles that land on it.
 */
export function widthWithinLimits({ base_m, per_depth, limits }: WidthByRule): ((depth: number) => number) | undefined {
  if (!limits) return undefined;
  const { across, cracks_z_m } = limits;
  const pieces = piecesOf(across.bridge_width_m, cracks_z_m);
  const leastAt = (depth: number): number => {
    const reach = (base_m + per_depth * depth - across.track_m) / 2;
    return placementsOf(across, cracks_z_m, depth, [reach])
      .flatMap((placement) => pieces.map((piece) => widthOnPiece(across, placement, piece, depth, reach)))
      .reduce((least, width) => Math.min(least, width));
  };
  const known = new Map<number, number>();
  return (depth) => {
    const steps = Math.floor(depth / DEPTH_STEP + TOUCHING);
    const width = known.get(steps) ?? leastAt(steps * DEPTH_STEP);
    known.set(steps, width);
    return width;
  };
}

function widthOnPiece(across: Across, placement: Placement, piece: Stretch, depth: number, reach: number): number {
  let [vehicles, covered, coveredTo] = [0, 0, -Infinity];
  for (const centre of placement) {
    const contacts = contactsOf(across, centre);
    const shares = contacts
      .map((contact) => landingOf(across, contact, depth))
      .map((landing) => overlap(landing, piece) / (landing[1] - landing[0]));
    const bearing = contacts.filter((_, k) => shares[k] > TOUCHING);
    if (bearing.length === 0) continue;
    vehicles += shares.reduce((sum, share) => sum + share) / contacts.length;
    const far = Math.max(reach, spreadAt(across, depth));
    const to = bearing[bearing.length - 1] + far;
    covered += overlap([Math.max(coveredTo, bearing[0] - far), to], piece);
    coveredTo = to;
  }
  return vehicles > 0 ? covered / vehicles : Infinity;
}
