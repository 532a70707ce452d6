import type { AppliedFactors } from '../../model/bridge/collapse-input.js';
import type { AxleSet, Traffic } from '../../model/bridge/traffic.js';
import type { Axle } from '../../model/bridge/vehicle.js';
import type { Elevation } from './elevation.js';

export type LiveFactors = Pick<AppliedFactors, 'live_factor' | 'impact_factor' | 'impact_on'>;

export const UNFACTORED: LiveFactors = { live_factor: 1, impact_factor: 1, impact_on: 'axles' };

/** A distributed load that stays put while the axles move. */
export interface Lane {
  readonly from: number;
  readonly to: number;
  readonly force_kN_m: number;
  readonly gap_m?: number;
}

/** One way in which a load can stand on the bridge, factored. */
export interface Arrangement {
  readonly name: string;
  readonly axles: readonly Axle[];
  readonly lane?: Lane;
}

const scaled = (axles: readonly Axle[], factorOf: (k: number) => number): Axle[] =>
  axles.map((axle, k) => ({ ...axle, force_kN: axle.force_kN * factorOf(k) }));

/**
 * A set with its factors. With lift-off the impact is on the axle that gains. Where one outer axle gains what the other
 * loses, the level set with impact on either is a mean of the rest, and so can be no worse.
 */
function factoredSets({ name, axles, lift_off }: AxleSet, factors: LiveFactors): Arrangement[] {
  const { live_factor, impact_factor, impact_on } = factors;
  const onOneAxle = impact_on === 'critical_axle' && impact_factor !== 1 && axles.length > 1;
  const withImpact = (label: string, shares: readonly number[], critical: number): Arrangement => ({
    name: onOneAxle ? `${label}, impact on axle ${critical + 1}` : label,
    axles: scaled(axles, (k) => shares[k] * live_factor * (!onOneAxle || k === critical ? impact_factor : 1)),
  });
  const ones = axles.map(() => 1);
  const level = (onOneAxle ? ones : [1]).map((_, k) => withImpact(name, ones, k));
  if (!lift_off) return level;
  const lifted = [lift_off, lift_off.toReversed()].map((shares) => {
    const critical = shares.indexOf(Math.max(...shares));
    return withImpact(`${name}, lift-off${onOneAxle ? '' : ` onto axle ${critical + 1}`}`, shares, critical);
  });
  const balanced = lift_off.every((share, k) => share + lift_off[axles.length - 1 - k] === 2);
  const isMeanOfLifted = balanced && axles.length <= 3 && lift_off[0] !== 1;
  return [...lifted, ...(isMeanOfLifted ? level.slice(1, -1) : level)];
}

const reversed = ({ name, axles }: Arrangement): Arrangement => ({
  name: `${name}, reversed`,
  axles: axles.map((axle) => ({ ...axle, offset_m: -axle.offset_m })),
});

/** A lane load relieves an arch in places, so it is tried on each of these stretches, and not at all. */
function laneStretches({ arches, deck }: Elevation): [name: string, from: number, to: number][] {
  const stretches = arches.flatMap(
    ({ number, origin: [x], span: { span_m }, sections }): [string, number, number][] => {
      const [from, to] = [sections[0].outer[0], sections[sections.length - 1].outer[0]];
      const span = `span ${number + 1}`;
      return [
        [`the left half of ${span}`, from, x + span_m / 2],
        [`the middle half of ${span}`, x + span_m / 4, x + (3 * span_m) / 4],
        [`the right half of ${span}`, x + span_m / 2, to],
        [span, from, to],
      ];
    },
  );
  return arches.length > 1 ? [...stretches, ['every span', deck[0][0], deck[1][0]]] : stretches;
}

/** The offset of the middle of an arrangement's axles. */
export function middleOf(axles: readonly Axle[]): number {
  const offsets = axles.map((axle) => axle.offset_m);
  return (Math.min(...offsets) + Math.max(...offsets)) / 2;
}

const fingerprint = (rows: readonly (readonly number[])[]): string =>
  rows
    .map((row) => row.map((value) => Math.round(value * 1e6 + 0.318) + 0).join())
    .sort()
    .join(';');

/** Whether the bridge is its own mirror image about x = axis. */
function isSymmetric({ assembly, road }: Elevation, axis: number): boolean {
  const seen = (side: number): string =>
    fingerprint([
      ...assembly.blocks.map(({ centroid: [x, y], weight }) => [side * (x - axis), y, weight]),
      ...assembly.joints.flatMap(({ from, to, friction, crushing }) =>
        [from, to].map(([x, y]) => [side * (x - axis), y, friction, crushing]),
      ),
    ]);
  return !road?.slope && seen(1) === seen(-1);
}

/** Drops each moving arrangement that repeats another, or on a symmetric bridge mirrors another. */
function distinct(arrangements: readonly Arrangement[], elevation: Elevation): Arrangement[] {
  const axis = (elevation.deck[0][0] + elevation.deck[1][0]) / 2;
  const sides = arrangements.length > 1 && isSymmetric(elevation, axis) ? [1, -1] : [1];
  const seen = new Set<string>();
  return arrangements.filter(({ axles, lane }) => {
    const views = sides.map((side) =>
      fingerprint([
        ...axles.map(({ offset_m, force_kN, length_m }) => [side * (offset_m - middleOf(axles)), force_kN, length_m]),
        ...(lane ? [[side * (lane.from - axis)], [side * (lane.to - axis)]] : []),
      ]),
    );
    const isNew = !seen.has(views[0]);
    for (const view of views) seen.add(view);
    return isNew;
  });
}

export function arrangementsOf(
  elevation: Elevation,
  { sets, lane, x_m }: Traffic,
  factors: LiveFactors,
): Arrangement[] {
  const forward = sets.flatMap((set) => factoredSets(set, factors));
  const alone = x_m === undefined ? [...forward, ...forward.map(reversed)] : forward;
  const laneFactor = factors.live_factor * (factors.impact_on === 'whole_load' ? factors.impact_factor : 1);
  const withLane = lane
    ? laneStretches(elevation).flatMap(([where, from, to]) =>
        alone.map(({ name, axles }) => ({
          name: `${name}, lane load on ${where}`,
          axles,
          lane: { ...lane, from, to, force_kN_m: lane.force_kN_m * laneFactor },
        })),
      )
    : [];
  return x_m === undefined ? distinct([...alone, ...withLane], elevation) : [...alone, ...withLane];
}
