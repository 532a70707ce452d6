import { rmSync } from 'node:fs';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { runEmbedded } from '../../engines/embedded.js';
import { checkAccess, runRequest } from '../../engines/request.js';
import { ask, progressOf } from '../../engines/temporal/progress.js';
import { runOnTemporal, startRun } from '../../engines/temporal/run.js';
import { startWatch } from '../../engines/temporal/watch.js';
import { startWorker } from '../../engines/temporal/worker.js';
import { Store } from '../../infra/store/store.js';
import { connectClient } from '../../infra/temporal/client.js';
import { devTarget } from '../../infra/temporal/target.js';
import { changeSignal, queries } from '../../workflows/names.js';
import { bridge, bridgeFiles, scratch, solverDouble, until, widthThat, write } from '../support/portfolio.js';
import { startTemporal } from '../support/servers.js';
import { fieldTable, runTable } from '../support/tables.js';

const settings = { taskQueue: 'test', threads: 1, entry: solverDouble, logLevel: 'silent', graceSeconds: 0 };
const slow = { width_m: widthThat.takes400ms, analyses: ['arch_fill'] };
let server;
let session;

beforeAll(async () => {
  server = await startTemporal();
  const target = devTarget(server.address);
  session = { taskQueue: 'test', client: await connectClient(target), worker: await startWorker(target, settings) };
});
afterAll(async () => {
  await session?.worker.stop();
  await session?.client.connection.close();
  await server?.stop();
});

async function requestFor(files, more = {}) {
  const request = runRequest([scratch(files)], { store: scratch(), ...more });
  await checkAccess(request);
  return request;
}
const shardOf = (runId) => session.client.workflow.getHandle(`extrados-shard-${runId}-0`);
const solving = (runId) =>
  until(async () => {
    const shard = await shardOf(runId)
      .describe()
      .catch(() => undefined);
    return shard?.raw.pendingActivities.find((step) => step.lastStartedTime);
  });

test('both engines give the same tables, and a failed job is not retried', async () => {
  const request = await requestFor({
    ...bridgeFiles(60),
    'both.yaml': bridge('𠮷田橋', 0.7, { analyses: ['ring', 'arch_fill'] }),
    'crash.yaml': bridge('crash', 0.4, { width_m: widthThat.throws }),
    'broken.yaml': 'id: [',
  });
  const other = scratch();
  const temporal = await runOnTemporal(session, request, {});
  const embedded = await runEmbedded({ ...request, store: other }, settings);
  expect(temporal).toMatchObject({ engine: 'temporal', jobs: { total: 63, computed: 62, reused: 0, failed: 1 } });
  for (const table of ['results', 'ratings', 'bridges', 'assumed', 'inputs'])
    expect(await runTable(request.store, table, temporal.run_id)).toEqual(
      await runTable(other, table, embedded.run_id),
    );
  expect(await fieldTable(request.store, 'joints')).toEqual(await fieldTable(other, 'joints'));

  const { events } = await shardOf(temporal.run_id).fetchHistory();
  const attempts = events.flatMap((event) => event.activityTaskStartedEventAttributes?.attempt ?? []);
  expect(new Set(attempts)).toEqual(new Set([1]));
});

test('heartbeats flow during a solve, and cancelling frees the only thread', async () => {
  const stuck = { width_m: widthThat.neverEnds, analyses: ['arch_fill'] };
  const { handle, runId } = await startRun(session, await requestFor(bridgeFiles(2, stuck)));
  await until(async () => (await solving(runId)).lastHeartbeatTime);
  const { raw } = await shardOf(runId).describe();
  expect(raw.pendingActivities.filter((step) => step.lastStartedTime)).toHaveLength(1);
  expect(await progressOf(session, handle.workflowId)).toMatchObject({
    plan: { jobs: { toSolve: 2 } },
    tally: { done: 0 },
  });
  await handle.cancel();
  await expect(handle.result()).rejects.toThrow(/cancelled/);
  expect((await runOnTemporal(session, await requestFor(bridgeFiles(1)), {})).jobs.computed).toBe(1);
});

test('the same command joins a run in progress, and follows it with another if the inputs have changed', async () => {
  const request = await requestFor(bridgeFiles(4, slow));
  const first = await startRun(session, request);
  await solving(first.runId);
  const joined = runOnTemporal(session, request, {});
  expect((await joined).run_id).toBe(first.runId);

  const second = await startRun(session, { ...request, force: true });
  await solving(second.runId);
  write(request.inputs[0], { 'new.yaml': bridge('new', 0.9) });
  expect((await runOnTemporal(session, request, {})).jobs).toEqual({ total: 5, computed: 1, reused: 4, failed: 0 });
});

test('a job that a stopping worker cuts short goes to the next', async () => {
  const { handle, runId } = await startRun(session, await requestFor(bridgeFiles(4, slow)));
  await solving(runId);
  await session.worker.stop();
  session.worker = await startWorker(devTarget(server.address), settings);
  expect((await handle.result()).jobs).toEqual({ total: 4, computed: 4, reused: 0, failed: 0 });
});

test('a fault in planning ends the run at once, with its own words', async () => {
  await expect(runOnTemporal(session, await requestFor({}), {})).rejects.toThrow(/^No bridge was found in/);
});

test('a watch answers a signal, loses no edit in mid-run, and outlives a fault', async () => {
  const request = await requestFor(bridgeFiles(3, slow));
  const [folder] = request.inputs;
  const id = await startWatch(session, request, { pollSeconds: 3600, quietSeconds: 0.1 });
  const watch = session.client.workflow.getHandle(id);
  const outcome = async () => (await ask(session, id, queries.watch)) ?? {};
  const bridges = (total) => until(async () => (await outcome()).latest?.bridges.total === total);
  const store = await Store.at(request.store);

  await until(async () => (await store.openRuns())[0]?.plan);
  write(folder, { 'new.yaml': bridge('new', 0.9) });
  await bridges(4);
  rmSync(folder, { recursive: true });
  await watch.signal(changeSignal);
  expect(await until(async () => (await outcome()).fault)).toMatch(/There is no file or folder/);
  write(folder, { 'new.yaml': bridge('new', 0.9) });
  await Promise.all(Array.from({ length: 20 }, () => watch.signal(changeSignal)));
  await bridges(1);

  const runs = await Promise.all((await store.runIds()).map((runId) => store.manifest(runId)));
  expect(runs.map((run) => run.bridges.total)).toEqual([3, 4, 1]);
  for (const [index, run] of runs.slice(1).entries()) expect(run.started_at >= runs[index].finished_at).toBe(true);
  await watch.cancel();
  await expect(watch.result()).rejects.toThrow(/cancelled/);
});
