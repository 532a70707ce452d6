import binary from './cholesky.generated.js';
import { accumulate, type Lists, neighbours } from './graph.js';
import { findSupernodes, type Supernodes } from './supernodes.js';
import { type Address, lazyModule, type Workspace } from './workspace.js';

interface CholeskyKernels {
  attach(supernodes: Address, count: number, nodes: number, diagonal: Address, offsets: Address): void;
  factorise(shift: number): number;
  forward(vector: Address): void;
  forwardFour(vectors: Address): void;
  backward(vector: Address): void;
  dot(a: Address, b: Address): number;
  combine(into: Address, p: number, a: Address, q: number, b: Address): void;
  clear(address: Address, bytes: number): void;
}

const kernelModule = lazyModule(binary);

const BLOCK_BYTES = 32;

/**
 * L L' = M, for a sparse matrix of 2 × 2 blocks that is a sum of small cliques. The symbolic work is done once, here.
 * Vectors hold node n at [2 place[n], 2 place[n] + 1].
 */
export class SparseCholesky {
  readonly place: Int32Array;
  readonly vectorBytes: number;
  private readonly pattern: Supernodes;
  /** Each supernode's panel, by block rows; each block is stored by columns. */
  private readonly panels: Int32Array;
  private readonly kernels: CholeskyKernels;

  constructor(workspace: Workspace, cliques: Lists, nodeCount: number) {
    this.pattern = findSupernodes(neighbours(cliques, nodeCount));
    this.place = this.pattern.place;
    this.vectorBytes = 16 * nodeCount;
    const { firstColumn, rows } = this.pattern;
    const count = firstColumn.length - 1;

    this.panels = new Int32Array(count + 1);
    for (let s = 0; s < count; s++) {
      this.panels[s + 1] = BLOCK_BYTES * (firstColumn[s + 1] - firstColumn[s]) * (rows.start[s + 1] - rows.start[s]);
    }
    const values = workspace.allocate(accumulate(this.panels));
    for (let s = 0; s <= count; s++) this.panels[s] += values;

    const updates = listUpdates(this.pattern);
    const rowsAt = workspace.storeIntegers(rows.items.map((row) => 16 * row));
    const updatesAt = workspace.storeIntegers(updates.items);
    const records = new Int32Array(6 * count);
    for (let s = 0; s < count; s++) {
      // The fields of Supernode in cholesky.as.ts.
      records[6 * s] = this.panels[s];
      records[6 * s + 1] = firstColumn[s + 1] - firstColumn[s];
      records[6 * s + 2] = rowsAt + 4 * rows.start[s];
      records[6 * s + 3] = rows.start[s + 1] - rows.start[s];
      records[6 * s + 4] = updatesAt + 4 * updates.start[s];
      records[6 * s + 5] = updatesAt + 4 * updates.start[s + 1];
    }
    this.kernels = workspace.load<CholeskyKernels>(kernelModule());
    const scratch = (): Address => workspace.allocate(this.vectorBytes);
    this.kernels.attach(workspace.storeIntegers(records), count, nodeCount, scratch(), scratch());
  }

  /** Where to add the block of M at these places, row ≥ column. */
  blockAt(row: number, column: number): Address {
    const { supernodeOf, firstColumn, rows } = this.pattern;
    const s = supernodeOf[column];
    const width = firstColumn[s + 1] - firstColumn[s];
    let low = rows.start[s];
    let high = rows.start[s + 1] - 1;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (rows.items[middle] < row) low = middle + 1;
      else high = middle;
    }
    return this.panels[s] + BLOCK_BYTES * ((low - rows.start[s]) * width + column - firstColumn[s]);
  }

  /** Zeroes M, ready for assembly. */
  clear(): void {
    this.kernels.clear(this.panels[0], this.panels[this.panels.length - 1] - this.panels[0]);
  }

  /**
   * Overwrites M with the factor of M + shift diag(M). A row that depends on earlier ones is left out: its unknown
   * comes back as 0. Returns how many there were.
   */
  factorise(shift: number): number {
    return this.kernels.factorise(shift);
  }

  /** Overwrites the vector with L⁻¹ times it. */
  forward(vector: Address): void {
    this.kernels.forward(vector);
  }

  /** Likewise for four vectors that lie end to end, in one pass over L. */
  forwardFour(vectors: Address): void {
    this.kernels.forwardFour(vectors);
  }

  /** Overwrites the vector with L'⁻¹ times it. */
  backward(vector: Address): void {
    this.kernels.backward(vector);
  }

  dot(a: Address, b: Address): number {
    return this.kernels.dot(a, b);
  }

  /** into = p a + q b. */
  combine(into: Address, p: number, a: Address, q: number, b: Address): void {
    this.kernels.combine(into, p, a, q, b);
  }
}

/** For each supernode, the earlier ones that update it: (source, first row of the source in its columns, end row). */
function listUpdates({ firstColumn, supernodeOf, rows }: Supernodes): Lists {
  const count = firstColumn.length - 1;
  const forEachUpdate = (visit: (target: number, source: number, first: number, end: number) => void): void => {
    for (let source = 0; source < count; source++) {
      const base = rows.start[source];
      const height = rows.start[source + 1] - base;
      let end = firstColumn[source + 1] - firstColumn[source];
      for (let first = end; first < height; first = end) {
        const target = supernodeOf[rows.items[base + first]];
        while (end < height && rows.items[base + end] < firstColumn[target + 1]) end++;
        visit(target, source, first, end);
      }
    }
  };
  const start = new Int32Array(count + 1);
  forEachUpdate((target) => {
    start[target + 1] += 3;
  });
  const items = new Int32Array(accumulate(start));
  const free = start.slice();
  forEachUpdate((target, source, first, end) => {
    items[free[target]++] = source;
    items[free[target]++] = first;
    items[free[target]++] = end;
  });
  return { start, items };
}
