import { expect, test } from 'vitest';
import { jobsOf } from '../../model/job.js';
import { resultRow } from '../../model/tables/results.js';
import { assessmentsOf } from '../../model/verdict.js';
import { collapseDrawing } from '../../report/drawing/collapse.js';
import { sizes } from '../../report/drawing/scene.js';
import { markup } from '../../report/markup.js';
import { colours } from '../../report/palette.js';
import { analysisSections } from '../../report/site/behaviour.js';
import { ScenarioResults } from '../../report/site/scenario-results.js';
import { verdictPanel } from '../../report/site/summary.js';
import { solveJob } from '../../solver/solve.js';
import { bridgeWith } from '../fixtures/bridges.js';

const solved = jobsOf(bridgeWith({ analyses: ['ring'], basis: { rests_on: 'passive' } })).map(({ label, job }) => {
  const { finding, fields } = solveJob(job);
  return { row: resultRow(label, finding, label.analysis), fields };
});

test('a page says that the basis chose `passive`, and sets its mechanism beside that of `ring`', () => {
  const [assessment] = assessmentsOf(solved.map(({ row }) => row));
  const scenario = new ScenarioResults(assessment, new Map(solved.map(({ row, fields }) => [row.job_key, fields])));
  const text = markup`${verdictPanel(assessment)}${analysisSections(scenario)}`.source.replace(/<[^>]*>/g, '');
  expect(text).toMatch(/Rests onthe passive-pressure analysis, as the basis chooses/);
  expect(text.match(/The (limit state in|mechanism of) the [\w-]+|The verdict rests on this one/g)).toEqual([
    'The limit state in the passive-pressure',
    'The mechanism of the ring-alone',
    'The mechanism of the passive-pressure',
    'The verdict rests on this one',
  ]);
});

test('under a load on the left, the arrows of the fill are level, on the right, and point at the ring', () => {
  const { source } = collapseDrawing(solved[1].fields, sizes.full);
  const [, path] = source.match(new RegExp(`d="([^"]*)" fill="none" stroke="${colours.vermilion}"`));
  const lines = path.split('M').map((line) => line.split(' ').map(Number));
  const shafts = lines.filter((line) => line.length === 4);
  expect(shafts.length).toBeGreaterThan(4);
  for (const [tailX, tailY, tipX, tipY] of shafts) {
    expect(tailY).toBe(tipY);
    expect(tailX).toBeGreaterThan(tipX);
    expect(tipX).toBeGreaterThan(0.45 * sizes.full.width);
  }
});
