import type { ResultRow } from '../../model/tables/results.js';
import { type Content, markup } from '../markup.js';
import { numberColumn, type Presentation } from '../presentation.js';
import { requiredChart } from '../site/charts.js';
import { figure, pair, paragraph } from '../site/page.js';
import type { ScenarioResults } from '../site/scenario-results.js';
import type { ResultWithFields } from '../stored-results.js';
import { phraseOf, quantityOf } from '../words.js';
import { inputColumn } from './sensitivity.js';

export const required: Presentation = {
  finding: (row) => [requirementOf(row)],
  columns: [inputColumn, numberColumn('Passes at', (row) => row.required_value?.toString())],
  section: { title: 'What to repair', content },
};

export function requirementOf({ input, input_value, required_value, doubts }: ResultRow): string {
  const [name, inUnits] = [phraseOf(input ?? ''), (value: number) => quantityOf(input ?? '', value)];
  if (required_value === null) return `no ${name} is proven to pass`;
  const value = `the ${name} at ${inUnits(required_value)}${input_value === null ? '' : ` (now ${inUnits(input_value)})`}`;
  return doubts ? `its bounds suffice with ${value}, but a doubt remains` : `it passes with ${value}`;
}

function content(study: ResultWithFields, scenario: ScenarioResults): Content {
  const rows = scenario.assessment.results.filter(({ analysis, input }) => analysis === 'required' && input);
  if (rows.length === 0) return undefined;
  const note =
    'A value that passes is proven by a checked lower bound, with every other input as it stands. One step less is not proven to pass.';
  return pair(
    figure(requiredChart(study), `The values that were tried, under ${study.row.load}.`),
    markup`<div>${rows.map((row) => paragraph(markup`Under ${row.load}: <b>${requirementOf(row)}</b>.`))}${paragraph(note, 'note')}</div>`,
  );
}
