import type { Problem } from '../entry.js';
import { child, closest } from '../given.js';
import type { Portfolio } from '../portfolio-file.js';
import { listed, quoted, squash, tidy } from '../spelling.js';
import { splitName, unitSpelt } from '../units.js';
import { fieldsNamed, type Named, nearMiss, startsAsPath, type Target, targets } from './column-names.js';
import { columnLetters, rowName, type Sheet, textOf } from './sheet.js';

export interface FieldColumn extends Named {
  readonly index: number;
  readonly header: string;
}

/** What the columns of a sheet mean. */
export interface Header {
  readonly row: number;
  readonly firstDataRow: number;
  /** Every column's header, as written. */
  readonly names: readonly string[];
  readonly fields: readonly FieldColumn[];
  /** While there are any, no row is assessed. */
  readonly problems: readonly Problem[];
}

const rowsSearched = 50;

/** The fields that a header means, after the portfolio's mapping: none for an attribute. Undefined if it is not mapped. */
function mapped(header: string, { settings }: Portfolio): Named[] | undefined {
  const keys = Object.keys(settings.columns);
  const key = keys.find((name) => name === header) ?? keys.find((name) => squash(name) === squash(header));
  const { stem, unit } = splitName(header);
  const column = settings.columns[key ?? keys.find((name) => squash(name) === stem) ?? ''];
  if (typeof column !== 'string') return undefined;
  // The register's own unit is the one that its numbers are in.
  return fieldsNamed(column).map((named) => (unit && named.target.unit ? { ...named, unit } : named));
}

const meanings = (header: string, portfolio: Portfolio): Named[] =>
  header === '' || header.length > 200 ? [] : (mapped(header, portfolio) ?? fieldsNamed(header));

const namesIn = (row: Sheet['rows'][number]): string[] =>
  Array.from(row ?? [], (cell) => tidy(textOf(cell)).replace(/\s+/g, ' '));

/** The row near the top that names most fields, so that titles above it do not matter. */
export function findHeader(sheet: Sheet, portfolio: Portfolio): { row: number; known: Target[] } {
  let best = { row: -1, known: [] as Target[] };
  for (let row = 0; row < Math.min(sheet.rows.length, rowsSearched); row++) {
    const names = new Set(namesIn(sheet.rows[row]?.slice(0, 1000)));
    const known = [...names].flatMap((name) => meanings(name, portfolio)[0]?.target ?? []);
    if (known.length > best.known.length) best = { row, known };
  }
  return best;
}

export function readHeader(file: string, sheet: Sheet, row: number, portfolio: Portfolio): Header {
  const units = unitsRow(sheet.rows[row + 1]);
  const names = namesIn(sheet.rows[row]).map((name, index) =>
    units?.[index] && !splitName(name).unit ? `${name} (${units[index]})` : name,
  );
  const problems: Problem[] = [];
  const complain = (index: number, message: string): void =>
    void problems.push({ file, where: `${rowName(sheet, row)}, column ${columnLetters(index)}`, message });

  const fields = fieldColumns(names, portfolio, complain);
  const isTaken = (target: Target): boolean => fields.some((column) => sameField(column.target, target));
  const misspelt: Target[] = [];
  for (const [index, name] of names.entries()) {
    if (name === '' || name.length > 200 || mapped(name, portfolio) || fieldsNamed(name).length > 0) continue;
    const meant = nearMiss(name, isTaken);
    if (meant) misspelt.push(meant);
    const guess = meant ? `Did you mean ${meant.name}?` : 'Check its path against the field reference.';
    if (meant || startsAsPath(name))
      complain(index, `The column ${quoted(name)} is no field. ${guess} ${toKeep(name)}`);
  }
  const lacking = lackingColumns((target) => isTaken(target) || misspelt.includes(target), portfolio);
  if (lacking) problems.push({ file, where: rowName(sheet, row), message: lacking });
  return { row, firstDataRow: row + (units ? 2 : 1), names, fields, problems };
}

const toKeep = (name: string): string =>
  `If it is something else, put ${quoted(name)}: attribute under "columns" in the portfolio file.`;

/** The units, if the row holds nothing else. */
function unitsRow(row: Sheet['rows'][number]): string[] | undefined {
  const cells = namesIn(row).map((text) => text.replace(/^[([](.*)[)\]]$/, '$1').replace(/^([-–—]|units?:?)$/i, ''));
  const known = cells.filter((text) => unitSpelt(text)).length;
  const others = cells.filter((text) => text !== '').length - known;
  return known > others && !cells.some((text) => /^[\d.,]+$/.test(text)) ? cells : undefined;
}

const sameField = (a: Target, b: Target): boolean => a === b || (a.path.length > 0 && `${a.path}` === `${b.path}`);

function fieldColumns(
  names: string[],
  portfolio: Portfolio,
  complain: (index: number, message: string) => void,
): FieldColumn[] {
  const columns: FieldColumn[] = [];
  for (const [index, header] of names.entries()) {
    const [named, ...others] = meanings(header, portfolio);
    if (others.length > 0) {
      const choices = listed(
        [named, ...others].map(({ target }) => target.name),
        'or',
      );
      complain(index, `The column ${quoted(header)} could be ${choices}. Rename it, or map it in the portfolio file.`);
    } else if (named && !describesOnly(named.target, header, portfolio)) {
      columns.push({ ...named, index, header });
    }
  }
  // Of "ID" and "Reference", the first is the id. Between two measurements, only the user can choose.
  const rank = ({ header, target }: FieldColumn): number =>
    mapped(header, portfolio) ? 2 : Number(squash(header) === squash(target.name));
  return columns.filter((column) => {
    const rivals = columns.filter((other) => other !== column && sameField(other.target, column.target));
    const outranked = rivals.some((rival) => rank(rival) > rank(column) && (!column.target.unit || rank(rival) === 2));
    const twin = rivals.find(
      (rival) =>
        rival.index < column.index && rank(rival) >= (column.target.unit && rank(column) < 2 ? 0 : rank(column)),
    );
    if (twin && !outranked) {
      complain(
        column.index,
        `The columns ${quoted(twin.header)} and ${quoted(column.header)} both give ${column.target.name}. Remove one. ${toKeep(column.header)}`,
      );
    }
    return !outranked && !twin;
  });
}

/** A column such as "Masonry" is a mere description, unless the portfolio names materials for it to pick from. */
function describesOnly({ path, name }: Target, header: string, portfolio: Portfolio): boolean {
  const explicit = squash(header) === squash(name) || mapped(header, portfolio);
  return path.at(-1) === 'material' && !explicit && !child(portfolio.materials, path[0]);
}

const essentials = [['id'], ['span_m'], ['rise_m'], ['ring_m'], ['cover_m'], ['width_m', 'bridge_width_m']];

function lackingColumns(isTaken: (target: Target) => boolean, { defaults }: Portfolio): string | undefined {
  const hasDefault = ({ path }: Target): boolean => {
    const given =
      defaults &&
      closest(
        defaults,
        path.map((step) => (typeof step === 'number' ? 0 : step)),
      );
    return given?.value !== undefined || given?.none === true;
  };
  const isLacking = (name: string): boolean => {
    const target = targets.find((candidate) => candidate.name === name) as Target;
    const first = { ...target, path: target.path.map((step) => (typeof step === 'number' ? 0 : step)) };
    return !isTaken(target) && !isTaken(first) && !hasDefault(target);
  };
  const lacking = essentials.filter((names) => names.every(isLacking)).map(([name]) => name);
  // Semicircles need no rise.
  if (lacking.every((name) => name === 'rise_m')) return undefined;
  return (
    `The register has no column for ${listed(lacking, 'or')}, and geometry is never invented. ` +
    'Add them, or say which of its columns they are under "columns" in the portfolio file.'
  );
}
