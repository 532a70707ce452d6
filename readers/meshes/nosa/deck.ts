import type { FileElement } from '../file-element.js';
import { Cards } from './cards.js';

/** Values that one group of cards gives to a list of elements or nodes. */
export interface Assignment {
  readonly line: number;
  readonly values: readonly number[];
  readonly ids: readonly number[];
}

export interface Increment {
  /** Its END INCREMENT. */
  line: number;
  /** Each `values` is a load code and two components. */
  readonly distributed: Assignment[];
  readonly points: Assignment[];
  readonly temperatures: Assignment[];
  /** Each `values` is an axis, from 0, and a movement. */
  fixed?: Assignment[];
  /** The product of AUTO LOAD and PROPORTIONAL INCREMENT, if there is either. */
  times?: number;
}

/** What a deck says, in its own ids and units. */
export class Deck {
  readonly nodes: Assignment[] = [];
  readonly elements: (FileElement & { readonly type: number })[] = [];
  readonly properties: Assignment[] = [];
  readonly compositions: Assignment[] = [];
  readonly masonryFlags: Assignment[] = [];
  readonly thicknesses: Assignment[] = [];
  /** As in an increment. */
  readonly fixed: Assignment[] = [];
  readonly increments: Increment[] = [];
  readonly aliases = new Map<number, number>();
  readonly notes = new Set<string>();
  /** The ELASTIC card: a linear run, whose increments are separate loads. */
  linear = false;
  /** The first card that holds a degree of freedom which only a shell has. */
  beyondPlane?: number;
  /** The END OPTION card. */
  endOfModel = 0;

  get isShell(): boolean {
    return this.elements.some(({ type }) => SHELL_TYPES.includes(type));
  }
}

/** For each keyword of one section of a deck, the function that reads its cards, given the fields after the keyword. */
type KeywordReaders = Record<string, (fields: string[]) => void>;

const nodesOfType = new Map([
  [2, 8],
  [3, 8],
  [6, 4],
  [5, 8],
  [10, 4],
]);

const SHELL_TYPES = [5, 10];

/** Reads the three sections of a NOSA deck, as its manual of 2001 gives them. */
export function readDeck(text: string): Deck {
  const cards = new Cards(text);
  const deck = new Deck();
  const unfinished = (end: string) => cards.fail(`The deck has no ${end} card here: it is truncated. Complete it.`);
  if (readSection(cards, controlSection(cards, deck), 'END') !== 'ended') unfinished('END');
  if (readSection(cards, modelSection(cards, deck), 'END OPTION') !== 'ended') unfinished('END OPTION');
  deck.endOfModel = cards.line;
  for (;;) {
    const increment: Increment = { line: 0, distributed: [], points: [], temperatures: [] };
    const outcome = readSection(cards, loadSection(cards, deck, increment), 'END INCREMENT');
    if (outcome === 'absent' && deck.increments.length > 0) return deck;
    if (outcome !== 'ended') unfinished('END INCREMENT');
    deck.increments.push({ ...increment, line: cards.line });
  }
}

function readSection(cards: Cards, section: KeywordReaders, end: string): 'ended' | 'cut' | 'absent' {
  let outcome: 'cut' | 'absent' = 'absent';
  for (let fields = cards.nextOrNone(); fields; fields = cards.nextOrNone()) {
    if (fields.length === 0) continue;
    if (fields.join(' ') === end) return 'ended';
    outcome = 'cut';
    const keyword = [fields.slice(0, 2).join(' '), fields[0]].find((words) => Object.hasOwn(section, words));
    if (!keyword) {
      const name = fields.slice(0, 2).filter((field) => /^[A-Z]/.test(field));
      cards.fail(
        /^[A-Z]/.test(fields[0])
          ? `The card ${name.join(' ').slice(0, 40)} is not read before ${end}. Remove it, or move it to its own section.`
          : `Expected a keyword or ${end}. Check the count of the block above.`,
      );
    }
    cards.keyword = keyword;
    section[keyword](fields.slice(keyword.split(' ').length));
  }
  return outcome;
}

/** Cards that only size NOSA's arrays or choose its output. */
const withoutEffect = (...keywords: string[]): KeywordReaders =>
  Object.fromEntries(keywords.map((word) => [word, () => {}]));

function controlSection(cards: Cards, deck: Deck): KeywordReaders {
  return {
    ...withoutEffect('TITLE', 'SIZING', 'ELEMENTS', 'MASONRY', 'MATERIALS', 'DIST LOADS', 'SETNAME'),
    ...withoutEffect('PRINT', 'THERMAL LOADS', 'ENERGY', 'STOP'),
    ELASTIC: () => {
      deck.linear = true;
    },
    ALIAS: (fields) => {
      for (let k = 1; k < fields.length; k += 2) deck.aliases.set(cards.number(fields[k - 1]), cards.number(fields[k]));
    },
  };
}

function modelSection(cards: Cards, deck: Deck): KeywordReaders {
  const assign = (target: Assignment[]) => () => cards.repeat(() => target.push(assignment(cards, cards.numbers(1))));
  const readFixed = () => readSupports(cards, deck, deck.fixed);
  return {
    CONNECTIVITY: () => rows(cards, cards.numbers(0)[0], () => readElement(cards, deck)),
    COORDINATES: () => rows(cards, cards.numbers(0)[1], () => deck.nodes.push(row(cards, 3))),
    PROPERTY: () => cards.repeat(() => deck.properties.push(row(cards, 2))),
    COMPOSITION: assign(deck.compositions),
    MASONRY: assign(deck.masonryFlags),
    GEOMETRY: assign(deck.thicknesses),
    'BOUNDARY CONDITIONS': readFixed,
    'FIXED DISPLACEMENT': readFixed,
    DEFINE: (fields) => cards.define(fields.at(-1) ?? cards.fail('DEFINE needs the name of a set. Add it.')),
    CONTROL: () => skipControl(cards, deck),
    POST: () => cards.repeat(() => cards.next()),
    'SELECTIVE INTEGRATION': () => {
      assign([])();
      deck.notes.add('SELECTIVE INTEGRATION has no effect: every element is fully integrated.');
    },
    // Only changes of temperature cause strain.
    'INITIAL TEMPERATURE': () => cards.repeat(() => [cards.numbers(1), cards.numbers(1), cards.list()]),
  };
}

function loadSection(cards: Cards, deck: Deck, increment: Increment): KeywordReaders {
  const skipNumbers = () => rows(cards, 0, () => cards.next());
  const skipLists = () => cards.repeat(() => cards.list());
  const readDistributed = () => cards.repeat(() => increment.distributed.push(distributedLoad(cards)));
  const readFixed = () => {
    increment.fixed ??= [];
    readSupports(cards, deck, increment.fixed);
  };
  const multiply = (factor: number) => {
    increment.times = (increment.times ?? 1) * factor;
  };
  return {
    'DISTRIBUTED LOADS': readDistributed,
    'DIST LOADS': readDistributed,
    'POINT LOADS': () =>
      cards.repeat(() => {
        const [routine, x, y = 0, ...more] = cards.numbers(2);
        if (routine !== 0) needsFortran(cards, 'A nonzero first field');
        increment.points.push(assignment(cards, [x, y, ...more]));
      }),
    'THERMAL LOADS': () => {
      if (cards.numbers(1)[0] !== 1) needsFortran(cards, 'A source other than 1');
      cards.repeat(() => increment.temperatures.push(assignment(cards, cards.numbers(1))));
    },
    'BOUNDARY CHANGE': readFixed,
    'FIXED DISPLACEMENT': readFixed,
    'PROPORTIONAL INCREMENT': () => multiply(cards.numbers(1)[0]),
    'AUTO LOAD': () => {
      const [count, mode = 0] = cards.numbers(1);
      if (mode !== 0) needsFortran(cards, 'A mode other than 0');
      multiply(count);
    },
    CONTROL: () => skipControl(cards, deck),
    'PRINT CHOICE': skipNumbers,
    'SAVE INCREMENT': skipNumbers,
    POST: skipNumbers,
    ELPRINT: skipLists,
    NODPRINT: skipLists,
  };
}

/** With no count, the rows run up to the next keyword. */
function rows(cards: Cards, count: number | undefined, read: () => void): void {
  for (let k = 0; count ? k < count : cards.continues; k++) read();
}

function row(cards: Cards, count: number): Assignment {
  const [id, ...values] = cards.numbers(count);
  return { line: cards.line, values, ids: [id] };
}

const assignment = (cards: Cards, values: number[]): Assignment => ({ line: cards.line, values, ids: cards.list() });

function readElement(cards: Cards, deck: Deck): void {
  const [id, alias, ...nodes] = cards.numbers(2);
  const type = deck.aliases.get(alias) ?? alias;
  const count = nodesOfType.get(type);
  if (!count)
    cards.fail(
      `CONNECTIVITY: element ${id} is of type ${type}. Use the plane types 2, 3 and 6, or the shells 5 and 10.`,
    );
  if (nodes.length !== count) cards.fail(`CONNECTIVITY: element ${id} has ${nodes.length} nodes. Give it ${count}.`);
  const [first] = deck.elements;
  if (first && SHELL_TYPES.includes(first.type) !== SHELL_TYPES.includes(type))
    cards.fail(`CONNECTIVITY: element ${id} mixes plane elements with shells. Use one kind.`);
  deck.elements.push({ id, type, nodes, line: cards.line });
}

function readSupports(cards: Cards, deck: Deck, target: Assignment[]): void {
  cards.repeat(() => {
    const moves = cards.numbers(0);
    const freedoms = cards.numbers(1);
    if (freedoms.some((freedom) => freedom < 0)) needsFortran(cards, 'A negative degree of freedom');
    if (freedoms.some((freedom) => ![1, 2, 3, 4, 5, 6].includes(freedom)))
      cards.fail(
        `${cards.keyword}: a plane node has two degrees of freedom, and that of a shell six. Number them from 1.`,
      );
    if (freedoms.length > 2 || freedoms.some((freedom) => freedom > 2)) deck.beyondPlane ??= cards.line;
    const { line, ids } = assignment(cards, []);
    for (const [k, freedom] of freedoms.entries()) target.push({ line, ids, values: [freedom - 1, moves[k] ?? 0] });
  });
}

function distributedLoad(cards: Cards): Assignment {
  const [code] = cards.numbers(1);
  if (![1, 11, 12, 21, 22, 31, 32, 41, 42].includes(code))
    cards.fail(
      `${cards.keyword}: load code ${code} is not read. Use 1 for a body force, or 10k + 1 or 10k + 2 on edge k.`,
    );
  const [first, second = 0, third = 0] = cards.numbers(1);
  return assignment(cards, [code, first, second, third]);
}

function skipControl(cards: Cards, deck: Deck): void {
  rows(cards, 0, () => cards.next());
  deck.notes.add('CONTROL has no effect: every increment is applied, and the solver sets its own tolerances.');
}

function needsFortran(cards: Cards, what: string): never {
  return cards.fail(
    `${cards.keyword}: ${what.toLowerCase()} needs a routine or file outside the deck. Give the values.`,
  );
}
