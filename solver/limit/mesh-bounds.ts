import type { ConicSolution } from '../conic/program.js';
import type { ConicSettings } from '../conic/solver.js';
import { type Body, NO_LOADS } from '../mechanics/body.js';
import type { Loads } from '../mechanics/structure.js';
import { triangleCount } from '../mesh/mesh.js';
import { type Balance, balanceOf } from './certify-mechanism.js';
import { certifyLower, type LowerCertificate } from './certify-stresses.js';
import { LowerBound, type StressField } from './lower-bound.js';
import { withSlipLines } from './slip-lines.js';
import { UpperBound } from './upper-bound.js';

export interface Lower extends LowerCertificate {
  /** What the optimiser found, certified or not. With a factor of Infinity it carries the live load alone, at any scale. */
  readonly field?: StressField;
  /** What holds it back: the multipliers of the strength at each corner, as weighted strain rates. */
  rates(): Float64Array;
}

export interface Upper {
  readonly balance: Balance;
  /** The optimiser's multiplier, to compare with the balance. */
  readonly claimed: number;
}

/** What stays the same from mesh to mesh. */
export interface Conditions {
  readonly dead: Loads;
  readonly expectedLoad: number;
  readonly settings: Partial<ConicSettings>;
}

/** The dead load suggests how large forces will be; without one, the strength does; without that, the live load. */
export function expectedLoadOf(body: Body, dead: Loads, live = NO_LOADS): number {
  const strengths = body.structure.regions.map(
    ({ strength, thickness = 1 }) => thickness * ('cohesion' in strength ? strength.cohesion : 0),
  );
  return Math.max(body.total(dead), body.extent * Math.max(0, ...strengths)) || body.total(live) || 1;
}

/** Both bounds on one mesh, for any number of live loads. Each program is built and ordered once, when first needed. */
export class MeshBounds {
  readonly triangles: number;
  private lowerProgram: LowerBound | undefined;
  private upperProgram: UpperBound | undefined;
  private last: { live: Loads | undefined; solution: ConicSolution } | undefined;

  constructor(
    readonly body: Body,
    readonly conditions: Conditions,
  ) {
    this.triangles = triangleCount(body.mesh);
  }

  /** Without a live load the factor is 0 if the dead load is proven to be carried. */
  lower(live?: Loads): Lower {
    const { body } = this;
    const { dead, expectedLoad, settings } = this.conditions;
    this.lowerProgram ??= new LowerBound(body, expectedLoad);
    const program = this.lowerProgram;
    const solution = program.solve(dead, live, settings);
    this.last = { live, solution };
    // No load needs no stress, and rounding could not be judged against it.
    if (!live && body.total(dead) === 0) solution.x.fill(0);
    const field = program.field(solution);
    const rates = (): Float64Array => program.atCorners(program.program.strains(solution.y));
    if (live && solution.status !== 'solved') {
      const ray = certifyLower(body, field, NO_LOADS, live);
      // A field this far beyond the dead load and every strength shows that the live load has no limit.
      const vast = solution.status === 'unbounded' || ray.factor * body.total(live) > 1e6 * expectedLoad;
      if (vast && ray.factor > 0) return { ...ray, rates, field, factor: Infinity };
    }
    const certificate = certifyLower(body, field, dead, live ?? NO_LOADS);
    return { ...certificate, rates, field: solution.status === 'infeasible' ? undefined : field };
  }

  /** Nothing if this mesh has no mechanism that the live load drives. A stress field for that load suggests slip lines. */
  upper(live?: Loads, field?: StressField): Upper | undefined {
    const { dead, expectedLoad, settings } = this.conditions;
    const body = field ? withSlipLines(this.body, field) : this.body;
    if (body === this.body) this.upperProgram ??= new UpperBound(body, expectedLoad);
    const program = (body === this.body && this.upperProgram) || new UpperBound(body, expectedLoad);
    // For blocks alone the two programs are the same.
    const known = this.triangles === 0 && this.last?.live === live ? this.last?.solution : undefined;
    const solution = known ?? program.solve(dead, live, settings);
    if (solution.status === 'unbounded') return undefined;
    return { balance: balanceOf(program.mechanism(solution), dead), claimed: solution.factor };
  }
}
