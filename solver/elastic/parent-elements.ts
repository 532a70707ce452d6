import type { Vec } from '../mesh/plane.js';

/** The shape functions at one place in the parent element, and their derivatives along its two axes. */
export interface Sample {
  readonly values: readonly number[];
  readonly gradients: readonly Vec[];
}

/** An isoparametric element, sampled at its Gauss points. */
export interface ParentElement {
  readonly points: readonly (Sample & { readonly weight: number })[];
  /** For each corner, the weights that extrapolate to it from the Gauss points. */
  readonly toCorners: readonly (readonly number[])[];
}

/** Newton's method doubles the correct digits in each pass, so this is ample. */
const NEWTON_PASSES = 8;

/** The Legendre polynomials of one degree less, and of this degree. */
function legendreAt(degree: number, at: number): Vec {
  let [before, legendre] = [1, at];
  for (let n = 2; n <= degree; n++)
    [before, legendre] = [legendre, ((2 * n - 1) * at * legendre - (n - 1) * before) / n];
  return [before, legendre];
}

/** Gauss-Legendre places and weights on [-1, 1], ascending: roots of the Legendre polynomial, from a first guess. */
export function gaussRule(count: number): { at: number; weight: number }[] {
  return Array.from({ length: count }, (_, k) => {
    let at = -Math.cos((Math.PI * (k + 0.75)) / (count + 0.5));
    let slope = 1;
    for (let pass = 0; pass < NEWTON_PASSES; pass++) {
      const [before, legendre] = legendreAt(count, at);
      slope = (count * (at * legendre - before)) / (at * at - 1);
      at -= legendre / slope;
    }
    return { at, weight: 2 / ((1 - at * at) * slope * slope) };
  });
}

/** Likewise for Gauss-Lobatto, whose places are the two ends and the polynomial's turning points. */
export function lobattoRule(count: number): { at: number; weight: number }[] {
  return Array.from({ length: count }, (_, k) => {
    let at = -Math.cos((Math.PI * k) / (count - 1));
    for (let pass = 0; pass < NEWTON_PASSES; pass++) {
      const [before, legendre] = legendreAt(count - 1, at);
      at -= (at * legendre - before) / (count * legendre);
    }
    return { at, weight: 2 / (count * (count - 1) * legendreAt(count - 1, at)[1] ** 2) };
  });
}

/** The shape functions of a side at s in [-1, 1], in the order start, end, middle. */
export function alongSide(nodeCount: number, s: number): { values: number[]; slopes: number[] } {
  return nodeCount === 2
    ? { values: [(1 - s) / 2, (1 + s) / 2], slopes: [-0.5, 0.5] }
    : { values: [(s * (s - 1)) / 2, (s * (s + 1)) / 2, 1 - s * s], slopes: [s - 0.5, s + 0.5, -2 * s] };
}

function quadraticTriangle(): ParentElement {
  const corners = [0, 1, 2];
  const slopes: Vec[] = [
    [-1, -1],
    [1, 0],
    [0, 1],
  ];
  const points = corners.map((nearest) => {
    const share = corners.map((k) => (k === nearest ? 2 / 3 : 1 / 6));
    const both = (gradient: (axis: number) => number): Vec => [gradient(0), gradient(1)];
    const after = (k: number) => (k + 1) % 3;
    return {
      weight: 1 / 6,
      values: [...share.map((l) => l * (2 * l - 1)), ...corners.map((k) => 4 * share[k] * share[after(k)])],
      gradients: [
        ...corners.map((k) => both((axis) => (4 * share[k] - 1) * slopes[k][axis])),
        ...corners.map((k) =>
          both((axis) => 4 * (share[k] * slopes[after(k)][axis] + share[after(k)] * slopes[k][axis])),
        ),
      ],
    };
  });
  return { points, toCorners: corners.map((corner) => corners.map((k) => (k === corner ? 5 / 3 : -1 / 3))) };
}

/** Which function of `alongSide` each node of a quadrilateral takes along the first axis, and along the second. */
const FIRST = [0, 1, 1, 0, 2, 1, 2, 0, 2];
const SECOND = [0, 0, 1, 1, 0, 2, 1, 2, 2];

function quadrilateral(nodeCount: 4 | 8 | 9): ParentElement {
  const order = nodeCount === 4 ? 2 : 3;
  const rule = gaussRule(order);
  const grid = rule.flatMap((r) => rule.map((s) => [r, s]));
  const points = grid.map(([r, s]) => {
    const [a, b] = [alongSide(order, r.at), alongSide(order, s.at)];
    // The 8-node element shares out the centre's function: -1/4 to each corner and 1/2 to each side.
    const product = (u: number[], v: number[], k: number) =>
      u[FIRST[k]] * v[SECOND[k]] + (nodeCount === 8 ? (k < 4 ? -0.25 : 0.5) * u[2] * v[2] : 0);
    const nodes = Array.from({ length: nodeCount }, (_, k) => k);
    return {
      weight: r.weight * s.weight,
      values: nodes.map((k) => product(a.values, b.values, k)),
      gradients: nodes.map((k): Vec => [product(a.slopes, b.values, k), product(a.values, b.slopes, k)]),
    };
  });
  // The bilinear function that fits the Gauss points best.
  const toCorners = [0, 1, 2, 3].map((k) =>
    grid.map(
      ([r, s]) =>
        (r.weight * s.weight * (1 + 3 * r.at * (2 * FIRST[k] - 1)) * (1 + 3 * s.at * (2 * SECOND[k] - 1))) / 4,
    ),
  );
  return { points, toCorners };
}

/** By the number of nodes. */
export const parentElements: Readonly<Record<number, ParentElement>> = {
  6: quadraticTriangle(),
  4: quadrilateral(4),
  8: quadrilateral(8),
  9: quadrilateral(9),
};
