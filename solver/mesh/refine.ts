import FlatQueue from 'flatqueue';
import { type Mesh, NONE, next, previous, triangleCount, triangleOf } from './mesh.js';
import { cross, dot, minus, type Vec } from './plane.js';

/** A sector round a singular node is halved only while it is wider than this. */
const THINNEST_SECTOR = Math.PI / 48;

/** How many times the rays from such a node are halved. */
const RAY_HALVINGS = 3;

/** The share of a triangle's error that each half is expected to keep. */
const ERROR_OF_HALF = 0.3;

/**
 * Bisects the triangles with the largest errors until there are `goal` of them, by Rivara's longest-edge paths.
 * Round each of the `foci`, nodes where the field is singular, sectors are first doubled and the rays cut short.
 * New triangles lie within the old, so a field that fitted still fits.
 *
 * `anisotropy` holds k (cos 2α, sin 2α) at each node, 0 ≤ k < 1. Lengths count for more in direction α, so
 * triangles come out longer across it, by √((1 + k) / (1 - k)).
 */
export function refine(
  mesh: Mesh,
  errors: Float64Array,
  anisotropy: Float64Array,
  goal: number,
  foci: readonly number[],
): Mesh {
  const editor = new MeshEditor(mesh, anisotropy);
  const left = Array.from(errors);
  const queue = new FlatQueue<number>();
  for (const [e, error] of left.entries()) queue.push(e, -error);
  const split = (side: number): void => {
    for (const h of [side, editor.twins[side]]) {
      if (h === NONE) continue;
      left[triangleOf(h)] *= ERROR_OF_HALF;
      queue.push(triangleOf(h), -left[triangleOf(h)]);
      queue.push(left.length, -left[triangleOf(h)]);
      left.push(left[triangleOf(h)]);
    }
    editor.split(side);
  };
  for (const focus of foci) {
    editor.forEachOldSide(
      (h) => editor.corners[previous(h)] === focus && editor.angleAt(previous(h)) > THINNEST_SECTOR,
      split,
    );
    for (let round = 0; round < RAY_HALVINGS; round++) {
      editor.forEachOldSide((h) => editor.corners[h] === focus || editor.corners[next(h)] === focus, split);
    }
  }
  while (left.length < goal) {
    const e = queue.peek() ?? 0;
    if (queue.peekValue() === -left[e]) split(editor.endOfPath(e));
    else queue.pop();
  }
  return editor.toMesh();
}

/** Refines all parts alike, until there are `goal` triangles. */
export function refineEvenly(mesh: Mesh, goal: number): Mesh {
  if (triangleCount(mesh) === 0) return mesh;
  return refine(mesh, new Float64Array(triangleCount(mesh)).fill(1), new Float64Array(mesh.xy.length), goal, []);
}

class MeshEditor {
  readonly twins: number[];
  private readonly xy: number[];
  private readonly anisotropy: number[];
  readonly corners: number[];
  private readonly lines: number[];
  private readonly regions: number[];

  constructor(mesh: Mesh, anisotropy: Float64Array) {
    this.xy = Array.from(mesh.xy);
    this.anisotropy = Array.from(anisotropy);
    this.corners = Array.from(mesh.corners);
    this.twins = Array.from(mesh.twins);
    this.lines = Array.from(mesh.lines);
    this.regions = Array.from(mesh.regions);
  }

  /** Visits the chosen sides that exist now, though the visits split them. */
  forEachOldSide(chosen: (h: number) => boolean, visit: (h: number) => void): void {
    const { corners } = this;
    const oldNodes = this.xy.length / 2;
    for (let h = 0; h < corners.length; h++)
      if (corners[h] < oldNodes && corners[next(h)] < oldNodes && chosen(h)) visit(h);
  }

  angleAt(h: number): number {
    const point = (corner: number): Vec => [this.xy[2 * this.corners[corner]], this.xy[2 * this.corners[corner] + 1]];
    const [a, b] = [minus(point(next(h)), point(h)), minus(point(previous(h)), point(h))];
    return Math.atan2(cross(a, b), dot(a, b));
  }

  /** Walks from triangle e over ever longer sides, to one that is the longest of both its triangles. */
  endOfPath(e: number): number {
    let side = this.longestSide(e);
    while (this.twins[side] !== NONE) {
      const longer = this.longestSide(triangleOf(this.twins[side]));
      if (this.squaredLength(longer) <= this.squaredLength(side)) break;
      side = longer;
    }
    return side;
  }

  private squaredLength(h: number): number {
    const { xy, corners, anisotropy } = this;
    const from = 2 * corners[h];
    const to = 2 * corners[next(h)];
    const dx = xy[to] - xy[from];
    const dy = xy[to + 1] - xy[from + 1];
    const bias =
      ((anisotropy[from] + anisotropy[to]) / 2) * (dx * dx - dy * dy) +
      (anisotropy[from + 1] + anisotropy[to + 1]) * (dx * dy);
    return dx * dx + dy * dy + bias;
  }

  private longestSide(e: number): number {
    const longer = (a: number, b: number): number => (this.squaredLength(b) > this.squaredLength(a) ? b : a);
    return longer(longer(3 * e, 3 * e + 1), 3 * e + 2);
  }

  /** Halves side h, and the triangles on both sides of it. Each keeps its number for one half. */
  split(h: number): void {
    const from = 2 * this.corners[h];
    const to = 2 * this.corners[next(h)];
    const middle = this.xy.length / 2;
    for (const pairs of [this.xy, this.anisotropy])
      pairs.push((pairs[from] + pairs[to]) / 2, (pairs[from + 1] + pairs[to + 1]) / 2);
    const twin = this.twins[h];
    const rest = this.halve(h, middle);
    if (twin === NONE) return;
    this.join(h, this.halve(twin, middle));
    this.join(twin, rest);
  }

  /** Shortens side h to end at `middle`, and returns the side of a new triangle that runs on from there. */
  private halve(h: number, middle: number): number {
    const { corners, twins, lines, regions } = this;
    const after = next(h);
    const rest = corners.length;
    corners.push(middle, corners[after], corners[previous(h)]);
    lines.push(lines[h], lines[after], NONE);
    twins.push(NONE, NONE, NONE);
    regions.push(regions[triangleOf(h)]);
    this.join(rest + 1, twins[after]);
    this.join(rest + 2, after);
    corners[after] = middle;
    lines[after] = NONE;
    return rest;
  }

  private join(h: number, twin: number): void {
    this.twins[h] = twin;
    if (twin !== NONE) this.twins[twin] = h;
  }

  toMesh(): Mesh {
    return {
      xy: Float64Array.from(this.xy),
      corners: Int32Array.from(this.corners),
      twins: Int32Array.from(this.twins),
      lines: Int32Array.from(this.lines),
      regions: Int32Array.from(this.regions),
    };
  }
}
