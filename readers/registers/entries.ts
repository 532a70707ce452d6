import { bridgeEntry, idOf, invalidEntry } from '../bridge-entry.js';
import type { Entry, Problem } from '../entry.js';
import type { Files } from '../files.js';
import { InputError } from '../input-error.js';
import { bridgeType } from '../portfolio/materials.js';
import type { Portfolio } from '../portfolio/portfolio.js';
import { parse } from '../values/parse.js';
import { type DecimalMarks, evidentMark } from '../values/quantity.js';
import { listed, quoted } from '../values/spelling.js';
import { rawBridge } from './bridge-rows.js';
import { registerDefaults, registerDefaultsUsed } from './defaults.js';
import { type Header, readHeader } from './header.js';
import { Rows } from './rows.js';
import { rowName, type Sheet } from './sheet.js';
import { sheetsOf } from './sheets.js';

/** One entry for each bridge of a CSV, TSV or XLSX file, whether or not it can be assessed. */
export async function* registerEntries(files: Files, file: string, portfolio: Portfolio): AsyncGenerator<Entry> {
  const { sheets, notes } = await sheetsOf(file, await files.bytes(file), portfolio);
  let count = 0;
  for (const sheet of sheets) {
    for await (const entry of sheetEntries(files, file, sheet, portfolio)) {
      yield count++ === 0 ? { ...entry, notes: [...notes, ...entry.notes] } : entry;
    }
  }
  if (sheets.length > 0 && count === 0)
    throw new InputError('', 'The register has a header, but no bridges. Add a row.');
}

async function* sheetEntries(files: Files, file: string, sheet: Sheet, portfolio: Portfolio): AsyncGenerator<Entry> {
  const header = readHeader(file, sheet, portfolio);
  const rows = new Rows(file, sheet, header);
  const marks = decimalMarks(sheet, header, portfolio);

  async function entryOf(own: number[]): Promise<Entry> {
    const origin = { file, where: rowName(sheet, own[0]) };
    const layout: Problem[] = [];
    const result = parse(rawBridge(rows, own, layout), bridgeType, marks);
    const faults = header.problems.length > 0 ? [...portfolio.problems, ...header.problems] : layout;
    if (faults.length > 0) return invalidEntry(origin, faults, idOf(result.parsed, []));
    await files.inline(result);
    return bridgeEntry(origin, result, portfolio, registerDefaults);
  }

  // Most rows have the same gaps, and can share one list of them.
  const gapLists = new Map<string, readonly string[]>();
  const assumptions = new Set<string>();
  const bridges = rows.bridges();
  for (const own of bridges) {
    const entry = await entryOf(own);
    const key = entry.assumed.join();
    const assumed = gapLists.get(key) ?? entry.assumed;
    gapLists.set(key, assumed);
    for (const value of registerDefaultsUsed(entry)) assumptions.add(value);
    const notes = own === bridges.at(-1) ? [...entry.notes, ...sheetNotes(rows, assumptions)] : entry.notes;
    yield { ...entry, assumed, attributes: rows.attributes(own), notes };
  }
}

/** `1,250` is a decimal only among other decimal commas; `1.250` is one unless there are signs of them. */
function decimalMarks({ rows, separator }: Sheet, header: Header, { settings }: Portfolio): DecimalMarks {
  if (settings.decimal_mark === 'point') return { point: 'decimal', comma: 'thousands' };
  if (settings.decimal_mark === 'comma') return { point: 'thousands', comma: 'decimal' };
  const measured = header.fields.filter(({ target }) => target.unit);
  const seen = { '.': 0, ',': 0 };
  for (let row = header.firstDataRow; row < rows.length; row++) {
    for (const { index } of measured) {
      const cell = rows[row]?.[index];
      const mark = typeof cell === 'string' && evidentMark(cell.trim());
      if (mark) seen[mark]++;
    }
  }
  const pointsInDoubt = seen[','] > seen['.'] || (separator === ';' && seen['.'] === 0);
  return {
    point: pointsInDoubt ? 'unsure' : 'decimal',
    comma: seen[','] > 0 && seen['.'] === 0 ? 'decimal' : 'unsure',
  };
}

function sheetNotes({ sheet, header, passedOver }: Rows, assumptions: ReadonlySet<string>): string[] {
  const others = header.names.filter((name, index) => name && !header.fields.some((column) => column.index === index));
  const passed = passedOver.slice(0, 10).map((row) => `${row + 1}`);
  if (passedOver.length > passed.length) passed.push('others');
  const notes = [
    others.length > 0 && `Kept as attributes, and not used in the assessment: ${listed(others.map(quoted))}.`,
    passed.length > 0 && `Passed over as a total, a remark or a repeated header: row ${listed(passed)}.`,
    assumptions.size > 0 && `Assumed where a row gives none: ${[...assumptions].join(', ')}.`,
  ];
  const prefix = sheet.name === undefined ? '' : `Sheet ${quoted(sheet.name)}. `;
  return notes.filter(Boolean).map((note) => prefix + note);
}
