import Constrainautor from '@kninnug/constrainautor';
import Delaunator from 'delaunator';
import { Border } from './border.js';
import { addFans, needsFan } from './fan.js';
import { connect, cornerAt, type Mesh, NONE, next, triangleCount, triangleOf } from './mesh.js';
import { type Outline, SEAM } from './outline.js';
import { between, distance, plus, times, type Vec } from './plane.js';

/** How fast triangles grow with the distance from a short segment. */
const GROWTH = 0.8;

/** Over the wanted size: the longest segment of the border, and the least gap to a new point. One is twice the other. */
const SPACING = { longest: 1.4, closest: 0.7 };

/** The extent over the smallest and the largest wanted size, so that one short segment cannot flood the mesh. */
const EXTENT_OVER = { smallest: 2000, largest: 4 };

/** The size at the centre of a fan, over its distance from the rest of the border. */
const FAN_SIZE = 0.3;

/**
 * A coarse, graded mesh of the outlines. Each of `fanCentres` that lies on the border gets a fan of rays, and each of
 * `nodes` only a node.
 */
export function triangulate(
  outlines: readonly Outline[],
  fanCentres: readonly Vec[] = [],
  nodes: readonly Vec[] = [],
): Mesh {
  if (outlines.length === 0) return connect(new Float64Array(), new Int32Array(), new Int32Array(), () => NONE);
  const border = new Border(outlines);
  const centres = [...new Set(fanCentres.map((point) => border.insert(point)))].filter((vertex) => vertex >= 0);
  const fans = centres.filter((centre) => needsFan(border, centre));
  const sizeAt = gradedSize(border, fans);
  addFans(border, fans);
  for (const node of nodes) border.insert(node);
  border.subdivide((from, to) => distance(from, to) > SPACING.longest * sizeAt(between(from, to, 0.5)));
  for (;;) {
    const mesh = constrainedMesh(border);
    if (addInnerPoints(border.points, mesh, sizeAt) === 0) return mesh;
  }
}

/** The wanted length of a side: that of the segments nearby, growing with distance. */
function gradedSize(border: Border, fans: readonly number[]): (point: Vec) => number {
  const { points, segments, extent } = border;
  const sources = segments.map(({ from, to }) => ({
    at: between(points[from], points[to], 0.5),
    size: Math.max(distance(points[from], points[to]), extent / EXTENT_OVER.smallest),
  }));
  for (const centre of fans) {
    const others = segments.filter(({ from, to, line }) => from !== centre && to !== centre && line !== SEAM);
    sources.push({
      at: points[centre],
      size: FAN_SIZE * Math.min(...others.map((other) => border.distanceTo(points[centre], other))),
    });
  }
  return ([x, y]) => {
    let least = extent / EXTENT_OVER.largest;
    for (const { at, size } of sources) {
      if (size < least) least = Math.min(least, size + GROWTH * Math.sqrt((x - at[0]) ** 2 + (y - at[1]) ** 2));
    }
    return least;
  };
}

/** Adds the centroids of triangles that are too large, but no two close together. Returns how many. */
function addInnerPoints(points: Vec[], mesh: Mesh, sizeAt: (point: Vec) => number): number {
  const before = points.length;
  for (let e = 0; e < triangleCount(mesh); e++) {
    const centroid = between(
      cornerAt(mesh, 3 * e),
      between(cornerAt(mesh, 3 * e + 1), cornerAt(mesh, 3 * e + 2), 0.5),
      2 / 3,
    );
    const room = SPACING.closest * sizeAt(centroid);
    if ([0, 1, 2].some((k) => distance(centroid, cornerAt(mesh, 3 * e + k)) < room)) continue;
    if (points.every((point) => distance(point, centroid) >= room)) points.push(centroid);
  }
  return points.length - before;
}

function constrainedMesh({ points, segments, extent }: Border): Mesh {
  // A frame far outside keeps nearly collinear border points off the convex hull, where they would leave slivers.
  const frame = [0, 1, 2].map((k) => plus(points[0], times([Math.cos(2 * k), Math.sin(2 * k)], 10 * extent)));
  // Delaunator's triangles run anticlockwise when y points down.
  const delaunay = new Delaunator(Float64Array.from([...points, ...frame].flatMap(([x, y]) => [x, -y])));
  new Constrainautor(delaunay).constrainAll(segments.map(({ from, to }) => [from, to]));

  const { triangles, halfedges } = delaunay;
  const key = (from: number, to: number): number => from * (points.length + 3) + to;
  const segmentOn = new Map(segments.map((segment) => [key(segment.from, segment.to), segment]));
  const regionOf = new Int32Array(triangles.length / 3).fill(NONE);
  const flood = (start: number, region: number): void => {
    const stack = [start];
    for (let e = stack.pop(); e !== undefined; e = stack.pop()) {
      if (regionOf[e] !== NONE) continue;
      regionOf[e] = region;
      for (let h = 3 * e; h < 3 * e + 3; h++) {
        if (segmentOn.has(key(triangles[h], triangles[next(h)]))) continue;
        if (halfedges[h] < 0) throw new Error('An outline is not a simple, anticlockwise polygon.');
        stack.push(triangleOf(halfedges[h]));
      }
    }
  };
  for (let h = 0; h < triangles.length; h++) {
    const segment = segmentOn.get(key(triangles[h], triangles[next(h)]));
    if (segment) flood(triangleOf(h), segment.region);
  }
  return connect(
    Float64Array.from(points.flat()),
    Int32Array.from(triangles.filter((_, h) => regionOf[triangleOf(h)] !== NONE)),
    regionOf.filter((region) => region !== NONE),
    (from, to) => {
      const line = segmentOn.get(key(from, to))?.line ?? NONE;
      return line === SEAM ? NONE : line;
    },
  );
}
