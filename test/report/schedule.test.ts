import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { getIssues } from '@placemarkio/check-geojson';
import { stringify } from 'csv-stringify/sync';
import { strFromU8, unzipSync } from 'fflate';
import readExcelFile from 'read-excel-file/node';
import { beforeAll, expect, test } from 'vitest';
import { runEmbedded } from '../../engines/embedded.js';
import { runRequest } from '../../engines/request.js';
import { exportGeojson, exportXlsx } from '../../report/export/export.js';
import { OutputFolder } from '../../report/output.js';
import { Database } from '../../report/sql/database.js';
import { unpackMoved } from '../support/archive.js';
import { extrados } from '../support/command.js';
import { bridge, scratch, write } from '../support/portfolio.js';

const long = `${'long '.repeat(6546)}xx${'𠮷'.repeat(50)}`;
const texts = ['=1+1', '@SUM(A1)', '007', '1e3', 'TRUE', 'constructor', '__proto__', '<b>&amp;\n"𠮷"', long];
const header = 'id,name,span_m,rise_m,ring_m,cover_m,width_m,lat,lon,Road,Owner,Verdict,__proto__'.split(',');
const row = (id, ring, place, ...own) => [id, `Bridge ${id}`, 6, 2, ring, 0.5, 3.5, ...place, ...own];

const portfolio = (title_block) => ({
  title_block,
  defaults: { spans: { voussoirs: 12 }, analyses: ['ring'] },
  loads: bridge('').loads,
});

/** Invented. Twins are solved once. */
const cwd = scratch({
  'in/portfolio.yaml': portfolio({ client: '=Westshire', job: '0417' }),
  'in/register.csv': stringify([
    header,
    ...texts.map((text, k) => row(`0${k}`, 0.4, [52.5, -2.25], k === 1 ? 'A1' : '', text, 'pass', 'p')),
    row('misread', 'x', [53, -1], '', 'County', '', ''),
    row('unplaced', 0.4, ['', ''], '', '_x0041_', '', ''),
  ]),
  'in/weak.yaml': bridge('weak', 0.2, {
    loads: [{ vehicle: 'cs454-7.5t' }],
    basis: { cross_checks: [] },
    scenarios: { repaired: { spans: { ring_m: 0.6 } } },
  }),
  'in/zeta/portfolio.yaml': portfolio({ client: '=Westshire', checked: 'CD' }),
  'in/zeta/more.csv': 'id,span_m,rise_m,ring_m,cover_m,width_m,Condition\nworn,6,2,0.4,0.5,3.5,poor\n',
  'in/broken.yaml': '{',
});
const store = join(cwd, 'extrados-store');
const run = () => runEmbedded(runRequest([join(cwd, 'in')], { store }), { threads: 1 });

/** Both exports, as readers that we did not write find them. */
function exported(scope) {
  const out = new OutputFolder(scratch());
  return Database.within(scope, async (database) => {
    const [[xlsx], [geojson]] = [await exportXlsx(database, out), await exportGeojson(database, out)];
    const sheets = Object.fromEntries((await readExcelFile(xlsx)).map(({ sheet, data }) => [sheet, data]));
    const objects = ([names, ...rows] = []) =>
      rows.map((cells) => Object.fromEntries(names.map((name, k) => [name, cells[k]])));
    expect(getIssues(readFileSync(geojson, 'utf8'))).toEqual([]);
    return {
      ...{ sheets, rows: objects(sheets.Schedule), scenarios: objects(sheets.Scenarios) },
      xml: Object.values(unzipSync(readFileSync(xlsx)))
        .map((part) => strFromU8(part))
        .join(''),
      features: JSON.parse(readFileSync(geojson, 'utf8')).features,
      ratings: await database.rows('FROM ratings'),
    };
  });
}

let first: string;
let all: Awaited<ReturnType<typeof exported>>;
const rowOf = (id) => all.rows.find(({ bridge_id }) => bridge_id === id);
const featureOf = (id) => all.features.find((feature) => feature.id === id);

beforeAll(async () => {
  first = (await run()).run_id;
  all = await exported({ store });
});

test('each bridge has one row, with the verdict and doubts of `ratings`, and bounds rounded outward', () => {
  const ratings = all.ratings.filter(({ scenario }) => scenario === 'base');
  expect(ratings).toHaveLength(texts.length + 5);
  for (const rows of [all.rows, all.features.map(({ properties }) => properties)]) {
    expect(rows).toMatchObject(
      ratings.map(({ bridge_id, name, verdict, doubts }) => ({ bridge_id, name, verdict, doubts })),
    );
    for (const [k, { rating_lower: lower, rating_upper: upper }] of ratings.entries()) {
      if (lower === null) expect(rows[k]).toMatchObject({ rating_lower: null, rating_upper: null, status: 'invalid' });
      else {
        for (const gap of [lower - rows[k].rating_lower, rows[k].rating_upper - upper])
          expect(gap).toSatisfy((size) => size >= 0 && size < 0.01);
        expect(`${rows[k].rating_lower} ${rows[k].rating_upper}`).toMatch(/^\d+(\.\d\d?)? \d+(\.\d\d?)?$/);
      }
    }
  }
  expect(rowOf('worn')).toMatchObject({ verdict: 'undecided', doubts: 'register' });
  expect(rowOf('misread').message).toContain('ring_m is "x"');
});

test('a scenario is kept apart from the bridge as it stands', () => {
  expect(rowOf('weak')).toMatchObject({ verdict: 'fail', scenarios: 'repaired: pass' });
  expect([rowOf('weak').limit, rowOf('00').limit]).toEqual(['3 t', null]);
  expect([rowOf('weak').loads_not_passing, all.scenarios[0].loads_not_passing]).toEqual(['cs454-7.5t', null]);
  expect(all.scenarios).toMatchObject([{ bridge_id: 'weak', scenario: 'repaired', verdict: 'pass', limit: '7.5 t' }]);
});

test('warnings are in words, and the recalled values come last, on one line', () => {
  expect(rowOf('weak').warnings).toMatch(/^The verdict rests on the ring-alone analysis, .*\nRecalled, [^_\n]*$/);
});

test("the register's columns keep their order and their text, and none takes the place of ours", () => {
  expect(all.sheets.Schedule[0].slice(7, 11)).toEqual(['Road', 'Owner', 'Verdict (register)', '__proto__']);
  expect(texts.map((_, k) => featureOf(`0${k}`).properties.Owner)).toEqual(texts);
  expect(texts.slice(0, -1).map((_, k) => rowOf(`0${k}`).Owner)).toEqual(texts.slice(0, -1));
  expect(all.xml).not.toContain('<f>');
  expect(all.xml).toContain('<t>_x005F_x0041_</t>');
});

test('a cell too long for Excel is cut between characters, and says so', () => {
  const cell = rowOf(`0${texts.length - 1}`).Owner;
  expect(cell.length).toBeLessThanOrEqual(32_767);
  expect(cell).toMatch(/long xx… \[cut/);
});

test('a feature has its longitude first, even if it is invalid, or else no geometry', () => {
  expect(['00', 'misread', 'unplaced'].map((id) => featureOf(id).geometry)).toEqual([
    { type: 'Point', coordinates: [-2.25, 52.5] },
    { type: 'Point', coordinates: [-1, 53] },
    null,
  ]);
});

test('a line of the title block is claimed only for the bridges that have it', () => {
  expect(all.sheets.About.slice(0, 3)).toEqual([
    ['Client', '=Westshire'],
    ['Job', '0417 (13 of 14 bridges)'],
    ['Checked', 'CD (1 of 14 bridges)'],
  ]);
  expect([rowOf('misread'), rowOf('worn')]).toMatchObject([
    { job: '0417', checked: null },
    { job: null, checked: 'CD' },
  ]);
});

test('a new title block solves nothing, and an earlier run keeps its own', async () => {
  write(cwd, { 'in/portfolio.yaml': portfolio({ job: '0418' }) });
  expect((await run()).jobs.computed).toBe(0);
  const { json } = await extrados(['export', 'geojson', '--bridge', 'weak', '--json'], { cwd });
  const { features } = JSON.parse(readFileSync(join(cwd, json.files[0]), 'utf8'));
  expect(features).toMatchObject([{ id: 'weak', properties: { job: '0418' } }]);
  expect((await exported({ store, run: first, bridge: ['weak'] })).rows).toMatchObject([
    { job: '0417', run_id: first },
  ]);
});

test('a store from c54f3ec gives the verdicts that it gave then', async () => {
  const archive = unzipSync(readFileSync('test/cli/fixtures/c54f3ec.zip'));
  const [{ ratings }] = JSON.parse(strFromU8(archive['answers/views.json']));
  const { rows } = await exported({ store: join(unpackMoved(archive, '/srv/bridges'), 'store') });
  const summary = (some) => some.map((one) => `${one.bridge_id} ${one.verdict} ${one.passing_weight_t}`).sort();
  // That release gave a meshed model no verdict in `ratings`.
  const then = ratings
    .filter(({ scenario }) => scenario === 'base')
    .map((one) => (one.bridge_id === 'wall' ? { ...one, verdict: 'pass' } : one));
  expect(summary(rows)).toEqual(summary(then));
});
