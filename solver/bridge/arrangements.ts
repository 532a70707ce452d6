import type { AppliedFactors } from '../../model/bridge/collapse-input.js';
import type { AxleSet, Traffic } from '../../model/bridge/traffic.js';
import type { Axle } from '../../model/bridge/vehicle.js';
import type { Elevation } from './elevation.js';
import { depthAt } from './pressure.js';
import type { BridgeEnd, RetainingWall } from './surcharge.js';
import { fingerprint, middleOfDeck } from './symmetry.js';

export type LiveFactors = Pick<
  AppliedFactors,
  'live_factor' | 'impact_factor' | 'impact_on' | 'axle_impacts' | 'fill_strength_share'
>;

export const UNFACTORED: LiveFactors = { live_factor: 1, impact_factor: 1, impact_on: 'axles', fill_strength_share: 1 };

export type Stretch = readonly [from: number, to: number];

/** A distributed load that stays put while the axles move. */
export interface Lane {
  readonly stretches: readonly Stretch[];
  readonly force_kN_m: number;
  /** The offsets between which it keeps clear of the vehicle. */
  readonly clear?: Stretch;
}

/** With the working of its force, for the calculation sheet. */
interface FactoredAxle extends Axle {
  readonly nominal_kN?: number;
  readonly factors?: Readonly<Record<string, number>>;
}

/** One way in which a load can stand on the bridge, factored. */
export interface Arrangement {
  readonly name: string;
  readonly axles: readonly FactoredAxle[];
  readonly lane?: Lane;
  /** The side of the axles, by x, to which a lane load that trails them keeps. */
  readonly trails?: -1 | 1;
  /** The abutments on which what lies behind them presses. That can help an arch, so each is tried without it too. */
  readonly pressesOn?: readonly BridgeEnd[];
}

/** Of a longer train, runs of up to this many axles are tried alone at every position. */
const LONGEST_RUN = 3;

const scaled = (axles: readonly Axle[], factorsOf: (k: number) => Record<string, number>): FactoredAxle[] =>
  axles.map((axle, k) => {
    const factors = factorsOf(k);
    const product = Object.values(factors).reduce((all, factor) => all * factor);
    return { ...axle, force_kN: axle.force_kN * product, nominal_kN: axle.force_kN, factors };
  });

/**
 * A set with its factors. With lift-off the impact is on the axle that gains. Where one outer axle gains what the other
 * loses, the level set with impact on either is a mean of the rest, and so can be no worse.
 */
function factoredSets({ name, axles, lift_off }: AxleSet, factors: LiveFactors): Arrangement[] {
  const { live_factor, impact_factor, impact_on, axle_impacts } = factors;
  const onOneAxle = impact_on === 'critical_axle' && impact_factor !== 1 && axles.length > 1;
  const impactOn = (k: number, critical: number): number =>
    Math.max(!onOneAxle || k === critical ? impact_factor : 1, (axle_impacts && axles[k].impact_factor) ?? 0);
  const withImpact = (label: string, shares: readonly number[], critical: number): Arrangement => ({
    name: onOneAxle ? `${label}, impact on axle ${critical + 1}` : label,
    axles: scaled(axles, (k) => ({ lift_off: shares[k], live_factor, impact_factor: impactOn(k, critical) })),
  });
  const ones = axles.map(() => 1);
  const level = (onOneAxle ? ones : [1]).map((_, k) => withImpact(name, ones, k));
  if (!lift_off) return level;
  const lifted = [lift_off, lift_off.toReversed()].flatMap((shares) => {
    const gaining = [...shares.keys()].filter((k) => shares[k] === Math.max(...shares));
    return (onOneAxle ? gaining : gaining.slice(0, 1)).map((critical) =>
      withImpact(`${name}, lift-off${onOneAxle ? '' : ` onto axle ${critical + 1}`}`, shares, critical),
    );
  });
  const balanced = lift_off.every((share, k) => share + lift_off[axles.length - 1 - k] === 2);
  const isMeanOfLifted = balanced && axles.length <= 3 && lift_off[0] !== 1 && !axle_impacts;
  return [...lifted, ...(isMeanOfLifted ? level.slice(1, -1) : level)];
}

/**
 * Enough wagons to cover the road with one to spare, so that the train is tried entering, unbroken and leaving. One that is
 * held begins at `x_m`.
 */
function trainOver({ elevation, extent }: Roadway, set: AxleSet, x_m?: number): AxleSet {
  if (!set.repeats) return set;
  // Dispersal brings in axles from beyond each end.
  const [from, to] = extent.map((x, end) => x + (end === 0 ? -1 : 1) * depthAt(elevation, x));
  const wagon = set.axles.slice(0, set.axles.length / 2);
  const length = set.axles[wagon.length].offset_m - wagon[0].offset_m;
  const wagonsTo = (x: number): number => (x - (x_m === undefined ? from : x_m + wagon[0].offset_m)) / length;
  const first = Math.max(0, Math.floor(wagonsTo(from)) - 1);
  const count = Math.max(1, Math.ceil(wagonsTo(to)) + 1 - first);
  const wagons = Array.from({ length: count }, (_, k) =>
    wagon.map((axle) => ({ ...axle, offset_m: axle.offset_m + (first + k) * length })),
  );
  return { name: `${set.name} of ${count} ${count > 1 ? 'wagons' : 'wagon'}`, axles: wagons.flat() };
}

const reversed = ({ name, axles, trails }: Arrangement): Arrangement => ({
  name: `${name}, reversed`,
  ...(trails && { trails: -1 }),
  axles: axles.map((axle) => ({ ...axle, offset_m: -axle.offset_m })),
});

/** The arrangement with only some of its axles, given by their places in it. */
export const withAxles = (whole: Arrangement, kept: readonly number[]): Arrangement =>
  kept.length === whole.axles.length
    ? whole
    : {
        ...whole,
        name: `${whole.name}, ${kept.length > 1 ? 'axles' : 'axle'} ${kept.map((k) => k + 1).join(', ')} only`,
        axles: kept.map((k) => whole.axles[k]),
      };

/** The heaviest run of neighbouring axles, of each length. */
function heaviestRuns(whole: Arrangement): Arrangement[] {
  const { axles } = whole;
  const inOrder = [...axles.keys()].sort((a, b) => axles[a].offset_m - axles[b].offset_m);
  const weightOf = (run: readonly number[]): number => run.reduce((sum, k) => sum + axles[k].force_kN, 0);
  return Array.from({ length: Math.min(LONGEST_RUN, axles.length - 1) }, (_, extra) => {
    const runs = inOrder.slice(extra).map((_, first) => inOrder.slice(first, first + extra + 1));
    const heaviest = runs.reduce((best, run) => (weightOf(run) > weightOf(best) ? run : best));
    return withAxles(
      whole,
      heaviest.toSorted((a, b) => a - b),
    );
  });
}

/** The lane load that goes with a whole set of axles, factored. */
export function laneOf(
  { lane }: Traffic,
  { axles, trails }: Arrangement,
  factors: LiveFactors,
  stretches: readonly Stretch[],
): Lane | undefined {
  if (!lane) return undefined;
  const { force_kN_m, gap_m } = lane;
  const factor = factors.live_factor * (factors.impact_on === 'whole_load' ? factors.impact_factor : 1);
  const offsets = axles.map((axle) => axle.offset_m);
  const [before, after] = [trails === 1, trails === -1].map((isAhead) => (isAhead ? Infinity : (gap_m ?? 0)));
  const clear = gap_m !== undefined && ([Math.min(...offsets) - before, Math.max(...offsets) + after] as const);
  return { stretches, force_kN_m: force_kN_m * factor, ...(clear && { clear }) };
}

/** The stretches on which a lane load is tried with the whole vehicle. Others follow from the mechanisms that these give. */
function usualStretches({ arches, deck }: Elevation): [name: string, stretch: Stretch][] {
  const stretches = arches.flatMap(({ number, origin: [x], span: { span_m }, sections }): [string, Stretch][] => {
    const [from, to] = [sections[0].outer[0], sections[sections.length - 1].outer[0]];
    const span = `span ${number + 1}`;
    return [
      [`the left half of ${span}`, [from, x + span_m / 2]],
      [`the middle half of ${span}`, [x + span_m / 4, x + (3 * span_m) / 4]],
      [`the right half of ${span}`, [x + span_m / 2, to]],
      [span, [from, to]],
    ];
  });
  return arches.length > 1 ? [...stretches, ['every span', [deck[0][0], deck[1][0]]]] : stretches;
}

/** The offset of the middle of an arrangement's axles. */
export function middleOf(axles: readonly Axle[]): number {
  const offsets = axles.map((axle) => axle.offset_m);
  return (Math.min(...offsets) + Math.max(...offsets)) / 2;
}

/** Drops each moving arrangement that repeats another, or that mirrors another if `mirrors`. */
function distinct(arrangements: readonly Arrangement[], elevation: Elevation, mirrors: boolean): Arrangement[] {
  const axis = middleOfDeck(elevation);
  const seen = new Set<string>();
  return arrangements.filter(({ axles, lane, trails, pressesOn = [] }) => {
    const views = (mirrors ? [1, -1] : [1]).map((side) =>
      fingerprint([
        ...axles.map(({ offset_m, force_kN, length_m }) => [side * (offset_m - middleOf(axles)), force_kN, length_m]),
        ...(lane?.stretches.flat() ?? []).map((x) => [side * (x - axis)]),
        ...pressesOn.map((wall) => [side * (wall === 'left' ? -1 : 1), 0]),
        ...(trails ? [[side * trails, 0, 0, 0]] : []),
      ]),
    );
    const isNew = !seen.has(views[0]);
    for (const view of views) seen.add(view);
    return isNew;
  });
}

/** What decides how a load can be arranged on a bridge. */
export interface Roadway {
  readonly elevation: Elevation;
  /** Those that dispersed traffic presses on. */
  readonly walls: readonly RetainingWall[];
  /** Where a load can have any effect. */
  readonly extent: Stretch;
  /** Whether a mirror image of a moving load has the same effect. */
  readonly mirrors: boolean;
}

function withEachSurcharge(arrangement: Arrangement, walls: readonly RetainingWall[]): Arrangement[] {
  const sides = walls.map(({ side }) => side);
  const choices = [...sides.map((side) => [side]), ...(sides.length > 1 ? [sides] : [])];
  // The search is quickest if it meets the worst early, and where a wall is weak these are far the worst.
  return [
    ...choices.map((pressesOn) => ({
      ...arrangement,
      name: `${arrangement.name}, pressing on ${pressesOn.length > 1 ? 'both abutments' : `the ${pressesOn[0]} abutment`}`,
      pressesOn,
    })),
    arrangement,
  ];
}

/** Each whole set of axles, in each direction, with no lane load. */
export function wholeSetsOf(roadway: Roadway, { sets, laneTrails, x_m }: Traffic, factors: LiveFactors): Arrangement[] {
  const { elevation, walls, mirrors } = roadway;
  const forward = sets
    .flatMap((set) => factoredSets(trainOver(roadway, set, x_m), factors))
    .map((set): Arrangement => (laneTrails ? { ...set, trails: 1 } : set));
  const all = [...forward, ...(x_m === undefined ? forward.map(reversed) : [])].flatMap((set) =>
    withEachSurcharge(set, walls),
  );
  return x_m === undefined ? distinct(all, elevation, mirrors) : all;
}

/** The arrangements that are tried at every position. */
export function arrangementsOf(roadway: Roadway, traffic: Traffic, factors: LiveFactors): Arrangement[] {
  const sets = wholeSetsOf(roadway, traffic, factors);
  const withLane = (set: Arrangement, where: string, stretch: Stretch): Arrangement => ({
    ...set,
    name: `${set.name}, lane load on ${where}`,
    lane: laneOf(traffic, set, factors, [stretch]),
  });
  const everywhere = (set: Arrangement): Arrangement => withLane(set, 'the whole length', roadway.extent);
  if (traffic.leftOff === 'nothing') return traffic.lane ? sets.map(everywhere) : sets;
  const stretches = traffic.lane ? usualStretches(roadway.elevation) : [];
  // The thrust of a wedge is no sum of the loads on it, so a mechanism cannot be relied on to point to these.
  const behindWalls = (set: Arrangement): Arrangement[] =>
    roadway.walls
      .filter(({ side }) => String(set.pressesOn) === side)
      .map(({ side, x }) =>
        withLane(set, 'its approach', side === 'left' ? [roadway.extent[0], x] : [x, roadway.extent[1]]),
      );
  const all = [
    ...sets,
    ...(traffic.leftOff === 'axles' ? sets.flatMap(heaviestRuns) : []),
    ...stretches.flatMap(([where, stretch]) =>
      sets.flatMap((set) => (set.pressesOn ? [] : [withLane(set, where, stretch)])),
    ),
    ...(traffic.lane ? [...sets.filter((set) => set.pressesOn).map(everywhere), ...sets.flatMap(behindWalls)] : []),
  ];
  return traffic.x_m === undefined ? distinct(all, roadway.elevation, roadway.mirrors) : all;
}
