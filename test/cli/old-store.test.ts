import { readdirSync, readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { Database } from '../../report/sql/database.js';
import { python } from '../report/python.js';
import { unpackMoved } from '../support/archive.js';
import { extrados } from '../support/command.js';
import { sql } from '../support/tables.js';

const archive = unzipSync(readFileSync(new URL('fixtures/c54f3ec.zip', import.meta.url)));
const answer = (name) => JSON.parse(Buffer.from(archive[`answers/${name}.json`]).toString());
const [views] = answer('views');
const { from: firstRun, to: secondRun } = answer('diff');

/** Unpacks the archive as if it had been made there, so that a new run is one of the same inputs. */
function unpack() {
  const folder = unpackMoved(archive, '/srv/bridges');
  const command = async (args, expectedStatus = 0) => {
    const { status, stderr, json } = await extrados([...args, '--store', 'store', '--json'], { cwd: folder });
    expect(status, stderr).toBe(expectedStatus);
    return json;
  };
  return { folder, command };
}

/** A view promises no order, and may gain columns. */
const inOldColumns = (view, rows) =>
  (rows ?? [])
    .map((row) => JSON.stringify(Object.keys(views[view][0]).map((name) => [name, name in row, row[name]])))
    .sort();

async function expectOldRows(command, names) {
  const sql = `SELECT ${names.map((name) => `(SELECT list(v) FROM ${name} v) AS ${name}`)}`;
  const [now] = await command(['query', sql, '--run', secondRun]);
  for (const name of names) expect(inOldColumns(name, now[name]), name).toEqual(inOldColumns(name, views[name]));
}

const { folder, command } = unpack();

test('every view of a store from c54f3ec gives the rows that it gave then', async () => {
  expect(Object.keys(views)).toHaveLength(27);
  await expectOldRows(command, Object.keys(views));
});

test('its report has a page for each bridge, with the drawings', async () => {
  expect(await command(['report'])).toMatchObject({ run_id: secondRun, bridges: 7 });
  const pages = join(folder, 'extrados-report/bridges');
  for (const { bridge_id, model_json } of views.bridges) {
    const name = readdirSync(pages).find((name) => name.startsWith(`${bridge_id.toLowerCase()}-`));
    const page = readFileSync(join(pages, name), 'utf8');
    expect(page, name).toContain(model_json ? '<svg' : 'must be above 0');
    expect(page, name).not.toMatch(/\b(undefined|NaN)\b/);
  }
});

test('its two runs differ as they did', async () => {
  expect(await command(['diff'])).toMatchObject(answer('diff'));
});

test('it is exported', async () => {
  const [csv, vtu] = await Promise.all([command(['export', 'csv']), command(['export', 'vtu'])]);
  const read = (file) => readFileSync(join(folder, file), 'utf8');
  const ratings = parse(read(csv.files.find((file) => file.endsWith('ratings.csv'))), { bom: true, columns: true });
  const summary = (row) => `${row.bridge_id} ${row.scenario} ${Number(row.rating_lower)}`;
  expect(ratings.map(summary).sort()).toEqual(views.ratings.map(summary).sort());
  expect(vtu.files).toHaveLength(14);
  for (const file of vtu.files) expect(read(file), file).toMatch(/NumberOfCells="[1-9]/);
});

test('pruning it removes the one job that its last run does not need', async () => {
  const { command } = unpack();
  expect(await command(['prune', '--keep', 1])).toMatchObject({ ...answer('prune'), dry_run: false });
  await expectOldRows(command, ['history', 'joints', 'triangles']);
});

test('a new run joins it and is compared with the old; compacted or not, the old examples read it', async () => {
  const { folder, command } = unpack();
  // One bridge is invalid, as it was.
  const run = await command(['run', 'inputs', '--workers', 1], 1);
  expect(run).toMatchObject({ bridges: { total: 7, invalid: 1 }, jobs: { failed: 0 } });
  expect(run.statuses).toEqual({ ok: views.results.length - 1, invalid: 1 });

  const diff = await command(['diff', firstRun, run.run_id]);
  expect(diff.bridges.filter(({ change }) => change !== 'changed')).toEqual([]);
  const repaired = diff.bridges.find(({ bridge_id }) => bridge_id === 'C2');
  expect(repaired.inputs).toContainEqual({ field: 'spans.0.ring_m', before: 0.36, after: 0.56 });

  const history = await command(['query', 'FROM history']);
  const isNew = ({ run_id }) => run_id === run.run_id;
  expect(history.filter(isNew)).toHaveLength(views.results.length);
  expect(
    inOldColumns(
      'history',
      history.filter((row) => !isNew(row)),
    ),
  ).toEqual(inOldColumns('history', views.history));
  await expectOldRows(command, ['results', 'ratings', 'bridges', 'attributes', 'inputs', 'joints', 'triangles']);

  renameSync(join(folder, 'store'), join(folder, 'extrados-store'));
  const before = await readAsDocumented(folder);
  renameSync(join(folder, 'extrados-store'), join(folder, 'store'));
  expect(await command(['compact'])).toMatchObject({ damaged: [] });
  await expectOldRows(command, ['joints', 'triangles', 'levels']);
  expect(await command(['verify'])).toMatchObject({ runs: 3, damaged: [] });
  renameSync(join(folder, 'store'), join(folder, 'extrados-store'));
  expect(await readAsDocumented(folder)).toEqual(before);
});

/** Runs the examples that the docs of c54f3ec gave, and says how much each found. */
async function readAsDocumented(folder) {
  const page = readFileSync(new URL('fixtures/c54f3ec-examples.md', import.meta.url), 'utf8');
  const examples = (language) =>
    [...page.matchAll(new RegExp(`\`\`\`${language}\n(.*?)\`\`\``, 'gs'))].map((found) => found[1]);
  const [inPlace, ...queries] = examples('sql');
  const store = join(folder, 'extrados-store');
  const rows = [await sql(inPlace.replace('extrados-store', store))];
  await Database.within({ store }, async (database) => {
    for (const query of queries) rows.push(await database.rows(query));
  });
  const printed = python(examples('python').join('\n'), folder);
  expect(rows[0]).toHaveLength(views.results.length);
  expect(printed).toMatch(/C2 +(pass|fail).*shape: \([1-9]\d+, 3\)/s);
  return [...rows.map(({ length }) => length), /shape: .*/.exec(printed)[0]];
}

test('the examples of c54f3ec are still valid', async () => {
  const { status, json } = await extrados(['check', 'examples', '--json'], { cwd: folder });
  expect(json.problems).toEqual([]);
  expect(json.bridges).toHaveLength(10);
  expect(status).toBe(0);
});
