import { Body } from '../mechanics/body.js';
import { refineBetween } from './adapt.js';
import { Blender } from './blend.js';
import { certifyPower, certifyUpper } from './certify-mechanism.js';
import type { Crossing, WorseCrossing } from './collapse-problem.js';
import { LoadCase } from './load-case.js';
import type { StressField } from './lower-bound.js';
import { MeshBounds, type Upper } from './mesh-bounds.js';
import { modesOf } from './mode.js';

/** A load that acts on the regions cannot be blended, and is examined at least at every tenth position. */
const WIDEST_GAP = 10;
/** A case whose upper bound is this many times the least is far from governing: a coarse mesh may do for it. */
const FAR = 1.25;
/** Blends are proven up to this many times the least upper bound, so that capacity can be drawn against position. */
const CEILING = 100;
/** An arch is usually weakest with the load near its quarter point, so the search starts this far along a crossing. */
const FIRST_TRIED = 0.3;
/** A further crossing is worth solving if it does more work in a mechanism by this share. */
const LEAST_GAIN = 1e-3;
/** A mechanism that lowers a bound by less than this share is the same one again. */
const SAME_BOUND = 1e-6;
/** A collapse load below this share of the dead load is zero, to within rounding. */
const NO_LOAD = 1e-6;
/** A load sinks into the fill if, after this many meshes, its lower bound is under this share of its upper. */
const SINKING = { meshes: 4, share: 1e-3 };

/**
 * Finds the least collapse factor of many load cases, and solves few of them. Every mechanism is an upper bound for all,
 * and two stress fields give a lower bound for the positions between them. A case is settled once its lower bound is
 * within the bracket of the least upper bound.
 */
export class Search<C extends Crossing = Crossing> {
  readonly crossings: C[] = [];
  readonly cases: LoadCase[] = [];
  governing: LoadCase;
  private readonly byCrossing: LoadCase[][] = [];
  /** Every mechanism so far, with the mesh that it was found on. */
  private readonly mechanisms: { upper: Upper; bounds: MeshBounds }[] = [];
  /** Once a case has stuck short of the bracket, the others need do no better. */
  private stuckAt = Infinity;
  private blender: Blender | undefined;

  constructor(
    private readonly body: Body,
    crossings: readonly C[],
    private readonly bracket: number,
    private readonly maxTriangles: number,
  ) {
    for (const crossing of crossings) this.add(crossing);
    const heaviest =
      this.byCrossing[crossings.reduce((best, { force }, k) => (force > crossings[best].force ? k : best), 0)];
    this.governing = heaviest[Math.floor(FIRST_TRIED * heaviest.length)];
  }

  /** `deadField` proves, on the mesh `coarse`, that the dead load is carried. */
  run(coarse: MeshBounds, deadField: StressField, worse?: WorseCrossing<C>): void {
    const { body, conditions } = coarse;
    if (this.cases.length > 2 && body.structure.joints.length > 0 && this.cases.every(({ onBlocks }) => onBlocks)) {
      this.blender = new Blender(body, conditions.dead, deadField);
    }
    this.settle(this.governing, coarse);
    for (const cases of this.byCrossing) this.settleCrossing(cases, coarse);
    if (worse) this.tryWorseCrossings(worse, coarse);
    this.blender?.release();
  }

  private add(crossing: C): LoadCase[] {
    const index = this.crossings.push(crossing) - 1;
    const cases = crossing.positions.map((at) => new LoadCase(this.body, crossing.loadsAt, index, at));
    this.byCrossing.push(cases);
    for (const loadCase of cases) this.cases.push(loadCase);
    return cases;
  }

  private settleCrossing(cases: readonly LoadCase[], coarse: MeshBounds): void {
    this.settle(cases[0], coarse);
    this.settle(cases[cases.length - 1], coarse);
    this.cover(cases, coarse);
  }

  /** Asks each mechanism for a worse crossing that could come near to governing. Solving one gives more mechanisms to ask. */
  private tryWorseCrossings(worse: WorseCrossing<C>, coarse: MeshBounds): void {
    const asked = new Set<Upper>();
    const widened = new Set<C>();
    for (;;) {
      const found = [this.governing.guide, ...this.mechanisms].find((one) => one && !asked.has(one.upper));
      if (found) {
        asked.add(found.upper);
        this.tryWorseCrossing(worse, found, coarse);
        continue;
      }
      // A pattern that governs near one position may be worse still at another, by a mechanism not yet seen.
      const crossing = this.crossings[this.governing.crossing];
      if (!crossing.inFull || widened.has(crossing)) return;
      widened.add(crossing);
      this.settleCrossing(this.add(crossing.inFull()), coarse);
    }
  }

  private tryWorseCrossing(
    worse: WorseCrossing<C>,
    found: { upper: Upper; bounds: MeshBounds },
    coarse: MeshBounds,
  ): void {
    const { mechanism, dissipation, deadPower } = found.upper.balance;
    const rivalPower = (dissipation - deadPower) / (FAR * this.governing.upper);
    const known = this.cases.reduce((most, loadCase) => Math.max(most, loadCase.powerIn(mechanism)), 0);
    const crossing = worse(mechanism, Math.max(rivalPower, (1 + LEAST_GAIN) * known));
    if (!crossing) return;
    const cases = this.add(crossing);
    this.share(found.upper, found.bounds, cases);
    // Its own mechanism is what can lead to a worse crossing again.
    const weakest = cases.reduce((a, b) => (b.upper < a.upper ? b : a));
    this.settle(weakest, coarse);
    if (!('upper' in weakest.steps[weakest.steps.length - 1])) this.addUpper(weakest);
    this.settleCrossing(cases, coarse);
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

  /** The lower bound that is good enough. It never rises, so what is settled stays settled. */
  private get target(): number {
    return Math.min(this.stuckAt, (this.governing.upper * (1 - this.bracket)) / (1 + this.bracket));
  }

  private isOpen({ steps, limit, lower }: LoadCase): boolean {
    return steps.length === 0 || (!limit && lower < this.target);
  }

  /** Settles a case, and before it any worse one that a mechanism points to. The worst gets a mechanism of its own. */
  private settle(loadCase: LoadCase, coarse: MeshBounds): void {
    for (;;) {
      const { governing } = this;
      if (this.isOpen(governing)) this.improve(governing, coarse);
      else if (governing.lower < Infinity && !('upper' in governing.steps[governing.steps.length - 1]))
        this.addUpper(governing);
      else if (this.isOpen(loadCase)) this.improve(loadCase, coarse);
      else return;
    }
  }

  /** Settles the positions between two that are settled, halving the stretch until its ends prove all within. */
  private cover(cases: readonly LoadCase[], coarse: MeshBounds): void {
    const inner = cases.slice(1, -1);
    const solved = inner.findIndex(({ steps }) => steps.length > 0);
    const middle = 1 + (solved >= 0 ? solved : this.firstUnproven(cases));
    if (middle === 0) return;
    this.settle(cases[middle], coarse);
    this.cover(cases.slice(0, middle + 1), coarse);
    this.cover(cases.slice(middle), coarse);
  }

  /** An inner case, as near the middle as can be, that the two ends do not prove; -1 if there is none. Counts from the second. */
  private firstUnproven(cases: readonly LoadCase[]): number {
    const count = cases.length - 2;
    if (!this.blender) return count >= WIDEST_GAP ? count >> 1 : -1;
    const [first, last] = [cases[0], cases[cases.length - 1]];
    for (let step = 0; step < count; step++) {
      const k = (count >> 1) + (step & 1 ? -(step + 1) / 2 : step / 2);
      const loadCase = cases[k + 1];
      if (loadCase.lower < this.target && first.anchor && last.anchor && this.governing.upper < Infinity) {
        const share = (loadCase.position - first.position) / (last.position - first.position);
        const lower = this.blender.lowerBound(
          loadCase,
          first.anchor,
          last.anchor,
          share,
          CEILING * this.governing.upper,
        );
        loadCase.raiseTo(lower);
      }
      if (loadCase.lower < this.target) return k;
      loadCase.examined = true;
    }
    return -1;
  }

  private improve(loadCase: LoadCase, coarse: MeshBounds): void {
    const { live, steps } = loadCase;
    const bounds = this.nextMesh(loadCase, coarse);
    const lower = bounds.lower(live);
    loadCase.examined = true;
    if (lower.field && lower.factor > 0 && (!loadCase.anchor || lower.factor > 1 / loadCase.anchor.usage)) {
      loadCase.anchor = this.blender?.anchor(bounds.body, lower.field, loadCase, lower.factor === Infinity);
    }
    loadCase.raiseTo(lower);
    steps.push({ bounds, lower });
    // For blocks alone the mechanism comes free.
    if (loadCase.lower < this.target || bounds.triangles === 0) this.addUpper(loadCase);
    if (loadCase.lower < this.target) loadCase.limit = this.limitOf(loadCase);
    if (loadCase.limit) this.stuckAt = Math.min(this.stuckAt, loadCase.lower);
  }

  /** Completes the case's last step. */
  private addUpper({ steps, live, crossing, upper: known }: LoadCase): void {
    const { bounds, lower } = steps[steps.length - 1];
    const upper = bounds.upper(live, lower.field);
    const certificate = upper && certifyUpper(upper.balance, live);
    steps[steps.length - 1] = { bounds, lower, upper, certificate };
    if (!upper || !certificate || certificate.factor >= known * (1 - SAME_BOUND)) return;
    this.mechanisms.push({ upper, bounds });
    // A mechanism far from the worst is seldom of use to other crossings, and there can be many.
    this.share(upper, bounds, certificate.factor < FAR * this.governing.upper ? this.cases : this.byCrossing[crossing]);
  }

  /** A mesh that suits a like case suits this one, unless the load's own edges need fans. */
  private nextMesh({ live, steps, guide, lower, upper }: LoadCase, coarse: MeshBounds): MeshBounds {
    const last = steps.at(-1);
    const { body, conditions } = coarse;
    const ownMesh = live.strips.length > 0 && this.cases.length > 1;
    if (!last && ownMesh) return new MeshBounds(Body.coarse(body.structure, conditions.dead, live), conditions);
    const lent = ownMesh ? undefined : guide?.bounds;
    if (!last) return lent && upper < FAR * this.governing.upper ? lent : coarse;
    if (lent && lent.triangles > last.bounds.triangles) return lent;
    const excess = (upper - lower) / (upper + lower) / ((upper - this.target) / (upper + this.target));
    return refineBetween(last.bounds, last.lower, last.upper, excess, this.maxTriangles);
  }

  private share(upper: Upper, bounds: MeshBounds, cases: readonly LoadCase[] = this.cases): void {
    const guide = { upper, bounds };
    for (const loadCase of cases) {
      const { factor } = certifyPower(upper.balance, loadCase.powerIn(upper.balance.mechanism), loadCase.total);
      if (factor >= loadCase.upper) continue;
      loadCase.upper = factor;
      loadCase.guide = guide;
      if (factor < this.governing.upper) this.governing = loadCase;
    }
  }

  private limitOf({ steps, lower, upper, mechanism, total }: LoadCase): LoadCase['limit'] {
    const { triangles, conditions } = steps[steps.length - 1].bounds;
    if (upper * total < NO_LOAD * conditions.expectedLoad) return 'nothing';
    if (triangles === 0) return 'precision';
    if (triangles >= this.maxTriangles) return 'triangles';
    // The edge of a pressure on bare, cohesionless fill sinks under any load, so the upper bound would fall for ever.
    const sinks =
      steps.length >= SINKING.meshes &&
      lower < SINKING.share * upper &&
      mechanism &&
      modesOf(mechanism).includes('fill_bearing');
    return sinks ? 'punching' : undefined;
  }
}
