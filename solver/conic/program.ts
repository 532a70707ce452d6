/**
 * The one problem that every analysis poses:
 *
 *     maximise λ - Σ (½ xᵢ' Cᵢ xᵢ + cᵢ' xᵢ)    such that    A x + λ live + dead = 0,    h - G xᵢ ∈ L³ for each cone of point i
 *
 * Each point xᵢ has three components, and L³ = {u₀ ≥ hypot(u₁, u₂)}. A x is the force that the stresses exert on the nodes.
 * The multipliers y of the rows are velocities or displacements, so -A' y is the weighted strain.
 */

export type Triple = readonly [number, number, number];

/** h - G x ∈ L³, with G given by rows. A linear inequality has two zero rows. Keep the entries of G near 1. */
export interface Cone {
  readonly h: Triple;
  readonly G: readonly [Triple, Triple, Triple];
}

/** Three unknowns with their strength: the stresses at a point of an element, or the forces on a joint. */
export interface StressPoint {
  /** Points of one material should share one array. A component that neither cones nor C touch stays 0. */
  readonly cones: readonly Cone[];
  /** The order of magnitude expected of the components. It sets the starting point, not the answer. */
  readonly size: number;
  /** C, symmetric and positive semidefinite, by rows. */
  readonly compliance?: readonly [Triple, Triple, Triple];
}

/**
 * Gathers the points and the matrix A. Rows come in pairs, called nodes: node n has rows 2n and 2n + 1, such as the
 * balance of force in x and in y. A row that no point acts on takes no load, and its multiplier is 0.
 */
export class ConicProgram {
  nodeCount = 0;
  readonly points: StressPoint[] = [];
  /** Point i acts through links firstLink[i] up to firstLink[i + 1]. */
  readonly firstLink: number[] = [0];
  readonly linkNodes: number[] = [];
  /** The 2 × 3 block of A for link k, at [6k, 6k + 6), by columns. */
  readonly linkValues: number[] = [];
  /** Rows that a support takes: they need not balance, and their multipliers are 0. */
  readonly heldRows = new Set<number>();

  /** Returns the first of `count` new nodes. */
  addNodes(count: number): number {
    this.nodeCount += count;
    return this.nodeCount - count;
  }

  /** Returns the point's number i; its components are x[3i], x[3i + 1] and x[3i + 2]. */
  addPoint(point: StressPoint): number {
    this.firstLink.push(this.linkNodes.length);
    return this.points.push(point) - 1;
  }

  /** Adds the action of the newest point on the two rows of a node. */
  link(node: number, first: Triple, second: Triple): void {
    const { linkNodes, linkValues, firstLink } = this;
    let k = linkNodes.indexOf(node, firstLink[firstLink.length - 2]);
    if (k < 0) {
      k = linkNodes.push(node) - 1;
      linkValues.push(0, 0, 0, 0, 0, 0);
      firstLink[firstLink.length - 1]++;
    }
    for (let column = 0; column < 3; column++) {
      linkValues[6 * k + 2 * column] += first[column];
      linkValues[6 * k + 2 * column + 1] += second[column];
    }
  }

  /** A x, held rows included: there, a support's reaction is -(A x + loads). */
  forces(x: Float64Array): Float64Array {
    const forces = new Float64Array(2 * this.nodeCount);
    this.forEachEntry((row, component, value) => {
      forces[row] += value * x[component];
    });
    return forces;
  }

  /** -A' y. With y the movement of the held rows, its negative is the cost c that imposes that movement. */
  strains(y: Float64Array): Float64Array {
    const strains = new Float64Array(3 * this.points.length);
    const { firstLink, linkNodes, linkValues } = this;
    for (let i = 0; i < this.points.length; i++) {
      for (let k = firstLink[i]; k < firstLink[i + 1]; k++) {
        const row = 2 * linkNodes[k];
        for (let j = 0; j < 3; j++)
          strains[3 * i + j] -= linkValues[6 * k + 2 * j] * y[row] + linkValues[6 * k + 2 * j + 1] * y[row + 1];
      }
    }
    return strains;
  }

  forEachEntry(visit: (row: number, component: number, value: number) => void): void {
    for (let i = 0; i < this.points.length; i++) {
      for (let k = this.firstLink[i]; k < this.firstLink[i + 1]; k++) {
        for (let j = 0; j < 6; j++)
          visit(2 * this.linkNodes[k] + (j & 1), 3 * i + (j >> 1), this.linkValues[6 * k + j]);
      }
    }
  }
}

/** The parts of the problem that can change without a new symbolic factorisation. */
export interface ConicLoads {
  /** One entry a row. */
  readonly dead: Float64Array;
  /** One entry a row. Without it there is no λ. */
  readonly live?: Float64Array;
  /** c, three entries a point. */
  readonly cost?: Float64Array;
}

export interface ConicSolution {
  /**
   * `infeasible`: y is a mechanism in which `live` does no work, and `dead` does more than is dissipated.
   * `unbounded`: x carries λ live alone, at any scale. `stalled`: the best iterate, short of the tolerances.
   */
  readonly status: 'solved' | 'infeasible' | 'unbounded' | 'stalled';
  /** λ. */
  readonly factor: number;
  readonly x: Float64Array;
  /** With a live load, scaled so that live' y = 1. */
  readonly y: Float64Array;
  readonly iterations: number;
}
