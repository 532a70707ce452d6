// AssemblyScript: how points, cones and links lie in memory. All are views; none is allocated here.
import { addProduct, pairAt, scaled } from '../linalg/pairs.as';

@unmanaged
export class Triple {
  a: f64 = 0;
  b: f64 = 0;
  c: f64 = 0;

  set(a: f64, b: f64, c: f64): void {
    this.a = a;
    this.b = b;
    this.c = c;
  }

  add(a: f64, b: f64, c: f64): void {
    this.set(this.a + a, this.b + b, this.c + c);
  }

  dot(a: f64, b: f64, c: f64): f64 {
    return this.a * a + this.b * b + this.c * c;
  }

  times(other: Triple): f64 {
    return this.dot(other.a, other.b, other.c);
  }

  /** Positive inside L³. */
  get determinant(): f64 {
    return this.a * this.a - this.b * this.b - this.c * this.c;
  }

  /** The triple k places further on: row k of a matrix that starts here. */
  row(k: usize): Triple {
    return changetype<Triple>(changetype<usize>(this) + 24 * k);
  }

  /** Component j of M' (a, b, c), for the 3 × 3 matrix M that starts here. */
  column(j: usize, a: f64, b: f64, c: f64): f64 {
    const top = changetype<usize>(this) + 8 * j;
    return load<f64>(top) * a + load<f64>(top, 24) * b + load<f64>(top, 48) * c;
  }
}

/** A record is a few named fields, then a run of triples. */
@unmanaged
export class Cone {
  /** h, then the three rows of G. */
  h: Triple = changetype<Triple>(0);
  /** W = η [w₀ w₁'; w₁ I + w₁ w₁' / (1 + w₀)] is the Nesterov-Todd scaling. */
  eta: f64 = 0;
  inverseOfOnePlusW: f64 = 0;
  /** The determinant of v. */
  centrality: f64 = 0;

  triple(k: usize): Triple {
    return changetype<Triple>(changetype<usize>(this) + offsetof<Cone>() + 24 * k);
  }
  get G(): Triple {
    return this.h.row(1);
  }
  get s(): Triple {
    return this.triple(0);
  }
  get z(): Triple {
    return this.triple(1);
  }
  get w(): Triple {
    return this.triple(2);
  }
  /** W z = W⁻¹ s */
  get v(): Triple {
    return this.triple(3);
  }
  /** G x + s - h; once scaled, W⁻¹ times that. */
  get residual(): Triple {
    return this.triple(4);
  }
  /** The corrector's share of -(ds + dz). */
  get correction(): Triple {
    return this.triple(5);
  }
  /** W⁻¹ times the step of s. */
  get ds(): Triple {
    return this.triple(6);
  }
  /** W times the step of z. */
  get dz(): Triple {
    return this.triple(7);
  }
  get next(): Cone {
    return changetype<Cone>(changetype<usize>(this) + CONE_BYTES);
  }
}

export const CONE_BYTES: usize = offsetof<Cone>() + 8 * 24;

@unmanaged
export class StressPoint {
  cones: Cone = changetype<Cone>(0);
  conesEnd: Cone = changetype<Cone>(0);
  links: Link = changetype<Link>(0);
  linksEnd: Link = changetype<Link>(0);
  /** Three rows U with U' U = C; or none. */
  root: Triple = changetype<Triple>(0);
  /** The rows of Q, three a cone and then three for U, where Q R is the stack of W⁻¹ G and U. */
  basis: Triple = changetype<Triple>(0);
  basisEnd: Triple = changetype<Triple>(0);
  size: f64 = 0;

  triple(k: usize): Triple {
    return changetype<Triple>(changetype<usize>(this) + offsetof<StressPoint>() + 24 * k);
  }
  get x(): Triple {
    return this.triple(0);
  }
  get cost(): Triple {
    return this.triple(1);
  }
  /** C x + c + A' y + G' z; once scaled, R'⁻¹ times that. */
  get residual(): Triple {
    return this.triple(2);
  }
  get dx(): Triple {
    return this.triple(3);
  }
  /** R⁻¹ is upper triangular: its diagonal, then entries 01, 02 and 12. */
  get diagonal(): Triple {
    return this.triple(4);
  }
  get above(): Triple {
    return this.triple(5);
  }
  get next(): StressPoint {
    return changetype<StressPoint>(changetype<usize>(this) + POINT_BYTES);
  }

  /** out = R⁻¹ (a, b, c) */
  divide(a: f64, b: f64, c: f64, out: Triple): void {
    const d = this.diagonal;
    const u = this.above;
    out.set(d.a * a + u.a * b + u.b * c, d.b * b + u.c * c, d.c * c);
  }

  /** out = R'⁻¹ (a, b, c) */
  divideTransposed(a: f64, b: f64, c: f64, out: Triple): void {
    const d = this.diagonal;
    const u = this.above;
    out.set(d.a * a, u.a * a + d.b * b, u.b * a + u.c * b + d.c * c);
  }
}

export const POINT_BYTES: usize = offsetof<StressPoint>() + 6 * 24;

/** A 2 × 3 block of A, as three pairs, and the offset of its node in a vector. */
@unmanaged
export class Link {
  column(j: usize): v128 {
    return pairAt(changetype<usize>(this) + 16 * j);
  }
  get node(): usize {
    return load<usize>(changetype<usize>(this), 48);
  }
  get next(): Link {
    return changetype<Link>(changetype<usize>(this) + LINK_BYTES);
  }

  times(a: f64, b: f64, c: f64): v128 {
    const two = addProduct(scaled(this.column(0), a), this.column(1), f64x2.splat(b));
    return addProduct(two, this.column(2), f64x2.splat(c));
  }
}

export const LINK_BYTES: usize = 56;
