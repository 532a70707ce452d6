import { cornerCount, type Element, type Side, Sides, sideNodes } from '../../model/meshed/geometry.js';
import { between, type Vec } from '../mesh/plane.js';
import type { SolidMesh } from './solid-mesh.js';

/**
 * The nodes that carry a body's displacements. They differ from the mesh's own in two ways: a mesh with any
 * three-node triangle gains a node in the middle of each side, and a node on an inner contact is split in two.
 */
export class Numbering {
  readonly places: Vec[] = [];
  readonly elements: Element[];
  /** The node of the mesh that each node stands on; for a new one, the two at the ends of its side. */
  readonly parents: (readonly number[])[] = [];
  /** The nodes that stand on each node of the mesh. */
  readonly copies: number[][];
  readonly sides: Sides;

  constructor(mesh: SolidMesh) {
    const { nodes, elements } = mesh;
    this.sides = new Sides(mesh);
    this.copies = nodes.map(() => []);
    const raised = elements.some((element) => element.length === 3);
    const parentsOfSlot = elements.map((element) => [
      ...element.map((node) => [node]),
      ...(raised && element.length <= 4 ? element.map((_, index) => sideNodes(element, index)) : []),
    ]);
    const leaderOf = this.joinSlots(mesh);
    const numbers = new Map<number, number>();
    this.elements = parentsOfSlot.map((slots, element) =>
      slots.map((parents, k) => {
        const leader = leaderOf(slot(element, k));
        if (!numbers.has(leader)) {
          const node = this.places.push(between(nodes[parents[0]], nodes[parents[1] ?? parents[0]], 0.5)) - 1;
          this.parents.push(parents);
          if (parents.length === 1) this.copies[parents[0]].push(node);
          numbers.set(leader, node);
        }
        return numbers.get(leader) as number;
      }),
    );
  }

  /** The start, end and middle of a side. */
  along({ element, index }: Side): number[] {
    return sideNodes(this.elements[element], index);
  }

  /** Carries values from the nodes of the mesh to these. */
  interpolate(valueAt: (meshNode: number) => number): number[] {
    return this.parents.map((parents) => parents.reduce((sum, node) => sum + valueAt(node) / parents.length, 0));
  }

  /** Elements share the nodes of every common side that is no contact. Returns the slot that stands for each. */
  private joinSlots({ elements, contacts }: SolidMesh): (slot: number) => number {
    const leaders = Int32Array.from({ length: slot(elements.length, 0) }, (_, k) => k);
    const leaderOf = (start: number): number => {
      let k = start;
      while (leaders[k] !== k) k = leaders[k];
      leaders[start] = k;
      return k;
    };
    const slotsOf = ({ element, index }: Side): number[] => {
      const corners = cornerCount(elements[element]);
      return [index, (index + 1) % corners, corners + index].map((k) => slot(element, k));
    };
    const cut = new Set(contacts.map(({ side }) => slot(side.element, side.index)));
    for (const side of this.sides.all()) {
      const twin = this.sides.twin(side);
      if (!twin || [side, twin].some(({ element, index }) => cut.has(slot(element, index)))) continue;
      const [[start, , middle], [, twinEnd, twinMiddle]] = [slotsOf(side), slotsOf(twin)];
      leaders[leaderOf(start)] = leaderOf(twinEnd);
      leaders[leaderOf(middle)] = leaderOf(twinMiddle);
    }
    return leaderOf;
  }
}

/** Names node k of an element, which has at most nine. */
const slot = (element: number, k: number): number => 9 * element + k;
