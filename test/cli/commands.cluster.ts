import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer as createHttp2Server } from 'node:http2';
import { connect, createServer } from 'node:net';
import { join } from 'node:path';
import { createServer as createTlsServer } from 'node:tls';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { findBinary } from '../../infra/servers/binary.js';
import { freePort } from '../../infra/servers/process.js';
import { temporalBinary } from '../../infra/servers/temporal.js';
import { extrados, start, startWorker } from '../support/command.js';
import { bridge, bridgeFiles, scratch, until, write } from '../support/portfolio.js';

let worker;
let address;
let metricsPort;
beforeAll(async () => {
  metricsPort = await freePort();
  const env = { EXTRADOS_TEMPORAL_BIN: await findBinary(temporalBinary) };
  worker = await startWorker(['--temporal', 'dev', '--workers', 1, '--metrics', metricsPort], { env });
  [, address] = await worker.says(/"address":"([^"]+)"/);
});
afterAll(() => worker?.stop());

const json = async (...args) => (await extrados([...args, '--temporal', 'dev', '--json'])).json;
const endless = { analyses: ['arch_fill'], accuracy: { bracket_percent: 0.25 } };

async function listening(server) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  server.unref();
  return `127.0.0.1:${server.address().port}`;
}

test('a detached run shows in `status`, outlives Ctrl-C, and ends at `cancel`', async () => {
  const run = ['run', scratch(bridgeFiles(50, endless)), '--store', scratch()];
  const { run_id } = await json(...run, '--detach');
  const client = start([...run, '--temporal', address]);
  await client.says(/Joining run .*50 bridges: solving 50 of 50 jobs/s);
  expect(await client.stop('SIGINT')).toMatchObject({
    status: 130,
    stderr: expect.stringMatching(/stays on Temporal/),
  });
  expect(await json('status')).toMatchObject({
    runs: [{ run_id, state: 'running', jobs: { total: 50, reused: 0, failed: 0 } }],
    workers: [expect.stringContaining(`${worker.pid}@`)],
  });
  expect(await json('cancel')).toEqual({ cancelled: [{ id: run_id, ended: true }] });
  await until(async () => (await extrados(['status', run_id])).stdout.startsWith(`Run ${run_id}: cancelled`));
});

test('a schedule keeps its time zone, and is listed, triggered, paused and removed', async () => {
  const store = scratch();
  const create = ['schedule', 'create', 'nightly', scratch(bridgeFiles(2)), '--store', store];
  const created = await json(...create, '--at', '22:30', '--time-zone', 'Asia/Kolkata');
  expect(created.next_at).toMatch(/T17:00:00/);
  expect((await extrados([...create, '--cron', '0 25 * * *'])).stderr).toMatch(
    /refused the schedule: Hour is not in range/,
  );
  await json('schedule', 'trigger', 'nightly');
  const ofStore = async () => (await json('status', '--store', store)).runs.find(({ state }) => state === 'completed');
  expect((await until(ofStore)).jobs).toEqual({ total: 2, computed: 2, reused: 0, failed: 0 });
  await json('schedule', 'pause', 'nightly');
  expect((await json('schedule', 'list')).schedules).toMatchObject([
    { name: 'nightly', paused: true, store, last_run: { state: 'completed', statuses: { ok: 2 } }, notes: [] },
  ]);
  await json('schedule', 'remove', 'nightly');
  expect(await extrados(['schedule', 'resume', 'nightly'])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/no schedule/),
  });
});

test('a cron expression that never fires is refused, and one that limits both kinds of day is explained', async () => {
  const create = (cron) => extrados(['schedule', 'create', 'odd', scratch(), '--store', scratch(), '--cron', cron]);
  expect(await create('0 22 30 2 *')).toMatchObject({ status: 2, stderr: expect.stringMatching(/No day matches/) });
  expect((await create('0 22 1-7 * MON')).stdout).toMatch(/must match both the day of the month and the day of the/);
  await json('schedule', 'trigger', 'odd');
  await until(async () =>
    /odd .* failed .*\nodd: No bridge was found/.test((await extrados(['schedule', 'list'])).stdout),
  );
});

test('the days 1-7 of the week include Sunday, and what other schedulers read otherwise is explained', async () => {
  const create = (name, cron) =>
    json('schedule', 'create', name, scratch(), '--store', scratch(), '--cron', cron, '--time-zone', 'UTC');
  const [sunday, six] = await Promise.all([create('sunday', '0 22 1 1 1-7 2090'), create('six', '0 0 22 * * * #2')]);
  expect(sunday.next_at).toBe('2090-01-01T22:00:00.000Z');
  expect(six.notes).toEqual([expect.stringMatching(/^Of six fields/)]);
  expect((await create('second', '0 22 29 2 MON#2')).notes).toContainEqual(expect.stringMatching(/starts a comment/));
});

test('`notify` wakes the watch that it concerns', async () => {
  const above = scratch();
  const folder = join(above, 'east');
  write(folder, bridgeFiles(1));
  const watch = start(['watch', folder, '--store', scratch(), '--temporal', 'dev', '--poll-s', 3600, '--quiet-s', 0.1]);
  const [, id] = await watch.says(/Watch (\S+) stays.*1 job \(1 solved\)/s);
  write(folder, { 'new.yaml': bridge('new', 0.5) });
  const input = JSON.stringify({ Records: [{ s3: { bucket: { name: 'other' }, object: { key: 'new.yaml' } } }] });
  expect((await extrados(['notify', '--event', '-', '--json'], { input })).json).toEqual({ notified: [] });
  expect(await json('notify', join(folder, 'new.yaml'))).toEqual({ notified: [id] });
  await watch.says(/2 jobs \(1 solved, 1 reused\)/);
  const notified = async (file) => (await extrados(['notify', join(above, file), '--json'])).json.notified;
  expect(await notified('bases/county.yaml')).toEqual([]);
  write(above, { 'portfolio.yaml': { basis: { condition_factor: 0.5 } } });
  expect(await notified('portfolio.yaml')).toEqual([id]);
  await watch.says(/2 jobs \(2 solved\)/);
  expect(await notified('bases/county.yaml')).toEqual([id]);
  await json('cancel', id);
  expect(await watch.ended).toMatchObject({ status: 1, stderr: expect.stringMatching(/watch has ended: cancelled/) });
});

test('client and worker connect through mTLS, from the TEMPORAL_* settings', async () => {
  const folder = scratch();
  const pem = (name) => readFileSync(join(folder, name));
  const certify = (name, ...more) =>
    execFileSync(
      'openssl',
      [
        'req',
        '-x509',
        '-newkey',
        'ec',
        '-pkeyopt',
        'ec_paramgen_curve:prime256v1',
        '-nodes',
        '-subj',
        `/CN=${name}`,
        '-keyout',
        `${name}.key`,
        '-out',
        `${name}.pem`,
        ...more,
      ],
      { cwd: folder, stdio: 'pipe' },
    );
  certify('ca');
  const signed = ['-CA', 'ca.pem', '-CAkey', 'ca.key', '-addext', 'basicConstraints=CA:FALSE'];
  for (const name of ['server', 'client']) certify(name, ...signed, '-addext', `subjectAltName=DNS:${name}.test`);
  const tls = {
    key: pem('server.key'),
    cert: pem('server.pem'),
    ca: pem('ca.pem'),
    requestCert: true,
    ALPNProtocols: ['h2'],
  };
  const proxy = createTlsServer(tls, (socket) => {
    const inner = connect(Number(address.split(':')[1]), '127.0.0.1');
    socket.pipe(inner).pipe(socket);
    for (const end of [socket, inner]) end.on('error', () => {});
  });
  const anonymous = {
    TEMPORAL_ADDRESS: await listening(proxy),
    TEMPORAL_TLS_SERVER_NAME: 'server.test',
    TEMPORAL_TLS_SERVER_CA_CERT_PATH: join(folder, 'ca.pem'),
  };
  const env = {
    ...anonymous,
    TEMPORAL_TLS_CLIENT_CERT_PATH: join(folder, 'client.pem'),
    TEMPORAL_TLS_CLIENT_KEY_PATH: join(folder, 'client.key'),
  };
  const run = ['run', scratch(bridgeFiles(1)), '--store', scratch(), '--workers', 1, '--task-queue', 'tls', '--json'];
  expect((await extrados(run, { env })).json).toMatchObject({ engine: 'temporal', jobs: { computed: 1 } });
  expect(await extrados(run, { env: anonymous })).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/TEMPORAL_TLS_/),
  });
});

describe.concurrent('a command says within 15 s that', () => {
  async function failsWith(message, env) {
    const { status, stderr, seconds } = await extrados(['run', scratch(bridgeFiles(1)), '--store', scratch()], { env });
    expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
    expect(stderr).not.toContain('wrong-key');
    expect(seconds).toBeLessThan(15);
  }
  test('Temporal is down', async () =>
    failsWith(/Cannot reach Temporal.*ECONNREFUSED/, { TEMPORAL_ADDRESS: `127.0.0.1:${await freePort()}` }));
  test('Temporal is silent', async () =>
    failsWith(/Cannot reach Temporal/, {
      TEMPORAL_ADDRESS: await listening(createServer((socket) => socket.on('error', () => {}))),
    }));
  test('the namespace is unknown', () =>
    failsWith(/no namespace "tunnels"/, { TEMPORAL_ADDRESS: address, TEMPORAL_NAMESPACE: 'tunnels' }));
  test('the API key is wrong', async () => {
    const keys = new Set();
    const gate = createHttp2Server().on('stream', (stream, headers) => {
      keys.add(headers.authorization);
      stream.respond({ 'content-type': 'application/grpc', 'grpc-status': '16' }, { endStream: true });
    });
    await failsWith(/refused access/, {
      TEMPORAL_ADDRESS: await listening(gate),
      TEMPORAL_TLS: 'false',
      TEMPORAL_API_KEY: 'wrong-key',
    });
    expect([...keys]).toEqual(['Bearer wrong-key']);
  });
});

test('a worker serves metrics, logs JSON, and finishes its job before it stops', async () => {
  const metrics = await (await fetch(`http://127.0.0.1:${metricsPort}/metrics`)).text();
  expect(metrics).toMatch(/extrados_jobs_total\{.*outcome="finished".*\} [1-9]/);
  const slotInUse = /worker_task_slots_used\{.*extrados:solve.*ActivityWorker.*\} 1/;
  const { run_id } = await json(
    'run',
    scratch(bridgeFiles(20, { analyses: ['arch_fill'] })),
    '--store',
    scratch(),
    '--detach',
  );
  await until(async () => slotInUse.test(await (await fetch(`http://127.0.0.1:${metricsPort}/metrics`)).text()));
  const { status, stderr } = await worker.stop('SIGTERM');
  const log = stderr
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  const stopping = log.slice(log.findIndex(({ msg }) => msg === 'Worker is stopping'));
  expect(stopping).toContainEqual(expect.objectContaining({ msg: 'Batch ended', run_id }));
  expect(status).toBe(0);
});
