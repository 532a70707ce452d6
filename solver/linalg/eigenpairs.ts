import { EigenvalueDecomposition } from 'ml-matrix';

/** S vector = value × vector, and the vector has length 1. */
export interface Eigenpair {
  readonly value: number;
  readonly vector: Float64Array;
}

/** A pair has converged once |S v - θ v| is under this share of θ. */
const TOLERANCE = 1e-6;

const MOST_STEPS = 200;

/** The subspace grows to this many vectors for each pair that is sought, and is then cut to its better half. */
const VECTORS_PER_PAIR = 12;

/** A direction of which less than this share lies outside the subspace adds only rounding to it. */
const DEPENDENT = 1e-8;

/**
 * The greatest eigenvalues of a symmetric, positive semidefinite S, descending, by the block Lanczos method with thick
 * restarts. The block is as wide as `count`, so it finds equal eigenvalues too. If the steps run out it returns its best
 * estimates: check them.
 */
export function greatestEigenpairs(
  timesS: (v: Float64Array) => Float64Array,
  size: number,
  count: number,
): Eigenpair[] {
  const subspace = new Subspace(timesS);
  let directions = randomVectors(size, count);
  let pairs: RitzPair[] = [];
  for (let step = 0; step < MOST_STEPS && subspace.extend(directions); step++) {
    const isFull = subspace.dimension >= VECTORS_PER_PAIR * count;
    pairs = subspace.ritzPairs(isFull ? subspace.dimension >> 1 : count);
    if (isFull) subspace.restart(pairs);
    directions = pairs.slice(0, count).flatMap(({ value, vector, image }) => {
      const residual = addMultiple(image.slice(), -value, vector);
      return length(residual) > TOLERANCE * value ? [residual] : [];
    });
  }
  return pairs.slice(0, count).map(({ value, vector }) => ({ value, vector }));
}

interface RitzPair extends Eigenpair {
  /** S times the vector. */
  readonly image: Float64Array;
}

/** An orthonormal basis V, with S V and V' S V. */
class Subspace {
  private basis: Float64Array[] = [];
  private images: Float64Array[] = [];
  private projection: number[][] = [];

  constructor(private readonly timesS: (v: Float64Array) => Float64Array) {}

  get dimension(): number {
    return this.basis.length;
  }

  /** Overwrites the directions. Returns whether any was new. */
  extend(directions: readonly Float64Array[]): boolean {
    const before = this.dimension;
    for (const direction of directions) {
      const whole = length(direction);
      // Gram-Schmidt, twice: once leaves the rounding of what it took away.
      for (const v of [...this.basis, ...this.basis]) addMultiple(direction, -dot(v, direction), v);
      const rest = length(direction);
      if (rest > DEPENDENT * whole) this.add(direction.map((value) => value / rest));
    }
    return this.dimension > before;
  }

  /** The best estimates that it holds, descending. */
  ritzPairs(count: number): RitzPair[] {
    const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(this.projection, {
      assumeSymmetric: true,
    });
    const order = [...realEigenvalues.keys()].sort((a, b) => realEigenvalues[b] - realEigenvalues[a]);
    return order.slice(0, count).map((k) => {
      const shares = eigenvectorMatrix.getColumn(k);
      return { value: realEigenvalues[k], vector: combine(this.basis, shares), image: combine(this.images, shares) };
    });
  }

  restart(pairs: readonly RitzPair[]): void {
    this.basis = pairs.map(({ vector }) => vector);
    this.images = pairs.map(({ image }) => image);
    this.projection = pairs.map(({ value }, i) => pairs.map((_, j) => (i === j ? value : 0)));
  }

  private add(vector: Float64Array): void {
    const image = this.timesS(vector);
    this.basis.push(vector);
    this.images.push(image);
    const column = this.basis.map((v) => dot(v, image));
    for (const [i, row] of this.projection.entries()) row.push(column[i]);
    this.projection.push(column);
  }
}

/** The same on every run, by Park and Miller's generator. A regular start could miss all the modes of one symmetry. */
function randomVectors(size: number, count: number): Float64Array[] {
  const modulus = 2 ** 31 - 1;
  let seed = 1;
  const next = (): number => {
    seed = (seed * 48_271) % modulus;
    return seed / modulus - 0.5;
  };
  return Array.from({ length: count }, () => new Float64Array(size).map(next));
}

function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let k = 0; k < a.length; k++) sum += a[k] * b[k];
  return sum;
}

const length = (v: Float64Array): number => Math.sqrt(dot(v, v));

/** Overwrites `sum` with sum + share × v. */
function addMultiple(sum: Float64Array, share: number, v: Float64Array): Float64Array {
  for (let k = 0; k < v.length; k++) sum[k] += share * v[k];
  return sum;
}

const combine = (vectors: readonly Float64Array[], shares: readonly number[]): Float64Array =>
  vectors.reduce((sum, v, k) => addMultiple(sum, shares[k], v), new Float64Array(vectors[0].length));
