import { type Ends, type Geometry, type Group, Sides } from '../../../model/meshed/geometry.js';
import {
  type Action,
  kilonewtonsPer,
  type Material,
  type MeshedModel,
  metresPer,
} from '../../../model/meshed/schema.js';
import { InputError } from '../../input-error.js';
import { atLine, type FileElement } from '../file-element.js';
import { MeshBuilder } from '../mesh-builder.js';
import { type Assignment, type Deck, type Increment, readDeck } from './deck.js';
import { nosaMaterial } from './material.js';
import { checkShellDeck, shellHolds } from './shell.js';

export interface DeckSettings {
  readonly length_unit: keyof typeof metresPer;
  readonly force_unit: keyof typeof kilonewtonsPer;
  readonly dead_increments?: number;
}

export type DeckModel = Pick<MeshedModel, 'geometry' | 'materials' | 'supports' | 'dead' | 'loads'> & {
  readonly notes: readonly string[];
};

/** An increment, and how many times it is applied. */
type Repeats = ReadonlyMap<Increment, number>;

/** Reads a NOSA deck as a meshed model, with a group for each list of elements or nodes that it loads or holds. */
export function readNosa(text: string, settings: DeckSettings): DeckModel {
  const deck = readDeck(text);
  if (deck.beyondPlane && !deck.isShell)
    throw atLine(deck.beyondPlane, 'A plane node has two degrees of freedom. Use 1, 2 or both.');
  if (deck.isShell) checkShellDeck(deck);
  const translator = new DeckTranslator(deck, settings);
  const materials = translator.materials();
  const supports = deck.isShell ? translator.shellSupports() : translator.supports();
  const applied = appliedIncrements(deck);
  const deadCount = settings.dead_increments ?? (applied.length > 1 && !deck.linear ? 1 : 0);
  if (deadCount > applied.length)
    throw new InputError('dead_increments', `The deck has only ${applied.length} increments. Lower this.`);

  const live = applied.slice(deadCount);
  const loads = deck.linear
    ? live.map((one, k) => ({ name: `increment ${deadCount + k + 1}`, actions: translator.actions([one]) }))
    : [{ name: 'increments', actions: translator.actions(live) }];
  const dead = translator.actions(applied.slice(0, deadCount), deck.fixed);
  return {
    geometry: translator.geometry,
    materials,
    supports,
    dead,
    loads: loads.filter(({ actions }) => actions.length > 0),
    notes: [...deck.notes],
  };
}

/** An increment with no loads of its own repeats the last that had some, if it has a multiplier. */
function appliedIncrements({ increments }: Deck): Repeats[] {
  let defined: Increment | undefined;
  return increments.map((increment) => {
    const { distributed, points, temperatures, fixed, times, line } = increment;
    if (fixed || distributed.length + points.length + temperatures.length > 0) defined = increment;
    else if (times === undefined) return new Map();
    if (!defined) throw atLine(line, 'This increment repeats an earlier load, and there is none. Add the load.');
    return new Map([[defined, times ?? 1]]);
  });
}

/** NOSA writes a triangle as a quadrilateral with one side shrunk to a point. */
function withoutShrunkSide(cell: FileElement): FileElement {
  const shrunk = [0, 1, 2, 3].find((k) => cell.nodes[k] === cell.nodes[(k + 1) % 4]);
  return shrunk === undefined ? cell : { ...cell, nodes: cell.nodes.filter((_, k) => k % 4 !== shrunk) };
}

/** The middle nodes of a thin shell only turn. */
const cornersIfShell = (cell: Deck['elements'][number]): FileElement =>
  cell.type === 5 ? { ...cell, nodes: cell.nodes.slice(0, 4) } : cell;

class DeckTranslator {
  readonly geometry: Geometry;
  private readonly groups: Group[] = [];
  private readonly builder: MeshBuilder;
  private readonly sides: Sides;
  private readonly elementNumbers = new Map<number, number>();
  private readonly metres: number;
  private readonly kilonewtons: number;

  constructor(
    private readonly deck: Deck,
    { length_unit, force_unit }: DeckSettings,
  ) {
    this.metres = metresPer[length_unit];
    this.kilonewtons = kilonewtonsPer[force_unit];
    this.builder = new MeshBuilder(this.metres);
    for (const { ids, values, line } of deck.nodes)
      this.builder.addNode(ids[0], [values[0], values[1], values[2] ?? 0], line);
    deck.elements.forEach((cell, k) => {
      if (this.elementNumbers.has(cell.id) || this.builder.addElement(withoutShrunkSide(cornersIfShell(cell))) !== k)
        throw atLine(cell.line, `Element ${cell.id} repeats the id or the nodes of another. Remove it.`);
      this.elementNumbers.set(cell.id, k);
    });
    if (deck.elements.length === 0) throw atLine(deck.endOfModel, 'The deck has no elements. Add CONNECTIVITY.');
    this.geometry = { ...this.builder.finish(deck.isShell), groups: this.groups };
    this.sides = new Sides(this.geometry);
  }

  /** One for each combination of properties, masonry flag, thickness and element type. */
  materials(): Material[] {
    const { deck } = this;
    const properties = new Map(deck.properties.map((property) => [property.ids[0], property]));
    const [composition, flag, thickness] = [deck.compositions, deck.masonryFlags, deck.thicknesses].map(
      (cards) => new Map(cards.flatMap((card) => this.elements(card).map((element) => [element, card]))),
    );
    const kinds = new Map<string, { material: Material; elements: number[] }>();
    deck.elements.forEach(({ id, type, line }, k) => {
      const chosen = composition.get(k);
      const property = chosen ? properties.get(chosen.values[0]) : properties.size === 1 && deck.properties[0];
      if (!property)
        throw atLine(chosen?.line ?? line, `Element ${id} has no material. Check PROPERTY and COMPOSITION.`);
      const key = [property.line, flag.get(k)?.values[0], thickness.get(k)?.values[0], type === 2].join();
      if (kinds.get(key)?.elements.push(k)) return;
      const elements = [k];
      const group = this.add({ name: `material ${kinds.size + 1}`, kind: 'surface', elements });
      const cards = { group, type, property, flag: deck.linear ? undefined : flag.get(k), thickness: thickness.get(k) };
      kinds.set(key, { material: nosaMaterial(cards, this.metres, this.kilonewtons, deck), elements });
    });
    return [...kinds.values()].map(({ material }) => material);
  }

  /** A boundary side whose nodes are all held becomes a held curve, which the limit bounds can use. */
  supports(): MeshedModel['supports'] {
    const held = this.heldNodes(this.deck.fixed);
    for (const { fixed, line } of this.deck.increments) {
      const same = (nodes: Set<number>, axis: number) =>
        nodes.size === held[axis].size && [...nodes].every((node) => held[axis].has(node));
      if (fixed && !this.heldNodes(fixed).every(same))
        throw atLine(
          fixed[0]?.line ?? line,
          'BOUNDARY CHANGE adds or removes a support. Only their movement may change.',
        );
    }
    const boundary = this.sides.all().flatMap((side) => (this.sides.twin(side) ? [] : [this.sides.nodes(side)]));
    return (['x', 'y'] as const).flatMap((hold, axis) => {
      const sides = boundary.filter((nodes) => nodes.every((node) => held[axis].has(node)));
      const covered = new Set(sides.flat());
      const nodes = [...held[axis]].filter((node) => !covered.has(node));
      const groups: Group[] = [];
      if (sides.length > 0)
        groups.push({ name: `held in ${hold}`, kind: 'curve', sides: sides.map(([a, b]) => [a, b]) });
      if (nodes.length > 0) groups.push({ name: `points held in ${hold}`, kind: 'point', nodes });
      return groups.map((group) => ({ group: this.add(group), hold }));
    });
  }

  /** A support for each way in which nodes are held. */
  shellSupports(): MeshedModel['supports'] {
    const holds = new Map<string, number[]>();
    for (const [id, hold] of shellHolds(this.deck)) {
      const node = this.nodes({ ids: [id], line: this.deck.endOfModel, values: [] });
      holds.set(hold, [...(holds.get(hold) ?? []), ...node]);
    }
    return [...holds].map(([words, nodes]) => {
      const [hold, clamped] = words.split(' and ');
      const group = this.add({ name: `held in ${words}`, kind: 'point', nodes });
      return { group, hold: hold as MeshedModel['supports'][number]['hold'], ...(clamped && { clamped: true }) };
    });
  }

  /** The sum of some increments, and of the movements that the supports start with. */
  actions(increments: readonly Repeats[], initial: readonly Assignment[] = []): Action[] {
    const total = new Map<Increment, number>();
    for (const [increment, times] of increments.flatMap((applied) => [...applied]))
      total.set(increment, (total.get(increment) ?? 0) + times);
    const loads = [...total].flatMap(([{ distributed, points, temperatures }, times]) => [
      ...distributed.map((card) => this.distributed(card, times)),
      ...points.map((card): Action => {
        const [force_x_kN, force_y_kN, force_z_kN = 0] = card.values.map((value) => value * times * this.kilonewtons);
        return { group: this.points(card), force_x_kN, force_y_kN, ...(this.deck.isShell && { force_z_kN }) };
      }),
      ...temperatures.map((card): Action => ({ group: this.points(card), temperature_C: card.values[0] * times })),
    ]);
    if (initial.some(({ values }) => values[1] !== 0))
      this.deck.notes.add('The support movements given before END OPTION are applied once, with the dead load.');
    const moved = [...total].map(([{ fixed = [] }, times]) => ({ fixed, times }));
    return [...loads, ...this.movements([{ fixed: initial, times: 1 }, ...moved])];
  }

  private movements(increments: readonly { fixed: readonly Assignment[]; times: number }[]): Action[] {
    const moves = new Map<number, [number, number]>();
    for (const { fixed, times } of increments) {
      for (const card of fixed.filter(({ values }) => values[1] !== 0)) {
        for (const node of this.nodes(card)) {
          const move = moves.get(node) ?? [0, 0];
          move[card.values[0]] += 1000 * this.metres * times * card.values[1];
          moves.set(node, move);
        }
      }
    }
    return [...moves].map(([node, [x, y]]) => ({
      group: this.add({ name: `moved node ${this.groups.length}`, kind: 'point', nodes: [node] }),
      ...(x !== 0 && { move_x_mm: x }),
      ...(y !== 0 && { move_y_mm: y }),
    }));
  }

  private distributed(card: Assignment, times: number): Action {
    const [code, ...components] = card.values;
    const scale = (times * this.kilonewtons) / this.metres ** (code === 1 ? 3 : 2);
    const [first, second, third] = components.map((value) => value * scale);
    const name = `line ${card.line}, load ${this.groups.length}`;
    const elements = this.elements(card);
    if (code === 1)
      return {
        ...{ group: this.add({ name, kind: 'surface', elements }), body_x_kN_m3: first, body_y_kN_m3: second },
        ...(this.deck.isShell && { body_z_kN_m3: third }),
      };

    const edge = Math.floor(code / 10);
    const sides = elements.map((element): Ends => {
      const { id, nodes } = this.deck.elements[element];
      const [a, b] = [nodes[edge - 1], nodes[edge % 4]].map((node) => this.builder.nodeNumber(node) ?? -1);
      if (this.sides.between([a, b]).length !== 1)
        throw atLine(card.line, `Edge ${edge} of element ${id} is not on the boundary. Check the load code.`);
      if (code % 10 === 2 && second !== 0 && !this.sides.from(a, b))
        throw atLine(card.line, `Element ${id} runs clockwise, so its shear has no clear sense. Renumber it.`);
      return [a, b];
    });
    const group = this.add({ name, kind: 'curve', sides });
    if (this.deck.thicknesses.some(({ values }) => values[0] !== 1))
      this.deck.notes.add('Edge loads are read as force per area, and multiplied by the thickness.');
    return code % 10 === 1
      ? { group, traction_x_kPa: first, traction_y_kPa: second }
      : { group, pressure_kPa: first, shear_kPa: second };
  }

  private heldNodes(fixed: readonly Assignment[]): Set<number>[] {
    const held = [new Set<number>(), new Set<number>()];
    for (const card of fixed) {
      const nodes = held[card.values[0]];
      this.nodes(card).forEach((node, k) => {
        if (nodes.has(node))
          throw atLine(card.line, `Node ${card.ids[k]} is held twice in one direction. List it once.`);
        nodes.add(node);
      });
    }
    return held;
  }

  private points(card: Assignment): string {
    return this.add({ name: `line ${card.line}, load ${this.groups.length}`, kind: 'point', nodes: this.nodes(card) });
  }

  private add(group: Group): string {
    this.groups.push(group);
    return group.name;
  }

  private nodes({ ids, line }: Assignment): number[] {
    return ids.map((id) => this.builder.nodeNumber(id) ?? missing(line, `node ${id}, which no element uses`));
  }

  private elements({ ids, line }: Assignment): number[] {
    return ids.map((id) => this.elementNumbers.get(id) ?? missing(line, `element ${id}, which is not defined`));
  }
}

function missing(line: number, what: string): never {
  throw atLine(line, `The list after this card names ${what}. Correct the list.`);
}
