// Workers that are wrongly set up, of other versions, or gone. Each test has a task queue of its own.
import { openSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { runEmbedded } from '../../engines/embedded.js';
import { checkAccess, runRequest } from '../../engines/request.js';
import { waiting } from '../../engines/temporal/executions.js';
import { ask, hindrances } from '../../engines/temporal/progress.js';
import { runOnTemporal, startRun } from '../../engines/temporal/run.js';
import { createSchedule, listSchedules } from '../../engines/temporal/schedules.js';
import { startWatch } from '../../engines/temporal/watch.js';
import { startWorker } from '../../engines/temporal/worker.js';
import { workflowIdOf } from '../../engines/temporal/workflow-id.js';
import { Runs } from '../../infra/store/runs.js';
import { Store } from '../../infra/store/store.js';
import { installRuntime } from '../../infra/temporal/runtime.js';
import { devTarget } from '../../infra/temporal/target.js';
import { revisions } from '../../model/job.js';
import { changeSignal, queries } from '../../workflows/names.js';
import { startBothServers } from '../support/both-servers.js';
import { extrados, startWorker as startWorkerCommand } from '../support/command.js';
import { asRecorded, startOldWorker, unpackOpenWork } from '../support/old-release.js';
import { bridgeFiles, scratch, solverDouble, until, widthThat } from '../support/portfolio.js';
import { faultyS3 } from '../support/servers.js';
import { runTable } from '../support/tables.js';

installRuntime({ logLevel: 'silent' });
const slow = { width_m: widthThat.takes400ms, analyses: ['arch_fill'] };
const workers = [];
let s3;
let temporal;
let client;
let stopServers;
beforeAll(async () => {
  ({ s3, temporal, client, stopServers } = await startBothServers());
});
afterAll(async () => {
  await Promise.all(workers.map((worker) => worker.stop()));
  await stopServers?.();
});

function fleetOn(taskQueue) {
  const flags = ['--temporal', temporal.address, '--task-queue', taskQueue];
  const kept = (worker) => workers.push(worker) && worker;
  const settings = { taskQueue, threads: 1, entry: solverDouble, logLevel: 'silent', graceSeconds: 0 };
  return {
    session: { client, taskQueue },
    command: (...args) => extrados([...args, ...flags], { env: s3.env }),
    addWorker: (more = {}) => startWorker(devTarget(temporal.address), { ...settings, ...more }).then(kept),
    spawnWorker: (env, ...more) => startWorkerCommand([...flags, '--workers', 1, ...more], { env }).then(kept),
  };
}

async function requestFor(files, options = {}) {
  const request = runRequest([scratch(files)], { store: scratch(), ...options });
  await checkAccess(request);
  return request;
}

const describeShard = (runId) =>
  client.workflow
    .getHandle(`extrados-shard-${runId}-0`)
    .describe()
    .catch(() => undefined);
const solving = (runId) =>
  until(async () => (await describeShard(runId))?.raw.pendingActivities.some((step) => step.lastStartedTime));

const eventsOf = async (handle, kind) =>
  (await handle.fetchHistory()).events.flatMap((event) => event[`${kind}EventAttributes`] ?? []);

const publishedBy = async (workflowId) =>
  (await eventsOf(client.workflow.getHandle(workflowId), 'activityTaskScheduled'))
    .findLast(({ activityType }) => activityType.name === 'publish')
    .taskQueue.name.split(':worker:')[1];

const runsIn = async (store) => (await Runs.of(await Store.at(store))).all;

function expectNoOverlap(runs) {
  for (const [k, run] of runs.slice(1).entries()) expect(run.started_at >= runs[k].finished_at).toBe(true);
}

describe.concurrent('a fleet', () => {
  test('tells the user when its only worker is wrong, and does without that worker beside another', async () => {
    const { session, command, addWorker, spawnWorker } = fleetOn('wrong');
    const wrong = await spawnWorker({ ...s3.env, AWS_SECRET_ACCESS_KEY: 'wrong-secret' });
    const places = [['s3://bridges/wrong', 'access was refused']];
    // This path leads to the folder in one process alone, as if only that had mounted it.
    if (process.platform === 'linux') places.push([`/proc/self/fd/${openSync(scratch())}/store`, 'There is no store']);
    const requests = await Promise.all(places.map(([store]) => requestFor(bridgeFiles(5, slow), { store })));
    for (const [k, request] of requests.entries())
      await expect(runOnTemporal(session, request, {})).rejects.toMatchObject({
        name: 'UsageError',
        message: expect.stringMatching(`^No worker can serve the run. ${wrong.pid}@.*${places[k][1]}`),
      });

    await addWorker();
    for (const [k, request] of requests.entries()) {
      const { run_id, jobs } = await runOnTemporal(session, request, {});
      expect(jobs).toEqual({ total: 5, computed: 5, reused: 0, failed: 0 });
      const shard = client.workflow.getHandle(`extrados-shard-${run_id}-0`);
      expect(new Set((await eventsOf(shard, 'activityTaskStarted')).map(({ attempt }) => attempt))).toEqual(
        new Set([1]),
      );
      // It took one batch, handed it back, and took no more.
      expect(await eventsOf(shard, 'activityTaskFailed')).toHaveLength(1);
      await wrong.says(new RegExp(`(takes batches again.*){${k + 1}}`, 's'));
      const said = new RegExp(`${run_id}: completed.*Worker ${wrong.pid}@\\S+ stepped aside: .*${places[k][1]}`, 's');
      await until(async () => said.test((await command('status', run_id)).stdout));
      expect(wrong.output.stderr).toMatch(new RegExp(`${places[k][1]}.*"msg":"Worker steps aside"`));
    }
    expect(wrong.output.stderr).not.toContain('wrong-secret');
  });

  test('ends two runs, each of whose stores only one worker can reach', async () => {
    const { session, spawnWorker } = fleetOn('crossed');
    const sides = ['east', 'west'];
    for (const side of sides)
      await spawnWorker(await faultyS3(s3, ({ url }) => url.includes(side) && [403, 'AccessDenied']));
    const requests = await Promise.all(
      sides.map((side) => requestFor(bridgeFiles(6), { store: `s3://bridges/${side}` })),
    );
    const runs = await Promise.all(requests.map((request) => runOnTemporal(session, request, {})));
    expect(runs.map(({ jobs }) => jobs)).toMatchObject(sides.map(() => ({ computed: 6, failed: 0 })));
  });

  test('fails no job for a worker whose files were replaced while it ran', async () => {
    const { session, addWorker } = fleetOn('replaced');
    await addWorker({ entry: `${scratch({ 'thread.mjs': "import './gone.mjs';" })}/thread.mjs` });
    const { handle } = await startRun(session, await requestFor(bridgeFiles(3)));
    await until(async () => /aside: .*files were replaced/.test(String(await hindrances(session, handle.workflowId))));
    await addWorker();
    expect((await handle.result()).jobs).toMatchObject({ computed: 3, failed: 0 });
  });

  test('gives new runs to the newest version, and plans again a run whose version has gone', async () => {
    const { session, addWorker } = fleetOn('versions');
    const earlier = await addWorker({ version: '0.9.0' });
    const request = await requestFor(bridgeFiles(1, { width_m: widthThat.neverEnds }));
    const { handle, runId } = await startRun(session, request);
    await solving(runId);
    // The later version has the real solver, to which this bridge is like any other.
    const later = await addWorker({ version: '0.10.0', entry: undefined });
    const quick = await requestFor(bridgeFiles(2));
    expect((await runOnTemporal(session, quick, {})).jobs.computed).toBe(2);
    expect(await publishedBy(workflowIdOf('run', quick, 'versions'))).toBe(later.name);
    expect((await describeShard(runId)).status.name).toBe('RUNNING');

    await earlier.stop();
    expect(await handle.result()).toMatchObject({ run_id: runId, jobs: { computed: 1, failed: 0 } });
    expect(await publishedBy(handle.workflowId)).toBe(later.name);
    expect((await describeShard(runId)).status.name).toBe('TERMINATED');
  });

  test('takes over the run, the watch and the schedule that c54f3ec left open', async () => {
    const { folder, run, plan, watch, outcome, schedule } = unpackOpenWork();
    const { session, addWorker } = fleetOn(run.taskQueue);
    const idOf = (kind, { args }) => workflowIdOf(kind, args[0].request, run.taskQueue);
    expect([idOf('run', asRecorded.run), idOf('watch', asRecorded.watch)]).toEqual([run.workflowId, watch.workflowId]);
    const asked = [];
    const old = await startOldWorker(temporal.address, folder, {
      plan: async ({ inputs }) => asked.push(...inputs) && plan,
      changes: async () => '',
    });
    workers.push(old);
    const handle = await client.workflow.start(run.workflowType, { ...run, workflowId: idOf('run', run) });
    const watching = await client.workflow.start(watch.workflowType, {
      ...watch,
      workflowId: idOf('watch', watch),
      args: [{ ...watch.args[0], runWorkflowId: idOf('run', watch), outcome }],
    });
    const nightly = await client.schedule.create({ ...schedule, spec: { cronExpressions: [schedule.memo.cron] } });
    await until(async () => (await describeShard(plan.runId))?.raw.pendingActivities.length === plan.shards[0]);

    // A new run waits, and says so, rather than go to the old worker.
    const fresh = await startRun(session, await requestFor(bridgeFiles(1)));
    expect(await hindrances(session, fresh.handle.workflowId)).toEqual([expect.stringMatching(/new enough/)]);
    await addWorker({ entry: undefined });
    expect((await fresh.handle.result()).jobs.computed).toBe(1);
    expect(asked).toEqual(run.memo.inputs);
    await old.stop();
    await nightly.trigger();

    const whole = { versions: { revisions }, statuses: { ok: 8 }, jobs: { total: 8, computed: 8, failed: 0 } };
    expect(await handle.result()).toMatchObject({ run_id: plan.runId, ...whole });
    const store = scratch();
    const undisturbed = await runEmbedded({ ...run.args[0].request, store }, { threads: 1 });
    for (const table of ['results', 'ratings'])
      expect(await runTable(run.memo.store, table, plan.runId)).toEqual(
        await runTable(store, table, undisturbed.run_id),
      );

    const isOver = ({ name, last_run }) => name === 'nightly' && last_run?.state === 'completed';
    const { last_run } = await until(async () => (await listSchedules(session)).find(isOver));
    expect(last_run.jobs).toMatchObject({ reused: 8 });
    expectNoOverlap(await runsIn(run.memo.store));

    // No input of the watch has changed, but its results are of revisions that are gone.
    const isNew = (latest) => latest?.run_id !== outcome.latest.run_id && latest;
    const latest = await until(async () => isNew((await ask(session, watching.workflowId, queries.watch))?.latest));
    expect(latest).toMatchObject({ versions: { revisions }, jobs: { total: 2, computed: 2 } });
    await watching.cancel();
    await expect(watching.result()).rejects.toThrow(/cancelled/);
  });

  test('starts a scheduled run only after the run of the same inputs, which another portfolio is not', async () => {
    const { session, command, addWorker } = fleetOn('scheduled');
    await addWorker();
    const request = await requestFor(bridgeFiles(1, { width_m: widthThat.neverEnds }), { portfolio: 'east' });
    const manual = await startRun(session, request);
    await solving(manual.runId);
    await createSchedule(
      session,
      'east',
      { cron: '0 22 29 2 *', time_zone: 'UTC' },
      { ...request, jobTimeSeconds: 0.01 },
    );
    await client.schedule.getHandle('extrados-east').trigger();
    const [{ workflowId }] = await until(async () => (await waiting(session)).length > 0 && waiting(session));
    const scheduled = client.workflow.getHandle(workflowId);
    await until(async () => (await eventsOf(scheduled, 'startChildWorkflowExecutionFailed')).length > 0);

    const west = await startRun(session, { ...request, portfolio: 'west' });
    expect(west.joined).toBe(false);
    const [cancelled, status] = await Promise.all([
      until(async () => (await command('cancel', '--portfolio', 'west', '--json')).json.cancelled[0]),
      command('status', '--portfolio', 'east', '--json'),
    ]);
    expect(cancelled.id).toBe(west.runId);
    expect(status.json.runs).toMatchObject([{ run_id: manual.runId, portfolio: 'east' }, { state: 'waiting' }]);
    await manual.handle.cancel();
    expect(await scheduled.result()).toMatchObject({ portfolio: 'east' });
  });

  test('ends a watch that was cancelled just as its history filled', async () => {
    const { session, addWorker } = fleetOn('flooded');
    const first = await addWorker();
    const settings = { pollSeconds: 3600, quietSeconds: 0.1 };
    const watch = client.workflow.getHandle(await startWatch(session, await requestFor(bridgeFiles(1)), settings));
    await until(async () => (await ask(session, watch.workflowId, queries.watch))?.latest);
    await first.stop();
    for (let sent = 0; sent < 510; sent += 30)
      await Promise.all(Array.from({ length: 30 }, () => watch.signal(changeSignal)));
    await watch.cancel();
    const held = client.workflow.getHandle(watch.workflowId, (await watch.describe()).runId, { followRuns: false });
    await addWorker();
    await expect(held.result()).rejects.toThrow(/cancelled/);
  });

  test('waits while its only worker is refused in mid-run, and lets that one stop while a step hangs', async () => {
    const { session, addWorker, spawnWorker } = fleetOn('hung');
    let stage = 'sound';
    const env = await faultyS3(s3, ({ method, url }) => {
      if (method === 'PUT' && url.includes('/jobs/')) stage = { sound: 'refusing', mended: 'hanging' }[stage] ?? stage;
      return { refusing: [403, 'AccessDenied'], hanging: 'silence' }[stage];
    });
    const worker = await spawnWorker(env, '--grace-s', 0);
    const { handle } = await startRun(session, await requestFor(bridgeFiles(1), { store: 's3://bridges/hung' }));
    // It hands back the batch, is asked as the run looks for another, and is asked again.
    await worker.says(/(Worker steps aside.*){3}/s);
    expect(await hindrances(session, handle.workflowId)).toEqual([
      expect.stringMatching(/aside: .*access was refused/),
    ]);
    stage = 'mended';
    await until(() => stage === 'hanging');
    const { status, stderr } = await worker.stop('SIGTERM');
    const log = stderr
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line).msg);
    expect(log).toContainEqual(expect.stringMatching(/does not end, so it is left behind/));
    expect(log).not.toContainEqual(expect.stringMatching(/Worker failed|Error in/));
    expect(status).toBe(0);
    await addWorker();
    expect((await handle.result()).jobs).toMatchObject({ computed: 1, failed: 0 });
  });
});
