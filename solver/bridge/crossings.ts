import type { Traffic } from '../../model/bridge/traffic.js';
import type { Axle } from '../../model/bridge/vehicle.js';
import type { Crossing } from '../limit/collapse-problem.js';
import type { Loads } from '../mechanics/structure.js';
import { type Arrangement, arrangementsOf, type LiveFactors, middleOf, UNFACTORED } from './arrangements.js';
import { TOUCHING } from './block-assembly.js';
import type { Elevation } from './elevation.js';
import { radians } from './fill.js';
import { depthAt, onMasonry, onSurface } from './pressure.js';
import type { BridgeStructure } from './structure.js';

const STEPS_A_SPAN = 200;

/** An axle's shares on the sleeper beneath it and on the two beside, as recalled from EN 1991-2. */
const SLEEPER_SHARES = [0.25, 0.5, 0.25];

/** A force on the road, and the stretch that it covers where it is applied to the model. */
export interface LoadPatch {
  readonly kind: 'axle' | 'sleeper' | 'lane';
  readonly x: number;
  readonly length: number;
  /** On the whole width. */
  readonly force: number;
  readonly spreadLength: number;
}

export interface BridgeCrossing extends Crossing {
  /** Whether it presses on the top of the fill, and not straight on the masonry. */
  readonly throughFill: boolean;
  contactsAt(position: number): LoadPatch[];
  /** The width that carries the load. */
  widthAt(position: number): number;
  /** The total force, on that width. */
  forceAt(position: number): number;
}

/** Every way in which a load can cross a bridge, or stand on it. */
export function crossingsOf(
  bridge: BridgeStructure,
  traffic: Traffic,
  factors: LiveFactors = UNFACTORED,
): BridgeCrossing[] {
  return arrangementsOf(bridge.elevation, traffic, factors).map((arrangement) =>
    crossingOf(bridge, traffic, arrangement),
  );
}

function crossingOf(bridge: BridgeStructure, traffic: Traffic, arrangement: Arrangement): BridgeCrossing {
  const { elevation } = bridge;
  const surface = traffic.throughFill ? bridge.surface : undefined;
  const positions = traffic.x_m === undefined ? positionsOf(elevation, arrangement) : [traffic.x_m];
  const throughFill = surface !== undefined;
  const spreadAt = spreadOf(bridge, traffic, throughFill);
  const bearings = arrangement.axles.flatMap((axle) => bearingsOf(axle, traffic));

  const contactsAt = (position: number): LoadPatch[] => [
    ...bearings.map(({ kind, offset_m, length_m, force_kN }) => {
      const x = position + offset_m;
      return { kind, x, length: length_m, force: force_kN, spreadLength: Math.max(TOUCHING, length_m + spreadAt(x)) };
    }),
    ...laneContacts(arrangement, position),
  ];
  const widthAt = (position: number): number => effectiveWidth(elevation, traffic, arrangement, position);
  const forceAt = (position: number): number => contactsAt(position).reduce((sum, { force }) => sum + force, 0);
  const loadsAt = (position: number): Loads => {
    const width = widthAt(position);
    const parts = contactsAt(position).map(({ x, spreadLength, force }) => {
      const pressure = {
        from: x - spreadLength / 2,
        to: x + spreadLength / 2,
        intensity: force / (width * spreadLength),
      };
      return surface ? onSurface(elevation, surface, pressure) : { forces: onMasonry(elevation, pressure), strips: [] };
    });
    return {
      acceleration: [0, 0],
      forces: parts.flatMap((part) => part.forces),
      strips: parts.flatMap((part) => part.strips),
    };
  };
  const typical = positions[positions.length >> 1];
  const force = forceAt(typical) / widthAt(typical);
  return { arrangement: arrangement.name, force, positions, throughFill, loadsAt, contactsAt, widthAt, forceAt };
}

/** Every position with an axle over an arch, or over the lane load. They mirror about the middle of the bridge. */
function positionsOf({ arches }: Elevation, { axles, lane }: Arrangement): number[] {
  const [first, last] = [arches[0], arches[arches.length - 1]];
  const from = lane?.from ?? first.sections[0].outer[0];
  const to = lane?.to ?? last.sections[last.sections.length - 1].outer[0];
  const step = Math.min(...arches.map(({ span }) => span.span_m)) / STEPS_A_SPAN;
  const centred = (last.origin[0] + last.span.span_m) / 2 - middleOf(axles);
  const steps = new Set<number>();
  for (const { offset_m } of axles) {
    const [least, most] = [from, to].map((x) => (x - offset_m - centred) / step);
    for (let k = Math.ceil(least - 1e-6); k <= most + 1e-6; k++) steps.add(k);
  }
  return [...steps].sort((a, b) => a - b).map((k) => Math.round((centred + k * step) * 1e9) / 1e9);
}

/** How much longer a contact is after dispersal: through the surfacing alone, or down to the masonry. */
function spreadOf(
  { fabric, elevation }: BridgeStructure,
  { spread_deg }: Traffic,
  surfacingOnly: boolean,
): (x: number) => number {
  const { depth_m = 0, spread_deg: inSurfacing = spread_deg } = fabric.fill?.surfacing ?? {};
  const [upper, lower] = [inSurfacing, spread_deg].map((angle) => 2 * Math.tan(radians(angle)));
  return (x) => upper * depth_m + (surfacingOnly ? 0 : lower * Math.max(0, depthAt(elevation, x) - depth_m));
}

function bearingsOf(axle: Axle, { sleepers }: Traffic): (Axle & Pick<LoadPatch, 'kind'>)[] {
  if (!sleepers || axle.length_m > sleepers.sleeper_spacing_m) return [{ ...axle, kind: 'axle' }];
  return SLEEPER_SHARES.map((share, k) => ({
    kind: 'sleeper',
    force_kN: share * axle.force_kN,
    offset_m: axle.offset_m + (k - 1) * sleepers.sleeper_spacing_m,
    length_m: sleepers.sleeper_width_m,
  }));
}

function laneContacts({ axles, lane }: Arrangement, position: number): LoadPatch[] {
  if (!lane) return [];
  const { from, to, gap_m, force_kN_m } = lane;
  const xs = axles.map((axle) => position + axle.offset_m);
  const stretches =
    gap_m === undefined
      ? [[from, to]]
      : [
          [from, Math.min(to, Math.min(...xs) - gap_m)],
          [Math.max(from, Math.max(...xs) + gap_m), to],
        ];
  return stretches
    .map(([start, end]) => ({ x: (start + end) / 2, length: end - start }))
    .filter(({ length }) => length > TOUCHING)
    .map(({ x, length }) => ({ kind: 'lane', x, length, force: force_kN_m * length, spreadLength: length }));
}

/** Vehicles side by side share the width that they cover together, which the bridge's own width caps. */
function effectiveWidth(elevation: Elevation, { width }: Traffic, { axles }: Arrangement, position: number): number {
  if (typeof width === 'number') return width;
  const depth = Math.min(...axles.map((axle) => depthAt(elevation, position + axle.offset_m)));
  const alone = width.base_m + width.per_depth * depth;
  return Math.min(width.bridge_width_m, alone + (width.lanes - 1) * Math.min(width.lane_m, alone)) / width.lanes;
}
