import { cornerCount, type Side } from '../../model/meshed/geometry.js';
import { GROUND, type Line, type Loads, type Region, type Strip, type Structure } from '../mechanics/structure.js';
import { connect, NONE } from '../mesh/mesh.js';
import { areaAndCentroid, distance, distanceToSegment, minus, unit, type Vec } from '../mesh/plane.js';
import { fanCentres, fanned } from './fans.js';
import { coulombOf, type Forces, type PlaneStructure, regionOf } from './plane-structure.js';

/** A middle node further than this share of its side from the chord makes the side curved. */
const STRAIGHT = 1e-6;

/** Body forces that differ by less than this share of the greatest differ only by rounding. */
const SAME_FORCE = 1e-9;

export interface LimitStructure {
  readonly structure: Structure;
  /** One for each of the sets of forces. */
  readonly loads: readonly Loads[];
}

/** A meshed model as limit analysis takes it, on straight-sided triangles; or the reason that it cannot. */
export function limitStructure(plane: PlaneStructure, forces: readonly Forces[]): LimitStructure | string {
  const pinned = plane.model.supports.find(({ group }) => plane.pointsOf(group).length > 0);
  if (pinned) return `No finite stress can hold the point "${pinned.group}". For limit bounds, support a curve.`;
  if (forces.some(({ points }) => points.length > 0))
    return 'No finite stress can carry a force at a point. For limit bounds, spread it along a curve.';
  const weights = asWeights(forces);
  if (!weights) return 'For limit bounds, the body forces must be in one proportion everywhere, as weights are.';

  const { regions, regionOfElement } = regionsOf(plane, weights.unitWeights);
  const { lines, lineOf } = linesOf(plane);
  const nodes = [...plane.model.geometry.nodes];
  const centres = fanCentres(plane, forces);
  const pieces = plane.model.geometry.elements.map((_, element) =>
    trianglesOf(plane, element, nodes).flatMap((triangle) => fanned(triangle, centres, nodes)),
  );
  const domain = connect(
    Float64Array.from(nodes.flat()),
    Int32Array.from(pieces.flat(2)),
    Int32Array.from(pieces.flatMap((triangles, element) => triangles.map(() => regionOfElement[element]))),
    lineOf,
  );
  const loads = forces.map(({ sides }, k) => ({
    acceleration: weights.accelerations[k],
    forces: [],
    strips: sides.flatMap(({ side, traction }) =>
      stretchesOf(plane, side).map((ends): Strip => {
        const [from, to] = ends.map((node) => plane.model.geometry.nodes[node]);
        const tangent = unit(minus(to, from));
        return { from, to, traction: [traction(from, tangent), traction(to, tangent)] };
      }),
    ),
  }));
  return { structure: { blocks: [], joints: [], regions, lines, domain }, loads };
}

/** A side as straight stretches between nodes: two if it is curved. */
function stretchesOf(plane: PlaneStructure, side: Side): [number, number][] {
  const [start, end, middle] = plane.sides.nodes(side);
  const [from, to, bulge] = [start, end, middle].map((node) => plane.model.geometry.nodes[node]);
  if (!bulge || distanceToSegment(bulge, from, to) <= STRAIGHT * distance(from, to)) return [[start, end]];
  return [
    [start, middle],
    [middle, end],
  ];
}

/** A straight triangle stays whole. Any other element is split about its centroid, which joins `nodes`. */
function trianglesOf(plane: PlaneStructure, element: number, nodes: Vec[]): number[][] {
  const { elements } = plane.model.geometry;
  const stretches = Array.from({ length: cornerCount(elements[element]) }, (_, index) =>
    stretchesOf(plane, { element, index }),
  ).flat();
  const outline = stretches.map(([start]) => start);
  if (outline.length === 3) return [outline];
  const centre = nodes.push(areaAndCentroid(outline.map((node) => nodes[node])).centroid) - 1;
  return stretches.map((ends) => [...ends, centre]);
}

/** Writes each body force as a unit weight of its element times an acceleration of its set. */
function asWeights(forces: readonly Forces[]): { unitWeights: number[]; accelerations: Vec[] } | undefined {
  const rows = forces[0].body.map((_, element) => forces.flatMap(({ body }) => body[element]));
  const unitWeights = rows.map((row) => Math.hypot(...row));
  const heaviest = unitWeights.reduce((best, weight, element) => (weight > unitWeights[best] ? element : best), 0);
  const direction = rows[heaviest].map((value) => value / (unitWeights[heaviest] || 1));
  const fits = (row: number[], element: number) =>
    row.every(
      (value, k) => Math.abs(value - unitWeights[element] * direction[k]) <= SAME_FORCE * unitWeights[heaviest],
    );
  if (!rows.every(fits)) return undefined;
  return { unitWeights, accelerations: forces.map((_, k) => [direction[2 * k], direction[2 * k + 1]]) };
}

function regionsOf(plane: PlaneStructure, unitWeights: readonly number[]) {
  const regions: Region[] = [];
  const numbers = new Map<string, number>();
  const regionOfElement = unitWeights.map((unitWeight, element) => {
    const key = `${plane.materialOf[element]} ${unitWeight}`;
    if (!numbers.has(key)) numbers.set(key, regions.push({ ...regionOf(plane.material(element)), unitWeight }) - 1);
    return numbers.get(key) as number;
  });
  return { regions, regionOfElement };
}

function linesOf(plane: PlaneStructure) {
  const { supports, interfaces, ties } = plane.model;
  const lines: Line[] = [];
  const numbers = new Map<string, number>();
  const keyOf = (a: number, b: number) => (a < b ? `${a} ${b}` : `${b} ${a}`);
  const lay = (sides: readonly Side[], line: Line) => {
    const number = lines.push(line) - 1;
    for (const ends of sides.flatMap((side) => stretchesOf(plane, side))) numbers.set(keyOf(...ends), number);
  };
  const heldIn = (axis: string) =>
    new Set(supports.flatMap(({ group, hold }) => (hold.includes(axis) ? plane.sidesOf(group) : [])));
  const [inX, inY] = [heldIn('x'), heldIn('y')];
  const inBoth = [...inX].filter((side) => inY.has(side));
  lay([...inX], { kind: 'support', held: [true, false] });
  lay([...inY], { kind: 'support', held: [false, true] });
  lay(inBoth, { kind: 'support', held: [true, true] });
  for (const surface of interfaces) {
    const [sides, strength] = [plane.sidesOf(surface.group), coulombOf(surface)];
    const inner = sides.filter((side) => plane.sides.twin(side));
    lay(sides, { kind: 'contact', block: GROUND, strength });
    lay(inner, { kind: 'interface', strength });
  }
  for (const { group, yield_kN } of ties) lay(plane.sidesOf(group), { kind: 'tie', yieldForce: yield_kN });
  return { lines, lineOf: (from: number, to: number) => numbers.get(keyOf(from, to)) ?? NONE };
}
