import { posix } from 'node:path';
import { pastLimit } from '../../input-error.js';
import { limits } from '../../limits.js';
import { type Cell, rowName, type Sheet } from '../sheet.js';
import { type Attributes, damaged, openArchive, type VisitPart, type XmlVisitor } from './archive.js';
import { builtInFormats, numberCell } from './number-format.js';

/** What the sheets of a workbook share. */
interface Book {
  readonly strings: string[];
  /** The number format of each cell style. */
  readonly formats: (string | undefined)[];
  from1904: boolean;
  cells: number;
}

/** The sheets of an XLSX file. The content of one that is not `wanted` is not read. */
export async function readWorkbook(
  bytes: Uint8Array,
  wanted: (sheet: Omit<Sheet, 'rows'>) => boolean,
): Promise<Sheet[]> {
  const visit = await openArchive(bytes);
  const main = (await relationships(visit, '')).find(({ type }) => type === 'officeDocument')?.part ?? '';
  const related = await relationships(visit, main);
  const book: Book = { strings: [], formats: [], from1904: false, cells: 0 };
  const listed: Attributes[] = [];
  const found = await visit(main, {
    open(name, attributes) {
      if (name === 'sheet') listed.push(attributes);
      if (name === 'workbookPr') book.from1904 ||= /1|true/.test(attributes.date1904 ?? '');
    },
  });
  if (!found || listed.length === 0) throw damaged('it has no sheets');
  if (listed.length > limits.columns) throw pastLimit('sheets', limits.columns);
  await visit(related.find(({ type }) => type === 'sharedStrings')?.part ?? '', stringReader(book));
  await visit(related.find(({ type }) => type === 'styles')?.part ?? '', styleReader(book));

  const sheets: Sheet[] = [];
  for (const attributes of listed) {
    const sheet = { name: attributes.name ?? '', hidden: /hidden/i.test(attributes.state ?? ''), rows: [] };
    const id = Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1];
    const part = related.find((relation) => relation.id === id)?.part ?? '';
    if (wanted(sheet) && !(await visit(part, new SheetReader(book, sheet)))) throw damaged('a sheet is missing');
    sheets.push(sheet);
  }
  return sheets;
}

async function relationships(visit: VisitPart, of: string): Promise<{ id?: string; type: string; part: string }[]> {
  const folder = posix.dirname(of);
  const found: { id?: string; type: string; part: string }[] = [];
  await visit(posix.join(folder, '_rels', `${posix.basename(of)}.rels`), {
    open(name, { Id, Type = '', Target = '' }) {
      if (name !== 'Relationship') return;
      if (found.length > 10 * limits.columns) throw pastLimit('parts', 10 * limits.columns);
      found.push({ id: Id, type: posix.basename(Type), part: posix.resolve('/', folder, Target).slice(1) });
    },
  });
  return found;
}

/** Collects the runs of a rich text, without its phonetic guide. */
class RichText {
  private text = '';
  private phonetic = false;

  open(name: string): void {
    if (name === 'rPh') this.phonetic = true;
  }

  close(name: string, text: string): void {
    if (name === 'rPh') this.phonetic = false;
    if (name === 't' && !this.phonetic) this.text += text;
  }

  take(): string {
    const text = this.text.replace(/_x([\da-f]{4})_/gi, (_, code) => String.fromCharCode(Number.parseInt(code, 16)));
    this.text = '';
    return text;
  }
}

function count(book: Book, cells: number): void {
  book.cells += cells;
  if (book.cells > limits.cells) throw pastLimit('cells', limits.cells);
}

function stringReader({ strings }: Book): XmlVisitor {
  const runs = new RichText();
  return {
    open: (name) => runs.open(name),
    close(name, text) {
      runs.close(name, text);
      if (name === 'si' && strings.push(runs.take()) > limits.cells) throw pastLimit('cells', limits.cells);
    },
  };
}

function styleReader(book: Book): XmlVisitor {
  const codes = new Map(builtInFormats);
  let section = '';
  return {
    open(name, { numFmtId, formatCode = '' }) {
      if (/^(numFmts|cellXfs|cellStyleXfs|dxfs)$/.test(name)) section = name;
      count(book, 1);
      if (name === 'numFmt' && section === 'numFmts') codes.set(Number(numFmtId), formatCode.slice(0, 255));
      if (name === 'xf' && section === 'cellXfs') book.formats.push(codes.get(Number(numFmtId)));
    },
  };
}

/** The row and column, from 0, of a reference such as `C7`. */
function coordinates(reference: string): [number, number] {
  const [, letters, digits] = /^([A-Z]{1,3})([1-9]\d{0,6})$/.exec(reference) ?? [];
  if (!letters) throw damaged('a cell has no address');
  return [Number(digits) - 1, [...letters].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0) - 1];
}

class SheetReader implements XmlVisitor {
  private readonly runs = new RichText();
  private row = -1;
  private column = -1;
  private cell: Attributes = {};
  private value: string | undefined;
  private hasFormula = false;

  constructor(
    private readonly book: Book,
    private readonly sheet: { name: string; rows: Cell[][] },
  ) {}

  open(name: string, attributes: Attributes): void {
    this.runs.open(name);
    if (name === 'row') [this.row, this.column] = [attributes.r ? Number(attributes.r) - 1 : this.row + 1, -1];
    if (name === 'f') this.hasFormula = true;
    if (name === 'mergeCell') this.fillDown(attributes.ref ?? '');
    if (name !== 'c') return;
    [this.row, this.column] = attributes.r ? coordinates(attributes.r) : [this.row, this.column + 1];
    [this.cell, this.value, this.hasFormula] = [attributes, undefined, false];
  }

  close(name: string, text: string): void {
    this.runs.close(name, text);
    if (name === 'v') this.value = text;
    if (name === 'is') this.value = this.runs.take();
    if (name === 'c') this.put(this.row, this.column, this.content());
  }

  private content(): Cell {
    const { value, book } = this;
    const { t: type = 'n', s: style = 0 } = this.cell;
    if (!value) return this.hasFormula && type === 'n' ? '#NOT CALCULATED' : '';
    if (type === 'b') return value === '1' ? 'true' : 'false';
    if (type === 'n') return numberCell(value, book.formats[Number(style)], book.from1904);
    if (type !== 's') return value;
    if (Number(value) in book.strings) return book.strings[Number(value)];
    throw damaged('a text is missing');
  }

  private put(row: number, column: number, cell: Cell): void {
    if (cell === '') return;
    if (!(Number.isInteger(row) && row >= 0)) throw damaged('a row has no number');
    if (row >= limits.rows) throw pastLimit('rows', limits.rows, rowName(this.sheet, row));
    if (column >= limits.columns) throw pastLimit('columns', limits.columns, rowName(this.sheet, row));
    this.sheet.rows[row] ??= [];
    const cells = this.sheet.rows[row];
    count(this.book, Math.max(1, column + 1 - cells.length));
    cells[column] = cell;
  }

  /** A cell merged over several rows is copied to each of them that is not blank. */
  private fillDown(range: string): void {
    const [[top, column], [bottom] = [0]] = range.split(':').map(coordinates);
    const { rows } = this.sheet;
    const last = Math.min(bottom, rows.length - 1);
    count(this.book, Math.max(1, last - top));
    for (let row = top + 1; row <= last; row++) if (rows[row]) this.put(row, column, rows[top]?.[column] ?? '');
  }
}
