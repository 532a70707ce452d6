import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { beforeAll, expect, test, vi } from 'vitest';
import { plan } from '../../../activities/plan.js';
import { runRequest } from '../../../engines/request.js';
import { run } from '../../../index.js';
import { DiskFullError } from '../../../infra/objects/folder.js';
import { thisProcess } from '../../../infra/processes.js';
import { jobKeyOf, layout } from '../../../infra/store/layout.js';
import { prune } from '../../../infra/store/prune.js';
import { Store } from '../../../infra/store/store.js';
import { extrados } from '../../support/command.js';
import { bridge, scratch, write } from '../../support/portfolio.js';

const inputs = scratch({ 'fixed.yaml': bridge('fixed', 0.3) });
const setRing = (ring) => write(inputs, { 'edited.yaml': bridge('edited', ring) });
const runInto = (store, from = inputs) => run([from], { store, workers: 1, temporal: 'none' });
const original = scratch();
const runIds = [];

beforeAll(async () => {
  for (const ring of [0.4, 0.5]) {
    setRing(ring);
    runIds.push((await runInto(original)).run_id);
  }
});

/** A store of two runs, between which one of two bridges went from a ring of 0.4 m to 0.5 m. */
async function twoRuns() {
  const location = scratch();
  cpSync(original, location, { recursive: true });
  setRing(0.5);
  const files = () => readdirSync(location, { recursive: true }).sort();
  return { location, store: await Store.open(location), assess: (from?) => runInto(location, from), files };
}

test('removes the jobs of older runs and nothing else, as the dry run says', async () => {
  const { store, location, assess, files } = await twoRuns();
  await assess(scratch({ 'other.yaml': bridge('other', 0.6) }));
  await store.objects.put(layout.fieldTable('joints', 'f'.repeat(64)), Buffer.from('left by a crash'));
  await store.objects.put(`${layout.table('joints')}notes.txt`, Buffer.from("a user's"));
  const command = async (...args) => (await extrados([...args, '--store', location, '--json'])).json;
  const before = files();
  expect((await prune(store, { keep: 2, dryRun: true })).jobs).toEqual({ kept: 4, removed: 1 });
  const foreseen = await command('prune', '--keep', 1, '--dry-run');
  expect(files()).toEqual(before);

  expect(await command('prune', '--keep', 1)).toEqual({ ...foreseen, dry_run: false, jobs: { kept: 3, removed: 2 } });
  const gone = before.filter((name) => /\./.test(name) && !existsSync(join(location, name)));
  expect(gone).toHaveLength(foreseen.files);
  expect(new Set(gone.map((name) => /[0-9a-f]{64}/.exec(name)?.[0])).size).toBe(2);
  expect((await assess()).jobs).toMatchObject({ computed: 0, reused: 2 });

  const { index } = await command('report', '--run', runIds[0], '--bridge', 'edited', '--out', scratch());
  const [page] = readdirSync(join(index, '../bridges'));
  expect(readFileSync(join(index, '../bridges', page), 'utf8')).toContain('have been pruned');
});

test('keeps what an unfinished run relies on, until that run is given up', async () => {
  const { location, store, files } = await twoRuns();
  setRing(0.4);
  await plan(runRequest([inputs], { store: location }), 'stopped');
  expect(await prune(store, { keep: 1 })).toMatchObject({ runs: { open: ['stopped'] }, jobs: { removed: 0 } });
  await expect(prune(store, { keep: 1, forget: ['stop'] })).rejects.toThrow(/not an unfinished run/);
  expect((await prune(store, { keep: 1, forget: ['stopped'] })).jobs.removed).toBe(1);
  expect(files().filter((name) => name.includes('stopped'))).toEqual([]);
});

test('removes nothing while a run is planning, or another prune is at work', async () => {
  const { store, files } = await twoRuns();
  await store.write(layout.openRun('planning'), { run_id: 'planning', started_at: 'now' });
  const before = files();
  await expect(prune(store, { keep: 1 })).rejects.toThrow(/Run planning has been planning/);
  expect(files()).toEqual(before);
  await store.write(layout.pruning, { until: new Date(Date.now() + 60_000).toISOString() });
  await expect(prune(store, { keep: 1 })).rejects.toThrow(/Another prune/);
  await store.write(layout.pruning, { until: new Date(Date.now() - 1).toISOString() });
  expect((await prune(store, { keep: 1, forget: ['planning'] })).jobs.removed).toBe(1);
});

test('a run that starts in mid-prune waits, and solves again the job that it would have relied on', async () => {
  const { store, assess } = await twoRuns();
  setRing(0.4);
  const remove = store.objects.delete.bind(store.objects);
  let started: ReturnType<typeof assess>;
  vi.spyOn(store.objects, 'delete').mockImplementation(async (key) => {
    if (!started && jobKeyOf(key)) {
      started = assess();
      await setTimeout(700);
    }
    await remove(key);
  });
  expect((await prune(store, { keep: 1 })).jobs.removed).toBe(1);
  expect((await started).jobs).toMatchObject({ computed: 1, reused: 1, failed: 0 });
});

test('stops if it has been held up for so long that a run may have begun', async () => {
  const { store, files } = await twoRuns();
  const before = files();
  const openRuns = store.openRuns.bind(store);
  vi.spyOn(store, 'openRuns').mockImplementation(() => {
    vi.setSystemTime(Date.now() + 600_000);
    return openRuns();
  });
  await expect(prune(store, { keep: 1 }).finally(vi.useRealTimers)).rejects.toThrow(/lost its hold/);
  expect(files()).toEqual(before);
});

test('gives up the runs that will never finish, and clears unfinished writes', async () => {
  const { location, store, assess, files } = await twoRuns();
  const ended = { ...thisProcess(), pid: spawnSync(process.execPath, ['-e', '']).pid };
  const request = runRequest([inputs], { store: location });
  const longAgo = new Date(Date.now() - 8 * 86_400_000).toISOString();
  await plan(request, '1-overtaken', undefined, ended);
  await plan({ ...request, portfolio: 'other' }, '1-other');
  await plan(request, '1-running', undefined, thisProcess());
  await plan(request, '9-stopped', undefined, ended);
  await store.write(layout.openRun('9-killed'), { run_id: '9-killed', started_at: new Date(), process: ended });
  await store.write(layout.openRun('9-ancient'), { run_id: '9-ancient', started_at: longAgo });
  await store.write(layout.pruning, { until: new Date(Date.now() + 60_000).toISOString(), process: ended });
  write(location, { '.tmp/left': 'by a crash' });
  expect((await prune(store, { keep: 1 })).runs).toMatchObject({
    dead: ['1-overtaken', '9-ancient', '9-killed'],
    open: ['1-other', '1-running', '9-stopped'],
  });
  expect(files().filter((name) => /overtaken|ancient|killed|left|pruning|maintenance/.test(name))).toEqual([]);
  expect((await assess()).jobs.computed).toBe(0);
});

test('makes room on a disk that has none even for its lease', async () => {
  const { location, store, files } = await twoRuns();
  const used = () => files().reduce((sum, name) => sum + statSync(join(location, name)).size, 0);
  const capacity = used();
  const put = store.objects.put.bind(store.objects);
  vi.spyOn(store.objects, 'put').mockImplementation(async (key, bytes) => {
    if (used() + bytes.length > capacity) throw new DiskFullError('The disk is full.');
    return put(key, bytes);
  });
  await expect(prune(store, { keep: 2 })).rejects.toThrow(/disk is full, and there is no job to remove/);
  expect((await prune(store, { keep: 1 })).jobs).toEqual({ kept: 2, removed: 1 });
  expect(files().filter((name) => /jobs.*json|pruning|maintenance/.test(name))).toHaveLength(2);
});

test.each([
  ['anything', /./],
  ['a table', /tables/],
])('leaves no lease if it may not remove %s', async (_, refused) => {
  const { store, files } = await twoRuns();
  const remove = store.objects.delete.bind(store.objects);
  vi.spyOn(store.objects, 'delete').mockImplementation(async (key) => {
    if (refused.test(key)) throw new Error('access was refused');
    return remove(key);
  });
  await expect(prune(store, { keep: 1 })).rejects.toThrow(/refused/);
  expect(files().filter((name) => /pruning|maintenance/.test(name))).toEqual([]);
});
