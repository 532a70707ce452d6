import type { Problem } from '../entry.js';
import { limits } from '../limits.js';
import type { Portfolio } from '../portfolio/portfolio.js';
import { child, deepestPart } from '../values/parsed.js';
import { listed, normalised, quoted, tidy } from '../values/spelling.js';
import { splitName, unitSpelt } from '../values/units.js';
import { fieldsNamed, type Named, nearMiss, startsAsPath, type Target, targets } from './column-names.js';
import { columnLetters, rowName, type Sheet, textOf } from './sheet.js';

export interface FieldColumn extends Named {
  readonly index: number;
  readonly header: string;
}

/** What the columns of a sheet mean. */
export interface Header {
  readonly firstDataRow: number;
  /** Every column's header, as written. */
  readonly names: readonly string[];
  readonly fields: readonly FieldColumn[];
  /** While there are any, no row is assessed. */
  readonly problems: readonly Problem[];
}

type Complain = (column: number, message: string) => void;

const rowsSearched = 50;

const meanings = (header: string, { mapping }: Portfolio): Named[] =>
  header === '' ? [] : (mapping?.(header) ?? fieldsNamed(header));

const namesIn = (row: Sheet['rows'][number]): string[] =>
  Array.from(row?.slice(0, limits.columns) ?? [], (cell) => tidy(textOf(cell).slice(0, 200)).replace(/\s+/g, ' '));

/** The row near the top that names most fields, so that titles above it do not matter. It is -1 if none names any. */
export function findHeader(sheet: Sheet, portfolio: Portfolio): { row: number; known: Target[] } {
  let best = { row: -1, known: [] as Target[] };
  for (let row = 0; row < Math.min(sheet.rows.length, rowsSearched); row++) {
    const known = [...new Set(namesIn(sheet.rows[row]))].flatMap((name) => meanings(name, portfolio)[0]?.target ?? []);
    if (known.length > best.known.length) best = { row, known };
  }
  return best;
}

export function readHeader(file: string, sheet: Sheet, portfolio: Portfolio): Header {
  const { row } = findHeader(sheet, portfolio);
  const problems: Problem[] = [];
  const complain: Complain = (column, message) => {
    problems.push({ file, where: `${rowName(sheet, row)}, column ${columnLetters(column)}`, message });
  };
  const units = unitsRow(sheet.rows[row + 1]);
  const names = namesIn(sheet.rows[row]).map((name, index) => withUnit(name, units?.[index], index, complain));
  const fields = withoutRivals(fieldColumns(names, portfolio, complain), portfolio, complain);

  const taken = new Set(fields.map(({ target }) => identity(target)));
  const misspelt = new Set<string>();
  for (const [index, name] of names.entries()) {
    if (name === '' || portfolio.mapping?.(name) || fieldsNamed(name).length > 0) continue;
    const meant = nearMiss(name, (target) => taken.has(identity(target)));
    if (!meant && !startsAsPath(name)) continue;
    if (meant) misspelt.add(identity(meant));
    const guess = meant ? `Did you mean ${meant.name}?` : 'Check its path against the field reference.';
    complain(index, `The column ${quoted(name)} is no field. ${guess} ${toKeep(name)}`);
  }
  const lacking = lackingColumns(new Set([...taken, ...misspelt]), portfolio);
  if (lacking) problems.unshift({ file, where: rowName(sheet, row), message: lacking });
  return { firstDataRow: row + (units ? 2 : 1), names, fields, problems };
}

const toKeep = (name: string): string =>
  `If it is something else, put ${quoted(name)}: attribute under "columns" in the portfolio file.`;

/** The field on a bridge's first row, where `span_m` and `spans.0.span_m` are one. */
const firstPath = ({ path }: Target): (string | number)[] =>
  path.map((step) => (typeof step === 'number' ? Math.max(0, step) : step));

const identity = (target: Target): string => firstPath(target).join('.') || target.name;

/** The units, if that is what the row holds. */
function unitsRow(row: Sheet['rows'][number]): string[] | undefined {
  const cells = namesIn(row).map((text) => text.replace(/^[([](.*)[)\]]$/, '$1').replace(/^([-–—]|units?:?)$/i, ''));
  const known = cells.filter((text) => unitSpelt(text)).length;
  const others = cells.filter((text) => text !== '').length - known;
  return known > others && !cells.some((text) => /^[\d.,]+$/.test(text)) ? cells : undefined;
}

function withUnit(name: string, beneath: string | undefined, column: number, complain: Complain): string {
  if (!beneath) return name;
  const { unit } = splitName(name);
  if (!unit) return `${name} (${beneath})`;
  if (unit !== unitSpelt(beneath)) {
    complain(column, `The column ${quoted(name)} has the unit ${quoted(beneath)} beneath it. Make the two agree.`);
  }
  return name;
}

function fieldColumns(names: string[], portfolio: Portfolio, complain: Complain): FieldColumn[] {
  return names.flatMap((header, index) => {
    const named = meanings(header, portfolio);
    if (named.length > 1) {
      const choices = named.map(({ target }) => target.name).join(' or ');
      complain(index, `The column ${quoted(header)} could be ${choices}. Rename it, or map it in the portfolio file.`);
    }
    if (named.length !== 1) return [];
    const column = { ...named[0], index, header };
    const { path } = column.target;
    // A column such as "Masonry" is a mere description, unless the portfolio names materials for it to pick from.
    const describes = path.at(-1) === 'material' && !child(portfolio.materials, path[0]);
    return describes && claimOf(column, portfolio) === 0 ? [] : [column];
  });
}

/** How surely a column is its field: by a mapping, by the field's own name, or only by a synonym. */
function claimOf({ header, target }: FieldColumn, { mapping }: Portfolio): number {
  if (mapping?.(header)) return 2;
  // Between two measurements, only the user can choose.
  return !target.unit && normalised(header) === normalised(target.name) ? 1 : 0;
}

/** One column for each field. Beside "ID", a "Reference" is an attribute. */
function withoutRivals(columns: FieldColumn[], portfolio: Portfolio, complain: Complain): FieldColumn[] {
  const holders = new Map<string, FieldColumn>();
  for (const column of columns.toSorted((a, b) => claimOf(b, portfolio) - claimOf(a, portfolio))) {
    const holder = holders.get(identity(column.target));
    if (!holder) {
      holders.set(identity(column.target), column);
    } else if (claimOf(holder, portfolio) === claimOf(column, portfolio)) {
      const both = `The columns ${quoted(holder.header)} and ${quoted(column.header)} both give ${column.target.name}.`;
      complain(column.index, `${both} Remove one. ${toKeep(column.header)}`);
    }
  }
  return [...holders.values()].sort((a, b) => a.index - b.index);
}

const essentials = [['id'], ['span_m'], ['rise_m'], ['ring_m'], ['cover_m'], ['width_m', 'bridge_width_m']];

function lackingColumns(taken: ReadonlySet<string>, { defaults }: Portfolio): string | undefined {
  const isLacking = (name: string): boolean => {
    const target = targets.find((candidate) => candidate.name === name) as Target;
    const fallback = defaults && deepestPart(defaults, firstPath(target));
    return !taken.has(identity(target)) && fallback?.value === undefined && !fallback?.none;
  };
  const lacking = essentials.filter((names) => names.every(isLacking)).map(([name]) => name);
  // Semicircles need no rise.
  if (lacking.every((name) => name === 'rise_m')) return undefined;
  return (
    `The register has no column for ${listed(lacking, 'or')}, and geometry is never invented. ` +
    'Add what it lacks, or map its own headers under "columns" in the portfolio file.'
  );
}
