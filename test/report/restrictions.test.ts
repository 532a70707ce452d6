import { expect, test } from 'vitest';
import { completeRow } from '../../model/table.js';
import { resultsTable } from '../../model/tables/results.js';
import { assessmentsOf } from '../../model/verdict.js';
import { categoryLimit, limitOf } from '../../report/limit.js';
import { markup } from '../../report/markup.js';
import { nextSteps } from '../../report/site/next-steps.js';
import { ScenarioResults } from '../../report/site/scenario-results.js';
import { verdictPanel } from '../../report/site/summary.js';

const result = (load, factor, more = {}) =>
  completeRow(resultsTable.columns, {
    ...{ bridge_id: 'b', scenario: 'base', analysis: 'ring', status: 'ok', load, required_factor: 1 },
    ...{ factor_lower: factor, factor_upper: factor, verdict: factor < 1 ? 'fail' : 'pass', ...more },
  });

function firstPage(...rows) {
  const [assessment] = assessmentsOf(rows);
  const list = markup`${nextSteps(new ScenarioResults(assessment, new Map()), [], [])}`.source;
  const steps = [...list.matchAll(/<li>(.*?)<\/li>/g)]
    .map(([, step]) => step)
    .filter((step) => !/^To learn/.test(step));
  return { steps, panel: markup`${verdictPanel(assessment)}`.source, rating: assessment.rating };
}

const weights = { passing_weight_t: 13, limiting_weight_t: 18 };
const lorry = result('lorry', 0.6, { ...weights, passing_category: 'heavy fire engines' });
const alone = expect.stringMatching(/^Each load was assessed alone/);
const restricted = 'Restrict road vehicles to 13 t, the highest that passes.';

test('a weight limit and fire engines that pass do not hide that no train does', () => {
  const { steps, panel, rating } = firstPage(lorry, result('train', 0.7, { limiting_category: 'A' }));
  expect(steps).toEqual([
    restricted,
    'The heavy fire engines pass, and may be excepted.',
    'No line category is proven, so consider closing it to trains.',
    alone,
  ]);
  expect(panel).toContain('<dt>Line category</dt><dd>None passes</dd>');
  expect([limitOf(rating), categoryLimit(rating)]).toEqual([
    '13 t; heavy fire engines; no line category',
    'heavy fire engines; no line category',
  ]);
});

test('nor does a train that passes hide that no road vehicle does', () => {
  const { steps, rating } = firstPage(
    result('lorry', 0.1, { limiting_weight_t: 3 }),
    result('train', 1.1, { passing_category: 'A' }),
  );
  expect(steps).toEqual(['No weight level is proven, so consider closing it to road vehicles.', alone]);
  expect(limitOf(rating)).toBe('no weight level; A');
});

test('a load with no levels is barred, whether or not it governs', () => {
  for (const factor of [0.3, 0.9])
    expect(firstPage(lorry, result('crane', factor)).steps).toContain(
      'Keep the load “crane” off it, whatever the limit.',
    );
});

test('fire engines that do not pass are named', () => {
  const { steps, rating } = firstPage(result('lorry', 0.6, { ...weights, limiting_category: 'heavy fire engines' }));
  expect(steps).toEqual([restricted, expect.stringMatching(/^Make no exception for heavy fire engines/)]);
  expect([limitOf(rating), categoryLimit(rating)]).toEqual(['13 t', undefined]);
});

test('a pass under a light vehicle covers nothing heavier, and one in a scenario only that scenario', () => {
  expect(firstPage(result('van', 1.5, { passing_weight_t: 7.5, scenario: 'saddled' })).steps).toEqual([
    expect.stringMatching(/^These steps hold only in this scenario/),
    expect.stringMatching(/no level above 7.5 t\.$/),
  ]);
});
