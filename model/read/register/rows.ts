import type { Problem } from '../entry.js';
import { structuralLists } from '../given.js';
import { quoted, tidy } from '../spelling.js';
import type { Place, WrittenMapping, WrittenText } from '../written.js';
import { closeLists, put } from './assembly.js';
import { spanCount, spanNumber, type Target, unnumbered } from './column-names.js';
import type { FieldColumn, Header } from './header.js';
import { columnLetters, rowName, type Sheet, textOf } from './sheet.js';

/** What people put in a cell that they cannot fill. */
const noValue = /^(|[-–—?]+|n\/?a|n\.a\.?|#n\/a|null|unknown|not known|tb[acd])$/i;

/** The rows of one sheet, read through its header. */
export class Rows {
  private readonly id?: FieldColumn;
  private readonly spanNumber?: FieldColumn;
  private readonly spanCount?: FieldColumn;
  private readonly valueColumns: FieldColumn[];
  private readonly fieldIndices: Set<number>;
  /** If none is as wide as the header, the rows may all end in a separator. */
  private readonly hasRowsOfFullWidth: boolean;
  /** Rows that are totals, comments or the header again. */
  readonly passedOver: number[] = [];

  constructor(
    private readonly file: string,
    private readonly sheet: Sheet,
    private readonly header: Header,
  ) {
    const columnOf = (test: (target: Target) => boolean): FieldColumn | undefined =>
      header.fields.find(({ target }) => test(target));
    this.id = columnOf(({ path }) => path[0] === 'id');
    this.spanNumber = columnOf((target) => target === spanNumber);
    this.spanCount = columnOf((target) => target === spanCount);
    this.valueColumns = header.fields.filter(({ target }) => target.path.length > 0);
    this.fieldIndices = new Set(header.fields.map(({ index }) => index));
    this.hasRowsOfFullWidth = sheet.rows.slice(header.firstDataRow).some((row) => row?.length === header.names.length);
  }

  text(row: number, column: { index: number } | undefined): string {
    return column ? tidy(textOf(this.sheet.rows[row]?.[column.index])) : '';
  }

  idAt(row: number): string {
    return this.text(row, this.id);
  }

  /** The rows of each bridge. With a column of span numbers, rows that share an id are the spans of one bridge. */
  bridges(): number[][] {
    const bridges: number[][] = [];
    const byId = new Map<string, number[]>();
    let previous: number[] | undefined;
    for (let row = this.header.firstDataRow; row < this.sheet.rows.length; row++) {
      if (!this.holdsData(row)) continue;
      const id = this.idAt(row);
      const continues = id === '' && Number(this.text(row, this.spanNumber)) > 1;
      previous = (this.spanNumber && (continues ? previous : byId.get(id))) || [];
      if (previous.push(row) === 1) bridges.push(previous);
      if (this.spanNumber && id !== '') byId.set(id, previous);
    }
    return bridges;
  }

  private holdsData(row: number): boolean {
    const cells = this.sheet.rows[row] ?? [];
    const first = textOf(cells.find((cell) => textOf(cell) !== ''));
    if (tidy(first) === '' && cells.every((cell) => tidy(textOf(cell)) === '')) return false;
    const id = this.idAt(row);
    const isTotal = /^((grand |sub)?totals?|sum):?$/i.test(id || first);
    const isComment = first.startsWith('#') && cells.length === 1;
    const isHeader =
      id === this.id?.header && this.valueColumns.every((column) => !/^[\d.,]+$/.test(this.text(row, column)));
    if (isTotal || isComment || isHeader) this.passedOver.push(row);
    return !(isTotal || isComment || isHeader);
  }

  place(row: number, column?: { index: number }): Place {
    return () => {
      const name = column && this.header.names[column.index];
      const cell = column ? `, column ${columnLetters(column.index)}${name ? ` (${name})` : ''}` : '';
      return { file: this.file, where: rowName(this.sheet, row) + cell };
    };
  }

  /** The bridge that these rows describe, as if it had been written in a file. */
  bridge(unordered: number[], problems: Problem[]): WrittenMapping {
    const rows = this.inSpanOrder(unordered, problems);
    const place = this.place(rows[0]);
    const mapping = (): WrittenMapping => ({ place, fields: new Map() });
    const spans = { place, items: rows.map((row) => ({ place: this.place(row), fields: new Map() })) };
    const bridge = mapping();
    bridge.fields.set('spans', spans).set('masonry', mapping()).set('fill', mapping());

    const gaps: [(string | number)[], WrittenText][] = [];
    for (const [span, row] of rows.entries()) {
      this.checkWidth(row, problems);
      for (const column of this.valueColumns) {
        const path = column.target.path.map((step, depth, steps) =>
          step !== unnumbered ? step : depth === 1 && structuralLists.has(steps[0] as string) ? span : 0,
        );
        const cell = this.cell(row, column);
        if (cell.gap) gaps.push([path, cell]);
        else put(bridge, path, cell, problems);
      }
    }
    // A gap is placed only so that a message can name its cell.
    for (const [path, cell] of gaps) put(bridge, path, cell, problems);
    closeLists(bridge, '', problems);
    this.checkSpanCount(rows, spans.items.length, problems);
    this.checkPiers(rows, bridge, problems);
    return bridge;
  }

  private cell(row: number, column: FieldColumn): WrittenText {
    const cell = this.sheet.rows[row]?.[column.index];
    const place = this.place(row, column);
    if (typeof cell === 'object') return { ...cell, place, unit: column.unit };
    const text = this.text(row, column);
    const gap = column === this.id ? text === '' : noValue.test(text);
    return gap ? { place, text: '', gap } : { place, text, unit: column.unit };
  }

  private inSpanOrder(rows: number[], problems: Problem[]): number[] {
    const numberAt = (row: number): number => Number(this.text(row, this.spanNumber) || (rows.length === 1 ? 1 : 0));
    const ordered = rows.toSorted((a, b) => numberAt(a) - numberAt(b));
    const stray = ordered.find((row, index) => numberAt(row) !== index + 1);
    if (stray === undefined) return ordered;
    const message =
      `This span is numbered ${quoted(this.text(stray, this.spanNumber))}, where ${ordered.indexOf(stray) + 1} was expected. ` +
      'Number the spans of a bridge 1, 2, 3 from the left, each once.';
    problems.push({ ...this.place(stray, this.spanNumber)(), message });
    return ordered.slice(0, 1);
  }

  /** A span assessed alone stands on rigid abutments, which would flatter a viaduct. */
  private checkSpanCount(rows: number[], spans: number, problems: Problem[]): void {
    const row = rows.find(
      (at) => !noValue.test(this.text(at, this.spanCount)) && Number(this.text(at, this.spanCount)) !== spans,
    );
    if (row === undefined) return;
    const message =
      `The number of spans is given as ${quoted(this.text(row, this.spanCount))}, but ${spans} ${spans === 1 ? 'is' : 'are'} described. ` +
      'Give each span a row, numbered in a span_no column.';
    problems.push({ ...this.place(row, this.spanCount)(), message });
  }

  /** A bridge file may give one pier for all. Here that would be a gap filled with invented geometry. */
  private checkPiers(rows: number[], bridge: WrittenMapping, problems: Problem[]): void {
    const column = this.valueColumns.find(({ target }) => target.path[0] === 'piers' && target.path[1] === unnumbered);
    const piers = bridge.fields.get('piers');
    const given = piers && 'items' in piers ? piers.items.length : 0;
    if (!column || given === rows.length - 1) return;
    const [row, fault] = given < rows.length ? [rows[given], 'is missing'] : [rows[given - 1], 'would be an abutment'];
    const message = `The pier to the right of this span ${fault}. Give a pier on the row of every span but the last.`;
    problems.push({ ...this.place(row, column)(), message });
  }

  /** In a text file, one separator too many or too few moves every later value into the wrong column. */
  private checkWidth(row: number, problems: Problem[]): void {
    const { separator, rows } = this.sheet;
    const [cells, width] = [rows[row] ?? [], this.header.names.length];
    const tooLong = cells.length > width && (this.hasRowsOfFullWidth || cells.slice(width).some(textOf));
    const tooShort = cells.length < width && this.text(row, this.header.fields.at(-1)) === '';
    if (!separator || !(tooLong || tooShort)) return;
    const remedy = tooLong
      ? `Put quotes round any value that holds a ${quoted(separator)}.`
      : `Give every cell its ${quoted(separator)}, even an empty one.`;
    problems.push({
      ...this.place(row)(),
      message: `The row has ${cells.length} cells, and the header ${width}. ${remedy}`,
    });
  }

  /** The other columns. Where a bridge's rows differ, their values are joined. */
  attributes(rows: number[]): Record<string, string> {
    const values = new Map<string, Set<string>>();
    for (const row of rows) {
      for (let index = 0; index < (this.sheet.rows[row]?.length ?? 0); index++) {
        const text = this.fieldIndices.has(index) ? '' : this.text(row, { index });
        if (text === '') continue;
        const name = this.attributeName(index);
        values.set(name, (values.get(name) ?? new Set<string>()).add(text));
      }
    }
    return Object.fromEntries([...values].map(([name, texts]) => [name, [...texts].join('; ')]));
  }

  attributeName(index: number): string {
    return this.header.names[index] || `column ${columnLetters(index)}`;
  }
}
