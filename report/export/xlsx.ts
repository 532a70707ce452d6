import writeExcelFile, { type Cell, type Sheet } from 'write-excel-file/node';
import { UsageError } from '../../infra/errors.js';
import type { Run } from '../../infra/store/portfolios.js';
import { fixed } from '../figures.js';
import { dateOf } from '../site/page.js';
import { ratingMeaning } from '../site/wording.js';
import { surveyRule } from '../survey.js';
import { sharedTitleBlock } from '../title-block.js';
import type { Schedule, ScheduleTable, Value } from './schedule.js';

/** Excel's own limits, but for that on cells: the library builds a workbook in memory. */
const most = { rows: 2 ** 20 - 1, columns: 2 ** 14, characters: 2 ** 15 - 1, cells: 10_000_000 };

const CUT = '… [cut: export geojson has it all]';

export function xlsxOf(schedule: Schedule, run: Run): Promise<Buffer> {
  const { asTheyStand, scenarios } = schedule;
  checkSize([asTheyStand, scenarios]);
  return writeExcelFile([
    tableSheet('Schedule', asTheyStand),
    ...(scenarios.rows.length > 0 ? [tableSheet('Scenarios', scenarios)] : []),
    aboutSheet(schedule, run),
  ]).toBuffer();
}

function checkSize(tables: readonly ScheduleTable[]): void {
  const cells = tables.reduce((sum, { rows, columns }) => sum + rows.length * columns.length, 0);
  if (
    cells > most.cells ||
    tables.some(({ rows, columns }) => rows.length > most.rows || columns.length > most.columns)
  )
    throw new UsageError(
      `The schedule has ${fixed(cells, 0)} cells, and is too large for a workbook. Use export geojson or export csv.`,
    );
}

function tableSheet(sheet: string, { columns, rows }: ScheduleTable): Sheet<Buffer> {
  const isBound = columns.map(([name]) => name.startsWith('rating_'));
  // A style costs memory, and text that starts with a letter needs none.
  const cellOf = (value: Value, k: number): Cell => {
    if (typeof value === 'string') return /^\p{L}/u.test(value) ? asStored(value) : textCell(value);
    return value !== null && isBound[k] ? { value, format: '0.00' } : value;
  };
  const sample = rows.slice(0, 1000);
  const widthOf = (name: string, k: number): number =>
    2 + Math.min(40, Math.max(name.length, ...sample.map((row) => String(row[k] ?? '').length)));
  return {
    sheet,
    data: [columns.map(([name]) => heading(name)), ...rows.map((row) => row.map(cellOf))],
    columns: columns.map(([name], k) => ({ width: widthOf(name, k) })),
    ...{ stickyRowsCount: 1, stickyColumnsCount: 1, orientation: 'landscape' },
  };
}

function aboutSheet({ bridges, asTheyStand }: Schedule, run: Run): Sheet<Buffer> {
  const plain = (message: string): string => message.replaceAll('`', '').replaceAll('null', 'blank');
  const lines = [
    ...sharedTitleBlock(bridges),
    // A portfolio with no name is known by its folder, which is no business of a client's.
    ...(run.coverage.named ? [['Portfolio', run.portfolio]] : []),
    ['Run', `${run.run_id}, of ${dateOf(run.started_at)}, by Extrados ${run.versions.extrados}`],
    ['Ratings', `${ratingMeaning} These are calculations for an engineer to check, and they rest on the inputs.`],
    ['Survey', plain(surveyRule)],
    ['', ''],
    ...asTheyStand.columns.map(([name, { meaning }]) => [name, plain(meaning)]),
  ];
  const data = lines.map(([name, text]): Cell[] => [
    { ...heading(name), alignVertical: 'top' },
    { ...textCell(text), wrap: true },
  ]);
  return { sheet: 'About', data, columns: [{ width: 24 }, { width: 100 }], orientation: 'landscape' };
}

const heading = (name: string) => ({ ...textCell(name), fontWeight: 'bold' as const });

/** In the format Text, `=1+1` and `007` stay as they are even once the cell has been edited. */
const textCell = (text: string) => ({ value: asStored(text), type: String, format: '@' });

function asStored(text: string): string {
  const fitted =
    text.length > most.characters ? text.slice(0, most.characters - CUT.length).replace(/\p{Cs}$/u, '') + CUT : text;
  // A workbook writes what XML cannot hold as _x0007_, so text that already looks like that is escaped too.
  const escaped = fitted.replace(
    /_(?=x[\da-fA-F]{4}_)|(?![\t\n])[\p{Cc}\uFFFD-\uFFFF]/gu,
    (sign) => `_x${sign.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`,
  );
  // The library looks text up in a plain object, where "constructor" would spoil the file. It drops this character later.
  return escaped in Object.prototype ? `${escaped}\0` : escaped;
}
