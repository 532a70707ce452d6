import { readdirSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { expect } from 'vitest';
import { runEmbedded } from '../../engines/embedded.js';
import { runRequest } from '../../engines/request.js';
import { layout } from '../../infra/store/layout.js';
import { Store } from '../../infra/store/store.js';
import { startBothServers } from './both-servers.js';
import { start, startWorker } from './command.js';
import { bridgeFiles, collect, scratch, until } from './portfolio.js';
import { downloadTables, upload } from './servers.js';
import { fieldTable, runTable } from './tables.js';

export const portfolioOf = (count, bracket_percent) =>
  bridgeFiles(count, { analyses: ['ring', 'arch_fill'], accuracy: { bracket_percent } });

/** Every row that a run gave, and every row of every field table, as DuckDB reads them. */
async function rowsIn(folder, runId) {
  const tables = {};
  for (const table of ['results', 'ratings', 'bridges', 'inputs']) tables[table] = await runTable(folder, table, runId);
  for (const table of readdirSync(`${folder}/v1/tables`))
    if (!readdirSync(`${folder}/v1/tables/${table}`)[0].startsWith('run_id='))
      tables[table] = await fieldTable(folder, table);
  return tables;
}

async function undisturbed(input) {
  const store = scratch();
  const { run_id, jobs } = await runEmbedded(runRequest([input], { store }));
  expect(jobs.failed).toBe(0);
  return rowsIn(store, run_id);
}

export const finishedJobs = async (store) => (await (await Store.at(store)).names(layout.jobs)).length;

/** Reads each file as it appears in a table. What it returns ends the watch, and gives the files that were not whole. */
function watchForPartialFiles(location) {
  const [seen, partial] = [new Set(), []];
  let watching = true;
  const ended = (async () => {
    const { objects } = await Store.at(location);
    for (; watching; await setTimeout(100))
      for (const { key, version } of await collect(objects.list('v1/tables/'))) {
        if (seen.has(key + version)) continue;
        seen.add(key + version);
        const bytes = await objects.get(key);
        if (!key.endsWith('.parquet') || `${bytes?.subarray(0, 4)}${bytes?.subarray(-4)}` !== 'PAR1PAR1')
          partial.push(key);
      }
  })();
  return async () => {
    watching = false;
    await ended;
    expect(seen.size).toBeGreaterThan(0);
    return partial;
  };
}

/** Two worker processes, Temporal and S3, with a portfolio in the bucket. */
export async function startCluster(files) {
  const { s3, temporal, client, stopServers } = await startBothServers();
  const env = { ...s3.env, TEMPORAL_ADDRESS: temporal.address };
  const newWorker = () => startWorker(['--workers', 1], { env });
  const workers = await Promise.all([newWorker(), newWorker()]);
  await upload('s3://bridges/in', files);
  const expected = await undisturbed('s3://bridges/in');

  /** The worker that the server knows to be solving. */
  async function busyWorker() {
    for await (const { workflowId } of client.workflow.list({
      query: "WorkflowType = 'analyseShard' AND ExecutionStatus = 'Running'",
    }))
      for (const step of (await client.workflow.getHandle(workflowId).describe()).raw.pendingActivities) {
        const busy = workers.find(({ pid }) => step.state === 2 && step.lastWorkerIdentity.startsWith(`${pid}@`));
        if (busy) return busy;
      }
  }

  const disturbances = {
    async 'kill -9 a worker'() {
      // The workers are frozen while we look, so that the job cannot end before the kill.
      const victim = await until(async () => {
        for (const { pid } of workers) process.kill(pid, 'SIGSTOP');
        await setTimeout(200);
        const busy = await busyWorker();
        await busy?.stop();
        for (const worker of workers) if (worker !== busy) process.kill(worker.pid, 'SIGCONT');
        return busy;
      });
      workers[workers.indexOf(victim)] = await newWorker();
    },
    async 'restart Temporal'() {
      await temporal.stop();
      await setTimeout(1000);
      await temporal.start();
    },
    async 'stop S3'(_, seconds) {
      await s3.stop();
      await setTimeout(seconds * 1000);
      await s3.start();
    },
    async 'kill -9 the client'(run) {
      await run.client.stop();
      run.client = start(run.args, { env });
      // A client that has not yet reached Temporal rightly gives up if the next disturbance stops it.
      await run.client.says(/Joining run/);
    },
  };

  let stores = 0;
  async function survives(names, outageSeconds) {
    const store = `s3://bridges/store-${stores++}`;
    const args = ['run', 's3://bridges/in', '--store', store, '--json'];
    const run = { args, client: start(args, { env }) };
    const partialFiles = watchForPartialFiles(store);
    await until(async () => (await finishedJobs(store)) > 0);
    for (const name of names) {
      expect(await (await Store.at(store)).runIds(), `the run ended before "${name}"`).toEqual([]);
      await disturbances[name](run, outageSeconds);
    }
    const { status, json, stderr, seconds } = await run.client.ended;
    expect(status, stderr).toBe(0);
    expect(await partialFiles()).toEqual([]);
    expect(await (await Store.at(store)).runIds()).toEqual([json.run_id]);
    expect(await rowsIn(await downloadTables(store), json.run_id)).toEqual(expected);
    return seconds;
  }

  async function stop() {
    await Promise.all(workers.map((worker) => worker.stop()));
    await stopServers();
  }
  return { survives, stop, workers };
}

export const disturbances = ['kill -9 a worker', 'kill -9 the client', 'restart Temporal', 'stop S3'];

/** Kills an embedded run `kills` times, then ends it with two runs at once. */
export async function embeddedSurvives(files, kills) {
  const [input, store] = [scratch(files), scratch()];
  const expected = await undisturbed(input);
  const run = () => start(['run', input, '--store', store, '--workers', 1, '--json']);
  const partialFiles = watchForPartialFiles(store);
  let kept = 0;
  for (let kill = 0; kill < kills; kill++) {
    const doomed = run();
    await until(async () => (await finishedJobs(store)) > kept);
    expect((await doomed.stop()).status).toBeNull();
    kept = await finishedJobs(store);
  }
  const both = await Promise.all([run().ended, run().ended]);
  expect(await partialFiles()).toEqual([]);
  for (const { status, json } of both) {
    expect(status).toBe(0);
    expect(json.jobs.reused).toBeGreaterThanOrEqual(kept);
    expect(json.jobs.computed).toBeGreaterThan(0);
    expect(await rowsIn(store, json.run_id)).toEqual(expected);
  }
}
