import { fixed, inWords, significant } from '../figures.js';
import type { Content } from '../markup.js';
import { numberColumn, type Presentation, type ResultColumn } from '../presentation.js';
import { sensitivityChart } from '../site/charts.js';
import { figure, figureColumn, paragraph, table, withUnit, wordsColumn } from '../site/page.js';
import type { ResultWithFields } from '../stored-results.js';
import { capitalised, phraseOf, quantityOf } from '../words.js';

export const inputColumn: ResultColumn = { heading: 'Input', cell: (row) => row.input };

export const sensitivity: Presentation = {
  finding: (row) => [`the ${phraseOf(row.input ?? '')} matters most`],
  columns: [inputColumn, numberColumn('Elasticity', (row) => row.elasticity?.toFixed(2))],
  section: { title: 'What to survey', content },
};

function content(study: ResultWithFields): Content {
  const rows = study.fields.sensitivities;
  if (!rows) return undefined;
  const change = (percent: number | null): string | undefined => withUnit(fixed(percent, 1), '%');
  const meaning =
    'The elasticity is the percentage change of the rating for each 1 % that the input grows. By the dual method it is read from the mechanism, and by difference from solving again. These are estimates, not bounds.';
  return [
    figure(sensitivityChart(study), `The effect of each input on the rating under ${study.row.load}, greatest first.`),
    table(rows, [
      wordsColumn('Input', (row) => capitalised(phraseOf(row.input ?? ''))),
      figureColumn('Value', (row) => quantityOf(row.input ?? '', significant(row.value ?? 0, 4))),
      figureColumn('Elasticity', (row) => fixed(row.elasticity, 2)),
      wordsColumn('Method', (row) => row.method),
      figureColumn('10 % less', (row) => change(row.change_down_percent)),
      figureColumn('10 % more', (row) => change(row.change_up_percent)),
      wordsColumn('The mechanism changes', ({ mechanism_down: down, mechanism_up: up }) =>
        [down && `less: ${inWords(down)}`, up && `more: ${inWords(up)}`].filter(Boolean).join('; '),
      ),
    ]),
    paragraph(meaning, 'note'),
  ];
}
