/** Rows of varying length in two flat arrays: row i is items[start[i]] up to items[start[i + 1]]. */
export interface Lists {
  readonly start: Int32Array;
  readonly items: Int32Array;
}

/** Turns counts, held one place to the right, into starts. Returns the total. */
export function accumulate(start: Int32Array): number {
  for (let i = 1; i < start.length; i++) start[i] += start[i - 1];
  return start[start.length - 1];
}

/** For each of `count` items, the rows that hold it, ascending. */
export function transpose({ start, items }: Lists, count: number): Lists {
  const starts = new Int32Array(count + 1);
  for (let k = 0; k < items.length; k++) starts[items[k] + 1]++;
  const rows = new Int32Array(accumulate(starts));
  const free = starts.slice();
  for (let row = 0; row + 1 < start.length; row++) {
    for (let k = start[row]; k < start[row + 1]; k++) rows[free[items[k]]++] = row;
  }
  return { start: starts, items: rows };
}

/** The neighbours of each node: those that share a clique with it. */
export function neighbours(cliques: Lists, nodeCount: number): Lists {
  const cliquesOf = transpose(cliques, nodeCount);
  let most = 0;
  for (let c = 0; c + 1 < cliques.start.length; c++) {
    const size = cliques.start[c + 1] - cliques.start[c];
    most += size * (size - 1);
  }
  const start = new Int32Array(nodeCount + 1);
  const items = new Int32Array(most);
  const seenBy = new Int32Array(nodeCount).fill(-1);
  let count = 0;
  for (let node = 0; node < nodeCount; node++) {
    seenBy[node] = node;
    for (let k = cliquesOf.start[node]; k < cliquesOf.start[node + 1]; k++) {
      const clique = cliquesOf.items[k];
      for (let m = cliques.start[clique]; m < cliques.start[clique + 1]; m++) {
        const other = cliques.items[m];
        if (seenBy[other] !== node) items[count++] = other;
        seenBy[other] = node;
      }
    }
    start[node + 1] = count;
  }
  return { start, items: items.subarray(0, count) };
}
