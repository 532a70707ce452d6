import type { Lists } from './graph.js';

/** Groups of nodes that are eliminated together. Each is named after one of its nodes, its pivot. */
export interface EliminationTree {
  /** In order of elimination. */
  readonly pivots: Int32Array;
  /** By pivot: the pivot of the group that takes over its fill; -1 at a root. */
  readonly parent: Int32Array;
  /** By pivot: the number of nodes in the group. */
  readonly width: Int32Array;
  /** By pivot: the number of later nodes that the group touches. */
  readonly height: Int32Array;
  /** Chains each group's nodes from its pivot to lastMember; -1 ends the chain. */
  readonly nextMember: Int32Array;
  readonly lastMember: Int32Array;
}

/**
 * A fill-reducing order, by approximate minimum mean fill (Rothberg and Eisenstat) on the quotient graph, with the
 * degree bounds of Amestoy, Davis and Duff. An eliminated group stays in the graph as a clique of its neighbours.
 */
export function minimumFillOrder(graph: Lists): EliminationTree {
  const quotient = new QuotientGraph(graph);
  const pivots: number[] = [];
  for (let pivot = quotient.queue.pop(); pivot >= 0; pivot = quotient.queue.pop()) {
    quotient.eliminate(pivot);
    pivots.push(pivot);
  }
  const { parent, width, height, nextMember, lastMember } = quotient;
  return { pivots: Int32Array.from(pivots), parent, width, height, nextMember, lastMember };
}

/** Nodes in doubly linked buckets, by an integer score. */
class BucketQueue {
  private readonly head: Int32Array;
  private readonly after: Int32Array;
  private readonly before: Int32Array;
  private readonly bucket: Int32Array;
  private lowest = 0;

  constructor(count: number) {
    this.head = new Int32Array(count + 64).fill(-1);
    this.after = new Int32Array(count);
    this.before = new Int32Array(count);
    this.bucket = new Int32Array(count);
  }

  push(node: number, score: number): void {
    const bucket = Math.min(score | 0, this.head.length - 1);
    const first = this.head[bucket];
    this.bucket[node] = bucket;
    this.after[node] = first;
    this.before[node] = -1;
    if (first >= 0) this.before[first] = node;
    this.head[bucket] = node;
    if (bucket < this.lowest) this.lowest = bucket;
  }

  remove(node: number): void {
    const after = this.after[node];
    const before = this.before[node];
    if (after >= 0) this.before[after] = before;
    if (before >= 0) this.after[before] = after;
    else this.head[this.bucket[node]] = after;
  }

  pop(): number {
    while (this.lowest < this.head.length && this.head[this.lowest] < 0) this.lowest++;
    if (this.lowest === this.head.length) return -1;
    const node = this.head[this.lowest];
    this.remove(node);
    return node;
  }
}

/**
 * Ranks a group of `weight` nodes by the fill that eliminating it would cause, counting less for a large group. It has
 * `degree` neighbours, of which `joined` are a clique already. The square root keeps the scores to a few buckets.
 */
const fillScore = (degree: number, joined: number, weight: number): number =>
  4 * Math.sqrt(Math.max(0, degree * (degree - 1) - joined * (joined - 1)) / Math.sqrt(weight));

class QuotientGraph {
  readonly queue: BucketQueue;
  readonly parent: Int32Array;
  readonly width: Int32Array;
  readonly height: Int32Array;
  readonly nextMember: Int32Array;
  readonly lastMember: Int32Array;
  /** A live node's list holds its cliques, then its other neighbours. A clique's list holds its nodes. */
  private pool: Int32Array;
  private used: number;
  private readonly start: Int32Array;
  private readonly length: Int32Array;
  private readonly cliqueCount: Int32Array;
  /** How many nodes this one stands for; 0 once it is merged or eliminated. */
  private readonly weight: Int32Array;
  private readonly degree: Int32Array;
  /** The pivot that last touched a node or clique; for a clique, `outside` is then its weight beyond the pivot's. */
  private readonly touchedBy: Int32Array;
  private readonly outside: Int32Array;
  private readonly hash: Int32Array;
  private readonly hashHead: Int32Array;
  private readonly hashNext: Int32Array;
  private readonly listedBy: Int32Array;
  private comparisons = 0;

  constructor({ start, items }: Lists) {
    const count = start.length - 1;
    const filled = (value: number): Int32Array => new Int32Array(count).fill(value);
    this.pool = new Int32Array(3 * items.length + count);
    this.pool.set(items);
    this.used = items.length;
    this.start = start.slice(0, count);
    this.length = filled(0);
    this.lastMember = filled(0);
    this.queue = new BucketQueue(count);
    for (let node = 0; node < count; node++) {
      this.length[node] = start[node + 1] - start[node];
      this.lastMember[node] = node;
      this.queue.push(node, fillScore(this.length[node], 0, 1));
    }
    this.degree = this.length.slice();
    this.weight = filled(1);
    this.cliqueCount = filled(0);
    this.width = filled(0);
    this.height = filled(0);
    this.outside = filled(0);
    this.hash = filled(0);
    this.listedBy = filled(0);
    this.parent = filled(-1);
    this.nextMember = filled(-1);
    this.touchedBy = filled(-1);
    this.hashHead = filled(-1);
    this.hashNext = filled(-1);
  }

  eliminate(pivot: number): void {
    this.width[pivot] = this.weight[pivot];
    this.weight[pivot] = 0;
    const first = this.formClique(pivot);
    for (let k = first; k < this.used; k++) this.measureCliques(this.pool[k], pivot);
    for (let k = first; k < this.used; k++) this.prune(this.pool[k], pivot);
    for (let k = first; k < this.used; k++) this.mergeTwins(this.pool[k]);
    this.requeue(pivot, first);
  }

  /** Appends the union of the pivot's cliques and neighbours to the pool, and returns where it starts. */
  private formClique(pivot: number): number {
    if (this.used + this.weight.length > this.pool.length) {
      const larger = new Int32Array(2 * this.pool.length);
      larger.set(this.pool);
      this.pool = larger;
    }
    const first = this.used;
    const start = this.start[pivot];
    const cliquesEnd = start + this.cliqueCount[pivot];
    for (let k = start; k < cliquesEnd; k++) {
      const clique = this.pool[k];
      this.gather(this.start[clique], this.start[clique] + this.length[clique], pivot);
      this.parent[clique] = pivot;
    }
    this.gather(cliquesEnd, start + this.length[pivot], pivot);
    return first;
  }

  private gather(from: number, to: number, pivot: number): void {
    const { pool, weight, touchedBy } = this;
    for (let k = from; k < to; k++) {
      const node = pool[k];
      if (weight[node] === 0 || touchedBy[node] === pivot) continue;
      touchedBy[node] = pivot;
      pool[this.used++] = node;
      this.queue.remove(node);
    }
  }

  private measureCliques(node: number, pivot: number): void {
    const { pool, touchedBy, outside, height } = this;
    const start = this.start[node];
    for (let k = start; k < start + this.cliqueCount[node]; k++) {
      const clique = pool[k];
      outside[clique] = (touchedBy[clique] === pivot ? outside[clique] : height[clique]) - this.weight[node];
      touchedBy[clique] = pivot;
    }
  }

  /** Drops from a node's list all that the new clique covers, and lists that clique. */
  private prune(node: number, pivot: number): void {
    const { pool, weight, parent, outside } = this;
    const start = this.start[node];
    const cliquesEnd = start + this.cliqueCount[node];
    let end = start;
    let degree = 0;
    let hash = 0;
    for (let k = start; k < cliquesEnd; k++) {
      const clique = pool[k];
      if (parent[clique] < 0 && outside[clique] === 0) parent[clique] = pivot;
      if (parent[clique] >= 0) continue;
      degree += outside[clique];
      hash += clique;
      pool[end++] = clique;
    }
    const slot = end;
    for (let k = cliquesEnd; k < start + this.length[node]; k++) {
      const other = pool[k];
      if (weight[other] === 0 || this.touchedBy[other] === pivot) continue;
      degree += weight[other];
      hash += other;
      pool[end++] = other;
    }
    if (end === start) {
      this.width[pivot] += weight[node];
      this.absorb(pivot, node);
      return;
    }
    // There is room: the list has just lost the pivot, or one of its cliques.
    pool[end] = pool[slot];
    pool[slot] = pivot;
    this.cliqueCount[node] = slot - start + 1;
    this.length[node] = end - start + 1;
    this.degree[node] = Math.min(this.degree[node], degree);
    this.hash[node] = hash % weight.length;
    this.hashNext[node] = this.hashHead[this.hash[node]];
    this.hashHead[this.hash[node]] = node;
  }

  /** Nodes with the same list are eliminated together, so one can stand for all. */
  private mergeTwins(member: number): void {
    const { weight, hashNext } = this;
    if (weight[member] === 0) return;
    const first = this.hashHead[this.hash[member]];
    this.hashHead[this.hash[member]] = -1;
    for (let node = first; node >= 0; node = hashNext[node]) {
      for (let other = hashNext[node]; other >= 0 && weight[node] > 0; other = hashNext[other]) {
        if (weight[other] === 0 || !this.sameList(node, other)) continue;
        weight[node] += weight[other];
        this.absorb(node, other);
      }
    }
  }

  private sameList(a: number, b: number): boolean {
    const { pool, start, listedBy } = this;
    const length = this.length[a];
    if (length !== this.length[b]) return false;
    const mark = ++this.comparisons;
    for (let k = 0; k < length; k++) listedBy[pool[start[a] + k]] = mark;
    for (let k = 0; k < length; k++) if (listedBy[pool[start[b] + k]] !== mark) return false;
    return true;
  }

  private absorb(owner: number, node: number): void {
    this.nextMember[this.lastMember[owner]] = node;
    this.lastMember[owner] = this.lastMember[node];
    this.weight[node] = 0;
  }

  private requeue(pivot: number, first: number): void {
    const { pool, weight, degree } = this;
    let end = first;
    let height = 0;
    for (let k = first; k < this.used; k++) {
      if (weight[pool[k]] === 0) continue;
      height += weight[pool[k]];
      pool[end++] = pool[k];
    }
    for (let k = first; k < end; k++) {
      const node = pool[k];
      const joined = height - weight[node];
      degree[node] += joined;
      this.queue.push(node, fillScore(degree[node], joined, weight[node]));
    }
    this.start[pivot] = first;
    this.length[pivot] = end - first;
    this.height[pivot] = height;
    this.used = end;
  }
}
