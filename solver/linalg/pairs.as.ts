// AssemblyScript. A pair is two doubles in one SIMD register: the two rows of a node.

export function pairAt(address: usize): v128 {
  return v128.load(address);
}

/** The double at `address`, in both lanes. */
export function twice(address: usize): v128 {
  return v128.load64_splat(address);
}

export function pair(first: f64, second: f64): v128 {
  return f64x2.replace_lane(f64x2.splat(first), 1, second);
}

/** sum + a b */
export function addProduct(sum: v128, a: v128, b: v128): v128 {
  return f64x2.add(sum, f64x2.mul(a, b));
}

export function scaled(a: v128, k: f64): v128 {
  return f64x2.mul(a, f64x2.splat(k));
}

export function laneSum(a: v128): f64 {
  return f64x2.extract_lane(a, 0) + f64x2.extract_lane(a, 1);
}

export function addTo(address: usize, a: v128): void {
  v128.store(address, f64x2.add(v128.load(address), a));
}

export function subtractFrom(address: usize, a: v128): void {
  v128.store(address, f64x2.sub(v128.load(address), a));
}
