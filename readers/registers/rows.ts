import { isPositionKey } from '../values/position.js';
import type { Locator, RawText } from '../values/raw.js';
import { tidy } from '../values/spelling.js';
import { unitSpelt } from '../values/units.js';
import { type CellRules, cellKey } from './cell-rules.js';
import { fieldsNamed, spanCount, spanNumber, type Target } from './columns/column-names.js';
import type { FieldColumn, Header } from './columns/header.js';
import { namesOtherPartOrMaterial, wordsOf } from './columns/heading-words.js';
import { type Heading, isNumeric } from './columns/headings.js';
import { columnLetters, isNoValue, rowName, type Sheet, textOf } from './sheet.js';

const statistic = String.raw`(grand |sub[- ]?)?totals?|sum|average|avg\.?|mean|median|min(imum)?|max(imum)?|count|st(an)?d(ard)?\.? ?dev(iation)?|summe|gesamt|mittelwert|durchschnitt|moyenne|totale|totaux`;

/** The label of a row that sums up others: "Total (2 bridges)", "Average of all", "North total". */
const summary = new RegExp(
  String.raw`^(${statistic})( ?[:(=].*| (of|for|all|by|number|values?|spans?|(\d+ )?(bridges|structures|arches))\b.*)?$|^(sub[- ]?)?totals? |\S (sub)?(total|average):?$`,
  'i',
);

/** In place of an id that is the same as the one above. */
const ditto = /^("|''|〃|ditto)?$/i;

/** The heading of a column that goes on from the degrees to its left. */
const restOfAngle = /(^|[ (])(min(ute)?s?|sec(ond)?s?|['"]|n ?\/?s|e ?\/?w|hem(isphere)?|dir(ection)?)\)?$|^$/;

type ColumnIndex = Pick<Heading, 'index'>;

/** The rows of one sheet, read through its header. */
export class Rows {
  readonly id?: FieldColumn;
  readonly spanNumber?: FieldColumn;
  readonly spanCount?: FieldColumn;
  readonly quarterRise?: FieldColumn;
  /** Summaries, remarks, and the header again. */
  readonly passedOver: number[] = [];
  /** The number of rows that the filter leaves out. */
  leftOut = 0;
  /** By the heading of each column that the filter keeps rows by: what it held in the rows that were not kept. */
  readonly notKept = new Map<string, Set<string>>();
  /** By the first row of a bridge: the row after it, where that looks like another of its spans. */
  readonly furtherSpans = new Map<number, number>();
  /** The first row that heads the columns otherwise than the header does. */
  secondHeader = Infinity;
  /** If no row is just as wide as the header, they may all end in a separator. */
  readonly someAsWideAsHeader: boolean;
  private readonly span?: FieldColumn;
  /** By the column of a latitude or a longitude: those of its minutes, seconds and hemisphere. */
  private readonly restOfAngles = new Map<ColumnIndex, ColumnIndex[]>();
  private readonly fieldIndices: Set<number>;
  private readonly attributeNames: string[];
  private readonly lastOfTable: number;

  constructor(
    readonly file: string,
    readonly sheet: Sheet,
    readonly header: Header,
    readonly rules: CellRules,
  ) {
    this.id = header.fields.find(({ target }) => target.path[0] === 'id');
    this.spanNumber = this.columnOf(spanNumber);
    this.spanCount = this.columnOf(spanCount);
    this.span = header.fields.find(({ target }) => target.name === 'span_m');
    this.quarterRise = header.fields.find(({ target }) => target.name === 'quarter_rise_m');
    for (const column of header.fields.filter(({ target }) => isPositionKey(target.name))) {
      const rest = restOfAngleAfter(column, header);
      if (rest.length > 0) this.restOfAngles.set(column, rest);
    }
    this.fieldIndices = new Set(header.fields.map(({ index }) => index));
    this.attributeNames = header.headings.map((heading) => attributeName(heading, header.headings));
    this.someAsWideAsHeader = sheet.rows.slice(header.bottom + 1).some((row) => row?.length === header.headings.length);
    this.lastOfTable = sheet.rows.findLastIndex((row) => row && row.filter(textOf).length > 1);
  }

  columnOf(target: Target): FieldColumn | undefined {
    return this.header.fields.find((column) => column.target === target);
  }

  private original(row: number, { index }: ColumnIndex): string {
    return tidy(textOf(this.sheet.rows[row]?.[index]));
  }

  /** What the portfolio's `values` put in place of a cell. */
  private replacement(row: number, column: ColumnIndex): string | undefined {
    return this.rules.values.get(column.index)?.get(cellKey(this.original(row, column)));
  }

  text(row: number, column: ColumnIndex | undefined): string {
    return column ? (this.replacement(row, column) ?? this.original(row, column)) : '';
  }

  isBlank(row: number, column: ColumnIndex): boolean {
    return isNoValue(this.text(row, column));
  }

  /** Whether a cell says that its value is not known, which a blank or a dash does not. */
  isUnknown(row: number, column: ColumnIndex): boolean {
    return this.isBlank(row, column) && !/^([-–—]*|n\W?a\.?|null)$/i.test(this.original(row, column));
  }

  cell(row: number, column: FieldColumn): RawText {
    const cell = this.replacement(row, column) ?? this.sheet.rows[row]?.[column.index];
    const locate = this.locate(row, column);
    const rest = this.restOfAngles.get(column)?.filter((part) => !this.isBlank(row, part));
    if (rest?.length) return { locate, text: [column, ...rest].map((part) => this.text(row, part)).join(' ') };
    if (typeof cell === 'object') return { locate, text: cell.text, number: cell.number, unit: column.unit };
    const text = this.text(row, column);
    const isLabel = column.target.name === 'name' || column.target.name === 'tags';
    const gap = column === this.id ? text === '' : isNoValue(text) || (isLabel && text === '#N/A');
    return gap ? { locate, text: '', gap } : { locate, text, unit: column.unit };
  }

  locate(row: number, column?: Pick<Heading, 'index' | 'name'>): Locator {
    return () => {
      const cell = column ? `, column ${columnLetters(column.index)}${column.name && ` (${column.name})`}` : '';
      return { file: this.file, where: rowName(this.sheet, row) + cell };
    };
  }

  /** The rows of each bridge. With a column of span numbers, rows that share an id are the spans of one bridge. */
  bridges(): number[][] {
    const bridges: number[][] = [];
    const byId = new Map<string, number[]>();
    let bridge: number[] | undefined;
    for (let row = this.header.bottom + 1; row < this.sheet.rows.length; row++) {
      const texts = (this.sheet.rows[row] ?? []).map((cell) => tidy(textOf(cell))).filter(Boolean);
      if (texts.every((text) => /^[-–—=_]+$/.test(text))) continue;
      if (this.isNoBridge(row, texts)) {
        this.passedOver.push(row);
        continue;
      }
      const id = this.text(row, this.id);
      const isLaterSpan = Number(this.text(row, this.spanNumber)) > 1;
      const above = bridge;
      bridge = (this.spanNumber && (id === '' && isLaterSpan ? above : byId.get(id))) || [];
      if (bridge.push(row) === 1) bridges.push(bridge);
      if (above && bridge.length === 1 && (isLaterSpan || this.isSpanOfNoBridge(row, id)))
        this.furtherSpans.set(above[0], row);
      if (row < this.secondHeader && !texts.some(isNumeric) && this.headsOtherwise(row)) this.secondHeader = row;
      if (this.spanNumber && id !== '') byId.set(id, bridge);
    }
    return bridges.filter((own) => {
      const kept = this.passesFilter(own);
      if (!kept) this.leftOut += own.length;
      return kept;
    });
  }

  /** An id that was merged down over the spans of a bridge is blank, in CSV, on all but the first. */
  private isSpanOfNoBridge(row: number, id: string): boolean {
    if (!ditto.test(id) || !isNumeric(this.text(row, this.span))) return false;
    const column = this.header.fields.find(({ target }) => target.name === 'name');
    const [name, above] = [this.text(row, column), this.text(row - 1, column)];
    return ditto.test(name) || (above !== '' && name.startsWith(above)) || /\b(span|arch) \d/i.test(name);
  }

  /** Whether a row gives another field or another unit to a column of measurements. */
  private headsOtherwise(row: number): boolean {
    return this.header.fields.some((column) => {
      const text = column.target.unit ? this.original(row, column) : '';
      const [named] = fieldsNamed(text);
      const unit = named?.unit ?? unitSpelt(text.replace(/^[([]|[)\]]$/g, ''));
      const isUnit = unit && unit.dimension === column.target.unit?.dimension && !ditto.test(text);
      return (named && named.target.name !== column.target.name) || (isUnit && unit !== column.unit);
    });
  }

  /** A bridge is kept or left out whole, since its other spans alone would stand on rigid abutments. */
  private passesFilter(own: number[]): boolean {
    return this.rules.filter.every(({ column, keyOf, keys, keeps }) => {
      const isListed = (row: number): boolean =>
        keys.has(keyOf(this.original(row, column))) || keys.has(keyOf(this.text(row, column)));
      const passes = own.some(isListed) === keeps;
      if (keeps && !passes)
        this.notKept.set(column.name, (this.notKept.get(column.name) ?? new Set()).add(this.text(own[0], column)));
      return passes;
    });
  }

  private isNoBridge(row: number, texts: string[]): boolean {
    const { fields, top, bottom } = this.header;
    const [first] = texts;
    if (summary.test((this.text(row, this.id) || first).slice(0, 200))) return true;
    const isFootnote = row > this.lastOfTable && /: | \S+ \S+ /.test(first);
    if (texts.length === 1 && (isFootnote || /^(# |```)/.test(first))) return true;
    for (let above = top; above <= bottom; above++) {
      if (fields.every((column) => this.original(row, column) === this.original(above, column))) return true;
    }
    return this.id !== undefined && fields.every((column) => this.original(row, column) === '');
  }

  /** The columns that are no field. Where the rows of a bridge differ, their values are joined. */
  attributes(rows: number[]): Record<string, string> {
    const values = new Map<string, Set<string>>();
    for (const row of rows) {
      for (let index = 0; index < (this.sheet.rows[row]?.length ?? 0); index++) {
        const text = this.fieldIndices.has(index) ? '' : this.text(row, { index });
        if (text === '') continue;
        const name = this.attributeNames[index] || `column ${columnLetters(index)}`;
        values.set(name, (values.get(name) ?? new Set<string>()).add(text));
      }
    }
    return Object.fromEntries([...values].map(([name, texts]) => [name, [...texts].join('; ')]));
  }
}

function restOfAngleAfter({ index }: ColumnIndex, { headings, fields }: Header): ColumnIndex[] {
  const next = headings.slice(index + 1, index + 4);
  const end = next.findIndex(
    (heading) => !restOfAngle.test(wordsOf(heading.own)) || fields.some((field) => field.index === heading.index),
  );
  return end < 0 ? next : next.slice(0, end);
}

/** The lowest part of a heading, unless it needs those above it to be understood. */
function attributeName({ index, name, own, groups }: Heading, all: readonly Heading[]): string {
  const isRepeated = groups.length > 0 && all.some((other) => other.own === own && other.index !== index);
  return isRepeated || groups.some(({ text }) => namesOtherPartOrMaterial(text)) ? name : own;
}
