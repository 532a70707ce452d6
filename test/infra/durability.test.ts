import { rmSync } from 'node:fs';
import { join, relative } from 'node:path';
import { expect, test, vi } from 'vitest';
import { FolderStore } from '../../infra/objects/folder.js';
import { scratch } from '../support/portfolio.js';

const { calls, paths, hooks } = vi.hoisted(() => ({ calls: [], paths: new Map(), hooks: {} }));
vi.mock('node:fs', async (original) => {
  const fs = await original();
  return {
    ...fs,
    openSync(path, flags) {
      const file = fs.openSync(path, flags);
      paths.set(file, path);
      return file;
    },
    fsync(file, done) {
      hooks.onFlush?.(paths.get(file));
      fs.fsync(file, (error) => done(error, calls.push(['flush', paths.get(file)])));
    },
    renameSync(from, to) {
      fs.renameSync(from, to);
      calls.push(['rename', to]);
    },
  };
});

test("a file's bytes are flushed before it gets its name, and then each folder that has changed", async () => {
  const folder = scratch();
  await new FolderStore(folder).put('a/b/c.json', Buffer.from('{}'));
  const steps = calls.map(([call, path]) => `${call} ${relative(folder, path).replace(/\.tmp\/.+/, 'scratch') || '.'}`);
  expect(steps.slice(-3)).toEqual(['flush scratch', 'rename a/b/c.json', 'flush a/b']);
  expect(steps).toEqual(expect.arrayContaining(['flush .', 'flush a']));
});

test('a write whose unfinished file is cleared away starts again', async () => {
  const store = new FolderStore(scratch());
  await store.put('a', Buffer.from('first'));
  hooks.onFlush = () => {
    hooks.onFlush = undefined;
    rmSync(join(store.location, '.tmp'), { recursive: true });
  };
  await store.put('a', Buffer.from('second'));
  expect(String(await store.get('a'))).toBe('second');
});
