import { limits } from '../../limits.js';
import { atLine } from '../file-element.js';

/** How many ids all the lists of a deck may name: a range of a few characters can stand for any number. */
const MOST_LISTED = 50 * limits.triangles;

/** Far above NOSA's 1e20 for an unlimited strength, and small enough that products stay finite. */
const LARGEST_NUMBER = 1e30;

/** The cards of a NOSA deck, one at a time: comments are dropped, continuations joined, and letters made capitals. */
export class Cards {
  /** Where the card last read begins, from 1. */
  line = 0;
  /** The keyword being read, for messages. */
  keyword = '';
  private readonly lines: string[];
  private position = 0;
  private listed = 0;
  private readonly sets = new Map<string, readonly number[]>();

  constructor(text: string) {
    this.lines = text.trimEnd().toUpperCase().split('\n');
  }

  /** A blank card has no fields. */
  nextOrNone(): string[] | undefined {
    while (/^\s*(\$|COMMENT)/.test(this.lines[this.position] ?? '')) this.position++;
    if (this.position >= this.lines.length) return undefined;
    this.line = this.position + 1;
    const parts = [this.lines[this.position++].trim()];
    if (/^TITLE\b/.test(parts[0])) return ['TITLE'];
    while (parts[parts.length - 1].endsWith('=')) {
      if (this.position >= this.lines.length) this.fail('The deck ends after "=": it is truncated. Complete the card.');
      parts.push(parts.pop()?.slice(0, -1) ?? '', this.lines[this.position++].trim());
    }
    const text = parts.join(' ');
    if (/,\s*,/.test(text)) this.fail('Two commas enclose an empty field. Write its value.');
    return text.split(/[\s,]+/).filter((field) => field !== '');
  }

  next(): string[] {
    return this.nextOrNone() ?? this.fail(`The deck ends inside ${this.keyword}: it is truncated. Complete it.`);
  }

  /** A card of at least `count` numbers. */
  numbers(count: number): number[] {
    const numbers = this.next().map((field) => this.number(field));
    if (numbers.length < count) this.fail(`${this.keyword} needs ${count} or more numbers on this card. Complete it.`);
    return numbers;
  }

  number(field: string): number {
    const value =
      field.length <= 40 && /^[+-]?[\d.]+([ED][+-]?\d+)?$/.test(field) ? Number(field.replace('D', 'E')) : NaN;
    if (Math.abs(value) <= LARGEST_NUMBER) return value;
    return this.fail(
      `${this.keyword} needs a number here, not "${field.slice(0, 40)}". Check it, and the count above it.`,
    );
  }

  /** Reads a count, then that many groups of cards. */
  repeat(read: () => void): void {
    const [count = 0] = this.numbers(0);
    for (let k = 0; k < count; k++) read();
  }

  /** Whether the next card begins with a number, so that a block without a count goes on. */
  get continues(): boolean {
    const { position, line } = this;
    const [first = ''] = this.nextOrNone() ?? [];
    Object.assign(this, { position, line });
    return /^[+\-.\d]/.test(first);
  }

  define(name: string): void {
    this.sets.set(name, this.list());
  }

  /** Ids, a range `n TO m BY k`, or sets joined by AND, EXCEPT and INTERSECT, from left to right. */
  list(): number[] {
    const fields = this.next();
    if (fields.length === 0) this.fail(`${this.keyword} needs a list of ids on this card. Add it.`);
    let ids = new Set<number>();
    let operator = 'AND';
    for (let k = 0; k < fields.length; ) {
      const start = k;
      while (k < fields.length && !['AND', 'EXCEPT', 'INTERSECT'].includes(fields[k])) k++;
      const term = this.term(fields.slice(start, k));
      if (operator === 'INTERSECT') ids = new Set(term.filter((id) => ids.has(id)));
      else for (const id of term) operator === 'AND' ? ids.add(id) : ids.delete(id);
      operator = fields[k++];
    }
    return [...ids];
  }

  private term(fields: readonly string[]): readonly number[] {
    if (fields[1] === 'TO' && (fields.length === 3 || (fields.length === 5 && fields[3] === 'BY'))) {
      const [from, to, step] = [fields[0], fields[2], fields[4] ?? '1'].map((field) => this.number(field));
      const length = Math.floor((to - from) / step) + 1;
      if (!(length > 0)) this.fail(`The range from ${from} to ${to} by ${step} is empty. Correct it.`);
      this.countIds(length);
      return Array.from({ length }, (_, k) => from + k * step);
    }
    const ids =
      fields.length === 1 && /^[A-Z]/.test(fields[0])
        ? (this.sets.get(fields[0]) ??
          this.fail(
            `${this.keyword} needs a list here, and no set is named ${fields[0].slice(0, 40)}. DEFINE it first.`,
          ))
        : fields.map((field) => this.number(field));
    this.countIds(ids.length);
    return ids;
  }

  private countIds(count: number): void {
    this.listed += count;
    if (this.listed > MOST_LISTED) this.fail(`The lists name over ${MOST_LISTED} ids in all. Shorten them.`);
  }

  fail(message: string): never {
    throw atLine(Math.max(1, this.line), message);
  }
}
