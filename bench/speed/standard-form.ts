import type { Cone } from '../../solver/conic/program.js';
import type { Problem } from './problems.js';

class Triplets {
  readonly rows: number[] = [];
  readonly columns: number[] = [];
  readonly values: number[] = [];

  add(row: number, column: number, value: number): void {
    if (value === 0) return;
    this.rows.push(row);
    this.columns.push(column);
    this.values.push(value);
  }
}

class Inequalities {
  readonly matrix = new Triplets();
  readonly limits: number[] = [];

  add(first: number, coefficients: readonly number[], limit: number): void {
    for (const [j, value] of coefficients.entries()) this.matrix.add(this.limits.length, first + j, value);
    this.limits.push(limit);
  }
}

/**
 * The problem as general solvers take it: minimise ½ x' P x + q' x, with A x = b, some linear inequalities and some cones.
 * To be fair to them, each variable is divided by its expected size, and flat cones become linear inequalities.
 * The last variable is λ, if there is one.
 */
export function standardForm({ program, loads: { dead, live, cost } }: Problem): object {
  const { points, heldRows } = program;
  const [A, P] = [new Triplets(), new Triplets()];
  const [linear, conic] = [new Inequalities(), new Inequalities()];
  const q = Array.from({ length: 3 * points.length }, (_, k) => (cost?.[k] ?? 0) * points[Math.floor(k / 3)].size);
  program.forEachEntry((row, component, value) => {
    if (!heldRows.has(row)) A.add(row, component, value * points[Math.floor(component / 3)].size);
  });
  if (live) {
    for (const [row, value] of live.entries()) if (!heldRows.has(row)) A.add(row, q.length, value);
    q.push(-1);
  }
  for (const [i, { cones, compliance, size }] of points.entries()) {
    for (const [j, row] of compliance?.entries() ?? [])
      for (const [k, value] of row.entries()) P.add(3 * i + j, 3 * i + k, value * size ** 2);
    for (const cone of cones) addCone(cone, 3 * i, size, linear, conic);
  }
  return { A, b: Array.from(dead, (value) => -value), P, q, linear, conic };
}

function addCone({ h, G }: Cone, first: number, size: number, linear: Inequalities, conic: Inequalities): void {
  const scale = Math.max(...G.flat().map(Math.abs));
  const used = [1, 2].filter((k) => h[k] !== 0 || G[k].some((value) => value !== 0));
  const add = (to: Inequalities, k: number, sign: number, other: number): void =>
    to.add(
      first,
      G[k].map((value, j) => (value + sign * G[other][j]) / scale),
      (h[k] + sign * h[other]) / (scale * size),
    );
  if (used.length === 2) for (const k of [0, 1, 2]) add(conic, k, 0, k);
  else for (const sign of used.length === 1 ? [1, -1] : [0]) add(linear, 0, sign, used[0] ?? 0);
}

/** ½ x' C x + c' x - λ: what the standard form minimises. */
export function objectiveOf({ program, loads }: Problem, x: Float64Array, factor: number): number {
  let objective = -factor;
  for (const [i, { compliance }] of program.points.entries()) {
    for (let j = 0; j < 3; j++) {
      const strain = compliance?.[j].reduce((sum, value, k) => sum + value * x[3 * i + k], 0) ?? 0;
      objective += x[3 * i + j] * (strain / 2 + (loads.cost?.[3 * i + j] ?? 0));
    }
  }
  return objective;
}
