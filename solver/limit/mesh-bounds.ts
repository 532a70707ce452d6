import type { ConicSolution } from '../conic/program.js';
import type { ConicSettings } from '../conic/solver.js';
import { type Body, NO_LOADS } from '../mechanics/body.js';
import type { Loads } from '../mechanics/structure.js';
import { triangleCount } from '../mesh/mesh.js';
import { type Balance, balanceOf, certifyUpper } from './certify-mechanism.js';
import { certifyLower, type LowerCertificate } from './certify-stresses.js';
import { LowerBound, type StressField } from './lower-bound.js';
import { withSlipLines } from './slip-lines.js';
import { UpperBound } from './upper-bound.js';

export interface Lower extends LowerCertificate {
  /** What the optimiser found, certified or not. With a factor of Infinity it carries the live load alone, at any scale. */
  readonly field?: StressField;
  /**
   * Where strength limits it: the Lagrange multipliers of the yield conditions at each corner, as weighted strain
   * rates.
   */
  readonly rates: Float64Array;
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

/** The optimiser's residuals are held to a tenth of what the certifier allows a stress field. */
const FEASIBILITY = 1e-7;

/** A bound has to pass its checks, but need be optimal only to this many times less than the bracket. */
const BRACKET_OVER_GAP = 50;

/** A live load that is carried at this many times the dead load and every strength is taken to have no limit. */
const UNLIMITED = 1e6;

export const settingsFor = (bracket: number): Partial<ConicSettings> => ({
  feasibility: FEASIBILITY,
  gap: bracket / BRACKET_OVER_GAP,
});

/** For a second try, when a solution has narrowly failed its checks. */
const PRECISE: Partial<ConicSettings> = { feasibility: 1e-9, gap: 1e-8 };

/** The dead load suggests how large forces will be; without one, the strength does; without that, the live load. */
export function expectedLoadOf(body: Body, dead: Loads, live = NO_LOADS): number {
  const strengths = body.structure.regions.map(
    ({ strength, thickness = 1 }) => thickness * ('cohesion' in strength ? strength.cohesion : 0),
  );
  return Math.max(body.total(dead), body.extent * Math.max(0, ...strengths)) || body.total(live) || 1;
}

/**
 * The meshes that keep their lower-bound program, the last used first. A search can make hundreds. The older ones
 * release their memory for the next program, even that of another problem, which saves garbage collection.
 */
let recent: MeshBounds[] = [];
const MOST_RECENT = 4;

/** Both bounds on one mesh. The lower bound's program is built and ordered once, for any number of live loads. */
export class MeshBounds {
  readonly triangles: number;
  private program: LowerBound | undefined;
  private last: { live: Loads | undefined; solution: ConicSolution } | undefined;

  constructor(
    readonly body: Body,
    readonly conditions: Conditions,
  ) {
    this.triangles = triangleCount(body.mesh);
  }

  /** Without a live load the factor is 0 if the dead load is proven to be carried. */
  lower(live?: Loads, settings = this.conditions.settings): Lower {
    const { body } = this;
    const { dead, expectedLoad } = this.conditions;
    const program = this.lowerProgram();
    const solution = program.solve(dead, live, settings);
    if (this.triangles === 0) this.last = { live, solution };
    // No load needs no stress, and rounding could not be judged against it.
    if (!live && body.total(dead) === 0) solution.x.fill(0);
    const field = program.field(solution);
    const rates = program.rates(solution);
    if (live && solution.status !== 'solved') {
      const ray = certifyLower(body, field, NO_LOADS, live);
      const unlimited = solution.status === 'unbounded' || ray.factor * body.total(live) > UNLIMITED * expectedLoad;
      if (unlimited && ray.factor > 0) return { ...ray, rates, field, factor: Infinity };
    }
    const certificate = certifyLower(body, field, dead, live ?? NO_LOADS);
    if (solution.status === 'solved' && certificate.factor === -Infinity && settings !== PRECISE)
      return this.lower(live, PRECISE);
    return { ...certificate, rates, field: solution.status === 'infeasible' ? undefined : field };
  }

  /** Nothing if this mesh has no mechanism that the live load drives. A stress field for that load suggests slip lines. */
  upper(live?: Loads, field?: StressField, settings = this.conditions.settings): Upper | undefined {
    const { dead, expectedLoad } = this.conditions;
    // For blocks alone the two programs are the same.
    const program =
      this.triangles === 0
        ? this.lowerProgram()
        : new UpperBound(field ? withSlipLines(this.body, field) : this.body, expectedLoad);
    const known = settings !== PRECISE && this.last?.live === live ? this.last?.solution : undefined;
    const solution = known ?? program.solve(dead, live, settings);
    if (program !== this.program) program.release();
    if (solution.status === 'unbounded') return undefined;
    const balance = balanceOf(program.mechanism(solution), dead);
    const failed = live && solution.status === 'solved' && certifyUpper(balance, live).factor === Infinity;
    return failed && settings !== PRECISE ? this.upper(live, field, PRECISE) : { balance, claimed: solution.factor };
  }

  private lowerProgram(): LowerBound {
    recent = [this, ...recent.filter((other) => other !== this)];
    for (const stale of recent.splice(MOST_RECENT)) {
      stale.program?.release();
      stale.program = undefined;
    }
    this.program ??= new LowerBound(this.body, this.conditions.expectedLoad);
    return this.program;
  }
}
