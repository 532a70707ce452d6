import { kindOf } from '../file-kind.js';
import { InputError } from '../input-error.js';
import type { Portfolio } from '../portfolio/portfolio.js';
import { decodeText } from '../values/encoding.js';
import { listed, normalised, quoted } from '../values/spelling.js';
import type { Target } from './columns/column-names.js';
import { findHeader, readHeader } from './columns/header.js';
import { type Sheet, textOf } from './sheet.js';

export interface Register {
  /** Each has a header. */
  readonly sheets: Sheet[];
  readonly notes: string[];
}

/**
 * The sheets of a file that list bridges: none for a text file that is no table, or a map layer of something else.
 * With `anyTable`, or columns chosen by letter, a sheet need have no heading that is known.
 */
export async function sheetsOf(
  file: string,
  bytes: Uint8Array,
  portfolio: Portfolio,
  anyTable = portfolio.mapping?.usesLetters,
): Promise<Register> {
  const kind = kindOf(file);
  if (kind === 'geojson') return layerSheet(bytes, portfolio, anyTable);
  const register = await (kind === 'workbook' ? workbookSheets(bytes, portfolio) : textSheet(file, bytes, portfolio));
  if (!anyTable && register.sheets.some((sheet) => findHeader(sheet, portfolio).known.length === 0))
    throw noHeader(portfolio);
  return register;
}

async function layerSheet(bytes: Uint8Array, portfolio: Portfolio, anyTable?: boolean): Promise<Register> {
  const { readGeoJson } = await import('./formats/geojson.js');
  const { text, note, fault } = await decodeText(bytes, portfolio.settings.encoding);
  if (fault) throw fault;
  const sheet = readGeoJson(text);
  const isRegister = anyTable || hasGeometry(findHeader(sheet, portfolio).known);
  return { sheets: isRegister ? [sheet] : [], notes: note ? [note] : [] };
}

const hasGeometry = (known: Target[]): boolean => known.length > 2 && known.some(({ path }) => path[0] === 'spans');

function noHeader(portfolio: Portfolio): InputError {
  const [fault] = portfolio.problems;
  if (fault) return new InputError('', `The register cannot be read until ${fault.file} is put right.`);
  return new InputError(
    '',
    'No header was found. A register needs the columns id, span_m, rise_m, ring_m, cover_m and bridge_width_m. ' +
      'Add them, or say which of its columns they are under "columns" in a portfolio file, which `extrados init --from` starts.',
  );
}

async function textSheet(file: string, bytes: Uint8Array, portfolio: Portfolio): Promise<Register> {
  const { previews, readDelimited } = await import('./formats/delimited.js');
  const { text, note, fault } = await decodeText(bytes, portfolio.settings.encoding);
  const candidates = previews(text).map((sheet) => ({ sheet, known: findHeader(sheet, portfolio).known.length }));
  const [best] = candidates.toSorted((a, b) => b.known - a.known || usualWidth(b.sheet) - usualWidth(a.sheet));
  const isProse = best.known < 3 && !candidates.some(({ sheet }) => isTable(sheet));
  if (isProse && /\.txt$/i.test(file)) return { sheets: [], notes: [] };
  if (fault) throw fault;
  if (text.trim() === '') throw new InputError('', 'The file is empty. Export it again, or remove it.');
  const sheet = readDelimited(text, best.sheet.separator as string);
  return { sheets: [sheet], notes: note ? [note] : [] };
}

const widthsOf = ({ rows }: Sheet): number[] => rows.filter((row) => row?.some(textOf)).map((row) => row?.length ?? 0);

function usualWidth(sheet: Sheet): number {
  const widths = widthsOf(sheet).sort((a, b) => a - b);
  return widths[widths.length >> 1] ?? 0;
}

/** Whether most rows have the same number of cells, and several. */
function isTable(sheet: Sheet): boolean {
  const [widths, usual] = [widthsOf(sheet), usualWidth(sheet)];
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
  const filled = all
    .filter(({ rows }) => rows.length > 0)
    .map((sheet) => ({ sheet, known: readHeader(sheet, portfolio).fields.map(({ target }) => target) }));
  if (filled.length === 0) throw noHeader(portfolio);
  const headed = filled.filter(({ known }) => known.length > 0);
  const withGeometry = headed.filter(({ known }) => hasGeometry(known));
  // With no geometry anywhere, the likeliest sheet is read, so that the message can say what it lacks.
  const likeliest = filled
    .toSorted((a, b) => b.known.length - a.known.length || b.sheet.rows.length - a.sheet.rows.length)
    .slice(0, 1);
  const found = chosen ? headed : withGeometry;
  const sheets = (found.length > 0 ? found : likeliest).map(({ sheet }) => sheet);
  const others = all.filter((sheet) => !sheets.includes(sheet));
  const note = `Sheets not read, being hidden or without columns of geometry: ${names(others)}.`;
  return { sheets, notes: others.length > 0 && !chosen ? [note] : [] };
}
