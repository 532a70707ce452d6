import { cornerCount, type Ends, type Geometry, sideNodes } from '../../model/meshed/geometry.js';
import { combined3, cross3, dot3, plus3, times3, unit3, type Vec3 } from '../mesh/space.js';
import type { ShellNode } from '../shell/shell-mesh.js';

/** At a fold the way to the extrados lengthens, to keep the thickness, but by no more than this. */
const SHARPEST_FOLD = 2;

/** A surface in space as four-node elements. Unless all are that already, each is cut into one for each corner. */
export class VaultMesh {
  readonly places: Vec3[];
  /** `parent` is the element of the file. */
  readonly quads: { nodes: number[]; readonly parent: number }[];
  /** For each, its normal towards the extrados, as long as it is large. */
  readonly areas: Vec3[];
  private readonly middles = new Map<string, number>();

  constructor({ nodes, z = [], elements }: Geometry) {
    this.places = nodes.map(([x, y], node) => [x, y, z[node]]);
    const isCut = elements.some((element) => element.length !== 4);
    this.quads = elements.flatMap((element, parent) =>
      (isCut ? this.cut(element) : [[...element]]).map((corners) => ({ nodes: corners, parent })),
    );
    this.areas = this.quads.map(({ nodes: [a, b, c, d] }) => times3(cross3(this.from(a, c), this.from(b, d)), 0.5));
    // The extrados of each piece is the side that faces upward, on the whole.
    for (const piece of this.pieces())
      if (piece.reduce((upward, k) => upward + this.areas[k][1], 0) < 0)
        for (const k of piece) this.areas[k] = times3(this.areas[k], -1);
  }

  /** The nodes along a side of the file's mesh, in order. */
  along([a, b]: Ends): number[] {
    const middle = this.middles.get(keyOf(a, b));
    return middle === undefined ? [a, b] : [a, middle, b];
  }

  from(start: number, end: number): Vec3 {
    return plus3(this.places[end], times3(this.places[start], -1));
  }

  /** A node takes the mean direction of its elements, and their least thickness. */
  shellNodes(thicknessOf: (parent: number) => number): ShellNode[] {
    const around = this.places.map((): number[] => []);
    for (const [k, { nodes }] of this.quads.entries()) for (const node of nodes) around[node].push(k);
    return around.map((quads, node) => {
      const normals = quads.map((k) => unit3(this.areas[k]));
      const normal = unit3(normals.reduce(plus3));
      const lean = normals.reduce((sum, one) => sum + dot3(one, normal), 0) / normals.length;
      const thickness = Math.min(...quads.map((k) => thicknessOf(this.quads[k].parent)));
      return { at: this.places[node], toExtrados: times3(normal, (thickness / 2) * Math.min(SHARPEST_FOLD, 1 / lean)) };
    });
  }

  private cut(element: readonly number[]): number[][] {
    const corners = element.slice(0, cornerCount(element));
    const middles = corners.map((_, k) => {
      const [a, b, given] = sideNodes(element, k);
      const middle = given ?? this.middles.get(keyOf(a, b)) ?? this.add([a, b], [0.5, 0.5]);
      this.middles.set(keyOf(a, b), middle);
      return middle;
    });
    // The shape functions of the quadratic element, at its centre.
    const [ofCorner, ofMiddle] = corners.length === 3 ? [-1 / 9, 4 / 9] : [-1 / 4, 1 / 2];
    const centre =
      element[8] ??
      this.add([...corners, ...middles], [...corners.map(() => ofCorner), ...middles.map(() => ofMiddle)]);
    return corners.map((corner, k) => [corner, middles[k], centre, middles[(k + corners.length - 1) % corners.length]]);
  }

  private add(nodes: readonly number[], weights: readonly number[]): number {
    return (
      this.places.push(
        combined3(
          nodes.map((node) => this.places[node]),
          weights,
        ),
      ) - 1
    );
  }

  private pieces(): number[][] {
    const onSide = new Map<string, number[]>();
    const sidesOf = (k: number): string[] => this.quads[k].nodes.map((node, j, all) => keyOf(node, all[(j + 1) % 4]));
    for (const k of this.quads.keys())
      for (const side of sidesOf(k)) onSide.set(side, [...(onSide.get(side) ?? []), k]);
    const seen = new Set<number>();
    return this.quads.flatMap((_, first) => {
      const piece = new Set(seen.has(first) ? [] : [first]);
      for (const k of piece) {
        seen.add(k);
        for (const other of sidesOf(k).flatMap((side) => onSide.get(side) ?? [])) piece.add(other);
      }
      return piece.size > 0 ? [[...piece]] : [];
    });
  }
}

const keyOf = (a: number, b: number): string => (a < b ? `${a} ${b}` : `${b} ${a}`);
