import { isMeshed } from '../../model/model.js';
import { bridgeEntry, identityOf, invalidEntry } from '../bridge-entry.js';
import type { Entry, Problem } from '../entry.js';
import type { Files } from '../files.js';
import { InputError } from '../input-error.js';
import { withDefaults } from '../portfolio/defaults.js';
import { bridgeType } from '../portfolio/materials.js';
import type { Portfolio } from '../portfolio/portfolio.js';
import { Remarks } from '../remarks.js';
import { type ParseResult, parse } from '../values/parse.js';
import type { ParsedValue } from '../values/parsed.js';
import { type DecimalMarks, evidentMark } from '../values/quantity.js';
import { quoted } from '../values/spelling.js';
import { Assumptions, sheetAccount, sheetNotes } from './account.js';
import { rawBridge } from './bridge-rows.js';
import { cellRules } from './cell-rules.js';
import { isPosition } from './columns/column-names.js';
import { type Header, headerProblems, readHeader } from './columns/header.js';
import { registerDefaults } from './defaults.js';
import { doubtfulColumns, doubtsOf } from './doubts.js';
import { gridPositions } from './grid.js';
import { checkRiseAndWidth } from './missing-geometry.js';
import { Rows } from './rows.js';
import { withMeasuredShapes } from './shapes.js';
import { rowName, type Sheet } from './sheet.js';
import { sheetsOf } from './sheets.js';

/** One entry for each bridge of a CSV, TSV, XLSX or GeoJSON file, whether or not it can be assessed. */
export async function* registerEntries(files: Files, file: string, portfolio: Portfolio): AsyncGenerator<Entry> {
  const { sheets, notes } = await sheetsOf(file, await files.bytes(file), portfolio);
  const tables = sheets.map((sheet) => {
    const header = readHeader(sheet, portfolio);
    const rows = new Rows(file, sheet, header, cellRules(header, portfolio));
    return { rows, bridges: rows.bridges() };
  });
  const emptied = tables.filter(({ rows, bridges }) => bridges.length === 0 && rows.leftOut > 0);
  const leftOut = emptied.reduce((sum, { rows }) => sum + rows.leftOut, 0);
  if (leftOut > 0) notes.push(`Rows left out by the filter, on sheets where it keeps none: ${leftOut}.`);
  let count = 0;
  for (const { rows, bridges } of tables) {
    for await (const entry of sheetEntries(files, rows, bridges, portfolio)) {
      yield count++ === 0 ? { ...entry, notes: [...notes, ...entry.notes] } : entry;
    }
  }
  if (sheets.length === 0 || count > 0) return;
  throw new InputError(
    '',
    leftOut > 0
      ? `The filter leaves out all ${leftOut} rows. Check its values in the portfolio file.`
      : 'The register has a header, but no bridges. Add a row.',
  );
}

/** The last entry carries what is said of the sheet as a whole. */
async function* sheetEntries(
  files: Files,
  rows: Rows,
  bridges: number[][],
  portfolio: Portfolio,
): AsyncGenerator<Entry> {
  const { file, sheet, header } = rows;
  const where = rowName(sheet, header.bottom);
  const sheetFaults = [
    ...headerProblems(file, sheet, header),
    ...rows.rules.faults.map((message) => ({ file, where, message })),
  ];
  const marks = decimalMarks(sheet, header, portfolio);
  const placeOnMap = await gridPositions(rows, sheet.grid ?? portfolio.settings.grid, marks);
  const doubtful = doubtfulColumns(header);
  const [assumptions, rowNotes] = [new Assumptions(), new Remarks()];

  async function entryOf(own: number[]): Promise<Entry> {
    const origin = { file, where: rowName(sheet, own[0]) };
    const { bridge, misaligned, problems } = rawBridge(rows, own, portfolio);
    const notes: Problem[] = [];
    placeOnMap?.(bridge, own, notes);
    const result = parse(bridge, bridgeType, marks);
    const faults = sheetFaults.length > 0 ? [...portfolio.problems, ...sheetFaults] : misaligned;
    if (faults.length > 0) return invalidEntry(origin, faults, identityOf(result.parsed, []));
    result.problems.unshift(...problems);
    await files.inline(result);
    const entry = bridgeEntry(origin, result, portfolio, completed);
    for (const note of [...notes, ...result.notes]) rowNotes.add(note);
    const { model } = entry;
    if (!model || isMeshed(model)) return entry;
    const doubts = doubtsOf(model, rows, own, doubtful);
    return Object.assign(entry, { assumed: assumptions.add(model, entry.assumed) }, doubts.length > 0 && { doubts });
  }

  for (const own of bridges) {
    const entry = Object.assign(await entryOf(own), { attributes: rows.attributes(own) });
    if (own !== bridges.at(-1)) {
      yield entry;
      continue;
    }
    const prefix = sheet.name === undefined ? '' : `Sheet ${quoted(sheet.name)}. `;
    const notes = [...sheetNotes(rows, assumptions).map((note) => prefix + note), ...rowNotes.lines()];
    yield { ...entry, notes, account: sheetAccount(rows, doubtful) };
  }
}

function completed(bridge: ParsedValue, { notes, problems }: ParseResult): ParsedValue {
  const whole = withMeasuredShapes(withDefaults(bridge, registerDefaults, bridgeType), notes);
  checkRiseAndWidth(whole, problems);
  return whole;
}

/** `1,250` is a decimal only among other decimal commas; `1.250` is one unless there are signs of them. */
function decimalMarks({ rows, separator }: Sheet, header: Header, { settings }: Portfolio): DecimalMarks {
  if (settings.decimal_mark === 'point') return { point: 'decimal', comma: 'thousands' };
  if (settings.decimal_mark === 'comma') return { point: 'thousands', comma: 'decimal' };
  const measured = header.fields.filter(({ target }) => target.unit && !isPosition(target));
  const seen = { '.': 0, ',': 0 };
  for (let row = header.bottom + 1; row < rows.length; row++) {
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
