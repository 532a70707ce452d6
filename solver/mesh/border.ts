import { NONE } from './mesh.js';
import type { Outline } from './outline.js';
import { between, distance, distanceToSegment, type Vec } from './plane.js';

/** A straight piece of an outline, with its region on the left. */
export interface Segment {
  readonly from: number;
  readonly to: number;
  readonly region: number;
  readonly line: number;
}

/** Points closer than this share of the extent differ only by rounding. */
const SAME_POINT = 1e-9;

/** The outlines as one graph: vertices that coincide are one point. */
export class Border {
  readonly points: Vec[] = [];
  segments: Segment[] = [];
  /** The diagonal of the box round it all. */
  readonly extent: number;

  constructor(outlines: readonly Outline[]) {
    const all = outlines.flatMap(({ vertices }) => vertices);
    const range = (k: 0 | 1): number => Math.max(...all.map((p) => p[k])) - Math.min(...all.map((p) => p[k]));
    this.extent = Math.hypot(range(0), range(1));
    for (const { region, vertices, lines } of outlines) {
      const numbers = vertices.map((vertex) => this.pointAt(vertex));
      for (const [k, from] of numbers.entries()) {
        const to = numbers[(k + 1) % numbers.length];
        if (from !== to) this.segments.push({ from, to, region, line: lines[k] });
      }
    }
  }

  get tolerance(): number {
    return SAME_POINT * this.extent;
  }

  pointAt(point: Vec): number {
    const found = this.points.findIndex((other) => distance(point, other) <= this.tolerance);
    return found >= 0 ? found : this.points.push(point) - 1;
  }

  distanceTo(point: Vec, { from, to }: Segment): number {
    return distanceToSegment(point, this.points[from], this.points[to]);
  }

  /** Adds a segment within a region, which lies on both sides of it. */
  join(from: number, to: number, region: number): void {
    this.segments = [...this.segments, { from, to, region, line: NONE }, { from: to, to: from, region, line: NONE }];
  }

  /** Makes a vertex of a point on the border. Returns its number, or -1 if it lies elsewhere. */
  insert(point: Vec): number {
    const holds = (segment: Segment): boolean => this.distanceTo(point, segment) <= this.tolerance;
    if (!this.segments.some(holds)) return -1;
    const vertex = this.pointAt(point);
    this.cut((segment) => (segment.from !== vertex && segment.to !== vertex && holds(segment) ? vertex : -1));
    return vertex;
  }

  /** Halves segments until none is `tooLong`. Two regions that share a segment share its new points. */
  subdivide(tooLong: (from: Vec, to: Vec) => boolean): void {
    for (let before = 0; before < this.segments.length; ) {
      before = this.segments.length;
      const middles = new Map<string, number>();
      this.cut(({ from, to }) => {
        const [a, b] = [Math.min(from, to), Math.max(from, to)];
        const key = `${a} ${b}`;
        if (!middles.has(key)) {
          const [p, q] = [this.points[a], this.points[b]];
          middles.set(key, tooLong(p, q) ? this.points.push(between(p, q, 0.5)) - 1 : -1);
        }
        return middles.get(key) ?? -1;
      });
    }
  }

  private cut(vertexOn: (segment: Segment) => number): void {
    this.segments = this.segments.flatMap((segment) => {
      const vertex = vertexOn(segment);
      if (vertex < 0) return [segment];
      return [
        { ...segment, to: vertex },
        { ...segment, from: vertex },
      ];
    });
  }
}
