import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SparseCholesky } from '../../../solver/linalg/cholesky.js';
import { Workspace } from '../../../solver/linalg/workspace.js';

/** Solves (Σ v v') x = b, each v a vector on the two rows of each node of a clique, and returns the worst residual. */
function residual(nodeCount, terms) {
  const workspace = new Workspace();
  const start = [0];
  for (const { nodes } of terms) start.push(start.at(-1) + nodes.length);
  const cliques = { start: Int32Array.from(start), items: Int32Array.from(terms.flatMap(({ nodes }) => nodes)) };
  const cholesky = new SparseCholesky(workspace, cliques, nodeCount);
  const rowsOf = (nodes) => nodes.flatMap((node) => [2 * cholesky.place[node], 2 * cholesky.place[node] + 1]);
  const multiply = (x) => {
    const product = new Float64Array(2 * nodeCount);
    for (const { nodes, v } of terms) {
      const along = rowsOf(nodes).reduce((sum, row, k) => sum + v[k] * x[row], 0);
      for (const [k, row] of rowsOf(nodes).entries()) product[row] += v[k] * along;
    }
    return product;
  };
  for (const { nodes, v } of terms) {
    for (const [i, row] of rowsOf(nodes).entries()) {
      for (const [j, column] of rowsOf(nodes).entries()) {
        if (row >> 1 < column >> 1) continue;
        workspace.doubles(cholesky.blockAt(row >> 1, column >> 1), 4)[2 * (column & 1) + (row & 1)] += v[i] * v[j];
      }
    }
  }
  const b = multiply(Float64Array.from({ length: 2 * nodeCount }, (_, row) => Math.sin(row + 1)));
  const four = workspace.storeDoubles([...b, ...b, ...b, ...b]);
  const one = workspace.storeDoubles(b);
  cholesky.factorise(1e-15);
  cholesky.forwardFour(four);
  cholesky.forward(one);
  const errors = [one, four, four + 3 * cholesky.vectorBytes].flatMap((address) => {
    cholesky.backward(address);
    return [...multiply(workspace.doubles(address, 2 * nodeCount))].map((value, row) => Math.abs(value - b[row]));
  });
  return Math.max(...errors);
}

const springs = (nodeCount) =>
  Array.from({ length: 2 * nodeCount }, (_, row) => ({ nodes: [row >> 1], v: row & 1 ? [0, 1] : [1, 0] }));

test('solves systems of any pattern', () => {
  const system = fc.integer({ min: 1, max: 120 }).chain((nodeCount) => {
    const nodes = fc.uniqueArray(fc.nat(nodeCount - 1), { minLength: 1, maxLength: Math.min(5, nodeCount) });
    const v = fc.array(fc.integer({ min: -9, max: 9 }), { minLength: 10, maxLength: 10 });
    return fc.tuple(fc.constant(nodeCount), fc.array(fc.record({ nodes, v }), { maxLength: 200, size: 'max' }));
  });
  fc.assert(
    fc.property(system, ([nodeCount, terms]) => residual(nodeCount, [...terms, ...springs(nodeCount)]) < 1e-9),
    { seed: 1, numRuns: 60 },
  );
});

test('solves a consistent system whose rows are dependent or empty', () => {
  const terms = [
    { nodes: [0, 1], v: [1, 2, -1, 0] },
    { nodes: [1, 2], v: [3, 0, 1, 1] },
  ];
  expect(residual(3, terms)).toBeLessThan(1e-9);
});
