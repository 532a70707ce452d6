import { existsSync, readdirSync, readFileSync, renameSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { expect, test, vi } from 'vitest';
import { analyse } from '../../activities/analyse.js';
import { dryRun } from '../../activities/explain.js';
import { plan } from '../../activities/plan.js';
import { runEmbedded } from '../../engines/embedded.js';
import { runRequest } from '../../engines/request.js';
import { watchEmbedded } from '../../engines/watch.js';
import { contentKey, sha256 } from '../../infra/hash.js';
import { layout } from '../../infra/store/layout.js';
import { Store } from '../../infra/store/store.js';
import { revisions } from '../../model/job.js';
import { bridge, bridgeFiles, collect, scratch, solverDouble, until, widthThat, write } from '../support/portfolio.js';
import { fieldTable, runTable } from '../support/tables.js';

const filesRead = vi.hoisted(() => []);
vi.mock('../../readers/reader.js', async (original) => {
  const { inputReader } = await original();
  return { inputReader: (fetch) => inputReader((path) => filesRead.push(path) && fetch(path)) };
});

const threads = { threads: 1, entry: solverDouble };

function portfolio(files) {
  const [folder, store] = [scratch(files), scratch()];
  const request = runRequest([folder], { store });
  async function run(more = {}, options = {}) {
    const manifest = await runEmbedded({ ...request, ...more }, { ...threads, ...options });
    const rows = await runTable(store, 'results', manifest.run_id);
    const factors = Object.fromEntries(rows.map((row) => [row.bridge_id, row.factor_lower ?? row.status]));
    return { ...manifest, rows, factors };
  }
  const reasons = async () => (await dryRun(request)).to_solve.map((job) => `${job.bridge_id}: ${job.reason}`);
  return { folder, store, request, run, reasons };
}

const jobs = (computed, reused, failed = 0) => ({ total: computed + reused + failed, computed, reused, failed });

test('a key is that of the canonical JSON', () => {
  expect(contentKey({ b: [{ d: 1, c: 'é' }], a: null, e: undefined })).toBe(sha256('{"a":null,"b":[{"c":"é","d":1}]}'));
});

test('a second run solves nothing, an edit only its own jobs, and --force all', async () => {
  const { folder, run, reasons } = portfolio({ 'a.yaml': bridge('a', 0.4), 'b.yaml': bridge('b', 0.5) });
  expect(await reasons()).toEqual(['a: new bridge', 'b: new bridge']);
  const first = await run();
  expect(first).toMatchObject({ jobs: jobs(2, 0), factors: { a: 4, b: 5 } });
  expect(await run()).toMatchObject({ jobs: jobs(0, 2), rows: first.rows });
  write(folder, { 'b.yaml': bridge('b', 0.6) });
  expect(await reasons()).toEqual([expect.stringMatching(/^b: changed: .*ring_m/)]);
  expect(await run()).toMatchObject({ jobs: jobs(1, 1), factors: { a: 4, b: 6 } });
  write(folder, { 'b.yaml': bridge('b', 0.5) });
  expect(await run()).toMatchObject({ jobs: jobs(0, 2), rows: first.rows });
  expect(await run({ force: true })).toMatchObject({ jobs: jobs(2, 0), rows: first.rows });
});

test('a twin, a new name and an unread stiffness cost nothing', async () => {
  const { folder, run } = portfolio({ 'a.yaml': bridge('a'), 'twin.yaml': bridge('twin') });
  expect(await run()).toMatchObject({ jobs: jobs(1, 0), factors: { a: 4, twin: 4 } });
  const masonry = { young_MPa: 5000, crushing_MPa: 5, unit_weight_kN_m3: 20 };
  write(folder, { 'a.yaml': `# surveyed again\n${JSON.stringify(bridge('𠮷田橋', 0.4, { masonry }))}` });
  renameSync(join(folder, 'twin.yaml'), join(folder, '0.yaml'));
  expect(await run()).toMatchObject({ jobs: jobs(0, 1), factors: { 𠮷田橋: 4, twin: 4 } });
});

test('a dry run writes nothing', async () => {
  const { store, reasons } = portfolio(bridgeFiles(1));
  await reasons();
  expect(readdirSync(store)).toEqual([]);
});

test('unchanged files are not read again, unless a shared file comes, changes or goes', async () => {
  const { masonry, ...bare } = bridge('a');
  const { folder, store, run } = portfolio({ 'east/a.yaml': bare, 'b.yaml': bridge('b', 0.5) });
  const defaults = (crushing_MPa) => ({ defaults: { masonry: { ...masonry, crushing_MPa } } });
  write(folder, { 'east/portfolio.yaml': defaults(5) });
  await run();
  filesRead.length = 0;
  write(folder, { 'b.yaml': bridge('b', 0.6) });
  const recalled = await run();
  expect(recalled).toMatchObject({ jobs: jobs(1, 1), factors: { a: 4, b: 6 } });
  expect(filesRead).toContain('b.yaml');
  expect(filesRead).not.toContain('east/a.yaml');
  const inputs = await runTable(store, 'inputs', recalled.run_id);
  expect(inputs.map(({ file }) => file).sort()).toEqual(['b.yaml', 'east/a.yaml', 'east/portfolio.yaml']);
  for (const input of inputs) expect(input.sha256).toBe(sha256(readFileSync(join(folder, input.file))));

  write(folder, { 'east/portfolio.yaml': defaults(6) });
  expect((await run()).jobs).toEqual(jobs(1, 1));
  rmSync(join(folder, 'east/portfolio.yaml'));
  expect((await run()).factors).toEqual({ a: 'invalid', b: 6 });
  write(folder, { 'portfolio.yaml': defaults(7) });
  expect(await run()).toMatchObject({ jobs: jobs(1, 1), factors: { a: 4, b: 6 } });
});

test('a duplicate id spoils a bridge that was read before, until it is removed', async () => {
  const { folder, run } = portfolio({ 'a.yaml': bridge('a'), 'b.yaml': bridge('b') });
  await run();
  write(folder, { 'c.yaml': bridge('a', 0.5) });
  expect((await run()).rows.map(({ status }) => status)).toEqual(['invalid', 'ok', 'invalid']);
  rmSync(join(folder, 'c.yaml'));
  expect((await run()).factors).toEqual({ a: 4, b: 4 });
});

test('a portfolio of several pages keeps every bridge in its place', async () => {
  const row = (n, ring_m) => `b${n},3.5,6,2,${ring_m},0.5`;
  const register = (from, ring_m) =>
    ['id,width_m,span_m,rise_m,ring_m,cover_m', ...Array.from({ length: 700 }, (_, n) => row(from + n, ring_m))].join(
      '\n',
    );
  const { id, spans, ...defaults } = bridge('');
  const { folder, run } = portfolio({
    'portfolio.yaml': { defaults },
    'a.csv': register(0, 0.4),
    'b.csv': register(700, 0.5),
    'c.csv': register(1400, 0.6),
  });
  const first = await run();
  expect(first).toMatchObject({ plan: { pages: 3 }, jobs: jobs(3, 0), statuses: { ok: 2100 } });
  rmSync(join(folder, 'a.csv'));
  expect((await run()).rows).toEqual(first.rows.slice(700));
});

test('a failed job is a row, leaves nothing, and is tried again', async () => {
  const slow = bridge('slow', 0.5, { width_m: widthThat.takes400ms });
  const { store, run, reasons } = portfolio({
    'slow.yaml': slow,
    'z.yaml': bridge('z', 0.4, { width_m: widthThat.throws }),
  });
  const first = await run({ jobTimeSeconds: 0.3 });
  expect(first.jobs).toEqual(jobs(0, 0, 2));
  expect(first.rows[0].message).toMatch(/time limit of 0.3 s/);
  expect(existsSync(join(store, layout.jobs))).toBe(false);
  expect(await reasons()).toEqual(['slow: failed last time', 'z: failed last time']);
  expect(await run()).toMatchObject({ jobs: jobs(1, 0, 1), factors: { slow: 5, z: 'failed' } });
});

test('an edit in mid-run does not reach that run, and a stopped run resumes', async () => {
  const { folder, store, run } = portfolio(bridgeFiles(2, { width_m: widthThat.takes400ms, analyses: ['arch_fill'] }));
  const stopper = new AbortController();
  const stopAfterOne = ({ tally }) => tally.done === 1 && stopper.abort();
  await expect(run({}, { signal: stopper.signal, onProgress: stopAfterOne })).rejects.toThrow(/aborted/);
  const opened = await Store.open(store);
  expect(await opened.runIds()).toEqual([]);
  const [{ plan: reliedOn }] = await opened.openRuns();
  expect((await collect(opened.pages(reliedOn))).flat().flatMap((planned) => planned.jobs)).toHaveLength(2);

  const resumed = await run({}, { onProgress: () => write(folder, { 'b1.yaml': bridge('b1', 0.9) }) });
  expect(resumed).toMatchObject({ jobs: jobs(1, 1), factors: { b0: 3.5, b1: 4.75 } });
  expect(await fieldTable(store, 'joints')).toHaveLength(6);
});

test('a job whose record was removed is solved again, and the snapshots can go', async () => {
  const { store, run } = portfolio(bridgeFiles(2));
  const { rows } = await run();
  rmSync(join(store, layout.job(rows[0].job_key)));
  expect(await run()).toMatchObject({ jobs: jobs(1, 1), rows });
  rmSync(join(store, 'v1/work'), { recursive: true });
  expect(await run()).toMatchObject({ jobs: jobs(0, 2), rows });
});

test('a run waits for a prune', async () => {
  const { store, run } = portfolio(bridgeFiles(1));
  write(store, { [layout.pruning]: { until: new Date(Date.now() + 60_000).toISOString() } });
  const running = run();
  await setTimeout(700);
  expect(await (await Store.open(store)).openRuns()).toEqual([
    expect.not.objectContaining({ plan: expect.anything() }),
  ]);
  rmSync(join(store, layout.pruning));
  expect((await running).jobs).toEqual(jobs(1, 0));
});

test('a worker refuses a job of another revision', async () => {
  const { request, store } = portfolio(bridgeFiles(1));
  const planned = await plan(request, 'run');
  revisions.ring++;
  const refusal = analyse(undefined, { ...request, ...planned, shard: 0, batch: 0 }).finally(() => revisions.ring--);
  await expect(refusal).rejects.toThrow(/asks for revision \d+ of ring, and this worker has/);
  expect(existsSync(join(store, layout.jobs))).toBe(false);
});

test('a store among the inputs is no input, and a link out of them is refused', async () => {
  const { folder, run } = portfolio({ 'a.yaml': bridge('a'), '.git/b.yaml': bridge('b'), 'photo.jpg': 'x' });
  const outside = scratch({ 'c.yaml': bridge('c') });
  symlinkSync(join(outside, 'c.yaml'), join(folder, 'c.yaml'));
  symlinkSync(outside, join(folder, 'more'));
  const request = runRequest([folder, join(folder, 'a.yaml')], { store: join(folder, 'out') });
  await runEmbedded(request, threads);
  expect((await run({ inputs: request.inputs })).factors).toEqual({ a: 4, 'c.yaml': 'invalid', 'more/': 'invalid' });
});

test('inputs without a bridge publish nothing', async () => {
  const { store, run } = portfolio({ 'notes.md': 'none yet' });
  await expect(run()).rejects.toThrow(/No bridge was found/);
  expect(await (await Store.open(store)).openRuns()).toEqual([]);
});

test('a watch follows additions, edits in mid-run, removals and a vehicle file', async () => {
  const lorry = (force_kN) => ({ name: 'lorry', axles: [{ force_kN, offset_m: 0 }] });
  const a = (ring_m) => bridge('a', ring_m, { width_m: widthThat.takes400ms, loads: [{ vehicle: 'lorry.yaml' }] });
  const { folder, store, request } = portfolio({ 'a.yaml': a(0.4), 'lorry.yaml': lorry(100) });
  const [runs, stopper] = [[], new AbortController()];
  let edited = false;
  const watching = watchEmbedded(
    { ...request, allowEmpty: true },
    {
      ...threads,
      pollSeconds: 0.05,
      quietSeconds: 0.1,
      signal: stopper.signal,
      onRun: async (manifest) => void runs.push(manifest),
      onProgress() {
        if (!edited) write(folder, { 'a.yaml': a(0.5) });
        edited = true;
      },
    },
  ).catch((error) => error.name);
  const factors = async (run) => {
    await until(() => runs[run]);
    return (await runTable(store, 'results', runs[run].run_id)).map((row) => row.factor_lower);
  };
  expect([await factors(0), await factors(1)]).toEqual([[4], [5]]);
  write(folder, { 'sub/b.yaml': bridge('b', 0.6) });
  expect(await factors(2)).toEqual([5, 6]);
  write(folder, { 'lorry.yaml': lorry(120) });
  expect((await until(() => runs[3])).jobs).toEqual(jobs(1, 1));
  for (const file of ['a.yaml', 'sub']) rmSync(join(folder, file), { recursive: true });
  expect(await factors(4)).toEqual([]);
  write(folder, { 'watch.log': 'no input' });
  await setTimeout(500);
  stopper.abort();
  expect(await watching).toBe('AbortError');
  expect(runs).toHaveLength(5);
});
