import { LeastNorm } from '../conic/least-norm.js';
import type { ConicProgram } from '../conic/program.js';
import { greatestEigenpairs } from '../linalg/eigenpairs.js';
import type { Masses } from './masses.js';

/** A mode with a greater residual is never reported. */
const GREATEST_RESIDUAL = 1e-4;

/** A solution of K y = ω² M y, with y' M y = 1. */
export interface NaturalMode {
  /** In Hz. */
  readonly frequency: number;
  /** One entry a row. */
  readonly displacements: Float64Array;
  /** The out-of-balance forces, over the forces of inertia. */
  readonly residual: number;
}

/**
 * The lowest modes of a program with no cones, as far as they pass their check. With M = B B', the eigenvalues of
 * B' K⁻¹ B are 1 / ω², and rows with no mass need no care.
 */
export function naturalModes(stiffness: ConicProgram, masses: Masses, count: number): NaturalMode[] {
  const solver = new LeastNorm(stiffness);
  const flexibility = (z: Float64Array) => masses.weighted(solver.displacements(masses.forces(z)));
  const modes = greatestEigenpairs(flexibility, masses.size, count).map(({ value, vector }): NaturalMode => {
    const loads = masses.forces(vector.map((z) => z / value));
    const displacements = solver.displacements(loads);
    const inertia = masses.forces(masses.weighted(displacements).map((z) => z / value));
    const residual = imbalance(stiffness, solver.solve(loads), inertia);
    return { frequency: 1 / (2 * Math.PI * Math.sqrt(value)), displacements, residual };
  });
  solver.release();
  const failed = modes.findIndex(({ frequency, residual }) => !(frequency > 0 && residual <= GREATEST_RESIDUAL));
  return failed < 0 ? modes : modes.slice(0, failed);
}

/** It sums the stresses' own forces, so it also shows a row that the factorisation dropped. */
function imbalance(program: ConicProgram, stresses: Float64Array, loads: Float64Array): number {
  let [unbalanced, total] = [0, 0];
  program.forces(stresses).forEach((force, row) => {
    if (!program.heldRows.has(row)) unbalanced += Math.abs(force + loads[row]);
    total += Math.abs(loads[row]);
  });
  return unbalanced / total;
}
