import { Body } from '../mechanics/body.js';
import type { Loads } from '../mechanics/structure.js';
import { refineBetween } from './adapt.js';
import { certifyUpper, type UpperCertificate } from './certify-mechanism.js';
import type { Crossing } from './collapse-problem.js';
import { type Lower, MeshBounds, type Upper } from './mesh-bounds.js';
import { modesOf } from './mode.js';

/** The bounds of one load case on one mesh. */
export interface Trial {
  readonly bounds: MeshBounds;
  readonly lower: Lower;
  readonly upper?: Upper;
  readonly certificate?: UpperCertificate;
}

/** One crossing at one position, and what is known of it. */
export interface LoadCase {
  readonly crossing: number;
  readonly position: number;
  readonly live: Loads;
  /** Whether the result's lower bound has to hold here. */
  examined: boolean;
  /** The dead load stands, so 0 is a lower bound from the start. */
  lower: number;
  upper: number;
  /** The mechanism that gives `upper`, and the mesh that it was found on. */
  guide?: { readonly upper: Upper; readonly bounds: MeshBounds };
  readonly trials: Trial[];
  /** Why its bounds will come no closer. */
  limit?: 'triangles' | 'punching' | 'precision';
}

/** Every tenth position is examined from the start; others when a mechanism points to them. */
const STRIDE = 10;
/** With a bracket tighter than this, every position that may lie within it of the worst is examined too. */
const NEAR = 0.005;

/**
 * Finds the least collapse factor of many load cases without solving each one finely. Every mechanism is an upper bound
 * for all of them, so a case needs no more work once its lower bound is within the bracket of the least upper bound.
 */
export class Search {
  readonly cases: readonly LoadCase[];
  governing: LoadCase;

  constructor(
    crossings: readonly Crossing[],
    private readonly bracket: number,
    private readonly maxTriangles: number,
  ) {
    this.cases = crossings.flatMap(({ positions, loadsAt }, crossing) =>
      positions.map((position, k) => {
        const examined = k % STRIDE === 0 || k === positions.length - 1 || positions.length <= 2 * STRIDE;
        return { crossing, position, live: loadsAt(position), examined, lower: 0, upper: Infinity, trials: [] };
      }),
    );
    const heaviest = crossings.reduce((best, { force }, k) => (force > crossings[best].force ? k : best), 0);
    const own = this.cases.filter(({ crossing }) => crossing === heaviest);
    this.governing = own[Math.floor(0.3 * own.length)];
  }

  /** `coarse` is a mesh on which the dead load is proven to stand. */
  run(coarse: MeshBounds): void {
    this.governing.examined = true;
    for (let open = this.mostUrgent(); open; open = this.mostUrgent()) this.improve(open, coarse);
  }

  /** For a structure that may not stand: the least upper bound that the mechanisms of one mesh give. */
  boundFromAbove(bounds: MeshBounds): number | undefined {
    for (let tried: LoadCase | undefined; tried !== this.governing; ) {
      tried = this.governing;
      const upper = bounds.upper(tried.live);
      if (upper) this.share(upper, bounds);
    }
    return this.governing.upper < Infinity ? Math.max(0, this.governing.upper) : undefined;
  }

  /** The lower bound that is good enough. Once one case has stuck short of it, the others need do no better. */
  private target(): number {
    const wanted = (this.governing.upper * (1 - this.bracket)) / (1 + this.bracket);
    return this.cases.reduce((least, { limit, lower }) => (limit ? Math.min(least, lower) : least), wanted);
  }

  private mostUrgent(): LoadCase | undefined {
    const { governing } = this;
    if (governing.trials.length === 0 && governing.lower < Infinity) return governing;
    const target = this.target();
    const near = governing.upper * (1 + NEAR - this.bracket);
    let urgent: LoadCase | undefined;
    for (const [k, candidate] of this.cases.entries()) {
      const beside = this.cases[k - 1] === governing || this.cases[k + 1] === governing;
      if (beside && candidate.upper < near) candidate.examined = true;
      if (!candidate.examined || candidate.limit || candidate.lower >= target) continue;
      if (!urgent || candidate.upper < urgent.upper) urgent = candidate;
    }
    return urgent;
  }

  private improve(loadCase: LoadCase, coarse: MeshBounds): void {
    const { live, trials } = loadCase;
    const bounds = this.nextMesh(loadCase, coarse);
    const lower = bounds.lower(live);
    loadCase.lower = Math.max(loadCase.lower, lower.factor);
    if (loadCase.lower === Infinity) return;
    if (loadCase !== this.governing && loadCase.lower >= this.target() && bounds.triangles > 0) {
      trials.push({ bounds, lower });
      return;
    }
    const upper = bounds.upper(live, lower.field);
    trials.push({ bounds, lower, upper, certificate: upper && certifyUpper(upper.balance, live) });
    if (upper) this.share(upper, bounds);
    if (loadCase.lower < this.target()) loadCase.limit = this.limitOf(loadCase);
  }

  /** A mesh that suits a like case suits this one, unless the load's own edges need fans. */
  private nextMesh({ live, trials, guide, lower, upper }: LoadCase, coarse: MeshBounds): MeshBounds {
    const last = trials.at(-1);
    const { body, conditions } = coarse;
    const ownMesh = live.strips.length > 0 && this.cases.length > 1;
    if (!last && ownMesh) return new MeshBounds(Body.coarse(body.structure, conditions.dead, live), conditions);
    const lent = ownMesh ? undefined : guide?.bounds;
    if (!last || (lent && lent.triangles > last.bounds.triangles)) return lent ?? coarse;
    const excess = (upper - lower) / (upper + lower) / ((upper - this.target()) / (upper + this.target()));
    return refineBetween(
      last.bounds,
      last.lower,
      last.upper ?? last.bounds.upper(live, last.lower.field),
      excess,
      this.maxTriangles,
    );
  }

  private share(upper: Upper, bounds: MeshBounds): void {
    for (const loadCase of this.cases) {
      const { factor } = certifyUpper(upper.balance, loadCase.live);
      if (factor >= loadCase.upper) continue;
      loadCase.upper = factor;
      loadCase.guide = { upper, bounds };
      if (factor < this.governing.upper) this.governing = loadCase;
    }
    this.governing.examined = true;
  }

  private limitOf({ trials, lower, upper, guide }: LoadCase): LoadCase['limit'] {
    const { triangles } = trials[trials.length - 1].bounds;
    if (triangles === 0) return 'precision';
    if (triangles >= this.maxTriangles) return 'triangles';
    // The edge of a pressure on bare, cohesionless fill sinks under any load, so the upper bound would fall for ever.
    const sinks =
      trials.length >= 4 &&
      lower < 1e-3 * upper &&
      guide &&
      modesOf(guide.upper.balance.mechanism).includes('fill_bearing');
    return sinks ? 'punching' : undefined;
  }
}
