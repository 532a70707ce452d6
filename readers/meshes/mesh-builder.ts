import type { Geometry } from '../../model/meshed/geometry.js';
import { limits } from '../limits.js';
import { atLine, type FileElement } from './file-element.js';
import { anticlockwise, checkNeighbours, type Place, type Point, woundAlike } from './winding.js';

/** Nodes lie in one plane if their z differ by less than this share of their coordinates. */
const PLANE_TOLERANCE = 1e-9;

/** Beyond this many metres a coordinate has lost the digits that tell nodes apart. */
const FARTHEST = 1e8;

/** Gathers a mesh from a file, and turns it into a checked `Geometry`. */
export class MeshBuilder {
  private readonly points = new Map<number, Place>();
  private readonly cells: FileElement[] = [];
  private readonly cellByNodes = new Map<string, number>();
  private readonly numbers = new Map<number, number>();

  constructor(private readonly metresPerUnit: number) {}

  addNode(id: number, [x, y, z]: Place, line: number): void {
    if (this.points.has(id)) throw atLine(line, `Node ${id} is defined twice. Give each node an id of its own.`);
    if (this.points.size >= 5 * limits.triangles)
      throw atLine(line, `There are over ${5 * limits.triangles} nodes. Use a coarser mesh.`);
    const coordinates: Place = [x * this.metresPerUnit + 0, y * this.metresPerUnit + 0, z * this.metresPerUnit + 0];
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

  /** Drops the nodes that no element uses, and winds every element anticlockwise; or those of a vault, all alike. */
  finish(isVault?: boolean): Omit<Geometry, 'groups'> {
    const places: Place[] = [];
    const numberOf = (id: number, cell: FileElement): number => {
      const coordinates = this.points.get(id);
      if (!coordinates)
        throw atLine(cell.line, `Element ${cell.id} uses node ${id}, which is not defined. Add the node.`);
      if (!this.numbers.has(id)) this.numbers.set(id, places.push(coordinates) - 1);
      return this.numbers.get(id) as number;
    };
    const given = this.cells.map((cell) => cell.nodes.map((id) => numberOf(id, cell)));
    const nodes = places.map(([x, y]): Point => [x, y]);
    const isOffPlane = ([x, y, z]: Place) =>
      Math.abs(z - places[0][2]) > PLANE_TOLERANCE * (1 + Math.abs(x) + Math.abs(y));
    const inSpace = isVault ?? places.some(isOffPlane);
    const elements = inSpace
      ? woundAlike(given, places, this.cells)
      : given.map((element, k) => anticlockwise(element, nodes, this.cells[k]));
    checkNeighbours({ nodes, elements }, this.cells);
    return { nodes, ...(inSpace && { z: places.map(([, , z]) => z) }), elements };
  }

  /** After `finish`: the number of a node, if an element uses it. */
  nodeNumber(id: number): number | undefined {
    return this.numbers.get(id);
  }
}
