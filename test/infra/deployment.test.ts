// No container is started here. These check what the files say against the program that they run.
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { load, loadAll } from 'js-yaml';
import { expect, test, vi } from 'vitest';
import { runEmbedded } from '../../engines/embedded.js';
import { runRequest } from '../../engines/request.js';
import { FolderStore } from '../../infra/objects/folder.js';
import { freePort } from '../../infra/servers/process.js';
import { extrados } from '../support/command.js';
import { bridge, scratch, solverDouble, write } from '../support/portfolio.js';

const read = (name) => readFileSync(new URL(`../../infra/deploy/${name}`, import.meta.url), 'utf8');
const { worker } = load(read('compose.yaml')).services;
const pod = loadAll(read('worker.k8s.yaml')).find(({ kind }) => kind === 'Deployment').spec.template.spec;
const [container] = pod.containers;
const flag = (args, name) => Number(args.find((arg) => arg.startsWith(`--${name}=`)).split('=')[1]);

test.each([
  ['Compose', worker.command, Number.parseInt(worker.stop_grace_period, 10)],
  ['Kubernetes', container.args, pod.terminationGracePeriodSeconds],
])('%s gives the worker flags that it takes, and time to stop', async (_, args, killAfterSeconds) => {
  const onLoopback = args.map((arg) => arg.replace(/0\.0\.0\.0:\d+/, '127.0.0.1:0'));
  const { stderr } = await extrados(onLoopback, { env: { TEMPORAL_ADDRESS: `127.0.0.1:${await freePort()}` } });
  expect(stderr).toMatch(/^extrados: Cannot reach Temporal/);
  expect(killAfterSeconds).toBeGreaterThan(flag(args, 'grace-s') + 10);
});

test("a pod's memory holds every thread at its limit, and the planner beside them", () => {
  const threadsMb = flag(container.args, 'workers') * flag(container.args, 'job-memory-mb');
  expect(Number.parseInt(container.resources.limits.memory, 10) * 1024).toBeGreaterThanOrEqual(threadsMb + 1536);
});

test('the files that the Dockerfile copies into its image are enough to init, run and report', () => {
  const [built, image, home] = [fileURLToPath(new URL('../..', import.meta.url)), scratch(), scratch()];
  const lastStage = read('Dockerfile')
    .split(/^FROM /m)
    .at(-1);
  for (const [, from, to] of lastStage.matchAll(/^COPY --from=build \/app\/(\S+) (\S+)$/gm)) {
    const [source, target] = [join(built, from), join(image, to.endsWith('/') ? to + from : to)];
    // Too large to copy, and it refers to nothing of ours.
    if (from === 'node_modules') symlinkSync(source, target, 'junction');
    else cpSync(source, target, { recursive: true });
  }
  const [, main] = JSON.parse(/^ENTRYPOINT (.*)$/m.exec(lastStage)[1]);
  const inImage = (...args) =>
    execFileSync(process.execPath, [main.replace('/app', image), ...args], { cwd: home, env: {}, stdio: 'pipe' });
  inImage('init', 'starter');
  write(home, { 'quick/a.yaml': bridge('a', 0.4, { loads: [{ vehicle: 'cs454-3t' }] }) });
  inImage('run', 'quick', '--workers', '1');
  inImage('report');
  for (const file of ['starter/schema/bridge.schema.json', 'extrados-report/index.html'])
    expect(existsSync(join(home, file)), file).toBe(true);
});

test('the bucket policy allows every read, write and removal of a run', async () => {
  const actions = { get: 'GetObject', stat: 'GetObject', put: 'PutObject', delete: 'DeleteObject' };
  const spies = Object.entries(actions).map(([method, action]) => [action, vi.spyOn(FolderStore.prototype, method)]);
  const bucket = scratch({ 'inputs/a.yaml': bridge('a') });
  const request = runRequest([`${bucket}/inputs`], { store: `${bucket}/store` });
  for (const _ of ['first', 'second']) await runEmbedded(request, { threads: 1, entry: solverDouble });
  const { Statement } = JSON.parse(read('bucket-policy.json'));
  for (const [action, { mock }] of spies) {
    const allowed = Statement.filter(({ Action }) => Action.includes(`s3:${action}`)).flatMap(
      ({ Resource }) => Resource,
    );
    // The folder that stands for the bucket has others above it, as a bucket has not.
    const used = mock.calls
      .map(([key], call) => `${mock.contexts[call].location}/${key}`)
      .filter((path) => path.startsWith(bucket))
      .map((path) => path.replace(bucket, 'arn:aws:s3:::bridges'));
    expect(used.length).toBeGreaterThan(0);
    expect(used.filter((arn) => !allowed.some((pattern) => arn.startsWith(pattern.slice(0, -1))))).toEqual([]);
  }
});
