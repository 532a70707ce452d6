// AssemblyScript: arithmetic in the second-order cone L³.
import { Cone, Triple } from './records.as';

/** Sets W and v from s and z. */
export function updateScaling(cone: Cone): void {
  const s = cone.s;
  const z = cone.z;
  const sNorm = sqrt(s.determinant);
  const zNorm = sqrt(z.determinant);
  const centrality = sNorm * zNorm;
  const inverse = 1 / centrality;
  const sScale = zNorm * inverse;
  const zScale = sNorm * inverse;
  const twoGamma = sqrt(2 + 2 * s.times(z) * inverse);
  const vNorm = sqrt(centrality);
  const s0 = s.a * sScale;
  const z0 = z.a * zScale;
  const half = 1 / twoGamma;
  const share = 1 / (s0 + z0 + twoGamma);
  cone.w.set((s0 + z0) * half, (s.b * sScale - z.b * zScale) * half, (s.c * sScale - z.c * zScale) * half);
  cone.inverseOfOnePlusW = twoGamma * share;
  cone.eta = vNorm * zScale;
  cone.centrality = centrality;
  // This form of W z has no cancellation.
  const fromS = (0.5 * twoGamma + z0) * sScale * share * vNorm;
  const fromZ = (0.5 * twoGamma + s0) * zScale * share * vNorm;
  cone.v.set(0.5 * twoGamma * vNorm, fromS * s.b + fromZ * z.b, fromS * s.c + fromZ * z.c);
}

/** The first component of k W (a, b, c) / η goes to `out`, the others `apart` bytes on. With sign -1, k η W⁻¹ instead. */
export function applyScaling(cone: Cone, sign: f64, k: f64, a: f64, b: f64, c: f64, out: usize, apart: usize): void {
  const w = cone.w;
  const along = w.b * b + w.c * c;
  const shift = sign * a + along * cone.inverseOfOnePlusW;
  store<f64>(out, k * (w.a * a + sign * along));
  store<f64>(out + apart, k * (b + shift * w.b));
  store<f64>(out + 2 * apart, k * (c + shift * w.c));
}

/** The greatest step, up to `limit`, that keeps v + step d in the cone. */
export function stepToBoundary(cone: Cone, d: Triple, limit: f64): f64 {
  const v = cone.v;
  const linear = v.a * d.a - v.b * d.b - v.c * d.c;
  const quadratic = d.determinant;
  if (v.a + limit * d.a > 0 && cone.centrality + limit * (2 * linear + limit * quadratic) > 0) return limit;
  return min(limit, cone.centrality / (sqrt(max(linear * linear - quadratic * cone.centrality, 0)) - linear));
}

/** out = the u for which v ∘ u = (a, b, c), where ∘ is the Jordan product. */
export function divideByV(cone: Cone, a: f64, b: f64, c: f64, out: Triple): void {
  const v = cone.v;
  const inverse = 1 / (cone.centrality * v.a);
  const first = (v.a * a - v.b * b - v.c * c) * inverse * v.a;
  const k = inverse * cone.centrality;
  out.set(first, (b - first * v.b) * k, (c - first * v.c) * k);
}
