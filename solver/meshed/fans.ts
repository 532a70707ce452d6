import { between, cross, dot, minus, type Vec } from '../mesh/plane.js';
import type { Forces, PlaneStructure } from './plane-structure.js';

// Stress turns sharply at a corner and at the edge of a load or support. A field can only turn there as often as
// there are sides to turn across, and bisection never adds any, so the mesh starts with a fan at each such node.

/** The widest sector of a fan. */
const SECTOR = Math.PI / 16;

/** A boundary that turns by more than this has a corner. */
const SHARP = Math.PI / 6;

/** Two fans on one side are parted at a node this share of the way from its middle to the centroid. */
const PARTING = 0.3;

const angleBetween = (a: Vec, b: Vec): number => Math.atan2(cross(a, b), dot(a, b));

export function fanCentres(plane: PlaneStructure, forces: readonly Forces[]): Set<number> {
  const { sides, model } = plane;
  const curves = [
    ...[...model.supports, ...model.interfaces, ...model.ties].map(({ group }) => group),
    ...forces.flatMap((some) => some.sides.map(({ group }) => group)),
  ];
  const centres = new Set<number>();
  for (const group of new Set(curves)) {
    const ends = new Set<number>();
    for (const node of plane.sidesOf(group).flatMap((side) => sides.nodes(side).slice(0, 2))) {
      if (!ends.delete(node)) ends.add(node);
    }
    for (const node of ends) centres.add(node);
  }
  const boundary = sides.all().flatMap((side) => (sides.twin(side) ? [] : [sides.nodes(side)]));
  const along = ([from, to]: readonly number[]) => minus(model.geometry.nodes[to], model.geometry.nodes[from]);
  const leaving = new Map(boundary.map((nodes) => [nodes[0], along(nodes)]));
  for (const nodes of boundary) {
    if (Math.abs(angleBetween(along(nodes), leaving.get(nodes[1]) ?? along(nodes))) > SHARP) centres.add(nodes[1]);
  }
  return centres;
}

/** Splits a triangle into a fan at each corner that is a centre. Its sides stay whole, and new nodes join `nodes`. */
export function fanned(triangle: readonly number[], centres: ReadonlySet<number>, nodes: Vec[]): number[][] {
  const corners = triangle.filter((node) => centres.has(node));
  if (corners.length === 0) return [[...triangle]];
  const turned = (first: number) => [0, 1, 2].map((k) => triangle[(triangle.indexOf(first) + k) % 3]);
  if (corners.length === 1) return fan(turned(corners[0]), nodes);
  // Two fans cannot share a triangle, so it is first cut into parts that each have one centre.
  const [a, b, c] = triangle.map((node) => nodes[node]);
  const centroid = nodes.push(between(between(a, b, 0.5), c, 1 / 3)) - 1;
  return triangle.flatMap((from, k) => {
    const to = triangle[(k + 1) % 3];
    if (!centres.has(from) || !centres.has(to)) return fanned([from, to, centroid], centres, nodes);
    const middle = nodes.push(between(between(nodes[from], nodes[to], 0.5), nodes[centroid], PARTING)) - 1;
    return [[from, to, middle], ...fan([from, middle, centroid], nodes), ...fan([to, centroid, middle], nodes)];
  });
}

/** The rays end half-way to the opposite side. */
function fan([centre, first, last]: readonly number[], nodes: Vec[]): number[][] {
  const [at, a, b] = [centre, first, last].map((node) => nodes[node]);
  const count = Math.ceil(angleBetween(minus(a, at), minus(b, at)) / SECTOR);
  if (count < 2) return [[centre, first, last]];
  const tips = Array.from(
    { length: count - 1 },
    (_, k) => nodes.push(between(at, between(a, b, (k + 1) / count), 0.5)) - 1,
  );
  const rim = [first, ...tips, last];
  const middle = (tips.length - 1) >> 1;
  return [
    ...rim.slice(1).map((node, k) => [centre, rim[k], node]),
    ...tips.slice(1).map((node, k) => [k < middle ? first : last, node, tips[k]]),
    [first, last, tips[middle]],
  ];
}
