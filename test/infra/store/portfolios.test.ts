import { readdirSync, readFileSync, renameSync, rmSync, statSync, symlinkSync } from 'node:fs';
import { join, relative } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { plan } from '../../../activities/plan.js';
import { inputChanges } from '../../../activities/previous-run.js';
import { runRequest } from '../../../engines/request.js';
import { FolderStore } from '../../../infra/objects/folder.js';
import { layout } from '../../../infra/store/layout.js';
import { prune } from '../../../infra/store/prune.js';
import { Runs } from '../../../infra/store/runs.js';
import { Store } from '../../../infra/store/store.js';
import { diffRuns, previousRun } from '../../../report/diff.js';
import { Database } from '../../../report/sql/database.js';
import { extrados } from '../../support/command.js';
import { bridge, scratch, write } from '../../support/portfolio.js';
import { quickRun, rowsOf } from '../../support/store.js';

const county = { 'a.yaml': bridge('a', 0.3), 'east/b.yaml': bridge('b', 0.4), 'east/c.yaml': bridge('c', 0.5) };

function owner(files = county) {
  const [folder, store] = [scratch(files), scratch()];
  const run = (inputs = '.', options = {}) =>
    quickRun(
      [inputs].flat().map((input) => join(folder, input)),
      { store, ...options },
    );
  const factors = async (scope = {}) =>
    Object.fromEntries(
      (await rowsOf({ store, ...scope }, 'FROM results')).map((row) => [row.bridge_id, row.factor_lower ?? row.status]),
    );
  return { folder, store, run, factors, edit: (files) => write(folder, files) };
}

test('running a file or a subfolder updates that part, in every view', async () => {
  const { store, run, factors, edit } = owner();
  const whole = await run();
  edit({ 'a.yaml': bridge('a', 0.6), 'east/b.yaml': bridge('b', 0.7) });
  const part = await run('east/b.yaml');
  expect(part).toMatchObject({ portfolio: whole.portfolio, bridges: { total: 1 } });
  expect(await factors()).toEqual({ a: 3, b: 7, c: 5 });
  expect(await factors({ run: whole.run_id })).toEqual({ a: 3, b: 4, c: 5 });
  expect(await rowsOf({ store }, 'SELECT bridge_id, run_id FROM ratings ORDER BY ALL')).toEqual(
    Object.entries({ a: whole, b: part, c: whole }).map(([bridge_id, { run_id }]) => ({ bridge_id, run_id })),
  );
  const normals = await rowsOf({ store }, 'SELECT normal_kN FROM joints WHERE hinge ORDER BY bridge_id');
  expect(normals.map(({ normal_kN }) => normal_kN)).toEqual([3, 7, 5]);
  expect(await rowsOf({ store }, 'FROM inputs')).toHaveLength(3);
  const diff = await Database.within({ store }, (database) => diffRuns(database, previousRun(database)));
  expect(diff).toMatchObject({ unchanged: 2, bridges: [{ bridge_id: 'b', change: 'changed' }] });
});

test('a bridge leaves when the part that held it is run without it', async () => {
  const { folder, run, factors, edit } = owner();
  await run();
  rmSync(join(folder, 'east/c.yaml'));
  await run('a.yaml');
  expect(Object.keys(await factors()).sort()).toEqual(['a', 'b', 'c']);
  await run('east');
  expect(await factors()).toEqual({ a: 3, b: 4 });
  // No old pass may outlive a file that can no longer be read, whatever id it then has.
  edit({ 'east/b.yaml': '{' });
  await run('east/b.yaml');
  expect(await factors()).toEqual({ a: 3, 'east/b.yaml': 'invalid' });
});

test('files that are named one by one add up, until one is removed or --whole is given', async () => {
  const { folder, run, factors } = owner();
  await run('east/b.yaml');
  await run('east/c.yaml');
  expect(await factors()).toEqual({ b: 4, c: 5 });
  await run('east/b.yaml', { whole: true });
  expect(await factors()).toEqual({ b: 4 });
  await run(['east/b.yaml', 'east/c.yaml']);
  rmSync(join(folder, 'east/c.yaml'));
  await run('east/b.yaml');
  expect(await factors()).toEqual({ b: 4 });
});

test('a bridge that has moved to another file never comes back from the first', async () => {
  const { folder, run, factors, edit } = owner();
  await run();
  rmSync(join(folder, 'a.yaml'));
  edit({ 'east/a.yaml': bridge('a', 0.2) });
  expect((await run('east')).notes).toEqual([]);
  expect(await factors()).toEqual({ a: 2, b: 4, c: 5 });
  edit({ 'east/a.yaml': '{' });
  await run('east');
  expect(await factors()).toEqual({ 'east/a.yaml': 'invalid', b: 4, c: 5 });
});

test('a part that takes the id of a bridge in another file says so', async () => {
  const { run, factors, edit } = owner();
  await run();
  edit({ 'east/other.yaml': bridge('a', 0.8) });
  expect((await run('east')).notes).toEqual([expect.stringMatching(/\/a\.yaml: .* such as "a"/)]);
  expect(await factors()).toEqual({ a: 8, b: 4, c: 5 });
  edit({ 'east/other.yaml': bridge('d', 0.8) });
  await run('east');
  expect(await factors()).toEqual({ a: 3, b: 4, c: 5, d: 8 });
});

test('a part stays a part, however its portfolio is named or reached', async () => {
  const link = join(scratch(), 'link');
  for (const [first, name, second] of [
    [{}, 'county', {}],
    [{ portfolio: 'county' }, 'county', {}],
    [{}, undefined, (folder) => ({ portfolio: relative('.', folder) })],
    [{ whole: true }, undefined, {}],
  ]) {
    const { folder, store, run, factors, edit } = owner();
    await run('.', first);
    edit({ 'a.yaml': bridge('a', 0.6), ...(name && { 'portfolio.yaml': { name } }) });
    rmSync(link, { force: true });
    symlinkSync(folder, link);
    await quickRun(join(link, 'a.yaml'), { store, ...(second.call ? second(folder) : second) });
    expect(await factors({ portfolio: folder })).toEqual({ a: 6, b: 4, c: 5 });
    await run();
    const runs = await Runs.of(await Store.open(store));
    expect(runs.latest.map((last) => runs.current(last).length)).toEqual([1]);
  }
});

test('a reader is told that its files have been run since in another portfolio', async () => {
  const { run, factors } = owner({ ...county, 'east/portfolio.yaml': { name: 'east' } });
  const { portfolio } = await run();
  const said = [];
  await run('east');
  await factors({ portfolio, say: (line) => said.push(line) });
  await factors({ portfolio: 'east', say: (line) => said.push(line) });
  expect(said).toEqual([expect.stringMatching(/run since, in the portfolio east/)]);
});

test('a link to a bridge file does not escape its portfolio file', async () => {
  const { folder, store } = owner({ ...county, 'portfolio.yaml': { basis: { condition_factor: 0.5 } } });
  const inbox = scratch();
  symlinkSync(join(folder, 'a.yaml'), join(inbox, 'a.yaml'));
  await quickRun(join(inbox, 'a.yaml'), { store });
  expect((await rowsOf({ store }, 'FROM bridges'))[0].model_json).toContain('"condition_factor":0.5');
  write(inbox, { 'portfolio.yaml': {} });
  await expect(quickRun(join(inbox, 'a.yaml'), { store })).rejects.toThrow(/other portfolio files lie over each/);
});

test('planning and publishing read the manifest of an earlier run once between them', async () => {
  const { run } = owner();
  const { run_id } = await run();
  const reads = vi.spyOn(Store.prototype, 'read');
  onTestFinished(() => reads.mockRestore());
  expect((await run()).jobs.computed).toBe(0);
  expect(reads.mock.calls.filter(([key]) => key.endsWith(`manifests/${run_id}.json`))).toHaveLength(1);
});

test('a long run of the whole still counts if a run of a part begins later and ends sooner', async () => {
  const { store, run, factors, edit } = owner();
  await run();
  edit({ 'a.yaml': bridge('a', 0.6) });
  const long = await run();
  const manifest = join(store, layout.manifest(long.run_id));
  renameSync(manifest, `${manifest}.later`);
  write(store, { [layout.openRun(long.run_id)]: { run_id: long.run_id } });
  await run('east/b.yaml');
  renameSync(`${manifest}.later`, manifest);
  expect(await factors()).toEqual({ a: 6, b: 4, c: 5 });
});

test('folders below one portfolio file are one portfolio, even through a link', async () => {
  const { folder, store, run, factors } = owner({ ...county, 'portfolio.yaml': {}, 'west/d.yaml': bridge('d', 0.6) });
  await run('east');
  await run('west');
  expect(await factors()).toEqual({ b: 4, c: 5, d: 6 });
  const link = join(scratch(), 'link');
  symlinkSync(join(folder, 'west'), link);
  rmSync(join(folder, 'west/d.yaml'));
  write(folder, { 'west/e.yaml': bridge('e', 0.7) });
  await quickRun(link, { store });
  expect(await factors()).toEqual({ b: 4, c: 5, e: 7 });
});

test('a name in the portfolio file follows its folder, and a flag overrides it', async () => {
  const { folder, store, run, factors } = owner({ ...county, 'portfolio.yaml': { name: "St Anne's/County" } });
  expect((await run()).portfolio).toBe("St Anne's/County");
  const moved = join(scratch(), 'moved');
  renameSync(folder, moved);
  rmSync(join(moved, 'east/c.yaml'));
  await quickRun(moved, { store });
  expect(await factors()).toEqual({ a: 3, b: 4 });
  await quickRun(join(moved, 'a.yaml'), { store, portfolio: 'trial' });
  expect(await factors()).toEqual({ a: 3 });
  expect(await factors({ portfolio: "St Anne's/County" })).toEqual({ a: 3, b: 4 });
});

test('two portfolios in a store are read, compared and pruned apart, and the one chosen is named', async () => {
  const { folder, store, run, factors, edit } = owner({
    'roads/a.yaml': bridge('a', 0.3),
    'rail/a.yaml': bridge('a', 0.4),
  });
  await run('roads');
  await run('rail', { portfolio: 'rail' });
  edit({ 'roads/a.yaml': bridge('a', 0.5), 'rail/a.yaml': bridge('a', 0.6) });
  await run('roads');
  await run('rail', { portfolio: 'rail' });
  const command = (...args) => extrados([...args, '--store', store, '--json'], { cwd: folder });
  const [unnamed, roads, unknown] = await Promise.all([
    command('query', 'SELECT factor_lower, (SELECT count(*) FROM runs) AS runs FROM results'),
    command('diff', '--portfolio', 'roads'),
    command('export', 'csv', '--portfolio', 'canals'),
  ]);
  expect(unnamed.json).toEqual([{ factor_lower: 6, runs: 4 }]);
  expect(unnamed.stderr).toBe(`Reading the portfolio rail. --portfolio chooses another: ${join(folder, 'roads')}.\n`);
  expect(roads.json.bridges[0].inputs).toEqual([{ field: 'spans.0.ring_m', before: 0.3, after: 0.5 }]);
  expect(unknown).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/no portfolio "canals". It holds: rail, /),
  });
  expect(await rowsOf({ store, portfolio: 'rail' }, 'SELECT DISTINCT portfolio FROM runs')).toEqual([
    { portfolio: 'rail' },
  ]);
  expect((await prune(await Store.open(store), { keep: 1, portfolio: 'rail' })).jobs).toEqual({ kept: 3, removed: 1 });
  expect(await factors({ portfolio: join(folder, 'roads') })).toEqual({ a: 5 });
});

test('a report keeps the pages of the other bridges, and redraws only those that change', async () => {
  const { store, run, edit } = owner();
  const out = scratch();
  const report = async () => (await extrados(['report', '--store', store, '--out', out, '--json'])).json;
  const pages = () => readdirSync(join(out, 'bridges')).map((name) => join(out, 'bridges', name));
  await run();
  expect(await report()).toMatchObject({ bridges: 3, drawn: 3 });
  const [a, b, c] = pages();
  const written = statSync(a).mtimeMs;
  edit({ 'east/b.yaml': bridge('b', 0.7) });
  const part = await run('east/b.yaml');
  write(out, { [c.slice(out.length)]: readFileSync(c, 'utf8').slice(0, 2000) });
  expect(await report()).toMatchObject({ bridges: 3, drawn: 2 });
  expect([pages(), statSync(a).mtimeMs]).toEqual([[a, b, c], written]);
  expect([b, c].map((page) => readFileSync(page, 'utf8').includes(part.run_id))).toEqual([true, false]);
  expect(readFileSync(join(out, 'index.html'), 'utf8')).toContain('It leaves 2 as earlier runs found them');
});

test('a watch sees that another version, or another portfolio, last read its inputs', async () => {
  const { folder, store, run } = owner();
  const { plan } = await run();
  expect(await inputChanges(runRequest([folder], { store }))).toBe('');
  expect(await inputChanges(runRequest([folder], { store, portfolio: 'other' }))).not.toBe('');
  const stored = await Store.open(store);
  await stored.write(layout.files(plan), { ...(await stored.require(layout.files(plan))), reader: 'older' });
  expect(await inputChanges(runRequest([folder], { store }))).not.toBe('');
});

test('a watch goes by the runs that were asked for as its own are', async () => {
  const { folder, store, run, edit } = owner();
  const changes = (portfolio = undefined) => inputChanges(runRequest([folder], { store, portfolio }));
  await run();
  edit({ 'a.yaml': bridge('a', 0.6) });
  await run('.', { portfolio: 'trial' });
  expect(await changes()).not.toBe('');
  const byRoot = relative('', folder);
  await run('.', { portfolio: byRoot });
  expect([await changes('trial'), await changes(byRoot)]).toEqual(['', '']);
});

test('a run says so if one that has finished will hide its results', async () => {
  const { folder, store, run } = owner();
  const { run_id } = await run();
  const notesOf = async (runId) => (await plan(runRequest([folder], { store }), runId)).notes;
  expect([await notesOf('1-slow-clock'), await notesOf('9-next')]).toEqual([[expect.stringContaining(run_id)], []]);
});

test('a shared file that is edited while a run plans is still a change afterwards', async () => {
  const shared = (name) => ({ 'portfolio.yaml': { loads: [{ ...bridge('').loads[0], name }] } });
  const unloaded = (id, ring_m) => ({ [`${id}.yaml`]: bridge(id, ring_m, { loads: undefined }) });
  const { folder, store, run, edit } = owner({ ...shared('before'), ...unloaded('a', 0.3), ...unloaded('b', 0.4) });
  await run();
  edit(unloaded('b', 0.5));
  const { get } = FolderStore.prototype;
  const spy = vi.spyOn(FolderStore.prototype, 'get').mockImplementation(function (key) {
    // The last run's pages are read once its files have been found unchanged.
    if (key.includes('/page-')) {
      spy.mockRestore();
      edit(shared('after'));
    }
    return get.call(this, key);
  });
  await run();
  expect(await inputChanges(runRequest([folder], { store }))).not.toBe('');
  await run();
  expect(await rowsOf({ store }, 'SELECT load FROM results')).toEqual([{ load: 'after' }, { load: 'after' }]);
});
