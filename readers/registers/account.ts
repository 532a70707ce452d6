import { loadName } from '../../model/bridge/load.js';
import type { Bridge } from '../../model/bridge.js';
import type { SheetAccount } from '../entry.js';
import { evidentUnit } from '../values/scalar.js';
import { listed, quoted } from '../values/spelling.js';
import { easting, fieldsNamed } from './columns/column-names.js';
import type { DoubtfulColumn } from './doubts.js';
import type { Rows } from './rows.js';
import { columnLetters } from './sheet.js';

// What was read from a sheet, what was not, and what was assumed.

export function sheetAccount({ sheet, header, leftOut }: Rows, doubtful: readonly DoubtfulColumn[]): SheetAccount {
  const columns = header.headings.flatMap(({ index, name }) => {
    const field = header.fields.find((column) => column.index === index);
    const subject = field ? undefined : doubtful.find(({ heading }) => heading.index === index)?.rules[0].subject;
    if (!name && !field) return [];
    return {
      column: columnLetters(index),
      heading: name,
      field: field?.target.name ?? null,
      unit: (field?.unit ?? evidentUnit(field?.target.unit))?.symbol ?? null,
      may_give: subject ?? null,
    };
  });
  return { sheet: sheet.name ?? null, columns, rows_left_out: leftOut };
}

/** The most items that a note lists. */
const MOST_LISTED = 12;

const some = (items: readonly string[], conjunction?: string): string =>
  listed(
    items.length > MOST_LISTED ? [...items.slice(0, MOST_LISTED), `${items.length - MOST_LISTED} more`] : items,
    conjunction,
  );

export function sheetNotes({ header, passedOver, leftOut, notKept, rules }: Rows, assumptions: Assumptions): string[] {
  const others = header.headings.filter(
    ({ index, name }) => name && !header.fields.some((field) => field.index === index),
  );
  const lacksGrid =
    header.unread.some(({ own }) => fieldsNamed(own)[0]?.target === easting && own.length > 1) &&
    !header.fields.some(({ target }) => target === easting || target.name === 'latitude_deg');
  const notes = [
    others.length > 0 &&
      `Kept as attributes, and not used in the assessment: ${some(others.map(({ name }) => quoted(name)))}.`,
    passedOver.length > 0 &&
      `Passed over as a summary, a remark or a repeated header: row ${some(passedOver.map((row) => `${row + 1}`))}.`,
    rules.filter.length > 0 && `Rows left out by the filter: ${leftOut.toLocaleString('en')}.`,
    ...[...notKept].map(
      ([name, cells]) =>
        `Not kept, by their ${quoted(name)}: ${some([...cells].map((cell) => (cell ? quoted(cell) : 'a blank')))}.`,
    ),
    lacksGrid &&
      'To put eastings and northings on the map, name their grid in the portfolio file, as in "grid: EPSG:27700".',
    ...rules.notes,
    assumptions.note(),
  ];
  return notes.filter((note) => typeof note === 'string');
}

/** Settings of the analyses, which say nothing of the bridge. */
const settings = /^(analyses|accuracy|lift_off|scenarios|tags)\b|\b(voussoirs|courses|poisson)$/;

/** The values that the bridges of a sheet did not give themselves, but for settings, zeros and empty lists. */
export class Assumptions {
  private readonly values = new Map<string, Set<unknown>>();
  /** Most rows have the same gaps, and share one list of them. */
  private readonly lists = new Map<
    string,
    { paths: readonly string[]; shown: { steps: string[]; values: Set<unknown> }[] }
  >();

  /** Returns a list equal to `paths`, to be kept in its place. */
  add(bridge: Bridge, paths: readonly string[]): readonly string[] {
    const key = paths.join();
    const list = this.lists.get(key) ?? {
      paths,
      shown: paths.filter((path) => !settings.test(path)).map((path) => this.slot(path)),
    };
    this.lists.set(key, list);
    for (const { steps, values } of list.shown) {
      const value = steps.reduce<unknown>((part, step) => (part as Record<string, unknown>)[step], bridge);
      if (value === bridge.loads) for (const load of bridge.loads) values.add(loadName(load));
      else if (value && typeof value !== 'object') values.add(value);
    }
    return list.paths;
  }

  private slot(path: string): { steps: string[]; values: Set<unknown> } {
    const name = path.replace(/\.\d+/g, '');
    const values = this.values.get(name) ?? new Set();
    this.values.set(name, values);
    return { steps: path.split('.'), values };
  }

  note(): string | undefined {
    const stated = [...this.values]
      .filter(([, values]) => values.size > 0)
      .map(([name, values]) => `${name} ${some([...values].map(String), name === 'loads' ? 'and' : 'or')}`);
    return stated.length > 0 ? `Assumed where a row gives none: ${stated.join('; ')}.` : undefined;
  }
}
