import type { Locator, RawText } from '../values/raw.js';
import { tidy } from '../values/spelling.js';
import { spanCount, spanNumber, type Target } from './column-names.js';
import type { FieldColumn, Header } from './header.js';
import { columnLetters, rowName, type Sheet, textOf } from './sheet.js';

/** What people put in a cell that they cannot fill. */
const noValue = /^(|[-–—?]+|n\/?a|n\.a\.?|#n\/a|null|unknown|not known|tb[acd])$/i;

/** The rows of one sheet, read through its header. */
export class Rows {
  readonly id?: FieldColumn;
  readonly spanNumber?: FieldColumn;
  readonly spanCount?: FieldColumn;
  /** Totals, remarks, and the header again. */
  readonly passedOver: number[] = [];
  /** If no row is just as wide as the header, they may all end in a separator. */
  readonly someAsWideAsHeader: boolean;
  private readonly fieldIndices: Set<number>;
  private readonly lastOfTable: number;

  constructor(
    private readonly file: string,
    readonly sheet: Sheet,
    readonly header: Header,
  ) {
    const columnOf = (test: (target: Target) => boolean): FieldColumn | undefined =>
      header.fields.find(({ target }) => test(target));
    this.id = columnOf(({ path }) => path[0] === 'id');
    this.spanNumber = columnOf((target) => target === spanNumber);
    this.spanCount = columnOf((target) => target === spanCount);
    this.fieldIndices = new Set(header.fields.map(({ index }) => index));
    this.someAsWideAsHeader = sheet.rows.slice(header.firstDataRow).some((row) => row?.length === header.names.length);
    this.lastOfTable = sheet.rows.findLastIndex((row) => row && row.filter(textOf).length > 1);
  }

  text(row: number, column: { index: number } | undefined): string {
    return column ? tidy(textOf(this.sheet.rows[row]?.[column.index])) : '';
  }

  cell(row: number, column: FieldColumn): RawText {
    const cell = this.sheet.rows[row]?.[column.index];
    const locate = this.locate(row, column);
    if (typeof cell === 'object') return { locate, text: cell.text, number: cell.number, unit: column.unit };
    const text = this.text(row, column);
    const gap = column === this.id ? text === '' : noValue.test(text);
    return gap ? { locate, text: '', gap } : { locate, text, unit: column.unit };
  }

  locate(row: number, column?: { index: number }): Locator {
    return () => {
      const cell = column ? `, column ${columnLetters(column.index)} (${this.header.names[column.index]})` : '';
      return { file: this.file, where: rowName(this.sheet, row) + cell };
    };
  }

  /** The rows of each bridge. With a column of span numbers, rows that share an id are the spans of one bridge. */
  bridges(): number[][] {
    const bridges: number[][] = [];
    const byId = new Map<string, number[]>();
    let bridge: number[] | undefined;
    for (let row = this.header.firstDataRow; row < this.sheet.rows.length; row++) {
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
    return bridges;
  }

  private isNoBridge(row: number, texts: string[]): boolean {
    const [first] = texts;
    const isTotal = /^((grand |sub)?totals?|sum):?$/i.test(this.text(row, this.id) || first);
    const isFootnote = row > this.lastOfTable && /: | \S+ \S+ /.test(first);
    const isRemark = texts.length === 1 && (isFootnote || /^(# |```)/.test(first));
    const isHeader = this.header.fields.every((column) => this.text(row, column) === column.header);
    const hasNoField = this.id !== undefined && this.header.fields.every((column) => this.text(row, column) === '');
    return isTotal || isRemark || isHeader || hasNoField;
  }

  /** The columns that are no field. Where the rows of a bridge differ, their values are joined. */
  attributes(rows: number[]): Record<string, string> {
    const values = new Map<string, Set<string>>();
    for (const row of rows) {
      for (let index = 0; index < (this.sheet.rows[row]?.length ?? 0); index++) {
        const text = this.fieldIndices.has(index) ? '' : this.text(row, { index });
        if (text === '') continue;
        const name = this.header.names[index] || `column ${columnLetters(index)}`;
        values.set(name, (values.get(name) ?? new Set<string>()).add(text));
      }
    }
    return Object.fromEntries([...values].map(([name, texts]) => [name, [...texts].join('; ')]));
  }
}
