import { fixed } from '../figures.js';
import type { Content } from '../markup.js';
import { named, numberColumn, type Presentation } from '../presentation.js';
import { rangeChart } from '../site/charts.js';
import { facts, figure, pair, withUnit } from '../site/page.js';
import type { ResultWithFields } from '../stored-results.js';

export const repeatedTraffic: Presentation = {
  finding: (row) => [
    named('range of stress', row.stress_range_MPa, 2, 'MPa'),
    named('range of opening', row.crack_range_mm, 3, 'mm'),
  ],
  columns: [
    numberColumn('Range MPa', (row) => row.stress_range_MPa?.toFixed(2)),
    numberColumn('Range mm', (row) => row.crack_range_mm?.toFixed(3)),
  ],
  section: { title: 'Repeated traffic', content },
};

function content(result: ResultWithFields): Content {
  const { row, fields } = result;
  if (!fields.joint_ranges) return undefined;
  return [
    facts('tiles', [
      ['Widest range of stress', withUnit(fixed(row.stress_range_MPa, 2), 'MPa')],
      ['Widest range of opening', withUnit(fixed(row.crack_range_mm, 3), 'mm')],
    ]),
    pair(
      figure(
        rangeChart(result, 'stress_range_MPa'),
        `The range of stress in the arch as ${row.load} crosses, unfactored.`,
      ),
      figure(rangeChart(result, 'crack_range_mm'), 'The range by which each joint opens and closes.'),
    ),
  ];
}
