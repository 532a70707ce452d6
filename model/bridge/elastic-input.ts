import type { BridgeState } from '../bridge.js';
import { recalledCautions, skewCautions, vehicleCautions } from './cautions.js';
import { type Fabric, type FillAsSoil, fabricAsSoil, fabricAsWeight } from './fabric.js';
import type { Imposed } from './imposed.js';
import type { Load } from './load.js';
import { withRepairsAsWeight } from './repaired.js';
import { type Traffic, trafficOf } from './traffic.js';

/** A bridge under its own weight. */
export interface DeadLoadInput<F extends Fabric = Fabric> {
  readonly fabric: F;
  /** The width that results are for, where no load sets one. */
  readonly width_m: number;
  readonly cautions: readonly string[];
}

export interface TiltInput extends DeadLoadInput<Fabric<FillAsSoil>> {
  readonly bracket_percent: number;
}

/** What `service` and `pushover` read. No partial factor applies to them. */
export interface ElasticInput extends TiltInput {
  readonly traffic?: Traffic;
  readonly imposed?: Imposed;
}

export const deadLoadInput = (bridge: BridgeState): DeadLoadInput => ({
  fabric: withRepairsAsWeight(fabricAsWeight(bridge)),
  width_m: bridge.width_m ?? bridge.bridge_width_m ?? 1,
  cautions: skewCautions(bridge),
});

export const tiltInput = (bridge: BridgeState): TiltInput => ({
  ...deadLoadInput(bridge),
  fabric: fabricAsSoil(bridge),
  bracket_percent: bridge.accuracy.bracket_percent,
});

/** The paths of the materials that have no Young's modulus. */
export function withoutModulus({ masonry, fill }: Fabric<FillAsSoil>): (string | number)[][] {
  const layers = (fill?.layers ?? []).map((part, k) => ({ path: ['fill', 'layers', k], part }));
  return [{ path: ['masonry'], part: masonry }, { path: ['fill'], part: fill }, ...layers]
    .filter(({ part }) => part && part.young_MPa === undefined)
    .map(({ path }) => path);
}

export function elasticInput(bridge: BridgeState, load?: Load): ElasticInput {
  const { spans, piers, abutments, backing_m, masonry, fill, water_level_m, imposed } = bridge;
  const water = water_level_m !== undefined && { water_level_m };
  return {
    ...tiltInput(bridge),
    fabric: withRepairsAsWeight({ spans, piers, abutments, backing_m, masonry, ...(fill && { fill }), ...water }),
    ...(load && {
      traffic: trafficOf(bridge, load),
      cautions: [skewCautions, vehicleCautions, recalledCautions].flatMap((of) => of(bridge, load)),
    }),
    ...(imposed && { imposed }),
  };
}
