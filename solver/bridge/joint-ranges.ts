import type { ElasticInput } from '../../model/bridge/elastic-input.js';
import type { Traffic } from '../../model/bridge/traffic.js';
import type { Failure, State } from '../elastic/equilibrium.js';
import type { FaceState } from '../elastic/fibre-section.js';
import type { Joint } from '../mechanics/structure.js';
import { UNFACTORED } from './arrangements.js';
import { BridgeTraffic } from './crossings.js';
import { CLOSER, type Placing, placingsAlong, placingsBeside } from './envelope.js';
import { LoadedBridge } from './loaded-bridge.js';

/** The least and the greatest of a quantity, and where the load stands for each; nowhere, for the empty bridge. */
class Range {
  least = Infinity;
  most = -Infinity;
  atLeast?: Placing;
  atMost?: Placing;

  include(value: number, placing?: Placing): void {
    if (value < this.least) [this.least, this.atLeast] = [value, placing];
    if (value > this.most) [this.most, this.atMost] = [value, placing];
  }

  get size(): number {
    return this.most - this.least;
  }
}

/** One end of a bed joint. */
export interface FaceRanges extends Record<keyof FaceState, Range> {
  readonly number: number;
  readonly joint: Joint;
  readonly end: number;
}

export const widest = (faces: readonly FaceRanges[], size: (face: FaceRanges) => number): FaceRanges =>
  faces.reduce((a, b) => (size(b) > size(a) ? b : a));

export const stressShare = ({ stress, joint }: FaceRanges): number => stress.size / joint.crushing;

const SOUGHT: readonly [keyof FaceState, (face: FaceRanges) => number][] = [
  ['stress', ({ stress }) => stress.size],
  ['stress', stressShare],
  ['opening', ({ opening }) => opening.size],
];

/**
 * The ranges at each end of each bed joint, over the empty bridge and every arrangement of the unfactored load as it
 * crosses. It stops early once `isEnough`.
 */
export function jointRanges(
  input: ElasticInput & { readonly traffic: Traffic },
  isEnough: (faces: readonly FaceRanges[]) => boolean = () => false,
): FaceRanges[] | Failure {
  const loaded = new LoadedBridge(input);
  // Both directions are solved, even on a symmetric bridge, since each joint has a range of its own.
  const crossings = new BridgeTraffic(loaded.bridge, input.traffic, UNFACTORED, true).crossings();
  const { model, dead } = loaded.settle(loaded.evenMesh(), Math.max(0, ...crossings.map(({ force }) => force)));
  const faces = model.sections.flatMap(({ joint }, number) =>
    (joint.kind === 'bed' ? [0, 1] : []).map((end) => ({
      number,
      joint,
      end,
      stress: new Range(),
      opening: new Range(),
    })),
  );
  const include = (state: State, placing?: Placing): void => {
    for (const { number, end, stress, opening } of faces) {
      const face = model.sections[number].facesIn(state)[end];
      stress.include(face.stress, placing);
      opening.include(face.opening, placing);
    }
  };
  function* placings(): Generator<Placing> {
    for (const crossing of crossings) yield* placingsAlong(crossing, loaded.bridge.elevation);
    for (const distances of CLOSER) yield* extremesOf(faces).flatMap((placing) => placingsBeside(placing, distances));
  }
  try {
    if (typeof dead === 'string') return dead;
    include(dead);
    for (const placing of placings()) {
      const state = model.equilibrium.load(dead, model.loading(placing.crossing.loadsAt(placing.position)), 1, 'live');
      if (typeof state === 'string') return state;
      include(state, placing);
      if (isEnough(faces)) break;
    }
    return faces;
  } finally {
    model.equilibrium.release();
  }
}

/** The placings at the two ends of each of the widest ranges. */
function extremesOf(faces: readonly FaceRanges[]): Placing[] {
  const ranges = SOUGHT.map(([quantity, size]) => widest(faces, size)[quantity]);
  return [...new Set(ranges.flatMap(({ atLeast, atMost }) => [atLeast ?? [], atMost ?? []].flat()))];
}
