import { cornerCount, type Element, type Geometry, Sides, sideNodes } from '../../model/meshed/geometry.js';
import { atLine, type FileElement } from './file-element.js';

// Checks the shape of each element, and has neighbours wind the same way.

export type Point = readonly [x: number, y: number];
export type Place = readonly [x: number, y: number, z: number];

/** A corner whose angle has a smaller sine is a straight line. */
const FLAT_CORNER_SINE = 1e-9;

export function anticlockwise(element: Element, nodes: readonly Point[], cell: FileElement): Element {
  const count = cornerCount(element);
  const corner = (k: number) => nodes[element[k % count]];
  const sines = Array.from({ length: count }, (_, k) => {
    const [a, b, c] = [corner(k), corner(k + 1), corner(k + 2)];
    const [ux, uy, vx, vy] = [b[0] - a[0], b[1] - a[1], c[0] - b[0], c[1] - b[1]];
    return (ux * vy - uy * vx) / (Math.hypot(ux, uy) * Math.hypot(vx, vy));
  });
  const winding = Math.sign(sines[0]);
  if (new Set(element).size < element.length || !sines.every((sine) => winding * sine > FLAT_CORNER_SINE))
    throw atLine(cell.line, `Element ${cell.id} is flat, or inverted at a corner. Mend its nodes, or mesh again.`);

  element.slice(count, 2 * count).forEach((node, k) => {
    const [a, b, middle] = [corner(k), corner(k + 1), nodes[node]];
    const offset = Math.hypot(middle[0] - (a[0] + b[0]) / 2, middle[1] - (a[1] + b[1]) / 2);
    if (offset >= Math.hypot(b[0] - a[0], b[1] - a[1]) / 4)
      throw atLine(
        cell.line,
        `Element ${cell.id} has a node far from the middle of its side. List corners first, or mesh the curve more finely.`,
      );
  });
  return winding > 0 ? element : reversed(element);
}

/** Each piece of a surface takes the winding of its first element. */
export function woundAlike(
  given: readonly Element[],
  places: readonly Place[],
  cells: readonly FileElement[],
): Element[] {
  const sidesOf = (element: Element): number[][] =>
    Array.from({ length: cornerCount(element) }, (_, k) => sideNodes(element, k).slice(0, 2));
  const keyOf = (ends: readonly number[]): string => ends.toSorted((a, b) => a - b).join();
  const sharing = new Map<string, number[]>();
  given.forEach((element, k) => {
    const { id, line } = cells[k];
    if (!isConvex(element.slice(0, cornerCount(element)).map((node) => places[node])))
      throw atLine(line, `Element ${id} is flat, or inverted at a corner. Mend its nodes, or mesh again.`);
    for (const key of sidesOf(element).map(keyOf)) {
      sharing.set(key, [...(sharing.get(key) ?? []), k]);
      if (sharing.get(key)?.length === 3)
        throw atLine(line, `Element ${id} is the third on one side, and a vault cannot branch. Mesh one surface.`);
    }
  });
  const wound = new Map<number, Element>();
  for (const [first, element] of given.entries()) {
    const piece = new Map(wound.has(first) ? [] : [[first, element]]);
    for (const [k, own] of piece) {
      wound.set(k, own);
      for (const ends of sidesOf(own))
        for (const other of sharing.get(keyOf(ends))?.filter((one) => !piece.has(one)) ?? []) {
          const runsAlike = sidesOf(given[other]).some((side) => side.join() === ends.join());
          piece.set(other, runsAlike ? reversed(given[other]) : given[other]);
        }
    }
  }
  return given.map((element, k) => wound.get(k) ?? element);
}

/** Whether every corner turns the same way about the first one's normal. */
function isConvex(corners: readonly Place[]): boolean {
  const sides = corners.map((from, k) => {
    const side = corners[(k + 1) % corners.length].map((value, axis) => value - from[axis]);
    return side.map((value) => value / Math.hypot(...side));
  });
  const turns = sides.map((a, k) => {
    const b = sides[(k + 1) % sides.length];
    return [0, 1, 2].map((axis) => a[(axis + 1) % 3] * b[(axis + 2) % 3] - a[(axis + 2) % 3] * b[(axis + 1) % 3]);
  });
  return turns.every((turn) => turn.reduce((sum, value, axis) => sum + value * turns[0][axis], 0) > FLAT_CORNER_SINE);
}

function reversed(element: Element): Element {
  const count = cornerCount(element);
  const [corners, middles] = [element.slice(1, count), element.slice(count, 2 * count)];
  return [element[0], ...corners.reverse(), ...middles.reverse(), ...element.slice(2 * count)];
}

/** Once all run anticlockwise, neighbours pass along their common side in opposite directions, unless one is folded over. */
export function checkNeighbours(mesh: Pick<Geometry, 'nodes' | 'elements'>, cells: readonly FileElement[]): void {
  const sides = new Sides(mesh);
  mesh.elements.forEach((nodes, element) => {
    const { id, line } = cells[element];
    for (let index = 0; index < cornerCount(nodes); index++) {
      const [from, to, middle] = sides.nodes({ element, index });
      const other = sides.from(from, to)?.element ?? element;
      if (other !== element)
        throw atLine(
          line,
          `Elements ${id} and ${cells[other].id} overlap, so one is inverted. Mend their nodes, or mesh again.`,
        );
      const twin = sides.from(to, from);
      if (twin && sides.nodes(twin)[2] !== middle)
        throw atLine(
          line,
          `Elements ${id} and ${cells[twin.element].id} share a side but not its middle node. Mesh with one order throughout.`,
        );
    }
  });
}
