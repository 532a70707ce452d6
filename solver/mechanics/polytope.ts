import type { Cone, Triple } from '../conic/program.js';
import { combined3, cross3, dot3, length3, plus3, times3 } from '../mesh/space.js';

/** Two flat faces of a strength: |absolute · x - centre| + linear · x ≤ constant. Keep the entries near 1. */
export interface FacePair {
  readonly absolute: Triple;
  readonly centre?: number;
  readonly linear: Triple;
  readonly constant: number;
}

/** Three faces that are nearer than this to sharing a line have no corner. */
const PARALLEL = 1e-12;

/** A corner may lie outside another face by this share of its own size, from rounding. */
const ROUNDING = 1e-9;

/** A strength that is bounded on all sides by flat faces. */
export class Polytope {
  readonly cones: readonly Cone[];
  readonly corners: readonly Triple[];

  constructor(private readonly pairs: readonly FacePair[]) {
    this.cones = pairs.map(({ absolute, centre = 0, linear, constant }) => ({
      h: [constant, centre, 0],
      G: [linear, absolute, [0, 0, 0]],
    }));
    this.corners = meetingPoints(pairs).filter((corner) => this.excess(corner) <= ROUNDING * length3(corner));
  }

  /** With every face moved out by this stress. */
  widened(by: number): Polytope {
    return new Polytope(this.pairs.map((pair) => ({ ...pair, constant: pair.constant + by })));
  }

  /** By how much a stress exceeds it; negative within it. */
  excess(stress: Triple): number {
    let most = -Infinity;
    for (const { absolute, centre = 0, linear, constant } of this.pairs)
      most = Math.max(most, Math.abs(dot3(absolute, stress) - centre) + dot3(linear, stress) - constant);
    return most;
  }

  /** The most power that an admissible stress can spend on a rate of strain. That stress is at a corner. */
  dissipation(rate: Triple): number {
    let most = 0;
    for (const corner of this.corners) most = Math.max(most, dot3(corner, rate));
    return most;
  }
}

/** Where each three of the faces meet, by Cramer's rule. */
function meetingPoints(pairs: readonly FacePair[]): Triple[] {
  const faces = pairs.flatMap(({ absolute, centre = 0, linear, constant }) =>
    [1, -1].map((sign) => ({ normal: plus3(linear, times3(absolute, sign)), constant: constant + sign * centre })),
  );
  const triples = faces.flatMap((a, i) =>
    faces.slice(0, i).flatMap((b, j) => faces.slice(0, j).map((c) => [a, b, c] as const)),
  );
  return triples.flatMap((three) => {
    const adjugate = three.map((_, k) => cross3(three[(k + 1) % 3].normal, three[(k + 2) % 3].normal));
    const determinant = dot3(three[0].normal, adjugate[0]);
    const weights = three.map(({ constant }) => constant / determinant);
    return Math.abs(determinant) < PARALLEL ? [] : [combined3(adjugate, weights)];
  });
}
