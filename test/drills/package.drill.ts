// The package as a user gets it: from a tarball and from a git URL of the last commit, installed elsewhere.
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { bridge, scratch } from '../support/portfolio.js';
import { runTable } from '../support/tables.js';

const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(TEMPORAL_|EXTRADOS_STORE|npm_(package|lifecycle|config_(local_)?prefix))/.test(name),
  ),
);
const sh = (cwd, command, ...args) => execFileSync(command, args, { cwd, env, encoding: 'utf8', stdio: 'pipe' });

function tarball() {
  const clone = scratch();
  sh('.', 'git', 'clone', '--quiet', '.', clone);
  return join(clone, sh(clone, 'npm', 'pack', '--silent').trim().split('\n').at(-1));
}

const program = `
import { analyse, type ResultRow } from 'extrados';
const rows: ResultRow[] = await analyse('a.yaml');
// @ts-expect-error: the columns are typed.
rows[0].no_such_column;
console.log(JSON.stringify(rows));
`;

test.each([
  ['npm pack', tarball],
  [
    'a git URL',
    () =>
      `git+${pathToFileURL(resolve(sh('.', 'git', 'rev-parse', '--git-common-dir').trim()))}#${sh('.', 'git', 'rev-parse', 'HEAD').trim()}`,
  ],
])('the package from %s runs on both engines, and as a typed library', async (_, source) => {
  const loads = [{ vehicle: 'cs454-3t' }];
  const home = scratch({
    'package.json': { type: 'module', private: true },
    'a.yaml': bridge('a', 0.45, { loads, analyses: ['ring', 'arch_fill'], accuracy: { bracket_percent: 10 } }),
    'use.ts': program,
  });
  sh(home, 'npm', 'install', '--no-audit', '--no-fund', source());
  const extrados = (...args) => JSON.parse(sh(home, join(home, 'node_modules/.bin/extrados'), ...args, '--json'));
  expect(extrados('check', 'node_modules/extrados/examples/portfolio').problems).toEqual([]);
  expect(existsSync(join(home, 'node_modules/assemblyscript'))).toBe(false);

  sh(home, resolve('node_modules/.bin/tsc'), '--strict', '--module', 'nodenext', '--target', 'es2023', 'use.ts');
  const rows = JSON.parse(sh(home, 'node', 'use.js'));
  expect(rows.map(({ status }) => status)).toEqual(['ok', 'ok']);
  for (const engine of ['none', 'dev']) {
    const { run_id, jobs, store } = extrados('run', 'a.yaml', '--store', engine, '--temporal', engine);
    expect(jobs.computed).toBe(2);
    expect(await runTable(store, 'results', run_id)).toEqual(rows);
  }
});
