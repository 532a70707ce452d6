import type { Problem } from '../../entry.js';
import type { Portfolio } from '../../portfolio/portfolio.js';
import { child, deepestPart } from '../../values/parsed.js';
import { listed, normalised, quoted } from '../../values/spelling.js';
import { splitName } from '../../values/units.js';
import { columnLetters, isNoValue, rowName, type Sheet } from '../sheet.js';
import { letterKey } from './column-mapping.js';
import {
  type ColumnField,
  easting,
  fieldsNamed,
  isPosition,
  northing,
  startsAsPath,
  type Target,
  targets,
} from './column-names.js';
import { fieldsOf, isVague } from './heading-fields.js';
import { namesOtherPart } from './heading-words.js';
import { type HeaderRows, type Heading, headerRows, isNumeric, textsIn } from './headings.js';
import { nearMiss } from './near-miss.js';

export type FieldColumn = Heading & ColumnField;

/** What the columns of a sheet mean. */
export interface Header extends HeaderRows {
  readonly fields: readonly FieldColumn[];
  /** The columns that are no field, and that the portfolio file does not call attributes. */
  readonly unread: readonly Heading[];
  /** The fields that were known by their headings alone. */
  readonly unmapped: readonly FieldColumn[];
  /** By column. */
  readonly faults: ReadonlyMap<number, string>;
  /** The columns that every register needs, and that this one lacks. */
  readonly lacking: readonly string[];
}

type Faults = Map<number, string>;

const ROWS_SEARCHED = 50;

/**
 * The main row of the header: the one near the top that names most fields, so that titles above it do not matter. If
 * none names any, it is the first of those with most text.
 */
export function findHeader(sheet: Sheet, { mapping }: Portfolio): { row: number; known: Target[] } {
  const targetOf = (name: string): Target | [] => (mapping?.ofName(name) ?? fieldsNamed(name))[0]?.target ?? [];
  const rows = Array.from(sheet.rows.slice(0, sheet.features ? 1 : ROWS_SEARCHED), (cells, row) => {
    const texts = textsIn(cells).filter(Boolean);
    const known = [...new Set(texts)].flatMap(targetOf);
    const words = texts.filter((text) => !isNumeric(text)).length;
    // A bridge's row may hold one such word as "Masonry".
    return { row, known: known.length === 1 && words < texts.length ? [] : known, words };
  });
  return rows.sort((a, b) => b.known.length - a.known.length || b.words - a.words)[0] ?? { row: 0, known: [] };
}

export function readHeader(sheet: Sheet, portfolio: Portfolio): Header {
  const { row } = findHeader(sheet, portfolio);
  const rows = headerRows(sheet, row, bridgeTest(textsIn(sheet.rows[row]), portfolio));
  const { headings } = rows;
  const faults: Faults = new Map(headings.flatMap(({ index, fault }) => (fault ? [[index, fault]] : [])));
  const candidates = withWholeSupports(fieldColumns(sheet, headings, portfolio, faults), portfolio);
  const fields = withoutRivals(candidates, portfolio, faults);
  const unread = headings.filter(
    (heading) => !fields.some(({ index }) => index === heading.index) && !portfolio.mapping?.ofColumn(heading),
  );
  const taken = new Set(fields.map(({ target }) => identity(target)));
  const misspelt = misspeltFields(unread, taken, faults);
  const unmapped = fields.filter((column) => !portfolio.mapping?.ofColumn(column));
  const lacking = lackingColumns(new Set([...taken, ...misspelt]), portfolio);
  return { ...rows, fields, unread, unmapped, faults, lacking };
}

/** While there are any, no row is assessed. */
export function headerProblems(file: string, sheet: Sheet, { bottom, faults, lacking, unread }: Header): Problem[] {
  const where = rowName(sheet, bottom);
  const problems = [...faults].map(([index, message]) => ({
    file,
    where: `${where}, column ${columnLetters(index)}`,
    message,
  }));
  if (lacking.length === 0) return problems;
  const candidates = unread
    .filter(({ name, own }) => splitName(own).unit?.dimension === 'length' && !namesOtherPart(name))
    .map(({ name }) => quoted(name));
  const question =
    lacking.length === 1 && candidates.length > 0 ? ` Is it ${listed(candidates.slice(0, 8), 'or')}?` : '';
  const message =
    `The register has no column for ${listed(lacking, 'or')}, and geometry is never invented.${question} ` +
    'Add what it lacks, or map its own headers under "columns" in a portfolio file, which `extrados init --from` starts.';
  return [{ file, where, message }, ...problems];
}

/** Tells a bridge that has no measurements from a second row of headings, beneath the row of `names`. */
function bridgeTest(names: string[], { mapping }: Portfolio): (texts: string[]) => boolean {
  const targetOf = (name = ''): Target | undefined => (mapping?.ofName(name) ?? fieldsNamed(name))[0]?.target;
  const idColumn = names.findIndex((name) => targetOf(name)?.name === 'id');
  const isFieldName = (text: string): boolean => Boolean(targetOf(text)?.unit || targetOf(text)?.name === 'id');
  return (texts) => {
    const id = texts[idColumn < 0 ? names.findIndex(Boolean) : idColumn];
    const remarks = new Set(texts.filter((text, index) => targetOf(names[index])?.unit && !isNoValue(text)));
    // One remark, such as "not surveyed", is a bridge's.
    const areHeadings = remarks.size > 1 || [...remarks].some(namesOtherPart) || texts.some(isFieldName);
    return Boolean(id) && (/\d/.test(id) || !areHeadings);
  };
}

const toKeep = (key: string): string =>
  `If it is something else, put ${quoted(key)}: attribute under "columns" in the portfolio file.`;

/** The field on a bridge's first row, where `span_m` and `spans.0.span_m` are one. */
const firstPath = ({ path }: Target): (string | number)[] =>
  path.map((step) => (typeof step === 'number' ? Math.max(0, step) : step));

const identity = (target: Target): string => firstPath(target).join('.') || target.name;

function fieldColumns(sheet: Sheet, headings: readonly Heading[], portfolio: Portfolio, faults: Faults): FieldColumn[] {
  return headings.flatMap((heading) => {
    const fields = portfolio.mapping?.ofColumn(heading) ?? fieldsOf(heading);
    if (fields.length > 1) {
      const choices = fields.map(({ target }) => target.name).join(' or ');
      const remedy = 'Rename it, or map it in the portfolio file.';
      faults.set(heading.index, `The column ${quoted(heading.name)} could be ${choices}. ${remedy}`);
    }
    if (fields.length !== 1) return [];
    const column = { ...heading, ...fields[0] };
    const { target } = column;
    if ((target === easting || target === northing) && !(sheet.grid ?? portfolio.settings.grid)) return [];
    // A column such as "Masonry" is a mere description, unless the portfolio names materials for it to pick from.
    const describes = target.path.at(-1) === 'material' && !child(portfolio.materials, target.path[0]);
    return describes && certainty(column, portfolio) === 0 ? [] : [column];
  });
}

/**
 * Under a heading "Abutment" or "Pier", sizes are only a description unless they are enough to model it: a height and
 * a thickness, and for a pier a column that counts or numbers the spans.
 */
function withWholeSupports(columns: FieldColumn[], portfolio: Portfolio): FieldColumn[] {
  const has = (name: string): boolean => columns.some(({ target }) => target.name === name);
  const isSized = (support: string): boolean => has(`${support}_height_m`) && has(`${support}_thickness_m`);
  const isWhole: Record<string, boolean> = {
    abutments: isSized('abutment'),
    piers: isSized('pier') && (has('span_count') || has('span_no')),
  };
  return columns.filter((column) => {
    const [list] = column.target.path;
    const isExplicit = fieldsNamed(column.own)[0]?.target.path[0] === list || certainty(column, portfolio) > 0;
    return isExplicit || isWhole[list] !== false;
  });
}

/** How surely a column is its field: 2 by a mapping, 1 by the field's own name, 0 by a synonym. */
function certainty(column: FieldColumn, { mapping }: Portfolio): number {
  if (mapping?.ofColumn(column)) return 2;
  // Between two measurements, only the user can choose.
  return !column.target.unit && normalised(column.own) === normalised(column.target.name) ? 1 : 0;
}

/** One column for each field. Beside "ID", a "Reference" is an attribute. */
function withoutRivals(columns: FieldColumn[], portfolio: Portfolio, faults: Faults): FieldColumn[] {
  const holders = new Map<string, FieldColumn>();
  // Of "Width" and "Barrel width", it is the vague one that the user is asked about.
  const bySurest = (a: FieldColumn, b: FieldColumn): number =>
    certainty(b, portfolio) - certainty(a, portfolio) || Number(isVague(a.own)) - Number(isVague(b.own));
  for (const column of columns.toSorted(bySurest)) {
    const holder = holders.get(identity(column.target));
    if (!holder) {
      holders.set(identity(column.target), column);
    } else if (certainty(holder, portfolio) === certainty(column, portfolio) && !isPosition(column.target)) {
      const both = `The columns ${quoted(holder.name)} and ${quoted(column.name)} both give ${column.target.name}.`;
      const alike = splitName(holder.own).stem === splitName(column.own).stem;
      faults.set(column.index, `${both} Remove one. ${toKeep(alike ? letterKey(column) : column.name)}`);
    }
  }
  return [...holders.values()].sort((a, b) => a.index - b.index);
}

/** Refuses the columns that nearly name a field, and gives those fields. */
function misspeltFields(unread: readonly Heading[], taken: ReadonlySet<string>, faults: Faults): string[] {
  return unread.flatMap((heading) => {
    const { index, name, own } = heading;
    if (own === '' || fieldsNamed(own).length > 0 || fieldsOf(heading).length > 0) return [];
    const meant = nearMiss(heading, (target) => taken.has(identity(target)));
    if (!meant && !startsAsPath(own)) return [];
    const guess = meant ? `Did you mean ${meant.name}?` : 'Check its path against the field reference.';
    faults.set(index, `The column ${quoted(name)} is no field. ${guess} ${toKeep(name)}`);
    return meant ? [identity(meant)] : [];
  });
}

/** A register needs one of each group. A message names the first. */
const essentials = [['id'], ['span_m'], ['rise_m'], ['ring_m'], ['cover_m'], ['bridge_width_m', 'width_m']];

function lackingColumns(taken: ReadonlySet<string>, { defaults }: Portfolio): string[] {
  const isLacking = (name: string): boolean => {
    const target = targets.find((candidate) => candidate.name === name) as Target;
    const fallback = defaults && deepestPart(defaults, firstPath(target));
    return !taken.has(identity(target)) && fallback?.value === undefined && !fallback?.none;
  };
  const lacking = essentials.filter((names) => names.every(isLacking)).map(([name]) => name);
  // Semicircles need no rise.
  return lacking.every((name) => name === 'rise_m') ? [] : lacking;
}
