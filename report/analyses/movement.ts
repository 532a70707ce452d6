import { fallingDrawing } from '../drawing/falling.js';
import { fixed, ratingOf } from '../figures.js';
import { type Content, markup } from '../markup.js';
import { named, numberColumn, type Presentation } from '../presentation.js';
import { movementChart } from '../site/charts.js';
import { facts, figure, fitted, pair, paragraph, withUnit } from '../site/page.js';
import type { ScenarioResults } from '../site/scenario-results.js';
import type { ResultWithFields } from '../stored-results.js';
import { peakColumn } from './pushover.js';

export const movement: Presentation = {
  finding: (row) => [
    named('estimated rating', ratingOf(row.factor_movement_estimate, row), 2),
    named('peak', row.peak_kN, 0, 'kN'),
    named('falls when a support has moved', row.collapse_movement_mm, 0, 'mm'),
  ],
  columns: [
    peakColumn,
    numberColumn('Estimate', (row) =>
      row.analysis === 'movement' ? row.factor_movement_estimate?.toFixed(2) : undefined,
    ),
    numberColumn('Falls at mm', (row) => row.collapse_movement_mm?.toFixed(0)),
  ],
  section: { title: 'As its shape changes', content },
  picture: fallingDrawing,
};

const NOTE =
  'The blocks are followed as they turn, and the fill resists only as it is moved. The peak is an estimate: it can hold back a pass, but never gives one, and never fails a bridge.';

function content(result: ResultWithFields, { deciding }: ScenarioResults): Content {
  const { row, fields } = result;
  if (!fields.load_path) return undefined;
  const isLoaded = fields.load_path.length > 1;
  const figures = facts('lines', [
    ['Rating at the peak', fixed(ratingOf(row.factor_movement_estimate, row), 2)],
    ['Peak load', withUnit(fixed(row.peak_kN, 0), 'kN')],
    ['Movement at the peak', isLoaded && withUnit(fixed(row.live_deflection_mm, 1), 'mm')],
    ['It falls when a support has moved', withUnit(fixed(row.collapse_movement_mm, 0), 'mm')],
    ["Young's modulus, assumed", withUnit(fixed(row.assumed_young_MPa, 0), 'MPa')],
  ]);
  const bounds = deciding?.row.load === row.load ? deciding.row : undefined;
  return [
    pair(
      figure(movementChart(result, bounds), `Load against movement, under ${row.load}.`),
      markup`<div>${figures}${paragraph(NOTE, 'note')}</div>`,
    ),
    figure(
      fitted((size) => fallingDrawing(fields, size), 240),
      `The arch ${isLoaded ? 'at the end of the curve' : 'in the last state that was found'}, to scale. The ground is drawn as it was built${isLoaded ? ', and the arrows are the load at the peak' : ''}.`,
    ),
  ];
}
