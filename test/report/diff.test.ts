import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { extrados } from '../support/command.js';
import { bridge, scratch, write } from '../support/portfolio.js';

const cwd = scratch();
const command = (...args) => extrados(args, { cwd });
const run = async (input) => (await command('run', input, '--json', '--workers', 1)).json.run_id;
const files = (bridges) => Object.fromEntries(bridges.map((one) => [`in/${one.id}.yaml`, one]));
let first: string;
let second: string;

beforeAll(async () => {
  write(cwd, files(['same', 'thinned', 'thickened', 'renamed', 'spoilt', 'gone'].map((id) => bridge(id))));
  first = await run('in');
  write(cwd, { 'other/elsewhere.yaml': bridge('elsewhere') });
  await run('other');
  rmSync(join(cwd, 'in/gone.yaml'));
  write(cwd, files([bridge('thinned', 0.2), bridge('thickened', 0.5), bridge('spoilt', -1)]));
  write(cwd, files([bridge('renamed', 0.4, { name: 'New' }), bridge('new')]));
  second = await run('in');
});

test('finds each kind of change, against the last run of the same inputs', async () => {
  const { json, status } = await command('diff', '--json');
  expect([status, json.from, json.to, json.unchanged]).toEqual([0, first, second, 1]);
  expect(json.bridges.map(({ bridge_id, change, worse }) => [bridge_id, change, worse])).toEqual([
    ['spoilt', 'changed', true],
    ['thinned', 'changed', true],
    ['gone', 'removed', false],
    ['new', 'new', false],
    ['renamed', 'changed', false],
    ['thickened', 'changed', false],
  ]);
  const [spoilt, thinned, , , renamed, thickened] = json.bridges;
  expect(spoilt.ratings).toMatchObject([{ before: { verdict: 'pass' }, after: { verdict: 'invalid' } }]);
  expect(thinned.ratings).toMatchObject([{ before: { verdict: 'pass' }, after: { verdict: 'fail' } }]);
  expect(thinned.inputs).toEqual([{ field: 'spans.0.ring_m', before: 0.4, after: 0.2 }]);
  expect(renamed).toMatchObject({ ratings: [], results: [], inputs: [{ field: 'name', before: null, after: 'New' }] });
  expect(thickened.results[0].after.factor_lower).toBeGreaterThan(thickened.results[0].before.factor_lower);
});

test('exits 1 on request, and only if a verdict has worsened', async () => {
  const [worse, better, same] = await Promise.all(
    [[], [second, first.slice(0, -2)], [second, second]].map((runs) => command('diff', ...runs, '--fail-on-worse')),
  );
  expect([worse.status, better.status, same.status]).toEqual([1, 0, 0]);
  expect(worse.stdout).toMatch(
    /thinned: WORSE\n {2}rating: pass [\d.]+ -> fail [\d.]+\n {2}spans.0.ring_m: 0.4 -> 0.2\n/,
  );
  expect(worse.stdout).toContain('4 bridges changed (2 with a worse verdict), 1 new, 1 removed, 1 unchanged.');
  expect(same.stdout).toContain('0 new, 0 removed, 6 unchanged.');
});

test('the report counts the bridges that got worse', async () => {
  const { json } = await command('report', '--json');
  expect(readFileSync(json.index, 'utf8')).toMatch(/<b>2<\/b>Worse than in the last run/);
});

test('refuses a start that several runs share', async () => {
  expect(await command('diff', '2')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/3 runs start with "2"/),
  });
});
