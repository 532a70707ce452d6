// AssemblyScript: the passes over the points that make up one interior-point iteration. newton.ts has the algebra.
import { addProduct, addTo, laneSum, pairAt, scaled, twice } from '../linalg/pairs.as';
import { applyScaling, divideByV, stepToBoundary, updateScaling } from './cone.as';
import { CONE_BYTES, Cone, LINK_BYTES, Link, POINT_BYTES, StressPoint, Triple } from './records.as';

export const pointBytes = POINT_BYTES;
export const coneBytes = CONE_BYTES;
export const linkBytes = LINK_BYTES;

let points = changetype<StressPoint>(0);
let pointsEnd = points;
let vectorBytes: usize = 0;
/** Where each product of two links of a point goes in the matrix, point after point. */
let blocks: usize = 0;
/** Sums that a pass reports, as doubles. */
let totals: usize = 0;
let work = changetype<Triple>(0);

export function attach(first: StressPoint, nodes: usize, blockAddresses: usize, sums: usize, scratch: Triple): void {
  points = first;
  pointsEnd = first;
  vectorBytes = nodes << 4;
  blocks = blockAddresses;
  totals = sums;
  work = scratch;
}

/** `coneData` holds each cone's h and G in turn. */
export function addPoint(
  cones: Cone,
  count: usize,
  coneData: Triple,
  links: Link,
  linksEnd: Link,
  root: Triple,
  basis: Triple,
  size: f64,
): void {
  const point = pointsEnd;
  pointsEnd = point.next;
  point.cones = cones;
  for (let k: usize = 0; k < count; k++, cones = cones.next) cones.h = coneData.row(4 * k);
  point.conesEnd = cones;
  point.links = links;
  point.linksEnd = linksEnd;
  point.root = root;
  point.basis = basis;
  point.basisEnd = basis.row(3 * count + (changetype<usize>(root) === 0 ? 0 : 3));
  point.size = size;
}

function report(k: usize, value: f64): void {
  store<f64>(totals + 8 * k, value);
}

/** Starts on the central path: x = 0, s = h + size e, moved into the cone if need be, and z = μ s⁻¹. */
export function start(costs: Triple, mu: f64): void {
  for (let point = points; point !== pointsEnd; point = point.next, costs = costs.row(1)) {
    point.x.set(0, 0, 0);
    point.cost.set(costs.a, costs.b, costs.c);
    for (let cone = point.cones; cone !== point.conesEnd; cone = cone.next) {
      const h = cone.h;
      const s = cone.s;
      s.set(max(h.a, sqrt(h.b * h.b + h.c * h.c)) + point.size, h.b, h.c);
      const k = mu / s.determinant;
      cone.z.set(k * s.a, -k * s.b, -k * s.c);
      // The last solve may have ended in NaN, which no share of 0 would cancel.
      cone.correction.set(0, 0, 0);
    }
  }
}

/** out = A' y, for one point. */
function gather(point: StressPoint, y: usize, out: Triple): void {
  let a = f64x2.splat(0);
  let b = a;
  let c = a;
  for (let link = point.links; link !== point.linksEnd; link = link.next) {
    const movement = pairAt(y + link.node);
    a = addProduct(a, link.column(0), movement);
    b = addProduct(b, link.column(1), movement);
    c = addProduct(c, link.column(2), movement);
  }
  out.set(laneSum(a), laneSum(b), laneSum(c));
}

/** forces += A x, for one point. */
function scatter(point: StressPoint, x: Triple, forces: usize): void {
  const a = x.a;
  const b = x.b;
  const c = x.c;
  for (let link = point.links; link !== point.linksEnd; link = link.next)
    addTo(forces + link.node, link.times(a, b, c));
}

function absoluteSum(a: f64, b: f64, c: f64): f64 {
  return abs(a) + abs(b) + abs(c);
}

/** Sets the residuals of points and cones, adds A x to `forces`, and reports the fields of `IterateMeasures`. */
export function measure(y: usize, forces: usize): void {
  let gap: f64 = 0;
  let dissipation: f64 = 0;
  let energy: f64 = 0;
  let costWork: f64 = 0;
  let strainResidual: f64 = 0;
  let mechanismResidual: f64 = 0;
  let coneResidual: f64 = 0;
  let rayResidual: f64 = 0;
  for (let point = points; point !== pointsEnd; point = point.next) {
    const x = point.x;
    const r = point.residual;
    gather(point, y, r);
    scatter(point, x, forces);
    let off: f64 = 0;
    let offRay: f64 = 0;
    for (let cone = point.cones; cone !== point.conesEnd; cone = cone.next) {
      const G = cone.G;
      const h = cone.h;
      const z = cone.z;
      const a = G.times(x) + cone.s.a;
      const b = G.row(1).times(x) + cone.s.b;
      const c = G.row(2).times(x) + cone.s.c;
      cone.residual.set(a - h.a, b - h.b, c - h.c);
      off += absoluteSum(a - h.a, b - h.b, c - h.c);
      offRay += absoluteSum(a, b, c);
      r.add(G.column(0, z.a, z.b, z.c), G.column(1, z.a, z.b, z.c), G.column(2, z.a, z.b, z.c));
      gap += cone.s.times(z);
      dissipation += h.times(z);
    }
    if (off > coneResidual * point.size) coneResidual = off / point.size;
    if (offRay > rayResidual * point.size) rayResidual = offRay / point.size;
    mechanismResidual += point.size * absoluteSum(r.a, r.b, r.c);
    r.add(point.cost.a, point.cost.b, point.cost.c);
    costWork += point.cost.times(x);
    const U = point.root;
    if (changetype<usize>(U) !== 0) {
      const a = U.times(x);
      const b = U.row(1).times(x);
      const c = U.row(2).times(x);
      r.add(U.column(0, a, b, c), U.column(1, a, b, c), U.column(2, a, b, c));
      energy += a * a + b * b + c * c;
    }
    strainResidual += point.size * absoluteSum(r.a, r.b, r.c);
  }
  report(0, gap);
  report(1, dissipation);
  report(2, energy);
  report(3, costWork);
  report(4, strainResidual);
  report(5, mechanismResidual);
  report(6, coneResidual);
  report(7, rayResidual);
}

/** Scales each cone and its residual, and stacks W⁻¹ G and U in the basis. */
function stack(point: StressPoint): void {
  let rows = point.basis;
  for (let cone = point.cones; cone !== point.conesEnd; cone = cone.next, rows = rows.row(3)) {
    updateScaling(cone);
    const k = 1 / cone.eta;
    const G = cone.G;
    const r = cone.residual;
    const out = changetype<usize>(rows);
    applyScaling(cone, -1, k, G.a, G.row(1).a, G.row(2).a, out, 24);
    applyScaling(cone, -1, k, G.b, G.row(1).b, G.row(2).b, out + 8, 24);
    applyScaling(cone, -1, k, G.c, G.row(1).c, G.row(2).c, out + 16, 24);
    applyScaling(cone, -1, k, r.a, r.b, r.c, changetype<usize>(r), 8);
  }
  for (let U = point.root; rows !== point.basisEnd; rows = rows.row(1), U = U.row(1)) rows.set(U.a, U.b, U.c);
}

/** A component that nothing touches gets no step. */
function inverseOrZero(square: f64): f64 {
  return square > 0 ? 1 / square : 0;
}

/** Overwrites the stack with Q, by modified Gram-Schmidt, and sets R⁻¹. Forming R' R would lose half the digits. */
function orthogonalise(point: StressPoint): void {
  const end = point.basisEnd;
  let aa: f64 = 0;
  let ab: f64 = 0;
  let ac: f64 = 0;
  for (let row = point.basis; row !== end; row = row.row(1)) {
    aa += row.a * row.a;
    ab += row.a * row.b;
    ac += row.a * row.c;
  }
  aa = inverseOrZero(aa);
  ab *= aa;
  ac *= aa;
  let bb: f64 = 0;
  let bc: f64 = 0;
  for (let row = point.basis; row !== end; row = row.row(1)) {
    const b = row.b - ab * row.a;
    const c = row.c - ac * row.a;
    row.b = b;
    row.c = c;
    bb += b * b;
    bc += b * c;
  }
  bb = inverseOrZero(bb);
  bc *= bb;
  let cc: f64 = 0;
  for (let row = point.basis; row !== end; row = row.row(1)) {
    const c = row.c - bc * row.b;
    row.c = c;
    cc += c * c;
  }
  const first = sqrt(aa);
  const second = sqrt(bb);
  const third = sqrt(inverseOrZero(cc));
  for (let row = point.basis; row !== end; row = row.row(1)) row.set(row.a * first, row.b * second, row.c * third);
  point.diagonal.set(first, second, third);
  point.above.set(-ab * second, (ab * bc - ac) * third, -bc * third);
}

/** sum += Q' u, over one cone's three rows of Q. */
function project(Q: Triple, a: f64, b: f64, c: f64, sum: Triple): void {
  sum.add(Q.column(0, a, b, c), Q.column(1, a, b, c), Q.column(2, a, b, c));
}

/**
 * Rescales, and adds Â Â' to the matrix, Â = A R⁻¹. Adds Â f₁, Â f₂ and Â m to the three vectors from `sides` on,
 * and reports the points' parts of ρ₁ and ρ₂.
 */
export function assemble(sides: usize): void {
  const ofResidual = work;
  const ofV = work.row(1);
  const scaledLinks = changetype<usize>(work.row(2));
  let block = blocks;
  let rho1: f64 = 0;
  let rho2: f64 = 0;
  for (let point = points; point !== pointsEnd; point = point.next) {
    stack(point);
    orthogonalise(point);
    const p = point.residual;
    point.divideTransposed(p.a, p.b, p.c, p);
    ofResidual.set(0, 0, 0);
    ofV.set(0, 0, 0);
    for (let cone = point.cones, Q = point.basis; cone !== point.conesEnd; cone = cone.next, Q = Q.row(3)) {
      const r = cone.residual;
      project(Q, r.a, r.b, r.c, ofResidual);
      project(Q, cone.v.a, cone.v.b, cone.v.c, ofV);
      rho1 -= r.times(r);
      rho2 += r.times(cone.v);
    }
    rho1 += ofResidual.times(ofResidual) - p.times(p);
    rho2 += ofV.times(p) - ofV.times(ofResidual);

    const d = point.diagonal;
    const u = point.above;
    let own = scaledLinks;
    for (let link = point.links; link !== point.linksEnd; link = link.next, own += 48) {
      const a = scaled(link.column(0), d.a);
      const b = addProduct(scaled(link.column(0), u.a), link.column(1), f64x2.splat(d.b));
      const c = link.times(u.b, u.c, d.c);
      v128.store(own, a);
      v128.store(own, b, 16);
      v128.store(own, c, 32);
      const fromP = mix(a, b, c, changetype<usize>(p), 8);
      const fromResidual = mix(a, b, c, changetype<usize>(ofResidual), 8);
      const side = sides + link.node;
      addTo(side, f64x2.neg(f64x2.add(fromP, fromResidual)));
      addTo(side + vectorBytes, mix(a, b, c, changetype<usize>(ofV), 8));
      addTo(side + 2 * vectorBytes, f64x2.sub(fromP, fromResidual));
      for (let other = scaledLinks; other <= own; other += 48, block += 4) {
        addTo(load<usize>(block), mix(a, b, c, other, 16));
        addTo(load<usize>(block) + 16, mix(a, b, c, other + 8, 16));
      }
    }
  }
  report(0, rho1);
  report(1, rho2);
}

/** a, b and c, weighted by three doubles that lie `apart` bytes apart. */
function mix(a: v128, b: v128, c: v128, weights: usize, apart: usize): v128 {
  return addProduct(addProduct(f64x2.mul(a, twice(weights)), b, twice(weights + apart)), c, twice(weights + 2 * apart));
}

/**
 * Recovers dx, ds and dz from dy, for the right side with these shares of the residuals, of v and of the correction.
 * Adds A dx to `forces`, if given. Returns the longest step, up to `limit`.
 */
export function recover(ofResiduals: f64, ofV: f64, ofCorrection: f64, dy: usize, forces: usize, limit: f64): f64 {
  const u = work;
  for (let point = points; point !== pointsEnd; point = point.next) {
    gather(point, dy, u);
    point.divideTransposed(u.a, u.b, u.c, u);
    u.add(ofResiduals * point.residual.a, ofResiduals * point.residual.b, ofResiduals * point.residual.c);
    for (let cone = point.cones, Q = point.basis; cone !== point.conesEnd; cone = cone.next, Q = Q.row(3)) {
      const r = cone.residual;
      const v = cone.v;
      const q = cone.correction;
      cone.ds.set(-ofResiduals * r.a, -ofResiduals * r.b, -ofResiduals * r.c);
      const a = ofResiduals * r.a - ofV * v.a - ofCorrection * q.a;
      const b = ofResiduals * r.b - ofV * v.b - ofCorrection * q.b;
      const c = ofResiduals * r.c - ofV * v.c - ofCorrection * q.c;
      cone.dz.set(a, b, c);
      project(Q, a, b, c, u);
    }
    // Here u holds -R dx.
    point.divide(-u.a, -u.b, -u.c, point.dx);
    if (forces !== 0) scatter(point, point.dx, forces);
    for (let cone = point.cones, Q = point.basis; cone !== point.conesEnd; cone = cone.next, Q = Q.row(3)) {
      const a = Q.times(u);
      const b = Q.row(1).times(u);
      const c = Q.row(2).times(u);
      cone.ds.add(a, b, c);
      cone.dz.add(-a, -b, -c);
      limit = stepToBoundary(cone, cone.ds, limit);
      limit = stepToBoundary(cone, cone.dz, limit);
    }
  }
  return limit;
}

/**
 * Sets Mehrotra's correction from the predictor, whose τ grew by θ: v ∘ correction = ds ∘ dz - target e.
 * Adds Â Q' correction to `side`. Reports the points' part of its ρ, and Σ ds' dz.
 */
export function correct(theta: f64, target: f64, side: usize): void {
  const f = work;
  const ofResidual = work.row(1);
  let rho: f64 = 0;
  let secondOrder: f64 = 0;
  for (let point = points; point !== pointsEnd; point = point.next) {
    f.set(0, 0, 0);
    ofResidual.set(0, 0, 0);
    for (let cone = point.cones, Q = point.basis; cone !== point.conesEnd; cone = cone.next, Q = Q.row(3)) {
      const v = cone.v;
      const ds = cone.ds;
      const dz = cone.dz;
      const q = cone.correction;
      const r = cone.residual;
      ds.add(theta * v.a, theta * v.b, theta * v.c);
      dz.add(theta * v.a, theta * v.b, theta * v.c);
      const product = ds.times(dz);
      divideByV(cone, product - target, ds.a * dz.b + dz.a * ds.b, ds.a * dz.c + dz.a * ds.c, q);
      project(Q, q.a, q.b, q.c, f);
      project(Q, r.a, r.b, r.c, ofResidual);
      secondOrder += product;
      rho += q.times(r);
    }
    rho += f.times(point.residual) - f.times(ofResidual);
    point.divide(f.a, f.b, f.c, f);
    scatter(point, f, side);
  }
  report(0, rho);
  report(1, secondOrder);
}

export function advance(step: f64): void {
  const change = work;
  const out = changetype<usize>(change);
  for (let point = points; point !== pointsEnd; point = point.next) {
    point.x.add(step * point.dx.a, step * point.dx.b, step * point.dx.c);
    for (let cone = point.cones; cone !== point.conesEnd; cone = cone.next) {
      applyScaling(cone, 1, step * cone.eta, cone.ds.a, cone.ds.b, cone.ds.c, out, 8);
      cone.s.add(change.a, change.b, change.c);
      applyScaling(cone, -1, step / cone.eta, cone.dz.a, cone.dz.b, cone.dz.c, out, 8);
      cone.z.add(change.a, change.b, change.c);
    }
  }
}

export function copyPoints(out: Triple): void {
  for (let point = points; point !== pointsEnd; point = point.next, out = out.row(1))
    out.set(point.x.a, point.x.b, point.x.c);
}

/** The sum of magnitudes of a vector. */
export function magnitude(vector: usize): f64 {
  let sum = f64x2.splat(0);
  for (let k: usize = 0; k < vectorBytes; k += 16) sum = f64x2.add(sum, f64x2.abs(pairAt(vector + k)));
  return laneSum(sum);
}
