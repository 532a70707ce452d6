import type { BridgeState } from '../bridge.js';
import { basisForEveryLoad, basisForVehicle, type StatedBasis, shippedBasisOf } from './basis.js';
import { type Load, trackSchema } from './load.js';
import { type Axle, LONG_CONTACT_M, ROAD_WIDTH, shippedVehicle, type Vehicle, type WidthRule } from './vehicle.js';

export interface AxleSet {
  readonly name: string;
  readonly axles: readonly Axle[];
  readonly lift_off?: readonly number[];
  /** Whether the axles are those of two wagons, which go on at that distance for as long as the bridge needs. */
  readonly repeats?: true;
}

export interface WidthByRule extends WidthRule {
  readonly bridge_width_m: number;
  readonly lanes: number;
  /** Given where an edge or a crack cuts the width short. */
  readonly limits?: { readonly across: Across; readonly cracks_z_m: readonly number[] };
}

/** How a load stands across the barrel. Distances run along the abutments, from the first face. */
export interface Across {
  readonly bridge_width_m: number;
  /** No contact comes nearer than this to a face. */
  readonly kerb_m: number;
  /** Between the centres of the two wheels of an axle; 0 for one contact. */
  readonly track_m: number;
  /** Of each contact. */
  readonly breadth_m: number;
  /** What dispersal adds to that, for each metre of depth. */
  readonly per_depth: number;
  readonly lanes: number;
  readonly lane_m: number;
  /** What a metre of its length measures square to the abutments. A patch is given square to them. */
  readonly foreshortening: number;
  /** Its centre, if it is held there. */
  readonly z_m?: number;
}

/** A load as it meets one bridge, with its vehicle looked up and no factor applied. */
export interface Traffic {
  readonly sets: readonly AxleSet[];
  readonly lane?: Omit<NonNullable<Vehicle['lane']>, 'trails'>;
  /** Whether the lane load lies only beyond the axle of greatest offset. */
  readonly laneTrails?: true;
  /** What is left off where it relieves the arch: nothing, the lane load, or axles too. */
  readonly leftOff: 'nothing' | 'lane' | 'axles';
  /** Without it the load crosses the bridge. */
  readonly x_m?: number;
  readonly sleepers?: BridgeState['track'];
  readonly width: number | WidthByRule;
  readonly spread_deg: number;
  /** How it is shared between its lines of dispersal. Without it, a strip is sized by the depth under its centre. */
  readonly dispersal?: 'spread_lines' | 'boussinesq';
  /** Whether fill that has strength carries the load down. */
  readonly throughFill: boolean;
}

/** A width that holds a whole number of lanes may fall short of it by this share of one, from rounding. */
const LANE_ROUNDING = 1e-9;

/** The breadth of a wheel's contact. */
const WHEEL_M = 0.3;

/** The width that carries a wheel under no fill, by the rule of CS 454. */
const UNDER_A_WHEEL_M = 1.5;

/** Where `kerb_m` is not given, only a thin parapet keeps traffic from the edge. */
const ASSUMED_KERB_M = 0.3;

/** Plain `axles` are a vehicle that says nothing else of itself. A patch is none. */
export function vehicleOf({ vehicle, axles }: Load): Vehicle | undefined {
  if (typeof vehicle === 'string') return shippedVehicle(vehicle);
  return vehicle ?? (axles && { name: 'axles', axles, recalled: [], applied_whole: false });
}

/** The vehicle's own basis lies lowest, then the bridge's, then the load's. */
export function basisLayersOf(bridge: BridgeState, load: Load): (StatedBasis | undefined)[] {
  const own = vehicleOf(load)?.basis;
  return [own, ...[basisForEveryLoad(own, bridge.basis), load.basis].map((layer) => basisForVehicle(own, layer))];
}

const isRailBasis = (name: string): boolean => name === 'en1991-rail' || name === 'arema';

/** A vehicle that does not say runs on the track if there is one, unless its own basis is a road's. */
const isOnSleepers = ({ track }: BridgeState, { rail, basis }: Vehicle): boolean =>
  rail ?? (track !== undefined && (basis === undefined || basis === 'none' || isRailBasis(basis)));

/** With no track, a railway's basis at any layer shows that it is a train. */
const isRail = (bridge: BridgeState, load: Load, vehicle: Vehicle): boolean =>
  vehicle.rail ??
  (isOnSleepers(bridge, vehicle) || basisLayersOf(bridge, load).some((basis) => isRailBasis(shippedBasisOf(basis))));

/** The library's rule for what a vehicle leaves out of its own. */
const usualWidth = (rail: boolean): WidthRule =>
  rail ? { ...ROAD_WIDTH, ...shippedVehicle('en1991-lm71').width } : ROAD_WIDTH;

export function widthRuleOf(bridge: BridgeState, load: Load): WidthRule | undefined {
  const vehicle = vehicleOf(load);
  return vehicle && { ...usualWidth(isRail(bridge, load, vehicle)), ...vehicle.width };
}

/** The values in a load that have not been checked against a standard: its own, and those that we supply. */
export function recalledValuesOf(bridge: BridgeState, load: Load): string[] {
  const vehicle = vehicleOf(load);
  if (!vehicle) return [];
  const supplied: Record<keyof WidthRule, string | undefined> = isRail(bridge, load, vehicle)
    ? { base_m: 'sleeper length', per_depth: 'spread across', lane_m: 'track centres' }
    : { base_m: 'wheel track', per_depth: undefined, lane_m: 'lane width' };
  const ofWidth = Object.entries(supplied).flatMap(([field, name]) =>
    name && bridge.width_m === undefined && !(field in (vehicle.width ?? {})) ? [name] : [],
  );
  const ofSleepers = isOnSleepers(bridge, vehicle) ? ['shares of the sleepers'] : [];
  return [...new Set([...vehicle.recalled, ...ofWidth, ...ofSleepers])];
}

/** Over this length, the depth of fill under a contact's centre may be far from that under the rest of it. */
const SHORT_CONTACT_M = 2;

export function contactCautions({ fill }: BridgeState, load: Load): string[] {
  const isMiddling = ({ length_m }: Axle): boolean => length_m > SHORT_CONTACT_M && length_m < LONG_CONTACT_M;
  const isDispersed = fill && !load.patch && load.spread_deg > 0;
  return isDispersed && setsOf(load, false).some(({ axles }) => axles.some(isMiddling))
    ? [
        `A contact over ${SHORT_CONTACT_M} m long takes its dispersal and its width from the fill under its centre, which can overrate the bridge. Give it as several shorter axles, end to end.`,
      ]
    : [];
}

export function trafficOf(bridge: BridgeState, load: Load): Traffic {
  const vehicle = vehicleOf(load);
  const x_m = load.patch?.x_m ?? load.x_m;
  const rail = vehicle !== undefined && isRail(bridge, load, vehicle);
  const { trails, ...lane } = vehicle?.lane ?? { force_kN_m: 0 };
  return {
    sets: setsOf(load, bridge.lift_off),
    ...(vehicle?.lane && { lane }),
    ...(trails && { laneTrails: true }),
    leftOff: vehicle?.applied_whole ? 'nothing' : rail ? 'axles' : 'lane',
    ...(x_m !== undefined && { x_m }),
    ...(vehicle && isOnSleepers(bridge, vehicle) && { sleepers: bridge.track ?? trackSchema.parse({}) }),
    width: widthOf(bridge, load),
    spread_deg: load.spread_deg,
    ...((load.transfer === 'spread_lines' || load.transfer === 'boussinesq') && { dispersal: load.transfer }),
    throughFill: load.transfer === 'through_fill',
  };
}

/** The same traffic, with every force multiplied. */
export const multiplied = ({ sets, lane, ...traffic }: Traffic, factor: number): Traffic => ({
  ...traffic,
  sets: sets.map((set) => ({
    ...set,
    axles: set.axles.map((axle) => ({ ...axle, force_kN: factor * axle.force_kN })),
  })),
  ...(lane && { lane: { ...lane, force_kN_m: factor * lane.force_kN_m } }),
});

function setsOf(load: Load, liftOff: boolean): AxleSet[] {
  const { patch } = load;
  if (patch) return [{ name: 'patch', axles: [{ force_kN: patch.force_kN, offset_m: 0, length_m: patch.length_m }] }];
  const { arrangements, axles = [], repeats_m } = vehicleOf(load) ?? {};
  if (repeats_m !== undefined) {
    const next = axles.map((axle) => ({ ...axle, offset_m: axle.offset_m + repeats_m }));
    return [{ name: 'train', axles: withDistributed([...axles, ...next]), repeats: true }];
  }
  if (!arrangements) return [{ name: 'axles', axles: withDistributed(axles) }];
  return arrangements.map(({ name, axles, lift_off }) => ({
    name,
    axles: withDistributed(axles),
    ...(liftOff && lift_off && { lift_off }),
  }));
}

const withDistributed = (axles: readonly Axle[]): Axle[] =>
  axles.map((axle) => (axle.length_m >= LONG_CONTACT_M ? { ...axle, isDistributed: true } : axle));

function widthOf(bridge: BridgeState, load: Load): Traffic['width'] {
  const { width_m, bridge_width_m = 0, kerb_m, spans } = bridge;
  const breadth = load.patch?.breadth_m;
  const rule = breadth ? { ...ROAD_WIDTH, base_m: breadth + UNDER_A_WHEEL_M - WHEEL_M } : widthRuleOf(bridge, load);
  if (width_m !== undefined || !rule) return width_m ?? bridge_width_m;
  const across = acrossOf(bridge, load);
  const cracks_z_m = [...new Set(spans.flatMap((span) => span.cracks_z_m ?? []))].sort((a, b) => a - b);
  const isLimited = breadth !== undefined || kerb_m !== undefined || cracks_z_m.length > 0;
  return { ...rule, bridge_width_m, lanes: across.lanes, ...(isLimited && { limits: { across, cracks_z_m } }) };
}

/** With `width_m` alone, that is taken as the whole barrel, and carries one vehicle. */
export function acrossOf(bridge: BridgeState, load: Load): Across {
  const { width_m, kerb_m, fill } = bridge;
  const bridge_width_m = bridge.bridge_width_m ?? width_m ?? 0;
  const degrees = Math.min(load.spread_deg, fill?.surfacing?.spread_deg ?? Infinity);
  const per_depth = 2 * Math.tan((degrees * Math.PI) / 180);
  const [vehicle, rule] = [vehicleOf(load), widthRuleOf(bridge, load)];
  if (!vehicle || !rule) {
    const { breadth_m, z_m } = load.patch ?? {};
    const alone = { bridge_width_m, track_m: 0, lanes: 1, lane_m: 0, foreshortening: 1 };
    return breadth_m === undefined
      ? { ...alone, kerb_m: 0, breadth_m: width_m ?? bridge_width_m, per_depth: 0 }
      : { ...alone, kerb_m: kerb_m ?? 0, breadth_m, per_depth, ...(z_m !== undefined && { z_m }) };
  }
  const thatFit = Math.max(1, Math.floor((bridge.bridge_width_m ?? 0) / rule.lane_m + LANE_ROUNDING));
  return {
    bridge_width_m,
    kerb_m: kerb_m ?? ASSUMED_KERB_M,
    ...(isRail(bridge, load, vehicle)
      ? { track_m: 0, breadth_m: rule.base_m }
      : { track_m: Math.max(0, rule.base_m - UNDER_A_WHEEL_M), breadth_m: Math.min(WHEEL_M, rule.base_m) }),
    per_depth: Math.min(per_depth, rule.per_depth),
    lanes: bridge.bridge_width_m === undefined ? 1 : (bridge.lanes ?? thatFit),
    lane_m: rule.lane_m,
    foreshortening: Math.cos((bridge.skew_deg * Math.PI) / 180),
  };
}
