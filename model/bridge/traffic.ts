import type { BridgeState } from '../bridge.js';
import { type Load, trackSchema } from './load.js';
import { type Axle, shippedVehicle, type Vehicle, widthRuleSchema } from './vehicle.js';

export interface AxleSet {
  readonly name: string;
  readonly axles: readonly Axle[];
  readonly lift_off?: readonly number[];
}

export type WidthRule = Vehicle['width'] & { readonly bridge_width_m: number; readonly lanes: number };

/** A load as it meets one bridge, with its vehicle looked up and no factor applied. */
export interface Traffic {
  readonly sets: readonly AxleSet[];
  readonly lane?: Vehicle['lane'];
  /** Without it the load crosses the bridge. */
  readonly x_m?: number;
  readonly sleepers?: BridgeState['track'];
  readonly width: number | WidthRule;
  readonly spread_deg: number;
  /** Whether fill that has strength carries the load down. */
  readonly throughFill: boolean;
}

export const vehicleOf = ({ vehicle }: Load): Vehicle | undefined =>
  typeof vehicle === 'string' ? shippedVehicle(vehicle) : vehicle;

export function trafficOf(bridge: BridgeState, load: Load): Traffic {
  const vehicle = vehicleOf(load);
  const x_m = load.patch?.x_m ?? load.x_m;
  const onSleepers = vehicle ? vehicle.rail : load.axles !== undefined && bridge.track !== undefined;
  return {
    sets: setsOf(load, bridge.lift_off),
    ...(vehicle?.lane && { lane: vehicle.lane }),
    ...(x_m !== undefined && { x_m }),
    ...(onSleepers && { sleepers: bridge.track ?? trackSchema.parse({}) }),
    width: widthOf(bridge, load),
    spread_deg: load.spread_deg,
    throughFill: load.transfer === 'through_fill',
  };
}

function setsOf(load: Load, liftOff: boolean): AxleSet[] {
  const { patch } = load;
  if (patch) return [{ name: 'patch', axles: [{ force_kN: patch.force_kN, offset_m: 0, length_m: patch.length_m }] }];
  const vehicle = vehicleOf(load);
  if (!vehicle?.arrangements) return [{ name: 'axles', axles: vehicle?.axles ?? load.axles ?? [] }];
  return vehicle.arrangements.map(({ lift_off, ...set }) => (liftOff && lift_off ? { ...set, lift_off } : set));
}

function widthOf({ width_m, bridge_width_m = 0, lanes, track }: BridgeState, load: Load): Traffic['width'] {
  if (width_m !== undefined) return width_m;
  if (load.patch) return bridge_width_m;
  const rule = vehicleOf(load)?.width ?? (track ? shippedVehicle('en1991-lm71').width : widthRuleSchema.parse({}));
  return { ...rule, bridge_width_m, lanes: lanes ?? Math.max(1, Math.floor(bridge_width_m / rule.lane_m + 1e-9)) };
}
