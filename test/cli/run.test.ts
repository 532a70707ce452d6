import { join } from 'node:path';
import { expect, test } from 'vitest';
import { analyse, check, run, UsageError } from '../../index.js';
import { findBinary } from '../../infra/servers/binary.js';
import { temporalBinary } from '../../infra/servers/temporal.js';
import { storedColumns } from '../../infra/store/tables.js';
import { runTables } from '../../model/tables/run.js';
import { extrados, start } from '../support/command.js';
import { bridge, bridgeFiles, collect, scratch, write } from '../support/portfolio.js';
import { fieldTable, runTable, sql } from '../support/tables.js';

test('faulty files are each named, the rest is assessed, and the exit status is 1', async () => {
  const cwd = scratch({
    'in/strong.yaml': bridge('strong', 0.6),
    'in/weak.yaml': bridge('𠮷田橋', 0.3),
    'in/broken.yaml': 'id: [',
    'in/negative.yaml': bridge('negative', -0.4),
    'in/misspelt.yaml': bridge('misspelt', 0.4, { analysis: ['ring'], analyses: undefined }),
    'in/twin-1.yaml': bridge('twin', 0.4),
    'in/twin-2.yaml': bridge('twin', 0.5),
  });
  const { status, stdout, stderr } = await extrados(['run', 'in'], { cwd });
  for (const fault of [
    /broken.yaml.*YAML/,
    /negative.yaml.*ring_m/,
    /misspelt.yaml.*analyses/,
    /twin-2.yaml.*twin-1.yaml/,
  ])
    expect(stderr).toMatch(fault);
  expect(stdout).toMatch(/^Bridge .*\n𠮷田橋 .*\nstrong /);
  expect(stdout).toMatch(
    /7 bridges \(5 invalid\) and 2 jobs \(2 solved\).*\nResults: extrados-store\/v1\/tables\/results/,
  );
  expect(status).toBe(1);
});

test('DuckDB reads back what the solver found, and `--temporal dev` finds the same', async () => {
  const file = join(
    scratch({
      'a.yaml': bridge('Pont-y-Gŵr 橋', 0.4, { analyses: ['ring', 'arch_fill'], accuracy: { bracket_percent: 10 } }),
    }),
    'a.yaml',
  );
  const [store, other] = [scratch(), scratch()];
  const direct = await extrados(['analyse', file, '--json']);
  const embedded = await extrados(['run', file, '--store', store, '--json']);
  const env = { EXTRADOS_TEMPORAL_BIN: await findBinary(temporalBinary), TEMPORAL_API_KEY: 'ignored' };
  const temporal = await extrados(['run', file, '--store', other, '--json', '--temporal', 'dev'], { env });
  expect([direct.status, embedded.status, temporal.status]).toEqual([0, 0, 0]);
  expect(temporal.json).toMatchObject({ engine: 'temporal', jobs: { total: 2, computed: 2, reused: 0, failed: 0 } });
  expect(direct.json.results.map(({ status }) => status)).toEqual(['ok', 'ok']);
  expect(await runTable(store, 'results', embedded.json.run_id)).toEqual(direct.json.results);
  expect(await runTable(other, 'results', temporal.json.run_id)).toEqual(direct.json.results);

  const { analyseBridges } = await import('../../engines/direct.js');
  const [{ results }] = await analyseBridges(file, { threads: 1 });
  for (const { row, fields } of results)
    for (const [table, rows] of Object.entries(fields).filter(([, rows]) => rows.length > 0)) {
      const stored = await sql(`FROM '${store}/v1/tables/${table}/${row.job_key}.parquet'`);
      expect(Object.keys(stored[0])).toEqual(Object.keys(storedColumns(table)));
      expect(stored).toEqual(rows.map((values) => ({ job_key: row.job_key, ...values })));
    }
  expect(await fieldTable(other, 'triangles')).toEqual(await fieldTable(store, 'triangles'));
  for (const [table, { columns }] of Object.entries(runTables)) {
    const described = await sql(`DESCRIBE FROM '${store}/v1/tables/${table}/*/*.parquet'`);
    expect(described.map(({ column_name }) => column_name)).toEqual([...Object.keys(columns), 'run_id']);
  }
});

test('wrong usage exits 2 with one clear line', async () => {
  const cwd = scratch({ 'a.yaml': bridge('a'), taken: 'a file' });
  for (const [args, message] of [
    [['run', 'b.yaml'], /There is no file or folder/],
    [['run', 'a.yaml', '--store', 'taken'], /Cannot write .*taken/],
    [['run', 'a.yaml', '--store', 'gs://bucket'], /Give a path, or s3:/],
    [['run', 'a.yaml', '--workers', '0'], /from 1 to/],
    [['run', 'a.yaml', '--detach'], /No Temporal server is named/],
    [['status', '--temporal', 'dev'], /No dev server is running/],
    [['rnu'], /Did you mean run/],
  ]) {
    const { status, stderr } = await extrados(args, { cwd });
    expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
    expect(stderr).not.toMatch(/\n\s+at /);
  }
});

test('a dry run says what would be solved', async () => {
  const { stdout, status } = await extrados(['run', scratch(bridgeFiles(1)), '--dry-run'], { cwd: scratch() });
  expect([status, stdout]).toEqual([0, expect.stringMatching(/b0 +strip +ring +new bridge\nA run would solve 1 job/)]);
});

test('`watch` runs again after an edit, and ends at Ctrl-C', async () => {
  const folder = scratch(bridgeFiles(1));
  const watch = start(['watch', '.', '--poll-s', 0.1, '--quiet-s', 0.1], { cwd: folder });
  await watch.says(/1 job \(1 solved\)/);
  write(folder, { 'new.yaml': bridge('new', 0.5) });
  await watch.says(/2 jobs \(1 solved, 1 reused\)/);
  expect((await watch.stop('SIGINT')).status).toBe(0);
});

test('the library checks, analyses and runs', async () => {
  const folder = scratch({ 'a.yaml': bridge('a'), 'b.yaml': bridge('b', -1) });
  expect(await check([folder])).toEqual([expect.objectContaining({ file: join(folder, 'b.yaml') })]);
  const [row] = await analyse(bridge('a'), { workers: 1 });
  const progress = [];
  const finished = await run([folder], {
    store: scratch(),
    workers: 1,
    temporal: 'none',
    onProgress: (jobs) => progress.push(jobs),
  });
  expect(await collect(finished.results())).toEqual([
    row,
    expect.objectContaining({ bridge_id: 'b', status: 'invalid' }),
  ]);
  expect(progress.at(-1)).toEqual({ done: 1, toSolve: 1 });
  await expect(run([join(folder, 'nowhere')], { store: scratch() })).rejects.toThrow(UsageError);
});
