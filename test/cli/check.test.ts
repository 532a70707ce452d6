import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { pastLimits, writeFiles } from '../../bench/past-limits.mjs';
import { bridgeYaml, fixture, models, register } from '../readers/reading.js';

let folder = '';
beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), 'extrados-check-'));
});
afterEach(() => rmSync(folder, { recursive: true }));

/** Early Node 20 cannot require an ES module, so the joined `check` must not. */
const asEarlyNode = ['--no-experimental-require-module'].filter((flag) =>
  process.allowedNodeEnvironmentFlags.has(flag),
);

/** Under a cap on memory and time. */
const extrados = (...args) =>
  spawnSync(process.execPath, [...asEarlyNode, '--max-old-space-size=600', resolve('dist/cli/main.js'), ...args], {
    cwd: folder,
    encoding: 'utf8',
    timeout: 60_000,
  });

test('check names each fault, gives the other bridges, and exits 1', async () => {
  const named = (id) => bridgeYaml.replace('mill-lane', id);
  writeFiles(folder, {
    'broken.yaml': 'id: [',
    'good.yaml': bridgeYaml,
    'misspelt.yaml': named('m').replace('rise_m', 'rsie_m'),
    'negative.yaml': named('n').replace('0.45', '-0.45'),
    'twin.yaml': named('a'),
    'register.csv': register(),
  });
  const { status, stdout } = extrados('check', '.', '--json');
  const { bridges, problems } = JSON.parse(stdout);
  expect([status, bridges]).toEqual([1, await models({ 'good.yaml': bridgeYaml })]);
  expect(problems.map(({ file, where }) => `${file} ${where}`)).toEqual([
    'broken.yaml line 1, column 6',
    'misspelt.yaml line 5, column 5',
    'negative.yaml line 6, column 5',
    'register.csv row 2',
    'twin.yaml ',
  ]);
  expect(extrados('check', '.').stdout).toMatch(/^negative.yaml, line 6, column 5: .*\n1 valid, 5 invalid.\n$/ms);
});

test('check tells the fault of a header once, and counts every row', () => {
  writeFiles(folder, { 'r.csv': 'id,span_m\na,6\nb,7\n' });
  expect(extrados('check', 'r.csv').stdout).toMatch(
    /^r.csv, row 1: The register has no column .*\n0 valid, 2 invalid.\n$/,
  );
});

test('check reads a workbook, and keeps its notes off standard output', () => {
  writeFiles(folder, { 'r.xlsx': fixture('registers/inventory.xlsx') });
  const { status, stdout, stderr } = extrados('check', 'r.xlsx', '--json');
  expect([status, JSON.parse(stdout).bridges.length]).toEqual([0, 3]);
  expect(stderr).toContain('cs454-normal');
});

test('check fails on an empty folder, and on a file that is not there', () => {
  expect([extrados('check', '.').status, extrados('check', 'gone.yaml').status]).toEqual([1, 2]);
});

test('a link does not lead a reference out of the input folder', () => {
  mkdirSync(join(folder, 'in'));
  writeFiles(folder, {
    'v.yaml': 'name: v\naxles: [{ force_kN: 1 }]',
    'in/a.yaml': bridgeYaml.replace('cs454-normal', 'v.yaml'),
  });
  symlinkSync(join(folder, 'v.yaml'), join(folder, 'in/v.yaml'));
  expect(extrados('check', 'in/a.yaml').stdout).toContain('outside the input folder');
});

test('init writes valid starters, and overwrites nothing', () => {
  expect(extrados('init', 'new').status).toBe(0);
  expect(extrados('check', 'new')).toMatchObject({ status: 0, stdout: '3 valid, 0 invalid.\n' });
  const portfolio = join(folder, 'new/portfolio.yaml');
  const uncommented = readFileSync(portfolio, 'utf8').replace(/^# (?=\w+:( [{#]|$)| )/gm, '');
  writeFileSync(portfolio, uncommented);
  expect(extrados('init', 'new').stdout).toContain('Kept');
  expect(readFileSync(portfolio, 'utf8')).toBe(uncommented);
  expect(JSON.parse(extrados('check', 'new', '--json').stdout).bridges.map(({ basis }) => basis)).toEqual(
    Array(3).fill({ condition_factor: 0.9 }),
  );
});

test('each limit gives a refusal', () => {
  for (const [index, [, , content]] of pastLimits.entries()) {
    mkdirSync(join(folder, `${index}`));
    writeFiles(join(folder, `${index}`), content());
  }
  const { problems } = JSON.parse(extrados('check', '.', '--json').stdout);
  for (const [index, [name, refusal]] of pastLimits.entries()) {
    expect(problems.find(({ file }) => file.startsWith(join(`${index}`, 'a.')))?.message, name).toMatch(refusal);
  }
});
