import type { ConicSolution } from '../conic/program.js';
import { ConicSolver } from '../conic/solver.js';
import { type ElasticProgram, tripleAt } from '../elastic/program.js';

/** An answer is reported only within these: of the loads, of the expected stress, and of the factor. */
const CHECKED = { equilibrium: 1e-4, yield: 1e-4, gap: 5e-3 };

/** Well inside those. Short, thick barrels need many iterations. */
const SETTINGS = { feasibility: 1e-5, gap: 1e-3, maxIterations: 300 };

/** The velocities of the rows, and the power that they dissipate. */
export interface ShellMechanism {
  readonly velocities: Float64Array;
  readonly dissipation: number;
}

/** `factor` is exact for the mesh, and no bound for the masonry. It is 0 if the dead load alone is too much. */
export interface ShellCollapse extends ShellMechanism {
  readonly factor: number;
}

export function powerOf(forces: Float64Array, velocities: Float64Array): number {
  let power = 0;
  for (let row = 0; row < forces.length; row++) power += forces[row] * velocities[row];
  return power;
}

/** The collapse of a rigid shell, under any number of loads. */
export class RigidShell {
  private readonly solver: ConicSolver;

  constructor(readonly program: ElasticProgram) {
    this.solver = new ConicSolver(program);
  }

  /** Whether it carries these loads. Nothing if the optimiser's answer fails its check. */
  stands(dead: Float64Array): true | ShellMechanism | undefined {
    const solution = this.solver.solve({ dead }, SETTINGS);
    if (this.isSafe(solution, dead)) return true;
    const mechanism = this.mechanismOf(solution.y);
    return mechanism.dissipation < powerOf(dead, solution.y) ? mechanism : undefined;
  }

  /** Of a shell that stands. Nothing if the optimiser's answer fails its check. */
  collapse(dead: Float64Array, live: Float64Array): ShellCollapse | undefined {
    const solution = this.solver.solve({ dead, live }, SETTINGS);
    const mechanism = this.mechanismOf(solution.y);
    const resisting = mechanism.dissipation - powerOf(dead, solution.y);
    const driving = powerOf(live, solution.y);
    if (resisting < 0) return { ...mechanism, factor: 0 };
    const isTight = Math.abs(resisting / driving / solution.factor - 1) <= CHECKED.gap;
    return isTight && this.isSafe(solution, dead, live) ? { ...mechanism, factor: solution.factor } : undefined;
  }

  release(): void {
    this.solver.release();
  }

  private mechanismOf(velocities: Float64Array): ShellMechanism {
    const rates = this.program.strains(velocities);
    const dissipation = this.program.points.reduce((sum, { law, size }, i) => {
      const flow = law.flow(tripleAt(rates, i));
      return sum + flow.dissipation + size * flow.violation;
    }, 0);
    return { velocities, dissipation };
  }

  /** Whether the stresses balance the loads within the strength, judged without the optimiser. */
  private isSafe({ x, factor }: ConicSolution, dead: Float64Array, live?: Float64Array): boolean {
    const { points, heldRows } = this.program;
    let [unbalanced, total] = [0, 0];
    this.program.forces(x).forEach((force, row) => {
      if (heldRows.has(row)) return;
      const added = live ? factor * live[row] : 0;
      unbalanced += Math.abs(force + dead[row] + added);
      total += Math.abs(dead[row]) + Math.abs(added);
    });
    const isWithinStrength = points.every(({ law, size }, i) => law.excess(tripleAt(x, i)) <= CHECKED.yield * size);
    return isWithinStrength && unbalanced <= CHECKED.equilibrium * total;
  }
}
