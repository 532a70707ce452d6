/**
 * The nodes of a triangle (3 or 6) or a quadrilateral (4, 8 or 9): the corners anticlockwise, then the middle of the
 * side that leaves each corner, then the centre.
 */
export type Element = readonly number[];

/** The two end nodes of a side of an element. */
export type Ends = readonly [number, number];

export type Group = { readonly name: string } & (
  | { readonly kind: 'point'; readonly nodes: readonly number[] }
  | { readonly kind: 'curve'; readonly sides: readonly Ends[] }
  | { readonly kind: 'surface'; readonly elements: readonly number[] }
);

/** An imported mesh, numbered from 0 without gaps. */
export interface Geometry {
  /** In metres. */
  readonly nodes: readonly (readonly [x: number, y: number])[];
  /** The third coordinate of each node, if it is a vault: a surface in space. Its elements then all wind alike. */
  readonly z?: readonly number[];
  readonly elements: readonly Element[];
  readonly groups: readonly Group[];
}

/** The side that leaves corner `index` of an element. */
export interface Side {
  readonly element: number;
  readonly index: number;
}

export const cornerCount = (element: Element): 3 | 4 => (element.length === 3 || element.length === 6 ? 3 : 4);

/** The start and end of a side, then its middle node if it has one. */
export function sideNodes(element: Element, index: number): number[] {
  const corners = cornerCount(element);
  const ends = [element[index], element[(index + 1) % corners]];
  return element.length > corners ? [...ends, element[corners + index]] : ends;
}

/** Finds the sides of a mesh by their ends. */
export class Sides {
  private readonly byEnds = new Map<number, Side>();

  constructor(private readonly mesh: Pick<Geometry, 'nodes' | 'elements'>) {
    mesh.elements.forEach((nodes, element) => {
      for (let index = 0; index < cornerCount(nodes); index++) {
        const [from, to] = sideNodes(nodes, index);
        this.byEnds.set(from * mesh.nodes.length + to, { element, index });
      }
    });
  }

  all(): Side[] {
    return [...this.byEnds.values()];
  }

  /** The side that runs this way, with its element on its left. */
  from(start: number, end: number): Side | undefined {
    return this.byEnds.get(start * this.mesh.nodes.length + end);
  }

  /** One side on the boundary, two inside the mesh. */
  between([a, b]: Ends): Side[] {
    return [this.from(a, b), this.from(b, a)].filter((side) => side !== undefined);
  }

  nodes({ element, index }: Side): number[] {
    return sideNodes(this.mesh.elements[element], index);
  }

  twin(side: Side): Side | undefined {
    const [start, end] = this.nodes(side);
    return this.from(end, start);
  }

  /** Every node of a group, middle nodes included. */
  nodesOf(group: Group): readonly number[] {
    if (group.kind === 'point') return group.nodes;
    if (group.kind === 'surface') return [...new Set(group.elements.flatMap((e) => this.mesh.elements[e]))];
    return [...new Set(group.sides.flatMap((ends) => this.nodes(this.between(ends)[0])))];
  }
}
