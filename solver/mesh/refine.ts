import { type Mesh, NONE, next, previous } from './mesh.js';

/** A mesh that is being refined. Every split lies within the old triangles, so a field that fitted still fits. */
export class MeshEditor {
  readonly xy: number[];
  readonly corners: number[];
  readonly twins: number[];
  readonly lines: number[];
  readonly regions: number[];

  constructor(mesh: Mesh) {
    this.xy = Array.from(mesh.xy);
    this.corners = Array.from(mesh.corners);
    this.twins = Array.from(mesh.twins);
    this.lines = Array.from(mesh.lines);
    this.regions = Array.from(mesh.regions);
  }

  squaredLength(h: number): number {
    const { xy, corners } = this;
    const [from, to] = [2 * corners[h], 2 * corners[next(h)]];
    return (xy[to] - xy[from]) ** 2 + (xy[to + 1] - xy[from + 1]) ** 2;
  }

  longestSide(e: number): number {
    const longer = (a: number, b: number): number => (this.squaredLength(b) > this.squaredLength(a) ? b : a);
    return longer(longer(3 * e, 3 * e + 1), 3 * e + 2);
  }

  /** Halves side h, and the triangles on both sides of it. Each keeps its number for one half. */
  split(h: number): void {
    const { xy, corners, twins } = this;
    const [from, to] = [2 * corners[h], 2 * corners[next(h)]];
    const middle = xy.push((xy[from] + xy[to]) / 2, (xy[from + 1] + xy[to + 1]) / 2) / 2 - 1;
    const twin = twins[h];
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
    regions.push(regions[(h / 3) | 0]);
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
