import { accumulate, type Lists } from './graph.js';
import { type EliminationTree, minimumFillOrder } from './ordering.js';

/**
 * The pattern of a Cholesky factor whose entries are 2 × 2 blocks, one block row and column a node.
 * A supernode is a run of columns that share their rows. Rows and columns are counted in the order of elimination.
 */
export interface Supernodes {
  /** The place of each node in that order. */
  readonly place: Int32Array;
  /** Supernode s has columns firstColumn[s] up to firstColumn[s + 1]. */
  readonly firstColumn: Int32Array;
  readonly supernodeOf: Int32Array;
  /** The rows of each supernode, ascending; its own columns come first. */
  readonly rows: Lists;
}

export function findSupernodes(graph: Lists): Supernodes {
  const tree = minimumFillOrder(graph);
  const order = postorder(amalgamate(tree), tree.parent);
  const nodeCount = graph.start.length - 1;
  const place = new Int32Array(nodeCount);
  const nodeAt = new Int32Array(nodeCount);
  const supernodeOf = new Int32Array(nodeCount);
  const firstColumn = new Int32Array(order.length + 1);
  const start = new Int32Array(order.length + 1);
  let column = 0;
  for (let s = 0; s < order.length; s++) {
    for (let node = order[s]; node >= 0; node = tree.nextMember[node]) {
      place[node] = column;
      nodeAt[column] = node;
      supernodeOf[column++] = s;
    }
    firstColumn[s + 1] = column;
    start[s + 1] = tree.width[order[s]] + tree.height[order[s]];
  }
  const parent = order.map((pivot) => (tree.parent[pivot] < 0 ? -1 : supernodeOf[place[tree.parent[pivot]]]));

  // A row appears in every supernode on the paths from its earlier neighbours up to its own.
  const items = new Int32Array(accumulate(start));
  const free = start.slice();
  const lastRow = new Int32Array(order.length).fill(-1);
  for (let row = 0; row < nodeCount; row++) {
    items[free[supernodeOf[row]]++] = row;
    lastRow[supernodeOf[row]] = row;
    for (let k = graph.start[nodeAt[row]]; k < graph.start[nodeAt[row] + 1]; k++) {
      const neighbour = place[graph.items[k]];
      for (let s = supernodeOf[neighbour]; neighbour < row && lastRow[s] !== row; s = parent[s]) {
        items[free[s]++] = row;
        lastRow[s] = row;
      }
    }
  }
  return { place, firstColumn, supernodeOf, rows: { start, items } };
}

/** The time of each kind of work, over that of one product of blocks. They affect only the speed. */
const TIME = { scatter: 0.6, solve: 4, row: 6, supernode: 30 };

/** The time to factorise a supernode and to solve with it, in products of blocks. */
function cost(width: number, height: number): number {
  const products = (width * height * (height + width)) / 2 + (width * width * width) / 6;
  const solves = TIME.solve * width * (height + width / 2);
  return products + TIME.scatter * height * height + solves + TIME.row * height + TIME.supernode;
}

/** Merges groups into their parents, storing some zeros, wherever that saves time. Returns the pivots that remain. */
function amalgamate({ pivots, parent, width, height, nextMember, lastMember }: EliminationTree): Int32Array {
  for (const child of pivots) {
    const above = parent[child];
    if (above < 0) continue;
    const apart = cost(width[child], height[child]) + cost(width[above], height[above]);
    if (cost(width[child] + width[above], height[above]) >= apart) continue;
    width[above] += width[child];
    width[child] = 0;
    nextMember[lastMember[above]] = child;
    lastMember[above] = lastMember[child];
  }
  for (let k = pivots.length - 1; k >= 0; k--) {
    const above = parent[pivots[k]];
    if (above >= 0 && width[above] === 0) parent[pivots[k]] = parent[above];
  }
  return pivots.filter((pivot) => width[pivot] > 0);
}

/** Puts each subtree in one run, so that a supernode's sources are still in the cache. Parents follow their children. */
function postorder(pivots: Int32Array, parent: Int32Array): Int32Array {
  const size = new Int32Array(parent.length);
  for (const pivot of pivots) {
    size[pivot]++;
    if (parent[pivot] >= 0) size[parent[pivot]] += size[pivot];
  }
  const order = new Int32Array(pivots.length);
  const end = new Int32Array(parent.length);
  let rootsEnd = pivots.length;
  for (let k = pivots.length - 1; k >= 0; k--) {
    const pivot = pivots[k];
    const above = parent[pivot];
    end[pivot] = (above < 0 ? rootsEnd : end[above]) - 1;
    order[end[pivot]] = pivot;
    if (above < 0) rootsEnd -= size[pivot];
    else end[above] -= size[pivot];
  }
  return order;
}
