// AssemblyScript: the numeric side of SparseCholesky, left-looking by supernodes.
// A block is 32 bytes: two columns, each a pair. A factored diagonal block holds (1/l00, l10), (0, 1/l11).
import { addProduct, laneSum, pair, pairAt, scaled, subtractFrom, twice } from './pairs.as';

@unmanaged
class Supernode {
  panel: usize = 0;
  width: usize = 0;
  rows: usize = 0;
  height: usize = 0;
  updates: usize = 0;
  updatesEnd: usize = 0;

  /** Bytes from one block row to the next. */
  get stride(): usize {
    return this.width << 5;
  }

  /** The offset of block row r in a vector. */
  row(r: usize): usize {
    return load<usize>(this.rows + (r << 2));
  }
}

let supernodes: usize = 0;
let supernodeCount: usize = 0;
let vectorBytes: usize = 0;
/** The diagonal of M, to judge pivots by. */
let diagonal: usize = 0;
/** Laid out as a vector: the address of each block row in the supernode being updated. */
let rowAddresses: usize = 0;
let dependentRows: i32 = 0;

export function attach(records: usize, count: usize, nodes: usize, scratch: usize, moreScratch: usize): void {
  supernodes = records;
  supernodeCount = count;
  vectorBytes = nodes << 4;
  diagonal = scratch;
  rowAddresses = moreScratch;
}

function supernode(s: usize): Supernode {
  return changetype<Supernode>(supernodes + s * offsetof<Supernode>());
}

export function factorise(shift: f64): i32 {
  dependentRows = 0;
  for (let s: usize = 0; s < supernodeCount; s++) {
    const target = supernode(s);
    shiftDiagonal(target, shift);
    if (target.updates < target.updatesEnd) {
      for (let r: usize = 0; r < target.height; r++) {
        store<usize>(rowAddresses + target.row(r), target.panel + r * target.stride);
      }
    }
    for (let u = target.updates; u < target.updatesEnd; u += 12) {
      update(target, supernode(load<usize>(u)), load<usize>(u, 4), load<usize>(u, 8));
    }
    factorPanel(target);
  }
  return dependentRows;
}

function shiftDiagonal(node: Supernode, shift: f64): void {
  for (let c: usize = 0; c < node.width; c++) {
    const block = node.panel + c * (node.stride + 32);
    const first = load<f64>(block);
    const second = load<f64>(block, 24);
    v128.store(diagonal + node.row(c), pair(first, second));
    store<f64>(block, first + shift * first);
    store<f64>(block, second + shift * second, 24);
  }
}

/** The block at `into` loses (block row a) (block row b)', over `bytes` of columns. */
function subtractOne(a: usize, b: usize, bytes: usize, into: usize): void {
  let left = f64x2.splat(0);
  let right = left;
  for (let k: usize = 0; k < bytes; k += 32) {
    const a0 = pairAt(a + k);
    const a1 = pairAt(a + k + 16);
    left = f64x2.add(left, addProduct(f64x2.mul(a0, twice(b + k)), a1, twice(b + k + 16)));
    right = f64x2.add(right, addProduct(f64x2.mul(a0, twice(b + k + 8)), a1, twice(b + k + 24)));
  }
  subtractFrom(into, left);
  subtractFrom(into + 16, right);
}

/** Likewise for four block rows, `stride` apart: eight sums stay in registers. */
function subtractFour(
  a: usize,
  stride: usize,
  b: usize,
  bytes: usize,
  i0: usize,
  i1: usize,
  i2: usize,
  i3: usize,
): void {
  let left0 = pairAt(i0);
  let right0 = pairAt(i0 + 16);
  let left1 = pairAt(i1);
  let right1 = pairAt(i1 + 16);
  let left2 = pairAt(i2);
  let right2 = pairAt(i2 + 16);
  let left3 = pairAt(i3);
  let right3 = pairAt(i3 + 16);
  const end = b + bytes;
  do {
    const bLeft = v128.load64_splat(b);
    const bRight = v128.load64_splat(b, 8);
    const a0 = pairAt(a);
    left0 = f64x2.sub(left0, f64x2.mul(a0, bLeft));
    right0 = f64x2.sub(right0, f64x2.mul(a0, bRight));
    const a1 = pairAt(a + stride);
    left1 = f64x2.sub(left1, f64x2.mul(a1, bLeft));
    right1 = f64x2.sub(right1, f64x2.mul(a1, bRight));
    const a2 = pairAt(a + 2 * stride);
    left2 = f64x2.sub(left2, f64x2.mul(a2, bLeft));
    right2 = f64x2.sub(right2, f64x2.mul(a2, bRight));
    const a3 = pairAt(a + 3 * stride);
    left3 = f64x2.sub(left3, f64x2.mul(a3, bLeft));
    right3 = f64x2.sub(right3, f64x2.mul(a3, bRight));
    a += 16;
    b += 16;
  } while (b < end);
  storeBlock(i0, left0, right0);
  storeBlock(i1, left1, right1);
  storeBlock(i2, left2, right2);
  storeBlock(i3, left3, right3);
}

function storeBlock(address: usize, left: v128, right: v128): void {
  v128.store(address, left);
  v128.store(address, right, 16);
}

function targetRow(source: Supernode, r: usize): usize {
  return load<usize>(rowAddresses + source.row(r));
}

/** Subtracts from the target the columns that rows `first` up to `end` of the source stand for. */
function update(target: Supernode, source: Supernode, first: usize, end: usize): void {
  const stride = source.stride;
  const height = source.height;
  for (let j = first; j < end; j++) {
    const b = source.panel + j * stride;
    const column = (source.row(j) - target.row(0)) << 1;
    let a = b;
    let i = j;
    for (; i + 4 <= height; i += 4, a += 4 * stride) {
      const i0 = targetRow(source, i) + column;
      const i1 = targetRow(source, i + 1) + column;
      const i2 = targetRow(source, i + 2) + column;
      const i3 = targetRow(source, i + 3) + column;
      subtractFour(a, stride, b, stride, i0, i1, i2, i3);
    }
    for (; i < height; i++, a += stride) subtractOne(a, b, stride, targetRow(source, i) + column);
  }
}

function factorPanel(node: Supernode): void {
  const stride = node.stride;
  const end = node.panel + node.height * stride;
  for (let c: usize = 0; c < node.width; c++) {
    const done = c << 5;
    const b = node.panel + c * stride;
    if (c > 0) {
      let a = b;
      for (; a + 4 * stride <= end; a += 4 * stride) {
        const into = a + done;
        subtractFour(a, stride, b, done, into, into + stride, into + 2 * stride, into + 3 * stride);
      }
      for (; a < end; a += stride) subtractOne(a, b, done, a + done);
    }
    const block = b + done;
    const inverse0 = inversePivot(load<f64>(block), load<f64>(diagonal + node.row(c)));
    const below = load<f64>(block, 8) * inverse0;
    const inverse1 = inversePivot(load<f64>(block, 24) - below * below, load<f64>(diagonal + node.row(c), 8));
    storeBlock(block, pair(inverse0, below), pair(0, inverse1));
    for (let a = block + stride; a < end; a += stride) {
      const left = scaled(pairAt(a), inverse0);
      storeBlock(a, left, scaled(f64x2.sub(pairAt(a + 16), scaled(left, below)), inverse1));
    }
  }
}

/** A pivot under this share of its diagonal entry has no correct digits. */
const ROUNDING: f64 = 1e-16;

/** A pivot that is lost in rounding is taken as infinite, which drops its row. */
function inversePivot(pivot: f64, original: f64): f64 {
  if (pivot > ROUNDING * original) return 1 / sqrt(pivot);
  if (original > 0) dependentRows++;
  return 0;
}

/** Overwrites the pair at x with the inverse of a diagonal block times it. */
function divide(x: usize, block: usize): void {
  const first = load<f64>(x) * load<f64>(block);
  store<f64>(x, first);
  store<f64>(x, (load<f64>(x, 8) - load<f64>(block, 8) * first) * load<f64>(block, 24), 8);
}

/** The block at `block` times the pair at x, added to `sum`. */
function addBlockProduct(sum: v128, block: usize, x: usize): v128 {
  const left = f64x2.mul(v128.load(block), v128.load64_splat(x));
  return f64x2.add(sum, addProduct(left, v128.load(block, 16), v128.load64_splat(x, 8)));
}

export function forward(x: usize): void {
  for (let s: usize = 0; s < supernodeCount; s++) {
    const node = supernode(s);
    const own = x + node.row(0);
    const width = node.width;
    let row = node.panel;
    for (let r: usize = 0; r < node.height; r++, row += width << 5) {
      const end = own + (min(r, width) << 4);
      let sum = f64x2.splat(0);
      let block = row;
      for (let known = own; known < end; known += 16, block += 32) sum = addBlockProduct(sum, block, known);
      subtractFrom(x + node.row(r), sum);
      if (r < width) divide(end, block);
    }
  }
}

export function forwardFour(x: usize): void {
  const apart = vectorBytes;
  for (let s: usize = 0; s < supernodeCount; s++) {
    const node = supernode(s);
    const own = x + node.row(0);
    const width = node.width;
    let row = node.panel;
    for (let r: usize = 0; r < node.height; r++, row += width << 5) {
      const end = own + (min(r, width) << 4);
      let sum0 = f64x2.splat(0);
      let sum1 = sum0;
      let sum2 = sum0;
      let sum3 = sum0;
      let block = row;
      for (let known = own; known < end; known += 16, block += 32) {
        sum0 = addBlockProduct(sum0, block, known);
        sum1 = addBlockProduct(sum1, block, known + apart);
        sum2 = addBlockProduct(sum2, block, known + 2 * apart);
        sum3 = addBlockProduct(sum3, block, known + 3 * apart);
      }
      const into = x + node.row(r);
      subtractFrom(into, sum0);
      subtractFrom(into + apart, sum1);
      subtractFrom(into + 2 * apart, sum2);
      subtractFrom(into + 3 * apart, sum3);
      if (r < width) for (let v: usize = 0; v < 4; v++) divide(end + v * apart, block);
    }
  }
}

/** Runs through L once, from its last byte to its first, which the prefetcher can follow. */
export function backward(x: usize): void {
  for (let s = supernodeCount; s-- > 0; ) {
    const node = supernode(s);
    const own = x + node.row(0);
    const width = node.width;
    for (let r = node.height; r-- > 0; ) {
      let unknown = own + (min(r, width) << 4);
      let block = node.panel + ((r * width + min(r, width)) << 5);
      if (r < width) divideTransposed(unknown, block);
      const known = pairAt(x + node.row(r));
      while (unknown > own) {
        unknown -= 16;
        block -= 32;
        const left = f64x2.mul(v128.load(block), known);
        const right = f64x2.mul(v128.load(block, 16), known);
        subtractFrom(unknown, f64x2.add(v128.shuffle<f64>(left, right, 0, 2), v128.shuffle<f64>(left, right, 1, 3)));
      }
    }
  }
}

function divideTransposed(x: usize, block: usize): void {
  const second = load<f64>(x, 8) * load<f64>(block, 24);
  v128.store(x, pair((load<f64>(x) - load<f64>(block, 8) * second) * load<f64>(block), second));
}

export function dot(a: usize, b: usize): f64 {
  let sum = f64x2.splat(0);
  for (let k: usize = 0; k < vectorBytes; k += 16) sum = addProduct(sum, pairAt(a + k), pairAt(b + k));
  return laneSum(sum);
}

export function combine(into: usize, p: f64, a: usize, q: f64, b: usize): void {
  for (let k: usize = 0; k < vectorBytes; k += 16) {
    v128.store(into + k, f64x2.add(scaled(pairAt(a + k), p), scaled(pairAt(b + k), q)));
  }
}

export function clear(address: usize, bytes: usize): void {
  memory.fill(address, 0, bytes);
}
