import { createHash, randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { symlinkSync } from 'node:fs';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { setTimeout } from 'node:timers/promises';
import pMap from 'p-map';
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { inputChanges } from '../../activities/previous-run.js';
import { runEmbedded } from '../../engines/embedded.js';
import { runRequest } from '../../engines/request.js';
import { analyse, check } from '../../index.js';
import { openObjects } from '../../infra/objects/location.js';
import { objectsInEvent } from '../../infra/objects/s3-event.js';
import { freePort } from '../../infra/servers/process.js';
import { compact } from '../../infra/store/compact.js';
import { Lease } from '../../infra/store/lease.js';
import { Store } from '../../infra/store/store.js';
import { extrados, start } from '../support/command.js';
import { bridge, bridgeFiles, collect, scratch, solverDouble, write } from '../support/portfolio.js';
import { faultyS3, renewedKeys, startS3, upload } from '../support/servers.js';
import { quickRun } from '../support/store.js';
import { runTable } from '../support/tables.js';

let s3;
let prefixes = 0;
beforeAll(async () => {
  s3 = await startS3();
});
afterAll(() => s3?.stop());

const keysOf = async (listing) => (await collect(listing)).map(({ key }) => key);

describe.each([
  ['a folder', () => openObjects(scratch())],
  ['S3', () => openObjects(`s3://bridges/contract ${prefixes++}/`)],
])('objects in %s', (_, open) => {
  test('come back as they were put, under any key', async () => {
    const objects = await open();
    for (const key of ['a', 'run_id=1/part 0+.bin', '𠮷田橋/%20?#&.yaml', "it's <b>"]) {
      const content = randomBytes(3000);
      await objects.put(key, content);
      expect(await objects.get(key)).toEqual(content);
      expect(await objects.stat(key)).toMatchObject({ key, size: 3000 });
      expect(await collect(objects.list(''))).toContainEqual(await objects.stat(key));
    }
  });

  test('are undefined when missing, or deleted, or a folder', async () => {
    const objects = await open();
    await objects.put('folder/a', Buffer.from('a'));
    await objects.put('folder/b', Buffer.alloc(0));
    await objects.delete('folder/a');
    await objects.delete('folder/a');
    for (const key of ['folder/a', 'folder', 'nowhere/a']) {
      expect(await objects.get(key)).toBeUndefined();
      expect(await objects.stat(key)).toBeUndefined();
    }
    expect(await objects.get('folder/b')).toHaveLength(0);
    expect(await keysOf(objects.list('nowhere/'))).toEqual([]);
  });

  test('change their version when they change', async () => {
    const objects = await open();
    await objects.put('a', Buffer.from('one'));
    const before = await objects.stat('a');
    await setTimeout(20);
    await objects.put('a', Buffer.from('two'));
    expect((await objects.stat('a')).version).not.toBe(before.version);
  });

  test('are listed in order, past a page, and only below the folder', async () => {
    const objects = await open();
    const keys = Array.from({ length: 1010 }, (_, n) => `many/${n % 3}/${n}`);
    await pMap([...keys, 'many-more/a'], (key) => objects.put(key, Buffer.from('x')), { concurrency: 16 });
    expect(await keysOf(objects.list('many/'))).toEqual(keys.sort());
    expect(await keysOf(objects.list('', (key) => key.startsWith('many/')))).toEqual(['many-more/a']);
  });

  test('are never seen in part', async () => {
    const objects = await open();
    const contents = [1, 2, 3, 4].map((fill) => Buffer.alloc(500_000, fill));
    await objects.put('a', contents[0]);
    const both = async (content) => (await Promise.all([objects.put('a', content), objects.get('a')]))[1];
    for (const seen of await Promise.all(contents.map(both))) expect(contents.some((c) => c.equals(seen))).toBe(true);
    expect(await keysOf(objects.list(''))).toEqual(['a']);
  });

  test('cannot lie outside the root', async () => {
    await expect((await open()).put('a/../../b', Buffer.from('x'))).rejects.toThrow(/leads out of/);
  });
});

describe('removing many files', () => {
  const removeAll = (store, keys) => Lease.within(store, {}, (lease) => lease.removeInAnyOrder(keys));

  /** A server that answers each batch so, and gives the keys that were then removed one by one. */
  async function removedSingly(keys, [status, answer]) {
    const singly = [];
    const server = createServer(async (request, reply) => {
      const md5 = createHash('md5').update(await text(request));
      const [, key] = request.url.split(/\/files\/|\?/);
      if (request.method === 'DELETE' && keys.includes(key)) singly.push(key);
      if (request.method === 'GET') reply.writeHead(404).end('<Error><Code>NoSuchKey</Code></Error>');
      else if (request.method !== 'POST') reply.end();
      else if (request.headers['content-md5'] === md5.digest('base64')) reply.writeHead(status).end(answer);
      else reply.writeHead(400).end('<Error><Code>MissingContentMD5</Code></Error>');
    });
    await once(server.listen(0, '127.0.0.1').unref(), 'listening');
    vi.stubEnv('AWS_ENDPOINT_URL', `http://127.0.0.1:${server.address().port}`);
    onTestFinished(() => void vi.stubEnv('AWS_ENDPOINT_URL', s3.env.AWS_ENDPOINT_URL));
    await removeAll(await Store.at(`s3://bucket-${prefixes++}/files`), keys);
    return singly.sort();
  }

  test('on S3, compact removes none of them singly, whatever the name of the store', async () => {
    const location = `s3://bridges/it's <${prefixes++}> &amp; 橋`;
    await quickRun(scratch(bridgeFiles(3)), { store: location });
    const store = await Store.open(location);
    const singly = vi.spyOn(store.objects, 'delete');
    expect((await compact(store)).files).toEqual({ before: 3, after: 1 });
    expect(singly.mock.calls.filter(([key]) => key.includes('/tables/'))).toEqual([]);
  });

  test('a key that is refused in a reply of 200 is removed singly', async () => {
    const [removed, refused] = ['<Key>files/a</Key>', '<Key>files/b</Key><Code>InternalError</Code>'];
    const answer = `<DeleteResult><Deleted>${removed}</Deleted><Error>${refused}</Error></DeleteResult>`;
    expect(await removedSingly(['a', 'b'], [200, answer])).toEqual(['b']);
  });

  test('all are removed singly from a server that lacks the call', async () => {
    expect(await removedSingly(['a', 'b'], [501, '<Error><Code>NotImplemented</Code></Error>'])).toEqual(['a', 'b']);
  });

  test('goes a thousand at a time, and stops when the lease has lapsed', async () => {
    const store = await Store.create(scratch());
    const batches = [];
    onTestFinished(() => void vi.useRealTimers());
    store.objects.deleteBatch = async (keys) => {
      vi.setSystemTime(Date.now() + (batches.push(keys.length) < 3 ? 100_000 : 200_000));
      return [];
    };
    const keys = Array.from({ length: 3500 }, (_, n) => `${n}`);
    await expect(removeAll(store, keys)).rejects.toThrow(/lost its hold/);
    expect(batches).toEqual([1000, 1000, 1000]);
  });
});

test.each(['in', 'in/a.yaml'])(
  'a change to s3://bridges/%s, or to its portfolio file, is found and solved',
  async (input) => {
    const root = `s3://bridges/${prefixes++}`;
    const request = runRequest([`${root}/${input}`], { store: `${root}/in/store` });
    const { masonry, ...bare } = bridge('a');
    for (const files of [
      { 'a.yaml': bridge('a', 0.5) },
      { 'a.yaml': bare, 'portfolio.yaml': { defaults: { masonry } } },
      { 'portfolio.yaml': { defaults: { masonry: { ...masonry, crushing_MPa: 9 } } } },
    ]) {
      await upload(`${root}/in`, files);
      expect(await inputChanges(request)).not.toBe('');
      const { bridges, jobs } = await runEmbedded(request, { threads: 1, entry: solverDouble });
      expect([bridges, jobs.computed]).toEqual([{ total: 1, invalid: 0 }, 1]);
      expect(await inputChanges(request)).toBe('');
    }
  },
);

describe.concurrent('a run on S3 says within 15 s that', () => {
  const failsWith = async (message, env, bucket = 'bridges') => {
    const args = ['run', scratch(bridgeFiles(1)), '--store', `s3://${bucket}/store`];
    const { status, stderr, seconds } = await extrados(args, { env: { ...s3.env, ...env } });
    expect(stderr).toMatch(message);
    expect(stderr.trim().split('\n')).toHaveLength(1);
    expect(stderr).not.toContain('-secret');
    expect(status).toBe(2);
    expect(seconds).toBeLessThan(15);
  };
  test('the bucket is missing', () => failsWith(/no such bucket/, {}, 'tunnels'));
  test('the keys are wrong', () => failsWith(/access was refused/, { AWS_SECRET_ACCESS_KEY: 'wrong-secret' }));
  test('there are no keys', () => failsWith(/no AWS keys/, { AWS_ACCESS_KEY_ID: '', AWS_SECRET_ACCESS_KEY: '' }));
  test('the keys have expired', async () =>
    failsWith(/keys have expired/, await faultyS3(s3, () => [400, 'ExpiredToken'])));
  test('the server is down', async () =>
    failsWith(/unreachable.*ECONNREFUSED/, { AWS_ENDPOINT_URL: `http://127.0.0.1:${await freePort()}` }));
  test('the server is silent', async () => {
    const silent = createServer(() => {}).listen(0, '127.0.0.1');
    await once(silent, 'listening');
    await failsWith(/unreachable \(no answer/, { AWS_ENDPOINT_URL: `http://127.0.0.1:${silent.address().port}` });
    silent.close();
  });
});

describe.concurrent('on S3', () => {
  test.each([
    ['run', ['run'], ['in', 'inn']],
    ['run --dry-run', ['run', '--dry-run'], ['in', 'inn']],
    ['watch', ['watch'], ['inn']],
    ['watch, among others', ['watch'], ['inn', 'in/a.yaml']],
    ['schedule create', ['schedule', 'create', 'nightly', '--at', '22:00', '--temporal', 'dev'], ['in', 'inn']],
  ])('a mistyped prefix is refused by %s, and nothing is stored', async (_, command, inputs) => {
    const root = `s3://bridges/${prefixes++}`;
    await upload(root, { 'in/a.yaml': bridge('a'), 'inn/photograph.jpg': '' });
    const args = [...command, ...inputs.map((input) => `${root}/${input}`), '--store', `${root}/store`];
    const { status, stderr } = await extrados(args, { env: s3.env });
    expect([status, stderr]).toEqual([2, expect.stringContaining(`no bridge file or register at ${root}/inn.`)]);
    expect(await keysOf((await openObjects(root)).list('store/'))).toEqual([]);
  });

  test('a mistyped prefix is refused by check, beside one that is right', async () => {
    const root = `s3://bridges/${prefixes++}`;
    await upload(root, { 'in/a.yaml': bridge('a') });
    expect(await check([`${root}/in/`, `${root}/in/a.yaml`])).toEqual([]);
    await expect(check([`${root}/in`, `${root}/inn`])).rejects.toThrow(`no bridge file or register at ${root}/inn.`);
  });

  test('a watch carries on, and starts again, on a prefix that has been emptied', async () => {
    const [input, store] = [`s3://bridges/${prefixes++}`, scratch()];
    await upload(input, { 'a.yaml': bridge('a') });
    const flags = ['--store', store, '--poll-s', 0.1, '--quiet-s', 0.1, '--workers', 1, '--json'];
    const watch = () => start(['watch', input, ...flags], { env: s3.env });
    const first = watch();
    await first.says(/"bridges":\{"total":1/);
    await (await openObjects(input)).delete('a.yaml');
    await first.says(/"bridges":\{"total":0/);
    await first.stop();
    const second = watch();
    await second.says(/"bridges":\{"total":0/);
    await second.stop();
  });

  test('an archived input makes an invalid row of what needs it, and the others are assessed', async () => {
    const [input, store] = [`s3://bridges/${prefixes++}`, scratch()];
    const loads = [{ vehicle: 'fleet/archived.yaml' }];
    await upload(input, { 'in/a.yaml': bridge('a'), 'in/b.yaml': bridge('b', 0.5, { loads: undefined }) });
    await upload(input, { 'portfolio.yaml': { loads }, 'fleet/archived.yaml': { axles: [{ force_kN: 100 }] } });
    await upload(`${input}-2`, { 'c.yaml': bridge('c'), 'archived.yaml': bridge('d', 0.6) });
    const env = await faultyS3(
      s3,
      ({ method, url }) => method === 'GET' && /archived/.test(url) && [403, 'InvalidObjectState'],
    );
    const { status, json } = await extrados(
      ['run', `${input}/in`, `${input}-2`, '--store', store, '--workers', 1, '--json'],
      { env },
    );
    const rows = await runTable(store, 'results', json.run_id);
    expect(rows.find(({ bridge_id }) => bridge_id === 'c')).toMatchObject({ status: 'ok' });
    expect(rows.find(({ bridge_id }) => /b(\.yaml)?$/.test(bridge_id))).toMatchObject({
      status: 'invalid',
      message: expect.stringMatching(/archived.yaml: it is archived. Restore it/),
    });
    expect(rows.find(({ bridge_id }) => bridge_id.endsWith('archived.yaml'))).toMatchObject({ status: 'invalid' });
    expect(status).toBe(1);
  });

  test.each([
    ['in publishing', ({ method, url }) => method === 'PUT' && url.includes('/tables/results/')],
    ['at a request whose reply has no body', ({ method }) => method === 'HEAD'],
  ])('keys that expire %s are read again', async (_, expiresAt) => {
    const profile = (keys) =>
      `[default]\naws_access_key_id=${keys.AWS_ACCESS_KEY_ID}\naws_secret_access_key=${keys.AWS_SECRET_ACCESS_KEY}\n`;
    const [root, home] = [`s3://bridges/${prefixes++}`, scratch({ keys: profile(s3.env) })];
    await upload(root, { 'in/a.yaml': bridge('a') });
    let expired = false;
    const { AWS_ENDPOINT_URL } = await faultyS3(s3, (request) => {
      if (!expired && expiresAt(request)) {
        write(home, { keys: profile(renewedKeys) });
        expired = true;
      }
      return expired && request.headers.authorization.includes(s3.env.AWS_ACCESS_KEY_ID) && [400, 'ExpiredToken'];
    });
    const env = { AWS_ENDPOINT_URL, AWS_SHARED_CREDENTIALS_FILE: `${home}/keys` };
    const run = await extrados(['run', `${root}/in`, '--store', `${root}/store`, '--workers', 1, '--json'], { env });
    expect([run.status, expired, run.json?.statuses], run.stderr).toEqual([0, true, { ok: 1 }]);
  });
});

test('a bucket event gives its objects, however it is wrapped', () => {
  const object = { bucket: { name: 'b' }, object: { key: 'in/mill+lane%C3%A9.yaml' } };
  const event = { Records: [{ eventVersion: '2.1', s3: object }] };
  const sns = { Type: 'Notification', Message: JSON.stringify(event) };
  for (const wrapped of [event, sns, { Messages: [{ Body: JSON.stringify(sns) }] }, { detail: object }])
    expect(objectsInEvent(wrapped)).toContain('s3://b/in/mill laneé.yaml');
  expect(objectsInEvent({ Event: 's3:TestEvent', Bucket: 'b' })).toEqual([]);
});

describe('a portfolio file above the input', () => {
  const inFolder = () => ({ root: scratch(), put: async (root, files) => write(root, files) });
  const onS3 = () => ({ root: `s3://bridges/${prefixes++}`, put: upload });
  const used = (file) => `${file}: This portfolio file lies above the input, and is used.`;
  const weak = { 'a/portfolio.yaml': { basis: { condition_factor: 0.15 } } };
  const bare = bridge('b', 0.4, { loads: undefined });
  const crane = (force_kN) => ({ name: 'crane', axles: [{ force_kN }] });
  const rated = bridge('b', 0.45, { basis: { name: 'the estate', live_factor: 1.5 } });

  describe.each([
    ['in a folder', inFolder],
    ['on S3', onS3],
  ])('%s', (_, open) => {
    test('fails a weak bridge, however the bridge is named', async () => {
      const { root, put } = open();
      await put(root, { 'a/east/b.yaml': rated });
      const verdictOf = async (input) => (await analyse(`${root}/${input}`, { workers: 1 }))[0].verdict;
      expect(await verdictOf('a/east/b.yaml')).toBe('pass');
      await put(root, weak);
      for (const input of ['a/east', 'a/east/b.yaml']) expect(await verdictOf(input), input).toBe('fail');
    });

    test('is named in a note, and in its faults', async () => {
      const { root, put } = open();
      await put(root, { 'a/east/b.yaml': rated, ...weak });
      const { stderr, json } = await extrados(['check', `${root}/a/east/b.yaml`, '--json'], { env: s3.env });
      expect(stderr).toContain(used(`${root}/a/portfolio.yaml`));
      expect(json.bridges).toMatchObject([{ basis: { condition_factor: 0.15 } }]);
      await put(root, { 'a/portfolio.yaml': { basis: { condition_factor: -1 } } });
      expect(await check([`${root}/a/east`])).toMatchObject([{ file: `${root}/a/portfolio.yaml` }]);
    });

    test('names files below itself, and none above', async () => {
      const { root, put } = open();
      const naming = (vehicle) => ({ 'a/portfolio.yaml': { loads: [{ vehicle }] } });
      await put(root, { 'a/east/b.yaml': bare, 'a/fleet/crane.yaml': crane(100), 'crane.yaml': crane(100) });
      await put(root, naming('fleet/crane.yaml'));
      expect(await check([`${root}/a/east`])).toEqual([]);
      await put(root, naming('../crane.yaml'));
      expect((await check([`${root}/a/east`]))[0].message).toContain('outside the input folder');
    });

    test('is a change when it comes, is edited or goes, and so is a file that it names', async () => {
      const { root, put } = open();
      const store = scratch();
      const request = runRequest([`${root}/a/east`, `${root}/a/west/c.yaml`], { store });
      const solved = async () => {
        const manifest = await runEmbedded(request, { threads: 1, entry: solverDouble });
        expect(await inputChanges(request)).toBe('');
        return manifest;
      };
      const afterChange = async (files) => {
        await put(root, files);
        expect(await inputChanges(request)).not.toBe('');
        return (await solved()).jobs.computed;
      };
      const loading = (vehicle) => ({ loads: [{ vehicle }] });
      const own = { 'a/east/b.yaml': bridge('b'), 'a/west/c.yaml': bridge('c', 0.5) };
      expect(await afterChange(own)).toBe(2);
      expect(await afterChange(weak)).toBe(2);
      expect(await afterChange({ 'portfolio.yaml': loading('crane.yaml'), 'crane.yaml': crane(100) })).toBe(0);
      await (await openObjects(root)).delete('a/portfolio.yaml');
      expect(await afterChange({})).toBe(0);
      expect(await afterChange({ 'a/east/b.yaml': bare })).toBe(1);
      expect(await afterChange({ 'crane.yaml': crane(200) })).toBe(1);
      expect(await afterChange({ 'portfolio.yaml': loading('cs454-3t') })).toBe(1);

      const { run_id, notes, jobs } = await solved();
      expect([notes, jobs.computed]).toEqual([[used(`${root}/portfolio.yaml`)], 0]);
      const files = (await runTable(store, 'inputs', run_id)).map(({ file }) => file);
      expect(files.sort()).toEqual(['../portfolio.yaml', 'east/b.yaml', 'west/c.yaml']);
    });
  });

  test('serves a folder that is reached through a link', async () => {
    const root = scratch({ 'a/east/b.yaml': rated, ...weak });
    symlinkSync(`${root}/a/east`, `${root}/shortcut`);
    const { json } = await extrados(['check', 'shortcut', '--json'], { cwd: root });
    expect(json.bridges).toMatchObject([{ basis: { condition_factor: 0.15 } }]);
  });

  test('does not stop a user whose rights end at the input, who is told', async () => {
    await upload('s3://bridges/tenant', { 'east/b.yaml': rated, 'portfolio.yaml': weak['a/portfolio.yaml'] });
    const { status, stderr, json } = await extrados(['check', 's3://bridges/tenant/east', '--json'], {
      env: s3.tenantEnv,
    });
    expect(stderr).toContain('s3://bridges: Access was refused, so any portfolio file here');
    expect(json.bridges).toMatchObject([{ basis: { condition_factor: 0.15 } }]);
    expect(status).toBe(0);
  });
});
