import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { repair } from '../../../activities/repair.js';
import { FolderStore } from '../../../infra/objects/folder.js';
import { compact } from '../../../infra/store/compact.js';
import { prune } from '../../../infra/store/prune.js';
import { Store } from '../../../infra/store/store.js';
import { verify } from '../../../infra/store/verify.js';
import { Database } from '../../../report/sql/database.js';
import { bridge, bridgeFiles, scratch, write } from '../../support/portfolio.js';
import { copyOf, filesIn, quickRun, rowsOf } from '../../support/store.js';
import { fieldTable, sql } from '../../support/tables.js';

const files = bridgeFiles(6);
const original = scratch();
const inputs = scratch(files);
await quickRun(inputs, { store: original });
const joints = (store) => rowsOf({ store }, 'FROM joints ORDER BY ALL');
const right = { view: await joints(original), folder: await fieldTable(original, 'joints') };
const fieldFiles = (store) => filesIn(join(store, 'v1/tables/joints'));
const compactAt = async (store) => compact(await Store.open(store));

afterEach(() => {
  vi.restoreAllMocks();
  write(inputs, files);
});

test('merges the files of a table into one, sorted by job, with the same rows and columns', async () => {
  const store = copyOf(original);
  expect(await compactAt(store)).toEqual({
    jobs: { merged: 6, total: 6 },
    files: { before: 6, after: 1 },
    damaged: [],
  });
  expect([await joints(store), await fieldTable(store, 'joints')]).toEqual([right.view, right.folder]);
  const order = await sql(`SELECT job_key || joint AS place FROM '${store}/v1/tables/joints/*.parquet'`);
  expect(order).toEqual(order.toSorted((a, b) => (a.place < b.place ? -1 : 1)));
  const columns = (folder) => sql(`DESCRIBE FROM '${folder}/v1/tables/joints/*.parquet'`);
  expect(await columns(store)).toEqual(await columns(original));
  expect((await compactAt(store)).jobs.merged).toBe(0);
});

test('a run reuses merged jobs, and --force adds no second copy of their rows', async () => {
  const store = copyOf(original);
  await compactAt(store);
  expect((await quickRun(inputs, { store })).jobs.computed).toBe(0);
  expect((await quickRun(inputs, { store, force: true })).jobs.computed).toBe(6);
  rmSync(join(store, 'v1/jobs'), { recursive: true });
  expect((await quickRun(inputs, { store })).jobs.computed).toBe(6);
  expect(await fieldTable(store, 'joints')).toEqual(right.folder);
});

test('later jobs join a small group, and pruned ones leave it', async () => {
  const store = copyOf(original);
  await compactAt(store);
  write(inputs, { 'b0.yaml': bridge('b0', 0.9) });
  await quickRun(inputs, { store });
  const view = await joints(store);
  await prune(await Store.open(store), { keep: 1 });
  await compactAt(store);
  expect([await joints(store), fieldFiles(store).length]).toEqual([view, 1]);
  expect(await fieldTable(store, 'joints')).toHaveLength(18);
});

test('stopped at any write or removal, it leaves every row there once, and the next finishes the work', async () => {
  const base = copyOf(original);
  await compactAt(base);
  write(inputs, { 'b0.yaml': bridge('b0', 0.9), 'b1.yaml': bridge('b1', 0.8) });
  await quickRun(inputs, { store: base });
  const view = await joints(base);
  // What is on the disk before each change is what `kill -9` would leave.
  const store = copyOf(base);
  const moments = new Map();
  for (const method of ['put', 'delete']) {
    const change = FolderStore.prototype[method];
    vi.spyOn(FolderStore.prototype, method).mockImplementation(function (...args) {
      const state = String(filesIn(store).filter((name) => /merged|joints/.test(name)));
      if (!moments.has(state)) moments.set(state, copyOf(store, /maintenance|\.tmp/));
      return change.apply(this, args);
    });
  }
  await compactAt(store);
  vi.restoreAllMocks();
  expect(moments.size).toBeGreaterThan(4);
  for (const stopped of moments.values()) {
    expect(await joints(stopped)).toEqual(view);
    expect((await verify(await Store.open(stopped))).faults).toEqual([]);
    await compactAt(stopped);
    expect([await joints(stopped), fieldFiles(stopped).length]).toEqual([view, 1]);
    expect(await fieldTable(stopped, 'joints')).toHaveLength(24);
  }
});

test('a query gets every row if the files are merged between finding and reading them', async () => {
  const store = copyOf(original);
  const found = await Database.within({ store }, (database) => {
    const read = database.store.table.bind(database.store);
    let compacting: Promise<unknown>;
    vi.spyOn(database.store, 'table').mockImplementation(async (key, sum) => {
      if (key.includes('/joints/')) compacting ??= compactAt(store);
      await compacting;
      return read(key, sum);
    });
    return database.rows('FROM joints ORDER BY ALL');
  });
  expect([found, fieldFiles(store).length]).toEqual([right.view, 1]);
});

test('a run beside it is not held up, and loses nothing', async () => {
  const store = copyOf(original);
  write(inputs, { 'b0.yaml': bridge('b0', 0.9) });
  const opened = await Store.open(store);
  const remove = opened.objects.delete.bind(opened.objects);
  let running: ReturnType<typeof quickRun>;
  vi.spyOn(opened.objects, 'delete').mockImplementation(async (key) => {
    await remove(key);
    if (key.includes('/joints/')) running ??= quickRun(inputs, { store });
    await running;
  });
  await compact(opened);
  expect((await running).jobs).toMatchObject({ computed: 1, reused: 5 });
  expect(await joints(store)).toHaveLength(18);
});

test('a pruned job that a run solves again beside it keeps its rows', async () => {
  const store = copyOf(original);
  await compactAt(store);
  write(inputs, { 'b0.yaml': bridge('b0', 0.9) });
  await quickRun(inputs, { store });
  await prune(await Store.open(store), { keep: 1 });
  write(inputs, files);
  const opened = await Store.open(store);
  const put = opened.objects.put.bind(opened.objects);
  vi.spyOn(opened.objects, 'put').mockImplementation(async (key, bytes) => {
    if (key.includes('/joints/merged-')) await quickRun(inputs, { store });
    await put(key, bytes);
  });
  await compact(opened);
  expect(await joints(store)).toEqual(right.view);
});

test('a damaged job is left out, and named', async () => {
  const store = copyOf(original);
  const file = `v1/tables/joints/${fieldFiles(store)[0]}`;
  write(store, { [file]: 'PAR1' });
  expect(await compactAt(store)).toMatchObject({ jobs: { merged: 5 }, files: { after: 2 }, damaged: [file] });
  await expect(joints(store)).rejects.toThrow(file);
});

test('damage that keeps the size of a merged file is named after --force too, with a remedy that works', async () => {
  const store = copyOf(original);
  await compactAt(store);
  const file = join(store, 'v1/tables/joints', fieldFiles(store)[0]);
  writeFileSync(file, readFileSync(file).fill(0xff, 40, 48));
  await quickRun(inputs, { store, force: true });
  await expect(joints(store)).rejects.toThrow(`${file} is damaged. Run \`extrados verify --repair\`, and then`);
  await repair(await Store.open(store));
  await quickRun(inputs, { store });
  expect([await joints(store), await fieldTable(store, 'joints')]).toEqual([right.view, right.folder]);
});

test('merged files whose index is lost are kept, and named, until their jobs have others', async () => {
  const store = copyOf(original);
  await compactAt(store);
  rmSync(join(store, 'v1/merged'), { recursive: true });
  expect(await compactAt(store)).toMatchObject({ files: { after: 1 }, damaged: [expect.stringMatching(/^v1.merged/)] });
  await quickRun(inputs, { store });
  expect((await compactAt(store)).damaged).toEqual([]);
  expect(await fieldTable(store, 'joints')).toEqual(right.folder);
});
