import type { Failure, State } from '../elastic/equilibrium.js';
import type { Measures } from '../elastic/model.js';
import type { BridgeCrossing } from './crossings.js';
import type { Elevation } from './elevation.js';

// The worst stress, crack and deflection as a load crosses, from elastic solutions at some of its positions.

export interface Placing {
  readonly crossing: BridgeCrossing;
  readonly position: number;
}

export interface Response {
  readonly state: State;
  readonly measures: Measures;
}

/** A crossing is tried at one position in this many, and then at these distances from the worst so far. */
const STRIDE = 10;
export const CLOSER = [[3, 6], [1]];

/** Stress cannot tell apart two states that both crush; strain can. */
export const severity = ({ ductility = 0, compression = 0 }: Measures): number => compression * Math.max(1, ductility);

const SOUGHT: readonly ((measures: Measures) => number)[] = [
  severity,
  (m) => m.crackRatio ?? 0,
  (m) => m.liveDeflection,
];

/** One position in each stride: that with the heaviest force nearest to a joint, where cracks are deepest. */
export function placingsAlong(crossing: BridgeCrossing, { profile }: Elevation): Placing[] {
  const { positions, patchesAt } = crossing;
  const toJoint = (position: number): number => {
    const [heaviest] = patchesAt(position).sort((a, b) => b.force - a.force);
    return heaviest ? Math.min(...profile.map(({ from }) => Math.abs(from[0] - heaviest.x))) : 0;
  };
  return Array.from({ length: Math.ceil(positions.length / STRIDE) }, (_, k) => {
    const stride = positions.slice(STRIDE * k, STRIDE * (k + 1));
    return { crossing, position: stride.reduce((a, b) => (toJoint(b) < toJoint(a) ? b : a)) };
  });
}

/** Those that are so many positions to either side. */
export function placingsBeside({ crossing, position }: Placing, distances: readonly number[]): Placing[] {
  const k = crossing.positions.indexOf(position);
  return crossing.positions
    .filter((_, other) => distances.includes(Math.abs(other - k)))
    .map((other) => ({ crossing, position: other }));
}

/** The responses to some placings and to those beside the worst; or the first placing that has none. */
export function sweep(
  first: readonly Placing[],
  respond: (placing: Placing) => Response | Failure,
): (Placing & Response)[] | (Placing & { readonly failure: Failure }) {
  const tried = new Map<string, Placing & Response>();
  const attempt = (placings: readonly Placing[]): (Placing & { failure: Failure }) | undefined => {
    for (const placing of placings) {
      const key = `${placing.position} ${placing.crossing.arrangement}`;
      const response = tried.get(key) ?? respond(placing);
      if (typeof response === 'string') return { ...placing, failure: response };
      tried.set(key, { ...placing, ...response });
    }
  };
  const beside = (distances: readonly number[]): Placing[] =>
    SOUGHT.flatMap((measure) => {
      const worst = [...tried.values()].reduce((a, b) => (measure(b.measures) > measure(a.measures) ? b : a));
      return placingsBeside(worst, distances);
    });
  let failure = attempt(first);
  for (const distances of CLOSER) failure ??= attempt(beside(distances));
  return failure ?? [...tried.values()];
}

export function envelopeOf(all: readonly Measures[]): Measures {
  const most = (key: keyof Measures) => all.reduce((peak, measures) => Math.max(peak, measures[key] ?? 0), 0);
  return {
    compression: most('compression'),
    crackRatio: most('crackRatio'),
    ductility: all[0].ductility === undefined ? undefined : most('ductility'),
    deflection: most('deflection'),
    liveDeflection: most('liveDeflection'),
  };
}
