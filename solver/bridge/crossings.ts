import type { Traffic } from '../../model/bridge/traffic.js';
import type { Axle } from '../../model/bridge/vehicle.js';
import type { Crossing } from '../limit/collapse-problem.js';
import type { BlockForce, Loads } from '../mechanics/structure.js';
import { widthByRule, widthWithinLimits } from './across.js';
import {
  type Arrangement,
  arrangementsOf,
  type LiveFactors,
  middleOf,
  type Roadway,
  type Stretch,
  UNFACTORED,
} from './arrangements.js';
import { TOUCHING } from './block-assembly.js';
import { Dispersal, type SpreadLines } from './dispersal.js';
import type { Elevation } from './elevation.js';
import { radians } from './fill.js';
import { type Footprint, masonryExtent, positionsOf, type Spread } from './positions.js';
import { depthAt, onMasonry, onSurface, type Pressure } from './pressure.js';
import { bendsBetween } from './road.js';
import type { BridgeStructure } from './structure.js';
import { type RetainingWall, retainingWalls, surchargeForces } from './surcharge.js';
import { isSymmetric } from './symmetry.js';

/** An axle's shares on the sleeper beneath it and on the two beside, as recalled from EN 1991-2. */
const SLEEPER_SHARES = [0.25, 0.5, 0.25];

/** A force on the road, and the stretch that it covers where it is applied to the model. */
export interface LoadPatch {
  readonly kind: 'axle' | 'sleeper' | 'lane';
  readonly x: number;
  readonly length: number;
  /** On the whole width. */
  readonly force: number;
  readonly spread: Spread;
  /** Those that bound its spread, if it is dispersed between lines. */
  readonly lines?: SpreadLines;
}

export interface BridgeCrossing extends Crossing {
  /** Whether it presses on the top of the fill, and not straight on the masonry. */
  readonly throughFill: boolean;
  /** What crosses, whether it stands for its mirror image too, and the depth of fill that sets its width. */
  readonly applied?: Arrangement & { readonly mirrors: boolean; depthUnder(axle: Axle, position: number): number };
  patchesAt(position: number): LoadPatch[];
  /** The width that carries the load. */
  widthAt(position: number): number;
  /** The total force, on that width. */
  forceAt(position: number): number;
  /** The same arrangement, at all its positions, on this bridge or on one that differs a little. */
  on(bridge: BridgeStructure): BridgeCrossing;
}

/** One load on one bridge: how it reaches the structure, and the ways in which it can cross. */
export class BridgeTraffic implements Roadway {
  readonly elevation: Elevation;
  readonly walls: readonly RetainingWall[];
  readonly extent: Stretch;
  readonly mirrors: boolean;
  /** The top of the fill, if the load presses on that. */
  private readonly surface: BridgeStructure['surface'];
  private readonly addedAt: (x: number) => number;
  /** With no fill, every kind of dispersal leaves a contact as it is. */
  private readonly dispersal: Dispersal | undefined;
  private readonly limitedWidth: ((depth: number) => number) | undefined;

  /** `lopsided` says that something besides the bridge and the load tells left from right. */
  constructor(
    bridge: BridgeStructure,
    readonly traffic: Traffic,
    readonly factors: LiveFactors = UNFACTORED,
    lopsided = false,
  ) {
    this.elevation = bridge.elevation;
    this.surface = traffic.throughFill ? bridge.surface : undefined;
    this.walls = this.surface ? [] : retainingWalls(bridge.elevation, bridge.fabric.fill, factors.fill_strength_share);
    this.mirrors = !lopsided && traffic.x_m === undefined && isSymmetric(bridge.elevation);
    this.limitedWidth = typeof traffic.width === 'number' ? undefined : widthWithinLimits(traffic.width);
    this.addedAt = addedLength(bridge, traffic, this.surface !== undefined);
    const { road, unsaddled } = bridge.elevation;
    const { profile } = unsaddled ?? bridge.elevation;
    this.dispersal =
      traffic.dispersal && road && new Dispersal(profile, road, bridge.fabric.fill?.surfacing, traffic.spread_deg);
    const masonry = masonryExtent(bridge.elevation);
    // The fill is modelled to twice the length of a passive wedge. Beyond one, a load meets only the same fill again.
    const ends = this.surface?.flat().map(([x]) => (x + (x < masonry[0] ? masonry[0] : Math.min(x, masonry[1]))) / 2);
    const xs = [...masonry, ...(ends ?? []), ...this.walls.flatMap(behindWall)];
    this.extent = [Math.min(...xs), Math.max(...xs)];
  }

  /** The crossings that are tried at every position. */
  crossings(): BridgeCrossing[] {
    return arrangementsOf(this, this.traffic, this.factors)
      .map((arrangement) => this.crossing(arrangement))
      .filter(({ positions }) => positions.length > 0);
  }

  crossing(arrangement: Arrangement, positions: readonly number[] = this.positionsOf(arrangement)): BridgeCrossing {
    const patchesAt = (position: number): LoadPatch[] =>
      this.patchesOf(arrangement, position).map((patch) => this.betweenLines(patch));
    const widthAt = (position: number): number => this.widthOf(arrangement.axles, position);
    const forceAt = (position: number): number => patchesAt(position).reduce((sum, { force }) => sum + force, 0);
    const typical = positions[positions.length >> 1] ?? 0;
    return {
      ...{ positions, patchesAt, widthAt, forceAt },
      arrangement: arrangement.name,
      applied: { ...arrangement, mirrors: this.mirrors, depthUnder: (axle, at) => this.leastDepthUnder(axle, at) },
      force: forceAt(typical) / widthAt(typical),
      throughFill: this.surface !== undefined,
      loadsAt: (position) => this.loadsOf(arrangement, position, widthAt(position)),
      on: (other) => new BridgeTraffic(other, this.traffic, this.factors).crossing(arrangement),
    };
  }

  /** The loads on a slice one metre wide, when `width` carries the arrangement. */
  loadsOf(arrangement: Arrangement, position: number, width: number): Loads {
    const { elevation, surface } = this;
    const patches = this.patchesOf(arrangement, position);
    const parts = patches.map((patch) =>
      surface
        ? onSurface(elevation, surface, pressureOf(patch, patch.spread, width))
        : { forces: this.forcesOf(this.betweenLines(patch), width), strips: [] },
    );
    const onWalls = this.wallsPressedBy(arrangement).flatMap((wall) => surchargeForces(wall, onRoad(patches, width)));
    return {
      acceleration: [0, 0],
      forces: [...parts.flatMap((part) => part.forces), ...onWalls],
      strips: parts.flatMap((part) => part.strips),
    };
  }

  /** The width that carries one vehicle, by the least fill under any of its axles. */
  widthOf(axles: readonly Axle[], position: number): number {
    const { width } = this.traffic;
    if (typeof width === 'number') return width;
    const depth = Math.min(...axles.map((axle) => this.leastDepthUnder(axle, position)));
    return Math.min(widthByRule(width, depth), this.limitedWidth?.(depth) ?? Infinity);
  }

  private leastDepthUnder({ offset_m, length_m, isDistributed }: Axle, position: number): number {
    const x = position + offset_m;
    if (!isDistributed) return depthAt(this.elevation, x);
    const [from, to] = [x - length_m / 2, x + length_m / 2];
    const { road, unsaddled } = this.elevation;
    const { profile } = unsaddled ?? this.elevation;
    const corners = profile.map((face) => face.to[0]).filter((corner) => corner > from && corner < to);
    const bends = road ? bendsBetween(road, from, to) : [];
    return Math.min(...[from, to, ...corners, ...bends].map((at) => depthAt(this.elevation, at)));
  }

  /** Every position at which an arrangement has an effect that no simpler one has. */
  positionsOf(arrangement: Arrangement): number[] {
    const { axles, lane } = arrangement;
    const { x_m } = this.traffic;
    const pressed = this.wallsPressedBy(arrangement);
    if (x_m !== undefined) {
      const pressures = onRoad(this.patchesOf(arrangement, x_m), 1);
      return pressed.every((wall) => surchargeForces(wall, pressures).length > 0) ? [x_m] : [];
    }
    const footprints = this.bearingsOf(axles).flatMap((bearing) => this.footprintsOf(bearing, pressed.length > 0));
    // Ahead of a train the road is clear for ever, but nothing changes until its first axle comes.
    const offsets = axles.map(({ offset_m }) => offset_m);
    const ends = [Math.min(...offsets), Math.max(...offsets)];
    const [from, to] = lane?.clear?.map((end, k) => (Number.isFinite(end) ? end : ends[k])) ?? [];
    if (from !== undefined && to !== undefined)
      footprints.push({ offset: (from + to) / 2, spreadAt: (middle) => ({ middle, length: to - from }) });
    const targets = lane ? [spanning(lane.stretches)] : pressed.map(behindWall);
    const structure = this.surface ? this.extent : masonryExtent(this.elevation);
    return positionsOf(this, footprints, middleOf(axles), targets.length > 0 ? targets : [structure]);
  }

  /** A surcharge is the same for every kind of dispersal, so it has the footprint of the centred strip. */
  private footprintsOf({ offset_m: offset, length_m: length, isDistributed }: Axle, asSurcharge: boolean): Footprint[] {
    if (isDistributed) return [{ offset, spreadAt: (middle) => ({ middle, length }) }];
    const { dispersal } = this;
    const centred: Footprint = { offset, spreadAt: (x) => ({ middle: x, length: length + this.addedAt(x) }) };
    if (!dispersal) return [centred];
    const spreadAt = (x: number): Spread => spreadOf(dispersal.linesOf({ x, length }));
    return [{ offset, spreadAt, jumps: dispersal.jumpsOf(length) }, ...(asSurcharge ? [centred] : [])];
  }

  private betweenLines(patch: LoadPatch): LoadPatch {
    const lines = patch.kind === 'lane' ? undefined : this.dispersal?.linesOf(patch);
    return lines ? { ...patch, lines, spread: spreadOf(lines) } : patch;
  }

  private forcesOf(patch: LoadPatch, width: number): BlockForce[] {
    const { dispersal, traffic, walls } = this;
    if (!dispersal || !patch.lines || traffic.dispersal !== 'boussinesq')
      return onMasonry(this.elevation, pressureOf(patch, patch.spread, width));
    // Drag on the back of a wall steadies it, and the thrust of the surcharge has its own.
    return dispersal
      .boussinesq(patch.lines, patch.force / width)
      .flatMap((pressure) => onMasonry(this.elevation, pressure))
      .filter(({ at }) => walls.every(({ x, behind }) => behind * (at[0] - x) < -TOUCHING));
  }

  private wallsPressedBy({ pressesOn }: Arrangement): RetainingWall[] {
    return this.walls.filter(({ side }) => pressesOn?.includes(side));
  }

  /** Each spread over a strip that is centred under it. */
  private patchesOf(arrangement: Arrangement, position: number): LoadPatch[] {
    const ofAxles = this.bearingsOf(arrangement.axles).flatMap(
      ({ kind, offset_m, length_m, force_kN, isDistributed }) => {
        const x = position + offset_m;
        // Dispersal would thin the whole of a long load, where it really only tapers the ends.
        const [from, to] = [Math.max(this.extent[0], x - length_m / 2), Math.min(this.extent[1], x + length_m / 2)];
        if (isDistributed) return undispersed([[from, to]], force_kN / length_m);
        const spread = { middle: x, length: Math.max(TOUCHING, length_m + this.addedAt(x)) };
        return { kind, x, length: length_m, force: force_kN, spread };
      },
    );
    return [...ofAxles, ...lanePatches(arrangement, position)];
  }

  private bearingsOf(axles: readonly Axle[]): (Axle & Pick<LoadPatch, 'kind'>)[] {
    const { sleepers } = this.traffic;
    return axles.flatMap((axle): (Axle & Pick<LoadPatch, 'kind'>)[] => {
      if (!sleepers || axle.length_m > sleepers.sleeper_spacing_m) return [{ ...axle, kind: 'axle' }];
      return SLEEPER_SHARES.map((share, k) => ({
        kind: 'sleeper',
        force_kN: share * axle.force_kN,
        offset_m: axle.offset_m + (k - 1) * sleepers.sleeper_spacing_m,
        length_m: sleepers.sleeper_width_m,
      }));
    });
  }
}

const spreadOf = ([left, right]: SpreadLines): Spread => ({
  middle: (left.foot[0] + right.foot[0]) / 2,
  length: right.foot[0] - left.foot[0],
});

const pressureOf = ({ force }: LoadPatch, { middle, length }: Spread, width: number): Pressure => ({
  from: middle - length / 2,
  to: middle + length / 2,
  intensity: force / (width * length),
});

/** As a surcharge, a long patch keeps its pressure. A wheel would punch into the fill, so it is as long as its dispersal adds. */
const onRoad = (patches: readonly LoadPatch[], width: number): Pressure[] =>
  patches.map((patch) =>
    pressureOf(patch, { middle: patch.x, length: Math.max(patch.length, patch.spread.length - patch.length) }, width),
  );

const spanning = (stretches: readonly Stretch[]): Stretch => [
  Math.min(...stretches.flat()),
  Math.max(...stretches.flat()),
];

const behindWall = ({ x, behind, reach }: RetainingWall): Stretch => spanning([[x, x + behind * reach]]);

/** How much longer a contact is after dispersal: through the surfacing alone, or down to the masonry. */
function addedLength(
  { fabric, elevation }: BridgeStructure,
  { spread_deg }: Traffic,
  surfacingOnly: boolean,
): (x: number) => number {
  const { depth_m = 0, spread_deg: inSurfacing = spread_deg } = fabric.fill?.surfacing ?? {};
  const [upper, lower] = [inSurfacing, spread_deg].map((angle) => 2 * Math.tan(radians(angle)));
  return (x) => upper * depth_m + (surfacingOnly ? 0 : lower * Math.max(0, depthAt(elevation, x) - depth_m));
}

function lanePatches({ lane }: Arrangement, position: number): LoadPatch[] {
  if (!lane) return [];
  const { stretches, clear, force_kN_m } = lane;
  const outsideGap = ([from, to]: Stretch): Stretch[] =>
    clear
      ? [
          [from, Math.min(to, position + clear[0])],
          [Math.max(from, position + clear[1]), to],
        ]
      : [[from, to]];
  return undispersed(stretches.flatMap(outsideGap), force_kN_m);
}

function undispersed(stretches: readonly Stretch[], force_kN_m: number): LoadPatch[] {
  return stretches
    .map(([start, end]) => ({ x: (start + end) / 2, length: end - start }))
    .filter(({ length }) => length > TOUCHING)
    .map(({ x, length }) => ({ kind: 'lane', x, length, force: force_kN_m * length, spread: { middle: x, length } }));
}
