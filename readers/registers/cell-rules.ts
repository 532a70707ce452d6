import type { Problem } from '../entry.js';
import type { Portfolio } from '../portfolio/portfolio.js';
import { nearest, normalised, quoted } from '../values/spelling.js';
import { splitName } from '../values/units.js';
import { type ColumnMapping, isLetterOf } from './columns/column-mapping.js';
import type { Header } from './columns/header.js';
import type { Heading } from './columns/headings.js';

// The portfolio file's `values` and `filter`, for the columns of one sheet.

/** Cells are compared without their case, and numbers by their value, so that `08` is `8.0`. */
export function cellKey(text: string): string {
  const plain = text.toLowerCase().replace(/\s+/g, ' ');
  return /^-?\d{1,15}([.,]\d+)?$/.test(plain) ? String(Number(plain.replace(',', '.'))) : plain;
}

/** An id is text: `1.10` is not `1.1`. */
const idKey = (text: string): string => text.toLowerCase();

export interface FilterRule {
  readonly column: Heading;
  readonly keyOf: (text: string) => string;
  readonly keys: ReadonlySet<string>;
  /** Whether a row with one of these is kept, or else dropped. */
  readonly keeps: boolean;
}

export interface CellRules {
  /** By column, then by `cellKey`: the text that is read instead. */
  readonly values: ReadonlyMap<number, ReadonlyMap<string, string>>;
  readonly filter: readonly FilterRule[];
  /** A filter on a column that is not there would let every row through, so these stop the sheet. */
  readonly faults: readonly Problem['message'][];
  readonly notes: readonly string[];
}

export function cellRules(header: Header, { settings, mapping }: Portfolio): CellRules {
  const values = new Map<number, Map<string, string>>();
  const filter: FilterRule[] = [];
  const faults: string[] = [];
  const notes = mapping ? idleMappings(mapping, header) : [];
  const id = header.fields.find(({ target }) => target.name === 'id');
  for (const [key, map] of Object.entries(settings.values ?? {})) {
    const columns = columnsNamed(key, header);
    const replacements = new Map(Object.entries(map).map(([from, to]) => [cellKey(from), to ?? '']));
    for (const { index } of columns) values.set(index, new Map([...(values.get(index) ?? []), ...replacements]));
    if (columns.length === 0) notes.push(noSuchColumn('values', key, header));
  }
  for (const [kind, lists] of Object.entries(settings.filter ?? {})) {
    for (const [key, cells] of Object.entries(lists)) {
      const [column, second] = columnsNamed(key, header);
      const keyOf = column?.index === id?.index ? idKey : cellKey;
      if (!column) faults.push(noSuchColumn('filter', key, header));
      else if (second)
        faults.push(
          `The filter names ${quoted(key)}, and two columns have that heading. Give its letter, as in "column C".`,
        );
      else filter.push({ column, keyOf, keys: new Set(cells.map(keyOf)), keeps: kind === 'keep' });
    }
  }
  return { values, filter, faults, notes };
}

/** A note on each key under `columns` that does nothing here. One for another register's attribute is no mistake. */
function idleMappings(mapping: ColumnMapping, header: Header): string[] {
  return [...mapping.fieldNames].flatMap(([key, field]) => {
    if (header.fields.some(({ target }) => target.name === field)) return [];
    const columns = columnsNamed(key, header);
    if (columns.length === 0) return field ? noSuchColumn('columns', key, header) : [];
    if (columns.some((column) => mapping.ofColumn(column))) return [];
    return `${quoted(key)}, under "columns" in the portfolio file, is not used. To map ${quoted(columns[0].name)}, write that in full.`;
  });
}

/** By letter, by heading with or without its unit, or by the field that it is. */
function columnsNamed(key: string, { headings, fields }: Header): readonly Heading[] {
  const word = normalised(key);
  const ways: (readonly Heading[])[] = [
    headings.filter((heading) => isLetterOf(key, heading) || heading.name === key),
    headings.filter(({ name, own }) => word && [normalised(name), normalised(own), splitName(own).stem].includes(word)),
    fields.filter(({ target }) => normalised(target.name) === word),
  ];
  return ways.find(({ length }) => length > 0) ?? [];
}

function noSuchColumn(setting: string, key: string, { headings }: Header): string {
  const meant = nearest(key, headings.map(({ name }) => name).filter(Boolean));
  const remedy = meant ? `Did you mean ${quoted(meant)}?` : 'Correct it, or give this register a folder of its own.';
  return `The portfolio file names ${quoted(key)} under "${setting}", and there is no such column. ${remedy}`;
}
