import { expect, test } from 'vitest';
import { ConicProgram } from '../../../solver/conic/program.js';
import { ConicSolver } from '../../../solver/conic/solver.js';

const identity = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];
/** hypot(x₀, x₁) ≤ radius */
const disc = (radius) => ({ h: [radius, 0, 0], G: [[0, 0, 0], identity[0], identity[1]] });
/** x ∈ -L³ */
const compression = { h: [0, 0, 0], G: identity };

/** One point whose first two components resist the loads on one node. */
function onePoint(point) {
  const program = new ConicProgram();
  program.addPoint({ size: 1, ...point });
  program.link(program.addNodes(1), [-1, 0, 0], [0, -1, 0]);
  return new ConicSolver(program);
}

const vector = (...values) => Float64Array.from(values);

test.each([1e-4, 1, 1e4])('finds where a load leaves a disc, and the normal there, at scale %d', (scale) => {
  const solver = onePoint({ cones: [disc(5 * scale)], size: scale });
  const { status, factor, x, y } = solver.solve({ dead: vector(0, 3 * scale), live: vector(2, 0) });
  expect(status).toBe('solved');
  expect(factor / scale).toBeCloseTo(2, 6);
  expect(x[0] / scale).toBeCloseTo(4, 6);
  expect(y[0]).toBeCloseTo(0.5, 6);
  expect(y[1]).toBeCloseTo(0.375, 3);
});

test('proves with a mechanism that a dead load cannot be carried', () => {
  const { status, y } = onePoint({ cones: [disc(5)] }).solve({ dead: vector(0, 6), live: vector(1, 0) });
  expect(status).toBe('infeasible');
  expect(Math.abs(y[0] / y[1])).toBeLessThan(1e-6);
  expect(6 * y[1]).toBeGreaterThan(5 * Math.hypot(y[0], y[1]));
});

test('proves with a stress ray that a load can grow without limit', () => {
  const { status, factor, x } = onePoint({ cones: [compression] }).solve({ dead: vector(-1, 0), live: vector(-2, 1) });
  expect(status).toBe('unbounded');
  expect(x[0] / factor).toBeCloseTo(-2, 6);
});

test('one solver serves many loads', () => {
  const solver = onePoint({ cones: [disc(5)] });
  expect(solver.solve({ dead: vector(3, 3.9) }).status).toBe('solved');
  expect(solver.solve({ dead: vector(3, 4.1) }).status).toBe('infeasible');
  expect(solver.solve({ dead: vector(0, 0), live: vector(3, 4) }).factor).toBeCloseTo(1, 6);
});

test('a solve that breaks down does not spoil the next', () => {
  const solver = onePoint({ cones: [disc(5)] });
  const loads = { dead: vector(0, 3), live: vector(2, 0) };
  expect(solver.solve(loads, { feasibility: 0, gap: 0 }).status).toBe('stalled');
  expect(solver.solve(loads).factor).toBeCloseTo(2, 6);
});

test('with a quadratic term it projects on the cone', () => {
  const program = new ConicProgram();
  program.addPoint({ cones: [compression], size: 1, compliance: identity });
  // The nearest point of -L³ to (1, 3, 4) is (-2, 1.2, 1.6).
  const { status, x } = new ConicSolver(program).solve({ dead: vector(), cost: vector(-1, -3, -4) }, { gap: 1e-12 });
  expect(status).toBe('solved');
  for (const [k, value] of [-2, 1.2, 1.6].entries()) expect(x[k]).toBeCloseTo(value, 5);
});

test('shares a load between springs by their stiffness, until one yields', () => {
  const program = new ConicProgram();
  const node = program.addNodes(1);
  const spring = (flexibility, cones) => {
    program.addPoint({ cones, size: 1, compliance: identity.map((row) => row.map((value) => value * flexibility)) });
    program.link(node, [-1, 0, 0], [0, 0, 0]);
  };
  spring(1, [disc(4)]);
  spring(2, []);
  const solver = new ConicSolver(program);
  expect(solver.solve({ dead: vector(3, 0) }).y[0]).toBeCloseTo(2, 5);
  expect(solver.solve({ dead: vector(9, 0) }).y[0]).toBeCloseTo(10, 5);
});

test('a held row needs no balance', () => {
  const program = new ConicProgram();
  program.addPoint({ cones: [disc(5)], size: 1 });
  program.link(program.addNodes(1), [-1, 0, 0], [0, -1, 0]);
  program.heldRows.add(1);
  const solver = new ConicSolver(program);
  expect(solver.solve({ dead: vector(0, 99), live: vector(1, 0) }).factor).toBeCloseTo(5, 5);
  expect(solver.solve({ dead: vector(1, 0), live: vector(0, 1) }).status).toBe('unbounded');
});
