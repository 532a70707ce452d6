// A national portfolio on a fleet that misbehaves. BRIDGES sets its size. It reads /proc, so it needs Linux.
import { createHash } from 'node:crypto';
import { setTimeout } from 'node:timers/promises';
import fc from 'fast-check';
import pMap from 'p-map';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { atMost, exactly, measurementOf, missed, printTargets, ratio } from '../../bench/targets.js';
import { runRequest } from '../../engines/request.js';
import { progressOf } from '../../engines/temporal/progress.js';
import { workflowIdOf } from '../../engines/temporal/workflow-id.js';
import { defaults } from '../../infra/defaults.js';
import { openObjects } from '../../infra/objects/location.js';
import { freePort } from '../../infra/servers/process.js';
import { layout } from '../../infra/store/layout.js';
import { Store } from '../../infra/store/store.js';
import { startBothServers } from '../support/both-servers.js';
import { extrados, start, startWorker } from '../support/command.js';
import { hardLimits, largestOf } from '../support/histories.js';
import { peakMb, withPeakMb } from '../support/memory.js';
import { bridge, bridgeFiles, scratch, until } from '../support/portfolio.js';
import { sql } from '../support/tables.js';

const bridges = Number(process.env.BRIDGES ?? 100_000);
const [input, store] = ['s3://bridges/in', 's3://bridges/store'];

/** Which of the two sound workers is killed, and after what share of the jobs. */
const kills = fc
  .sample(fc.record({ victim: fc.nat(1), percent: fc.nat(95) }), {
    seed: 1,
    unbiased: true,
    numRuns: Math.min(20, 3 + Math.floor(bridges / 1000)),
  })
  .sort((a, b) => a.percent - b.percent);

let s3;
let temporal;
let client;
let stopServers;
beforeAll(async () => {
  ({ s3, temporal, client, stopServers } = await startBothServers());
});
afterAll(() => stopServers?.());

/** Invented bridges that all differ, in one register. */
async function uploadPortfolio() {
  const { id, spans, ...shared } = bridge('');
  const rows = Array.from({ length: bridges }, (_, n) => `b${n},${5 + (2 * n) / bridges},2,0.45`);
  const objects = await openObjects(input);
  await objects.put('portfolio.yaml', Buffer.from(JSON.stringify({ defaults: shared })));
  await objects.put('register.csv', Buffer.from(['id,span_m,rise_m,ring_m', ...rows].join('\n')));
}

async function disturbedRun() {
  const env = { ...s3.env, TEMPORAL_ADDRESS: temporal.address };
  const newWorker = (wrong = {}) => startWorker(['--workers', 1], { env: { ...env, ...wrong } });
  const wrongWorkers = [
    await newWorker({ AWS_SECRET_ACCESS_KEY: 'wrong-secret' }),
    await newWorker({ AWS_ENDPOINT_URL: `http://127.0.0.1:${await freePort()}` }),
  ];
  const workers = [await newWorker(), await newWorker()];
  const run = start(['run', input, '--store', store, '--json'], { env });
  let over = false;
  const ended = run.ended.finally(() => {
    over = true;
  });

  const session = { client, taskQueue: defaults.taskQueue };
  const workflowId = workflowIdOf('run', runRequest([input], { store }), session.taskQueue);
  const percentDone = async () => (100 * ((await progressOf(session, workflowId))?.tally.done ?? -1)) / bridges;
  const peaks = [];
  for (const { victim, percent } of kills) {
    while (!over && (await percentDone()) < percent) await setTimeout(500 + bridges / 20);
    if (over) break;
    peaks.push(peakMb(workers[victim].pid));
    await workers[victim].stop();
    workers[victim] = await newWorker();
  }
  const killed = peaks.length;
  const { status, json, stderr, seconds } = await ended;
  peaks.push(...workers.map(({ pid }) => peakMb(pid)));
  await Promise.all([...workers, ...wrongWorkers].map((worker) => worker.stop()));
  expect(status, stderr).toBe(0);
  expect(killed).toBeGreaterThanOrEqual(kills.length - 1);
  for (const { pid, output } of wrongWorkers) {
    expect(output.stderr).toContain('Worker steps aside');
    expect(stderr).toMatch(new RegExp(`Worker ${pid}@\\S+ stepped aside`));
  }
  return { manifest: json, seconds, killed, memoryMb: Math.max(...peaks) };
}

async function expectSameRunTables(manifest, undisturbed) {
  const [from, copy] = await Promise.all([openObjects(store), openObjects(scratch())]);
  for (const table of ['results', 'ratings', 'bridges', 'assumed', 'inputs']) {
    await copy.put(table, await from.get(layout.runTable(table, manifest.run_id)));
    const [ours, theirs] = [
      `${copy.location}/${table}`,
      `${undisturbed.store}/${layout.runTable(table, undisturbed.run_id)}`,
    ].map((path) => `FROM read_parquet('${path}', hive_partitioning = false)`);
    expect(await sql(`(${ours} EXCEPT ALL ${theirs}) UNION ALL (${theirs} EXCEPT ALL ${ours}) LIMIT 3`), table).toEqual(
      [],
    );
  }
}

/** Byte for byte, without fetching them: on this server an object's version begins with its MD5. */
async function expectSameFieldFiles(undisturbed) {
  const [ours, theirs] = await Promise.all([openObjects(store), openObjects(undisturbed.store)]);
  const fieldFiles = (objects) => objects.list(layout.tables, (key) => key.includes('run_id='));
  let [files, expected] = [0, 0];
  const compare = async ({ key, version }) => {
    const md5 = createHash('md5').update((await theirs.get(key)) ?? '');
    expect(version.split('-')[0], key).toBe(md5.digest('hex'));
    files++;
  };
  await pMap(fieldFiles(ours), compare, { concurrency: 8 });
  for await (const _ of fieldFiles(theirs)) expected++;
  expect(files).toBe(expected);
  expect(files).toBeGreaterThan(bridges);
  return files;
}

test(`${bridges} ring bridges give the undisturbed rows, with workers killed and two wrongly set up`, {
  timeout: 900_000 + 500 * bridges,
}, async () => {
  await uploadPortfolio();
  const embedded = await extrados(['run', input, '--store', scratch(), '--json'], { env: s3.env });
  expect(embedded.status, embedded.stderr).toBe(0);
  const { manifest, seconds, killed, memoryMb } = await disturbedRun();
  const largest = await largestOf(client);
  console.table({
    'Undisturbed, embedded, to a folder: seconds': Math.round(embedded.seconds),
    'Disturbed, on Temporal, to S3: seconds': Math.round(seconds),
    'Workers killed': killed,
    'Peak memory of a worker, MB': memoryMb,
    'Largest history, events': largest.events,
    'Largest history, bytes': largest.historyBytes,
    'Largest payload, bytes': largest.payloadBytes,
  });

  expect(manifest.jobs).toEqual({ total: bridges, computed: bridges, reused: 0, failed: 0 });
  expect(await (await Store.at(store)).runIds()).toEqual([manifest.run_id]);
  await expectSameRunTables(manifest, embedded.json);
  console.log(`${await expectSameFieldFiles(embedded.json)} field files are the same.`);
  for (const [name, limit] of Object.entries(hardLimits)) expect(largest[name]).toBeLessThan(limit / 10);
});

const onStore = (location, ...args) => start([...args, '--store', location, '--json'], { env: s3.env });

test('compacted, that store has few files, and is quick to ask', { timeout: 300_000 + 100 * bridges }, async () => {
  const aggregate =
    'SELECT joint, count(*) AS n, bit_xor(hash(job_key, normal_kN))::VARCHAR AS digest FROM joints GROUP BY 1 ORDER BY 1';
  const before = await withPeakMb(onStore(store, 'query', aggregate));
  const stopped = onStore(store, 'compact');
  await until(async () => (await (await Store.at(store)).names(layout.mergedIndexes)).length > 0, 60 + bridges / 20);
  await stopped.stop();
  const compacted = await withPeakMb(onStore(store, 'compact'));
  const after = await withPeakMb(onStore(store, 'query', aggregate));
  expect(after.json).toEqual(before.json);
  expect(after.json[0].n).toBe(bridges);

  const small = 's3://bridges/small';
  await withPeakMb(onStore(small, 'run', scratch(bridgeFiles(100))));
  const seconds = { [store]: [], [small]: [] };
  for (let turn = 0; turn < 7; turn++)
    for (const location of [store, small]) {
      const one = await withPeakMb(onStore(location, 'query', "FROM joints WHERE bridge_id = 'b7'"));
      expect(one.json).toHaveLength(after.json.length);
      seconds[location].push(one.seconds);
    }
  console.table({
    'Field files, before and after': `${compacted.json.files.before}, ${compacted.json.files.after}`,
    'compact, after one that was killed: seconds, MB': `${compacted.seconds}, ${compacted.memoryMb}`,
    'All joints, before: seconds, MB': `${before.seconds}, ${before.memoryMb}`,
    'All joints, after: seconds, MB': `${after.seconds}, ${after.memoryMb}`,
  });
  const targets = [
    atMost('Field files for 100 jobs', 1, exactly((100 * compacted.json.files.after) / bridges)),
    atMost('An aggregate over all joints, MB', 1000, exactly(after.memoryMb)),
    atMost("One bridge's joints, over that in a store of 100", 2, ratio(...Object.values(seconds).map(measurementOf))),
  ];
  printTargets(targets);
  expect(missed(targets)).toEqual([]);
});
