import type { WorseCrossing } from '../limit/collapse-problem.js';
import { type Mechanism, powerOf } from '../limit/mechanism.js';
import type { Loads } from '../mechanics/structure.js';
import { type Arrangement, laneOf, type Stretch, wholeSetsOf, withAxles } from './arrangements.js';
import type { BridgeCrossing, BridgeTraffic } from './crossings.js';
import { masonryExtent, stepOf } from './positions.js';

// A mechanism is an influence line: a load relieves where it does negative work in it. Leaving those parts off gives a
// worse arrangement, whose own mechanism may give a worse one again.

/** The lane load is cut into cells this many steps long, and each is on or off. */
const CELL_STEPS = 4;

/** The worst pattern is sought at one position in this many, and then solved at those within `WINDOW` of it. */
const STRIDE = 3;
const WINDOW = 8;

/** Work below this share of the greatest is the optimiser's noise, in parts that do not move. */
const NOISE = 1e-3;

/** A whole set of axles, with the loads of each axle at the positions where patterns are sought. */
interface Train {
  readonly whole: Arrangement;
  readonly positions: readonly number[];
  readonly samples: readonly {
    readonly index: number;
    readonly axles: readonly Loads[];
    readonly widths: readonly number[];
  }[];
  /** The lane load in each cell. */
  readonly cells: readonly Loads[];
}

interface Pattern {
  readonly train: Train;
  readonly index: number;
  readonly kept: readonly number[];
  readonly loaded: readonly Stretch[];
  /** On a slice one metre wide. */
  readonly power: number;
}

/** Finds the crossing that a mechanism shows to be the worst. Nothing for a load that has nothing to leave off. */
export function withoutRelief(road: BridgeTraffic): WorseCrossing<BridgeCrossing> | undefined {
  const { traffic, factors } = road;
  const dropsAxles = traffic.leftOff === 'axles' && traffic.sets.some(({ axles }) => axles.length > 1);
  if (!dropsAxles && (traffic.leftOff === 'nothing' || !traffic.lane)) return undefined;
  const cells = traffic.lane ? cellsOf(road) : [];
  const trains = wholeSetsOf(road, traffic, factors).map((whole) => trainOf(road, whole, cells));
  const tried = new Set<string>();

  return (mechanism, leastPower) => {
    const patterns = trains.flatMap((train) => worstPattern(road, train, cells, mechanism) ?? []);
    const [worst] = patterns.sort((a, b) => b.power - a.power);
    if (!worst || worst.power <= leastPower) return undefined;
    const { train, index, kept, loaded } = worst;
    const some = withAxles(train.whole, kept);
    const lane = loaded.length > 0 ? laneOf(traffic, train.whole, factors, loaded) : undefined;
    const where = loaded.map((stretch) => stretch.map((x) => x.toFixed(2)).join(' to ')).join(' and ');
    const arrangement = lane ? { ...some, lane, name: `${some.name}, lane load from ${where} m` } : some;
    if (tried.has(`${index} ${arrangement.name}`)) return undefined;
    const window = [...train.positions.keys()].filter((k) => Math.abs(k - index) <= WINDOW);
    for (const k of window) tried.add(`${k} ${arrangement.name}`);
    const near = window.map((k) => train.positions[k]);
    return { ...road.crossing(arrangement, near), inFull: () => road.crossing(arrangement, train.positions) };
  };
}

/** Short cells over the masonry, and one beyond each end of it. */
function cellsOf({ elevation, extent }: BridgeTraffic): Stretch[] {
  const [from, to] = masonryExtent(elevation);
  const count = Math.ceil((to - from) / (CELL_STEPS * stepOf(elevation)));
  const inner = Array.from({ length: count - 1 }, (_, k) => from + ((to - from) * (k + 1)) / count);
  const edges = [...new Set([extent[0], from, ...inner, to, extent[1]])];
  return edges.slice(1).map((end, k) => [edges[k], end]);
}

function trainOf(road: BridgeTraffic, whole: Arrangement, cells: readonly Stretch[]): Train {
  const lane = laneOf(road.traffic, whole, road.factors, [road.extent]);
  const positions = road.positionsOf({ ...whole, lane });
  const samples = [...positions.keys()]
    .filter((index) => index % STRIDE === 0 || index === positions.length - 1)
    .map((index) => ({
      index,
      axles: whole.axles.map((axle) => road.loadsOf({ ...whole, axles: [axle] }, positions[index], 1)),
      widths: whole.axles.map((axle) => road.widthOf([axle], positions[index])),
    }));
  const inCell = (cell: Stretch): Loads =>
    road.loadsOf({ ...whole, axles: [], lane: { stretches: [cell], force_kN_m: lane?.force_kN_m ?? 0 } }, 0, 1);
  return { whole, positions, samples, cells: cells.map(inCell) };
}

/** The position, axles and lane load with which a train does the most work in a mechanism. */
function worstPattern(
  road: BridgeTraffic,
  train: Train,
  cells: readonly Stretch[],
  mechanism: Mechanism,
): Pattern | undefined {
  const ofCells = train.cells.map((loads) => powerOf(mechanism, loads));
  const noise = NOISE * Math.max(0, ...ofCells.map(Math.abs));
  const adverse = [...cells.keys()].filter((k) => ofCells[k] > noise);
  const [before, after] = laneOf(road.traffic, train.whole, road.factors, [])?.clear ?? [0, 0];
  let worst: Omit<Pattern, 'loaded'> | undefined;
  for (const { index, axles, widths } of train.samples) {
    const position = train.positions[index];
    let ofLane = 0;
    for (const k of adverse) {
      const [from, to] = cells[k];
      const inGap = Math.max(0, Math.min(to, position + after) - Math.max(from, position + before));
      ofLane += ofCells[k] * (1 - inGap / (to - from));
    }
    const powers = axles.map((loads) => powerOf(mechanism, loads));
    for (const kept of choicesOf(powers, road.traffic.leftOff === 'axles')) {
      const power = kept.reduce((sum, k) => sum + powers[k], ofLane) / Math.min(...kept.map((k) => widths[k]));
      if (power > (worst?.power ?? 0)) worst = { train, index, kept, power };
    }
  }
  return worst && { ...worst, loaded: joined(adverse.map((k) => cells[k])) };
}

/** The axles that do harm; then those with each other one, since an axle under shallow fill narrows the width. */
function choicesOf(powers: readonly number[], mayDrop: boolean): number[][] {
  const all = [...powers.keys()];
  if (!mayDrop) return [all];
  const noise = NOISE * Math.max(...powers.map(Math.abs));
  const withOne = (other?: number): number[] => all.filter((k) => powers[k] > noise || k === other);
  return [withOne(), ...all.filter((k) => powers[k] <= noise).map(withOne)].filter((kept) => kept.length > 0);
}

/** Ascending stretches, with those that touch made one. */
function joined(stretches: readonly Stretch[]): Stretch[] {
  const starts = stretches.filter(([from], k) => stretches[k - 1]?.[1] !== from);
  const ends = stretches.filter(([, to], k) => stretches[k + 1]?.[0] !== to);
  return starts.map(([from], k) => [from, ends[k][1]]);
}
