import { readFileSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { repair } from '../../../activities/repair.js';
import { compact } from '../../../infra/store/compact.js';
import { Jobs, listAboveJobs } from '../../../infra/store/jobs.js';
import { layout } from '../../../infra/store/layout.js';
import { Store } from '../../../infra/store/store.js';
import { extrados } from '../../support/command.js';
import { storeToDamage } from '../../support/damage.js';
import { bridgeFiles, scratch } from '../../support/portfolio.js';
import { copyOf, filesIn, quickRun, rowsOf } from '../../support/store.js';

describe('every command answers rightly or names the file, and a repair and a run make the store whole', async () => {
  const { files, check } = await storeToDamage();
  test.each([
    [/manifests/, 'emptied'],
    [/results\/run_id/, 'deleted'],
    [/joints\/merged/, 'truncated'],
  ])('%s is %s', (pattern, harm) =>
    check(
      files.findLast((file) => pattern.test(file)),
      harm,
      0.5,
    ),
  );
});

describe('in a store of three jobs', async () => {
  const [inputs, original] = [scratch(bridgeFiles(3)), scratch()];
  const { run_id } = await quickRun(inputs, { store: original });
  const [{ job_key }] = await rowsOf({ store: original }, "FROM results WHERE bridge_id = 'b1'");
  const [record, joints] = [layout.job(job_key), layout.fieldTable('joints', job_key)];
  function damaged(file, harm) {
    const store = copyOf(original);
    harm(join(store, file));
    return store;
  }
  const truncate = (path) => truncateSync(path, 20);

  test.each([
    ['a truncated record', record, truncate, {}, 1],
    ['a truncated record, with --force', record, truncate, { force: true }, 3],
    ['a deleted field file', joints, rmSync, {}, 1],
    ['a truncated field file', joints, truncate, {}, 1],
    ['a truncated manifest', layout.manifest(run_id), truncate, {}, 0],
    ['a truncated marker', 'extrados-store.json', (path) => truncateSync(path, 3), {}, 0],
  ])('a run gets over %s', async (_, file, harm, options, computed) => {
    const store = damaged(file, harm);
    expect((await quickRun(inputs, { store, ...options })).jobs).toMatchObject({ computed, failed: 0 });
    expect(await rowsOf({ store }, 'FROM joints')).toHaveLength(9);
  });

  test('a run that cannot be read is never passed over for a part, and one that is set aside is told of', async () => {
    const lose = (store, runId) => {
      for (const key of [layout.manifest(runId), layout.manifestCopy(runId)]) truncate(join(store, key));
    };
    const store = copyOf(original);
    const part = await quickRun(join(inputs, 'b0.yaml'), { store });
    const [first, last] = [copyOf(store), store];
    lose(first, run_id);
    await expect(rowsOf({ store: first }, 'FROM ratings')).rejects.toThrow(layout.manifest(run_id));
    lose(last, part.run_id);
    await repair(await Store.open(last));
    const said = [];
    expect(await rowsOf({ store: last, say: (line) => said.push(line) }, 'FROM ratings')).toHaveLength(3);
    expect(said).toEqual([expect.stringContaining(`${part.run_id}, was damaged and set aside`)]);
  });

  test('one wrong digit is found, in a record or a table', async () => {
    const change = (from, to) => (path) =>
      writeFileSync(path, readFileSync(path, 'latin1').replace(from, to), 'latin1');
    for (const store of [damaged(record, change(/lower":4/, 'lower":9')), damaged(joints, change('hinge', 'hinga'))])
      await expect(rowsOf({ store }, 'FROM joints')).rejects.toThrow(new RegExp(`${job_key}\\.\\w+ is damaged`));
  });

  test('a query that names a bridge reads no other, and one that could depend on others reads them', async () => {
    const store = damaged(joints, rmSync);
    for (const query of [
      "FROM joints WHERE bridge_id = 'b0'",
      "FROM joints j JOIN ratings USING (bridge_id) WHERE joint >= 0 AND j.bridge_id IN ('b0', 'none')",
    ])
      expect(await rowsOf({ store }, query), query).toHaveLength(3);
    for (const query of [
      "FROM joints WHERE bridge_id = 'b0' OR hinge",
      "FROM joints WHERE bridge_id = 'b0' AND normal_kN < (SELECT max(normal_kN) FROM joints)",
      "FROM joints, ratings r WHERE r.bridge_id = 'b0'",
      "FROM ratings ANTI JOIN joints USING (verdict) WHERE bridge_id = 'b0'",
      "FROM joints WHERE bridge_id = 'B1' COLLATE NOCASE",
      "FROM (SELECT 'B1' COLLATE nocase AS bridge_id) JOIN joints USING (bridge_id) WHERE bridge_id = 'B1'",
      "FROM joints t(a, bridge_id) WHERE bridge_id = 'base'",
      "FROM joints WHERE bridge_id = 'b0' UNION ALL FROM query_table('joints')",
    ])
      await expect(rowsOf({ store }, query), query).rejects.toThrow(`${joints} is missing`);
  });

  test('the report is still written, `verify` exits 1 until the repair, and a run solves what that removed', async () => {
    const store = damaged(joints, (path) => truncateSync(path, 0));
    const out = scratch();
    const command = (...args) => extrados([...args, '--store', store]);
    const [report, found] = await Promise.all([command('report', '--out', out), command('verify')]);
    expect(report).toMatchObject({ status: 1, stderr: expect.stringContaining(`${joints} is empty`) });
    const pages = filesIn(join(out, 'bridges')).map((name) => readFileSync(join(out, 'bridges', name), 'utf8'));
    expect(pages.map((page) => page.includes(joints))).toEqual([false, true, false]);
    expect(found).toMatchObject({ status: 1, stdout: expect.stringContaining(`${joints} is empty.`) });
    expect(await command('verify', '--repair', '--json')).toMatchObject({
      status: 0,
      json: { damaged: [], repaired: [{ file: joints, fault: 'empty' }], jobs_to_solve: 1 },
    });
    expect((await quickRun(inputs, { store })).jobs.computed).toBe(1);
  });

  test('among many jobs, sizes from a listing find the damaged one, with or without those of the last run', async () => {
    const many = new Set([job_key, ...Array.from({ length: listAboveJobs }, (_, k) => String(k).padStart(64, '0'))]);
    const among = async (store, before) => new Jobs(await Store.open(store)).finishedAmong(many, before);
    const { keys, sizes } = await among(original, {});
    expect([[...keys], Object.keys(sizes)]).toEqual([[job_key], [job_key]]);
    expect((await among(original, sizes)).keys).toEqual(keys);
    for (const store of [damaged(joints, rmSync), damaged(joints, truncate), damaged(record, truncate)])
      for (const before of [{}, sizes]) expect((await among(store, before)).keys.size).toBe(0);

    // Readers take a job's own file before a merged one, even if it is empty.
    const store = copyOf(original);
    await compact(await Store.open(store));
    const merged = await among(store, sizes);
    expect(merged.keys).toEqual(keys);
    writeFileSync(join(store, joints), '');
    for (const before of [{}, merged.sizes]) expect((await among(store, before)).keys.size).toBe(0);
  });
});
