import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runEmbedded } from '../../engines/embedded.js';
import { runRequest } from '../../engines/request.js';
import { resultRow } from '../../model/tables/results.js';
import { assessmentsOf } from '../../model/verdict.js';
import { OutputFolder } from '../../report/output.js';
import { writeSite } from '../../report/site/site.js';
import { Database } from '../../report/sql/database.js';
import { mostUrgentFirst, surveyNeedOf } from '../../report/survey.js';
import { bridge, scratch } from '../support/portfolio.js';

/** A bridge with these ratings, one for each load, and perhaps the changes of each for 10 % less and more of its ring. */
function need(ratings, { changes = [], assumed = ['spans'], id = 'b' } = {}) {
  const result = (k, analysis, finding) =>
    resultRow(
      { bridge_id: id, scenario: 'base', load: `${k}`, analysis },
      { status: 'ok', ...finding },
      `${analysis}${k}`,
    );
  const results = [
    ...ratings.map((rating, k) =>
      result(k, 'ring', {
        factor_lower: 2 * rating,
        factor_upper: 2 * rating,
        required_factor: 2,
        verdict: rating < 1 ? 'fail' : 'pass',
      }),
    ),
    ...changes.map((_, k) => result(k, 'sensitivity', {})),
  ];
  const jobs = changes.map(([change_down_percent, change_up_percent], k) => [
    `sensitivity${k}`,
    { sensitivities: [{ input: 'spans.ring_m', change_down_percent, change_up_percent }] },
  ]);
  const model = { spans: [{ ring_m: 0.4 }, { ring_m: 0.5 }], backing_m: 0, fill: { friction_deg: 25 } };
  const row = { bridge_id: id, model_json: JSON.stringify(model), assumed_json: JSON.stringify(assumed) };
  return surveyNeedOf({ bridge: row, assessments: assessmentsOf(results) }, new Map(jobs));
}

test('a rating that 10 % takes across 1 comes first, and then the nearest to 1', () => {
  const needs = [
    need([1.3], { id: 'far' }),
    need([0.9], { id: 'near' }),
    need([1.2], { id: 'studied', changes: [[-5, 5]] }),
    need([2], { id: 'falls', changes: [[-100, 5]] }),
    need([0.8], { id: 'rises', changes: [[-30, 30]] }),
  ].sort(mostUrgentFirst);
  expect(needs.map(({ bridge_id }) => bridge_id)).toEqual(['rises', 'falls', 'near', 'studied', 'far']);
  expect(needs[0]).toMatchObject({
    measure: ['ring thickness of the arch (0.4\u00a0m)'],
    evidence: 'With the ring thickness of the arch 10 % more, the rating is estimated at 1.04.',
  });
  expect(needs[2].evidence).toContain('not calculated');
  expect(needs[3].evidence).toContain('about 5 %, and not across 1');
});

test('nothing is listed if it is far from 1, measured, of no effect, or not used', () => {
  for (const rating of [0.66, 1.51]) expect(need([rating])).toBeUndefined();
  expect(need([1.01], { assumed: [] })).toBeUndefined();
  expect(need([1.2], { changes: [[-0.5, 0.5]] })).toBeUndefined();
  expect(need([1.01], { assumed: ['backing_m', 'fill.friction_deg'] })).toBeUndefined();
});

test('no crossing is claimed where another load still fails, or where the study changed measured spans too', () => {
  const changes = [
    [-20, 20],
    [-2, 2],
  ];
  expect(need([0.9, 1.5], { changes }).crosses).toBe(true);
  expect(need([0.9, 0.95], { changes }).crosses).toBe(false);
  expect(need([0.9], { changes, assumed: ['spans.1.ring_m'] })).toMatchObject({
    crosses: false,
    measure: ['ring thickness of the arch (0.5\u00a0m)'],
  });
});

test("the page's estimate is borne out by rating the bridge so, and no other portfolio is compared", async () => {
  const loads = [{ name: 'strip', patch: { force_kN: 330, length_m: 0.3, x_m: 1.5 } }];
  const span = { span_m: 6, rise_m: 2, voussoirs: 12 };
  const cwd = scratch({
    'other/assumed.yaml': { ...bridge('assumed', 0.36, { loads }), spans: [{ ...span, ring_m: 0.36 }] },
    'in/portfolio.yaml': { title_block: { client: '<Westshire>' }, defaults: { spans: { ring_m: 0.4 } } },
    'in/assumed.yaml': {
      ...bridge('assumed', 0.4, { loads, analyses: ['ring', 'sensitivity'] }),
      spans: [span],
    },
  });
  const store = join(cwd, 'store');
  for (const input of ['other', 'in']) await runEmbedded(runRequest([join(cwd, input)], { store }), { threads: 1 });
  const [{ index }, [thinner, assumed]] = await Database.within({ store }, async (database) => [
    await writeSite(database, new OutputFolder(scratch())),
    await database.rows('FROM rating_history ORDER BY run_id'),
  ]);
  const page = readFileSync(index, 'utf8');
  expect([assumed.verdict, thinner.verdict]).toEqual(['pass', 'fail']);
  const [, estimate] = /ring thickness of the arch 10\s% less, the rating is estimated at ([\d.]+\d)/.exec(page);
  expect(Math.abs(estimate - thinner.rating_lower)).toBeLessThan(0.02);
  expect(page).toContain('<dt>Client</dt><dd>&lt;Westshire&gt;</dd>');
  expect(page).not.toContain('Since run');
});
