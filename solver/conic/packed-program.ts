import { SparseCholesky } from '../linalg/cholesky.js';
import { type Lists, transpose } from '../linalg/graph.js';
import { type Address, lazyModule, Workspace } from '../linalg/workspace.js';
import binary from './iteration.generated.js';
import type { Cone, ConicProgram, StressPoint } from './program.js';

/** See iteration.as.ts. */
interface IterationKernels {
  readonly pointBytes: { value: number };
  readonly coneBytes: { value: number };
  readonly linkBytes: { value: number };
  attach(points: Address, nodes: number, blocks: Address, totals: Address, scratch: Address): void;
  addPoint(
    cones: Address,
    count: number,
    coneData: Address,
    links: Address,
    linksEnd: Address,
    root: Address,
    basis: Address,
    size: number,
  ): void;
  start(costs: Address, mu: number): void;
  measure(y: Address, forces: Address): void;
  assemble(sides: Address): void;
  recover(ofResiduals: number, ofV: number, ofCorrection: number, dy: Address, forces: Address, limit: number): number;
  correct(theta: number, target: number, side: Address): void;
  advance(step: number): void;
  copyPoints(out: Address): void;
  magnitude(vector: Address): number;
}

/** A pivot under this share of its diagonal entry is rounding: the compliance is singular in that direction. */
const ZERO_PIVOT = 1e-14;

const kernelModule = lazyModule(binary);

/** A program, laid out in WebAssembly memory in the order of its factorisation. */
export class PackedProgram {
  readonly workspace = new Workspace();
  readonly kernels = this.workspace.load<IterationKernels>(kernelModule());
  readonly cholesky: SparseCholesky;
  readonly totals = this.workspace.allocate(64);
  readonly coneCount: number;
  /** The program's points, in the order they are stored. */
  readonly pointOrder: Int32Array;
  /** Where each of the program's rows is in a vector; -1 if it is held, or nothing acts on it. */
  readonly rowPlaces: Int32Array;
  /** The typical total of the forces, if the points have their expected sizes. */
  readonly expectedForce: number;

  constructor(readonly program: ConicProgram) {
    const { nodeNumbers, nodeCount, cliques, links, free } = freeNodes(program);
    this.cholesky = new SparseCholesky(this.workspace, cliques, nodeCount);
    const { place } = this.cholesky;
    this.rowPlaces = new Int32Array(free.length).fill(-1);
    for (let row = 0; row < free.length; row++)
      if (free[row]) this.rowPlaces[row] = 2 * place[nodeNumbers[row >> 1]] + (row & 1);
    sortLinks(cliques, links, place);
    this.pointOrder = orderPoints(cliques, nodeCount);
    this.coneCount = program.points.reduce((sum, point) => sum + point.cones.length, 0);

    const { workspace, kernels } = this;
    let widest = 0;
    for (let i = 0; i < program.points.length; i++) widest = Math.max(widest, cliques.start[i + 1] - cliques.start[i]);
    const pointsAt = workspace.allocate(program.points.length * kernels.pointBytes.value);
    const blocksAt = workspace.storeIntegers(this.blockAddresses(cliques));
    kernels.attach(pointsAt, nodeCount, blocksAt, this.totals, workspace.allocate(48 * (widest + 1)));
    const linksAt = workspace.allocate(links.length * kernels.linkBytes.value);
    this.expectedForce = this.storeLinks(linksAt, cliques, links);
    this.storePoints(linksAt, cliques);
  }

  vector(address: Address): Float64Array {
    return this.workspace.doubles(address, this.cholesky.vectorBytes / 8);
  }

  writeRows(address: Address, rows: Float64Array | undefined): void {
    const vector = this.vector(address).fill(0);
    const places = this.rowPlaces;
    if (rows) for (let row = 0; row < places.length; row++) if (places[row] >= 0) vector[places[row]] = rows[row];
  }

  readRows(address: Address): Float64Array {
    const vector = this.vector(address);
    const places = this.rowPlaces;
    const rows = new Float64Array(places.length);
    for (let row = 0; row < places.length; row++) if (places[row] >= 0) rows[row] = vector[places[row]];
    return rows;
  }

  /** Puts the triples that `copyPoints` wrote back in the program's order. */
  readPoints(address: Address, x = new Float64Array(3 * this.pointOrder.length)): Float64Array {
    const order = this.pointOrder;
    const stored = this.workspace.doubles(address, 3 * order.length);
    for (let k = 0; k < order.length; k++) for (let j = 0; j < 3; j++) x[3 * order[k] + j] = stored[3 * k + j];
    return x;
  }

  private blockAddresses({ start, items }: Lists): Int32Array {
    let count = 0;
    for (const i of this.pointOrder) count += ((start[i + 1] - start[i]) * (start[i + 1] - start[i] + 1)) / 2;
    const addresses = new Int32Array(count);
    count = 0;
    for (const i of this.pointOrder) {
      for (let row = start[i]; row < start[i + 1]; row++) {
        for (let column = start[i]; column <= row; column++)
          addresses[count++] = this.cholesky.blockAt(items[row], items[column]);
      }
    }
    return addresses;
  }

  /** Returns the expected force. */
  private storeLinks(address: Address, { start, items }: Lists, links: Int32Array): number {
    const { linkNodes, linkValues, points } = this.program;
    const { rowPlaces, pointOrder } = this;
    const stride = this.kernels.linkBytes.value / 8;
    const doubles = this.workspace.doubles(address, stride * links.length);
    const integers = this.workspace.integers(address, 2 * stride * links.length);
    let at = 0;
    let force = 0;
    for (let p = 0; p < pointOrder.length; p++) {
      const i = pointOrder[p];
      const components = touchedComponents(points[i]);
      let sum = 0;
      for (let k = start[i]; k < start[i + 1]; k++, at += stride) {
        const row = 2 * linkNodes[links[k]];
        for (let j = 0; j < 6; j++) {
          const value =
            rowPlaces[row + (j & 1)] >= 0 && components & (1 << (j >> 1)) ? linkValues[6 * links[k] + j] : 0;
          doubles[at + j] = value;
          sum += Math.abs(value);
        }
        integers[2 * (at + 6)] = 16 * items[k];
      }
      force += sum * points[i].size;
    }
    // A force is passed on through about √n points on its way to the supports.
    return force / Math.sqrt(points.length) || 1;
  }

  private storePoints(linksAt: Address, { start }: Lists): void {
    const { workspace, kernels } = this;
    const { points } = this.program;
    const coneBytes = kernels.coneBytes.value;
    const linkBytes = kernels.linkBytes.value;
    const elasticCount = points.reduce((sum, point) => sum + (point.compliance ? 1 : 0), 0);
    const coneData = new Map<readonly Cone[], Address>();
    for (const { cones } of points) if (!coneData.has(cones)) coneData.set(cones, this.storeConeData(cones));
    let conesAt = workspace.allocate(this.coneCount * coneBytes);
    let basisAt = workspace.allocate(72 * (this.coneCount + elasticCount));
    const rootsAt = workspace.allocate(72 * elasticCount);
    const roots = workspace.doubles(rootsAt, 9 * elasticCount);
    let rootCount = 0;
    for (const i of this.pointOrder) {
      const { cones, compliance, size } = points[i];
      const linksEnd = linksAt + (start[i + 1] - start[i]) * linkBytes;
      const root = compliance ? rootsAt + 72 * rootCount : 0;
      if (compliance) roots.set(squareRoot(compliance), 9 * rootCount++);
      kernels.addPoint(conesAt, cones.length, coneData.get(cones) ?? 0, linksAt, linksEnd, root, basisAt, size);
      conesAt += cones.length * coneBytes;
      basisAt += 72 * (cones.length + (compliance ? 1 : 0));
      linksAt = linksEnd;
    }
  }

  private storeConeData(cones: readonly Cone[]): Address {
    const values: number[] = [];
    for (const { h, G } of cones) for (const row of [h, ...G]) values.push(row[0], row[1], row[2]);
    return this.workspace.storeDoubles(values);
  }
}

/** Bit j is set if a cone or the compliance touches component j. */
function touchedComponents({ cones, compliance }: StressPoint): number {
  let bits = 0;
  for (let j = 0; j < 3; j++) {
    let touched = compliance !== undefined && compliance[j][j] > 0;
    for (let k = 0; k < cones.length && !touched; k++) touched = cones[k].G.some((row) => row[j] !== 0);
    if (touched) bits |= 1 << j;
  }
  return bits;
}

interface FreeNodes {
  /** By row: whether it has to balance. */
  readonly free: Uint8Array;
  /** Numbers the nodes that have such a row. */
  readonly nodeNumbers: Int32Array;
  readonly nodeCount: number;
  /** Those nodes, for each point, and the program's link to each. */
  readonly cliques: Lists;
  readonly links: Int32Array;
}

function freeNodes({
  nodeCount: allNodes,
  points,
  firstLink,
  linkNodes,
  linkValues,
  heldRows,
}: ConicProgram): FreeNodes {
  const free = new Uint8Array(2 * allNodes);
  for (let k = 0; k < linkNodes.length; k++) {
    for (let j = 0; j < 6; j++) if (linkValues[6 * k + j] !== 0) free[2 * linkNodes[k] + (j & 1)] = 1;
  }
  for (const row of heldRows) free[row] = 0;
  let nodeCount = 0;
  const nodeNumbers = new Int32Array(allNodes).map((_, node) =>
    free[2 * node] || free[2 * node + 1] ? nodeCount++ : -1,
  );
  const start = new Int32Array(points.length + 1);
  const items = new Int32Array(linkNodes.length);
  const links = new Int32Array(linkNodes.length);
  let count = 0;
  for (let i = 0; i < points.length; i++) {
    for (let k = firstLink[i]; k < firstLink[i + 1]; k++) {
      if (nodeNumbers[linkNodes[k]] < 0) continue;
      items[count] = nodeNumbers[linkNodes[k]];
      links[count++] = k;
    }
    start[i + 1] = count;
  }
  return {
    free,
    nodeNumbers,
    nodeCount,
    cliques: { start, items: items.subarray(0, count) },
    links: links.subarray(0, count),
  };
}

/** Replaces each point's nodes by their places, ascending, so that its products fall in the lower triangle. */
function sortLinks({ start, items }: Lists, links: Int32Array, place: Int32Array): void {
  for (let i = 0; i + 1 < start.length; i++) {
    for (let k = start[i]; k < start[i + 1]; k++) {
      const item = place[items[k]];
      const link = links[k];
      let at = k;
      for (; at > start[i] && items[at - 1] > item; at--) {
        items[at] = items[at - 1];
        links[at] = links[at - 1];
      }
      items[at] = item;
      links[at] = link;
    }
  }
}

/** By their first node, so that a pass over the points sweeps through the vectors and the matrix once. */
function orderPoints({ start, items }: Lists, nodeCount: number): Int32Array {
  const first = start.subarray(0, -1).map((at, i) => (at < start[i + 1] ? items[at] : nodeCount));
  return transpose({ start: start.map((_, i) => i), items: first }, nodeCount + 1).items;
}

/** The upper triangular U with U' U = C, by rows. */
function squareRoot([[a, b, c], [, d, e], [, , f]]: NonNullable<StressPoint['compliance']>): number[] {
  const root = (square: number, of: number): number => (square > ZERO_PIVOT * of ? Math.sqrt(square) : 0);
  const over = (value: number, pivot: number): number => (pivot > 0 ? value / pivot : 0);
  const u00 = root(a, a);
  const u01 = over(b, u00);
  const u02 = over(c, u00);
  const u11 = root(d - u01 * u01, d);
  const u12 = over(e - u01 * u02, u11);
  return [u00, u01, u02, 0, u11, u12, 0, 0, root(f - u02 * u02 - u12 * u12, f)];
}
