// The workflows on a real server, against steps that do nothing. RECORD_HISTORIES=NAME adds their histories to fixtures/.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { gunzipSync, gzipSync } from 'node:zlib';
import { Context } from '@temporalio/activity';
import { ApplicationFailure, Client, Connection } from '@temporalio/client';
import { NativeConnection, Worker } from '@temporalio/worker';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { builtFile } from '../../infra/installation.js';
import { installRuntime } from '../../infra/temporal/runtime.js';
import { noTally } from '../../workflows/assess.js';
import { changeSignal, queries, queues, workflowTypes } from '../../workflows/names.js';
import { History, hardLimits, histories, largestOf } from '../support/histories.js';
import { collect, until } from '../support/portfolio.js';
import { startTemporal } from '../support/servers.js';

installRuntime({ logLevel: 'silent' });
const workflowBundle = { codePath: builtFile('workflows/bundle.js') };
const fixtures = new URL('fixtures/', import.meta.url);

const shardsOf = { large: Array(202).fill(2), faulty: [3], watched: [] };
const watched = { runs: 0, changed: false, hold: Promise.resolve() };
const workerName = 'worker:1';
let stopAttending;
const stopping = new Promise((resolve) => {
  stopAttending = resolve;
});
const steps = {
  async plan({ inputs: [name] }, runId) {
    if (name === 'watched') {
      Object.assign(watched, { runs: watched.runs + 1, changed: false });
      await watched.hold;
    }
    return { runId, attempt: name, shards: shardsOf[name] };
  },
  async analyse({ attempt, batch }) {
    if (attempt === 'faulty' && batch === 1) throw ApplicationFailure.nonRetryable('the store is gone');
    return { ...noTally, done: 1 };
  },
  abandon: async (_, reason) => ({ ...noTally, done: 1, failed: 1, failures: [reason] }),
  publish: async ({ tally }) => tally,
  listWorkers: async () => [workerName],
  check: async () => undefined,
  attend: () => Promise.race([Context.current().cancelled, stopping]),
  changes: async () => (watched.changed ? 'changed' : ''),
};

let client;
let stop;
beforeAll(async () => {
  const server = await startTemporal();
  const connection = await NativeConnection.connect(server);
  const options = { connection, activities: steps, identity: 'worker' };
  const workers = await Promise.all([
    Worker.create({ ...options, taskQueue: queues.workflows('test'), workflowBundle }),
    Worker.create({ ...options, taskQueue: queues.worker('test', workerName) }),
    Worker.create({ ...options, taskQueue: queues.solve('test', '1') }),
  ]);
  const running = Promise.all(workers.map((worker) => worker.run()));
  client = new Client({ connection: await Connection.connect(server), identity: 'client' });
  stop = async () => {
    if (process.env.RECORD_HISTORIES) await record();
    stopAttending();
    for (const worker of workers) worker.shutdown();
    await running;
    await Promise.all([connection.close(), client.connection.close()]);
    await server.stop();
  };
});
afterAll(() => stop?.());

const startOn = (type, name, more = {}) =>
  client.workflow.start(type, {
    taskQueue: queues.workflows('test'),
    workflowId: name,
    args: [{ request: { inputs: [name] }, ...more }],
  });

const statusesOf = async (workflowId) =>
  (await collect(client.workflow.list({ query: `WorkflowId = '${workflowId}'` }))).map(({ status }) => status.name);

test('a long run goes on in a new history, and loses no count', { timeout: 240_000 }, async () => {
  // A whole stage is slow, so it is run only to be recorded. Otherwise the run starts just before its end.
  const nextShard = process.env.RECORD_HISTORIES ? 0 : 197;
  const run = await startOn(workflowTypes.run, 'large', { nextShard });
  expect(await run.result()).toMatchObject({ done: 2 * (202 - nextShard), failed: 0 });
  expect(await statusesOf('large')).toContain('CONTINUED_AS_NEW');
});

test('a batch that is given up does not stop the others', async () => {
  const tally = await (await startOn(workflowTypes.run, 'faulty')).result();
  expect(tally).toMatchObject({ done: 3, failed: 1, failures: ['the store is gone'] });
});

test('a flood of signals in mid-run renews the history of a watch, and starts no second run', async () => {
  let release;
  watched.hold = new Promise((resolve) => {
    release = resolve;
  });
  const settings = { runWorkflowId: 'watched-run', pollSeconds: 3600, quietSeconds: 0.05 };
  const watch = await startOn(workflowTypes.watch, 'watched', settings);
  await until(() => watched.runs === 1);
  watched.changed = true;
  while (!(await statusesOf('watched')).includes('CONTINUED_AS_NEW'))
    await Promise.all(Array.from({ length: 50 }, () => watch.signal(changeSignal)));
  expect(watched.runs).toBe(1);
  release();
  await until(async () => watched.runs === 2 && (await watch.query(queries.watch)).latest);
  await watch.cancel();
  await expect(watch.result()).rejects.toThrow(/cancelled/);
});

test('every history and payload is under a tenth of its limit', async () => {
  const largest = await largestOf(client);
  expect(largest.events).toBeGreaterThan(500);
  for (const [name, limit] of Object.entries(hardLimits)) expect(largest[name]).toBeLessThan(limit / 10);
});

test('saved histories replay, and the longest, of a whole stage, is under a tenth of the limit', async () => {
  const saved = readdirSync(fixtures).map((name) => {
    const history = History.decode(gunzipSync(readFileSync(new URL(name, fixtures))));
    const { workflowId, taskQueue } = history.events[0].workflowExecutionStartedEventAttributes;
    return { history, workflowId, queue: taskQueue.name };
  });
  // A workflow goes by the name of its queue, for which a replay takes its own name.
  const outcomes = [];
  for (const replayName of new Set(saved.map(({ queue }) => queue))) {
    const ofQueue = saved.filter(({ queue }) => queue === replayName);
    outcomes.push(...(await collect(Worker.runReplayHistories({ workflowBundle, replayName }, ofQueue))));
  }
  expect(outcomes.length).toBeGreaterThanOrEqual(12);
  expect(outcomes.filter(({ error }) => error)).toEqual([]);
  const longest = Math.max(...saved.map(({ history }) => history.events.length));
  expect(longest).toBeGreaterThan(3 * 200);
  expect(longest).toBeLessThan(hardLimits.events / 10);
});

/** The longest history of each type and ending, and the one with a failed step. */
async function record() {
  const chosen = new Map();
  for (const found of (await collect(histories(client))).sort(
    (a, b) => a.history.events.length - b.history.events.length,
  )) {
    const failed = found.history.events.some((event) => event.activityTaskFailedEventAttributes);
    chosen.set(`${found.type}-${failed ? 'abandoned' : found.status.toLowerCase()}`, found);
  }
  for (const [name, { history }] of chosen) {
    dropStackTraces(history);
    writeFileSync(
      new URL(`${process.env.RECORD_HISTORIES}-${name}.pb.gz`, fixtures),
      gzipSync(History.encode(history).finish()),
    );
  }
}

function dropStackTraces(value) {
  if (!value || typeof value !== 'object' || value instanceof Uint8Array) return;
  if (value.stackTrace) value.stackTrace = '';
  Object.values(value).forEach(dropStackTraces);
}
