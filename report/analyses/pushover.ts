import { serviceDrawing } from '../drawing/service.js';
import { fixed } from '../figures.js';
import { type Content, markup } from '../markup.js';
import { named, numberColumn, type Presentation } from '../presentation.js';
import { pushoverChart } from '../site/charts.js';
import { facts, figure, pair, paragraph, withUnit } from '../site/page.js';
import type { ResultWithFields } from '../stored-results.js';
import { service } from './service.js';

export const peakColumn = numberColumn('Peak kN', (row) => row.peak_kN?.toFixed(1));

export const pushover: Presentation = {
  finding: (row) => [named('peak', row.peak_kN, 0, 'kN'), named('ductility demand', row.ductility_demand, 1)],
  columns: [peakColumn, ...service.columns],
  section: { title: 'The path to collapse', content },
  picture: serviceDrawing,
};

function content(result: ResultWithFields): Content {
  const { row, fields } = result;
  if (!fields.load_path) return undefined;
  const figures = facts('lines', [
    ['Peak load', withUnit(fixed(row.peak_kN, 0), 'kN')],
    ['Crushing starts at', withUnit(fixed(row.ductility_1_kN, 0), 'kN')],
    ['Ductility demand of 2 at', withUnit(fixed(row.ductility_2_kN, 0), 'kN')],
    ['Ductility demand near the peak', fixed(row.ductility_demand, 1)],
    ['Deflection near the peak', withUnit(fixed(row.live_deflection_mm, 1), 'mm')],
  ]);
  const note =
    'The curve shows how much movement the capacity needs. No factor of the basis applies to it, and its peak is not a bound.';
  return pair(
    figure(pushoverChart(result), `Load against deflection, under ${row.load}.`),
    markup`<div>${figures}${paragraph(note, 'note')}</div>`,
  );
}
