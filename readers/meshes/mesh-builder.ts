import { cornerCount, type Element, type Geometry, Sides } from '../../model/meshed/geometry.js';
import { InputError } from '../input-error.js';
import { limits } from '../limits.js';

type Point = readonly [number, number];

/** An element as its file gives it: in either winding, with the file's own ids. */
export interface FileElement {
  readonly id: number;
  readonly line: number;
  readonly nodes: readonly number[];
}

/** Beyond this many metres a coordinate has lost the digits that tell nodes apart. */
const FARTHEST = 1e8;

/** A corner whose angle has a smaller sine is a straight line. */
const FLAT_CORNER_SINE = 1e-9;

/** Gathers a mesh from a file, and turns it into a checked `Geometry`. */
export class MeshBuilder {
  private readonly points = new Map<number, Point>();
  private readonly cells: FileElement[] = [];
  private readonly cellByNodes = new Map<string, number>();
  private readonly numbers = new Map<number, number>();

  constructor(private readonly metresPerUnit: number) {}

  addNode(id: number, [x, y]: Point, line: number): void {
    if (this.points.has(id)) throw atLine(line, `Node ${id} is defined twice. Give each node an id of its own.`);
    if (this.points.size >= 5 * limits.triangles)
      throw atLine(line, `There are over ${5 * limits.triangles} nodes. Use a coarser mesh.`);
    const coordinates: Point = [x * this.metresPerUnit + 0, y * this.metresPerUnit + 0];
    if (coordinates.some((value) => Math.abs(value) > FARTHEST))
      throw atLine(line, `Node ${id} lies over ${FARTHEST} m from the origin. Check its coordinates and their unit.`);
    this.points.set(id, coordinates);
  }

  /** Returns the element's number. Gmsh 2.2 repeats an element for each of its groups, so a repeat is no new one. */
  addElement(cell: FileElement): number {
    const key = cell.nodes.toSorted((a, b) => a - b).join();
    if (!this.cellByNodes.has(key)) this.cellByNodes.set(key, this.cells.push(cell) - 1);
    if (this.cells.length > limits.triangles)
      throw atLine(cell.line, `There are over ${limits.triangles} elements. Use a coarser mesh.`);
    return this.cellByNodes.get(key) as number;
  }

  /** Drops the nodes that no element uses, and winds every element anticlockwise. */
  finish(): Pick<Geometry, 'nodes' | 'elements'> {
    const nodes: Point[] = [];
    const numberOf = (id: number, cell: FileElement): number => {
      const coordinates = this.points.get(id);
      if (!coordinates)
        throw atLine(cell.line, `Element ${cell.id} uses node ${id}, which is not defined. Add the node.`);
      if (!this.numbers.has(id)) this.numbers.set(id, nodes.push(coordinates) - 1);
      return this.numbers.get(id) as number;
    };
    const elements = this.cells.map((cell) => {
      const element = cell.nodes.map((id) => numberOf(id, cell));
      return anticlockwise(element, nodes, cell);
    });
    checkNeighbours({ nodes, elements }, this.cells);
    return { nodes, elements };
  }

  /** After `finish`: the number of a node, if an element uses it. */
  nodeNumber(id: number): number | undefined {
    return this.numbers.get(id);
  }
}

export const atLine = (line: number, message: string): InputError => new InputError(`line ${line}`, message);

function anticlockwise(element: Element, nodes: readonly Point[], cell: FileElement): Element {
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
  if (winding > 0) return element;
  const [corners, middles] = [element.slice(1, count), element.slice(count, 2 * count)];
  return [element[0], ...corners.reverse(), ...middles.reverse(), ...element.slice(2 * count)];
}

/** Once all run anticlockwise, neighbours pass along their common side in opposite directions, unless one is folded over. */
function checkNeighbours(mesh: Pick<Geometry, 'nodes' | 'elements'>, cells: readonly FileElement[]): void {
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
