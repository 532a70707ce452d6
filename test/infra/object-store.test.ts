import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { setTimeout } from 'node:timers/promises';
import pMap from 'p-map';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { inputChanges } from '../../activities/previous-run.js';
import { runEmbedded } from '../../engines/embedded.js';
import { runRequest } from '../../engines/request.js';
import { openObjects } from '../../infra/objects/location.js';
import { objectsInEvent } from '../../infra/objects/s3-event.js';
import { freePort } from '../../infra/servers/process.js';
import { extrados } from '../support/command.js';
import { bridge, bridgeFiles, collect, scratch, solverDouble } from '../support/portfolio.js';
import { startS3, upload } from '../support/servers.js';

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
  test('the server is down', async () =>
    failsWith(/unreachable.*ECONNREFUSED/, { AWS_ENDPOINT_URL: `http://127.0.0.1:${await freePort()}` }));
  test('the server is silent', async () => {
    const silent = createServer(() => {}).listen(0, '127.0.0.1');
    await once(silent, 'listening');
    await failsWith(/unreachable \(no answer/, { AWS_ENDPOINT_URL: `http://127.0.0.1:${silent.address().port}` });
    silent.close();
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
