import { kindOf } from '../file-kind.js';
import { InputError } from '../input-error.js';
import type { Portfolio } from '../portfolio/portfolio.js';
import { decodeText } from '../values/encoding.js';
import { listed, normalised, quoted } from '../values/spelling.js';
import { findHeader } from './header.js';
import { type Sheet, textOf } from './sheet.js';

export interface Register {
  /** Each has a header. */
  readonly sheets: Sheet[];
  readonly notes: string[];
}

/** The sheets of a file that list bridges: none for a text file that is no table. */
export function sheetsOf(file: string, bytes: Uint8Array, portfolio: Portfolio): Promise<Register> {
  return kindOf(file) === 'workbook' ? workbookSheets(bytes, portfolio) : textSheet(file, bytes, portfolio);
}

function noHeader(portfolio: Portfolio): InputError {
  const [fault] = portfolio.problems;
  if (fault) return new InputError('', `The register cannot be read until ${fault.file} is put right.`);
  return new InputError(
    '',
    'No header was found. A register needs the columns id, span_m, rise_m, ring_m, cover_m and width_m. ' +
      'Add them, or say which of its columns they are under "columns" in the portfolio file.',
  );
}

async function textSheet(file: string, bytes: Uint8Array, portfolio: Portfolio): Promise<Register> {
  const { previews, readDelimited } = await import('./formats/delimited.js');
  const { text, note, fault } = await decodeText(bytes, portfolio.settings.encoding);
  const candidates = previews(text).map((sheet) => ({ sheet, known: findHeader(sheet, portfolio).known.length }));
  const [best] = candidates.toSorted((a, b) => b.known - a.known);
  const isProse = best.known < 3 && !candidates.some(({ sheet }) => isTable(sheet));
  if (isProse && /\.txt$/i.test(file)) return { sheets: [], notes: [] };
  if (fault) throw fault;
  if (text.trim() === '') throw new InputError('', 'The file is empty. Export it again, or remove it.');
  const sheet = readDelimited(text, best.sheet.separator as string);
  if (findHeader(sheet, portfolio).row < 0) throw noHeader(portfolio);
  return { sheets: [sheet], notes: note ? [note] : [] };
}

/** Whether most rows have the same number of cells, and several. */
function isTable({ rows }: Sheet): boolean {
  const widths = rows.filter((row) => row?.some(textOf)).map((row) => row?.length ?? 0);
  const usual = widths.toSorted((a, b) => a - b)[widths.length >> 1];
  return widths.length > 1 && usual > 4 && widths.filter((width) => width === usual).length > widths.length / 2;
}

async function workbookSheets(bytes: Uint8Array, portfolio: Portfolio): Promise<Register> {
  const { readWorkbook } = await import('./formats/workbook.js');
  const chosen = portfolio.settings.sheets?.map(normalised);
  const wanted = ({ name = '', hidden }: Omit<Sheet, 'rows'>): boolean => chosen?.includes(normalised(name)) ?? !hidden;
  const all = await readWorkbook(bytes, wanted);
  const names = (sheets: Sheet[]): string => listed(sheets.map(({ name = '' }) => quoted(name)));
  const absent = portfolio.settings.sheets?.find(
    (name) => !all.some((sheet) => normalised(sheet.name ?? '') === normalised(name)),
  );
  if (absent !== undefined) {
    throw new InputError(
      '',
      `There is no sheet ${quoted(absent)}, only ${names(all)}. Correct "sheets" in the portfolio file.`,
    );
  }
  const headed = all
    .map((sheet) => ({ sheet, known: findHeader(sheet, portfolio).known }))
    .filter(({ known }) => known.length > 0);
  if (headed.length === 0) throw noHeader(portfolio);
  const withGeometry = headed.filter(({ known }) => known.length > 2 && known.some(({ path }) => path[0] === 'spans'));
  // With no geometry anywhere, the likeliest sheet is read, so that the message can say what it lacks.
  const likeliest = headed.toSorted((a, b) => b.known.length - a.known.length).slice(0, 1);
  const sheets = (chosen ? headed : withGeometry.length > 0 ? withGeometry : likeliest).map(({ sheet }) => sheet);
  const others = all.filter((sheet) => !sheets.includes(sheet));
  const note = `Sheets not read, being hidden or without columns of geometry: ${names(others)}.`;
  return { sheets, notes: others.length > 0 && !chosen ? [note] : [] };
}
