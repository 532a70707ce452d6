import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { S3Store } from '../../infra/objects/s3.js';
import { Database } from '../../report/sql/database.js';
import { extrados } from '../support/command.js';
import { bridge, bridgeFiles, scratch, write } from '../support/portfolio.js';
import { startS3 } from '../support/servers.js';

const store = 's3://bridges/results';
const cwd = scratch(bridgeFiles(3));
let s3: Awaited<ReturnType<typeof startS3>>;
const command = (...args) => extrados([...args, '--store', store, '--json'], { cwd, env: s3.env });

beforeAll(async () => {
  s3 = await startS3();
  await command('run', '.', '--workers', 1);
  write(cwd, { 'b0.yaml': bridge('b0', 0.7) });
  await command('run', '.', '--workers', 1);
});
afterAll(() => s3?.stop());

test('a query fetches only the tables that it needs, of the run and bridges in question, and leaves no copy', async () => {
  const get = vi.spyOn(S3Store.prototype, 'get');
  const [found, copies] = await Database.within({ store, bridge: ['b1'] }, async (database) => [
    await database.rows('SELECT triangles, 1 AS joints FROM refinement'),
    database.session.scratch,
  ]);
  const fetched = get.mock.calls.flatMap(([key]) => /tables\/(\w+)/.exec(key)?.[1] ?? []);
  expect(found).toEqual([{ triangles: 0, joints: 1 }]);
  expect(fetched).toEqual(['results', 'refinement']);
  expect(existsSync(copies)).toBe(false);
});

test('prune, diff and report work on a bucket', async () => {
  expect((await command('prune', '--keep', 1)).json.jobs).toEqual({ kept: 3, removed: 1 });
  expect((await command('diff')).json.bridges).toMatchObject([{ bridge_id: 'b0', inputs: [{ after: 0.7 }] }]);
  const out = scratch();
  await command('report', '--out', out);
  const pages = readdirSync(join(out, 'bridges')).map((name) => readFileSync(join(out, 'bridges', name), 'utf8'));
  expect(pages.filter((page) => page.includes('Thrust line'))).toHaveLength(3);
});
