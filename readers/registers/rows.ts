import type { Locator, RawText } from '../values/raw.js';
import { tidy } from '../values/spelling.js';
import { type CellRules, cellKey } from './cell-rules.js';
import { spanCount, spanNumber, type Target } from './columns/column-names.js';
import type { FieldColumn, Header } from './columns/header.js';
import { namesOtherPartOrMaterial } from './columns/heading-words.js';
import type { Heading } from './columns/headings.js';
import { columnLetters, isNoValue, rowName, type Sheet, textOf } from './sheet.js';

const statistic = String.raw`(grand |sub[- ]?)?totals?|sum|average|avg\.?|mean|median|min(imum)?|max(imum)?|count|st(an)?d(ard)?\.? ?dev(iation)?`;

/** The label of a row that sums up others: "Total (2 bridges)", "Average of all", "North total". */
const summary = new RegExp(
  String.raw`^(${statistic})( ?[:(=].*| (of|for|all|by|number|values?|spans?|(\d+ )?(bridges|structures|arches))\b.*)?$|^totals? |\S (sub)?(total|average):?$`,
  'i',
);

type Column = Pick<Heading, 'index'>;

/** The rows of one sheet, read through its header. */
export class Rows {
  readonly id?: FieldColumn;
  readonly spanNumber?: FieldColumn;
  readonly spanCount?: FieldColumn;
  /** Summaries, remarks, and the header again. */
  readonly passedOver: number[] = [];
  /** The number of rows that the filter leaves out. */
  leftOut = 0;
  /** If no row is just as wide as the header, they may all end in a separator. */
  readonly someAsWideAsHeader: boolean;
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
    this.fieldIndices = new Set(header.fields.map(({ index }) => index));
    this.attributeNames = header.headings.map((heading) => attributeName(heading, header.headings));
    this.someAsWideAsHeader = sheet.rows.slice(header.bottom + 1).some((row) => row?.length === header.headings.length);
    this.lastOfTable = sheet.rows.findLastIndex((row) => row && row.filter(textOf).length > 1);
  }

  columnOf(target: Target): FieldColumn | undefined {
    return this.header.fields.find((column) => column.target === target);
  }

  private original(row: number, { index }: Column): string {
    return tidy(textOf(this.sheet.rows[row]?.[index]));
  }

  /** What the portfolio's `values` put in place of a cell. */
  private replacement(row: number, column: Column): string | undefined {
    return this.rules.values.get(column.index)?.get(cellKey(this.original(row, column)));
  }

  text(row: number, column: Column | undefined): string {
    return column ? (this.replacement(row, column) ?? this.original(row, column)) : '';
  }

  isBlank(row: number, column: Column): boolean {
    return isNoValue(this.text(row, column));
  }

  cell(row: number, column: FieldColumn): RawText {
    const cell = this.replacement(row, column) ?? this.sheet.rows[row]?.[column.index];
    const locate = this.locate(row, column);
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
      const continues = id === '' && Number(this.text(row, this.spanNumber)) > 1;
      bridge = (this.spanNumber && (continues ? bridge : byId.get(id))) || [];
      if (bridge.push(row) === 1) bridges.push(bridge);
      if (this.spanNumber && id !== '') byId.set(id, bridge);
    }
    return bridges.filter((own) => {
      const kept = this.passesFilter(own);
      if (!kept) this.leftOut += own.length;
      return kept;
    });
  }

  /** A bridge is kept or left out whole, since its other spans alone would stand on rigid abutments. */
  private passesFilter(own: number[]): boolean {
    return this.rules.filter.every(({ column, keys, keeps }) => {
      const isListed = (row: number): boolean =>
        keys.has(cellKey(this.original(row, column))) || keys.has(cellKey(this.text(row, column)));
      return own.some(isListed) === keeps;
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

/** The lowest part of a heading, unless it needs those above it to be understood. */
function attributeName({ index, name, own, groups }: Heading, all: readonly Heading[]): string {
  const isRepeated = groups.length > 0 && all.some((other) => other.own === own && other.index !== index);
  return isRepeated || groups.some(({ text }) => namesOtherPartOrMaterial(text)) ? name : own;
}
