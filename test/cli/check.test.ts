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
    /span_m +m\n\nr.csv, row 1: The register has no column .*\n\n0 valid, 2 invalid.\n$/,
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
  expect(extrados('check', 'new')).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^3 valid, 0 invalid.\n$/m),
  });
  const portfolio = join(folder, 'new/portfolio.yaml');
  const uncommented = readFileSync(portfolio, 'utf8').replace(/^# (?=\w+:( [{#]|$)| )/gm, '');
  writeFileSync(portfolio, uncommented);
  expect(extrados('init', 'new').stdout).toContain('Kept');
  expect(readFileSync(portfolio, 'utf8')).toBe(uncommented);
  expect(JSON.parse(extrados('check', 'new', '--json').stdout).bridges.map(({ basis }) => basis)).toEqual(
    Array(3).fill({ condition_factor: 0.9 }),
  );
});

test('check shows each column, what was assumed, and the doubts, which leave a bridge valid', () => {
  writeFiles(folder, { 'r.csv': register({ ring_m: undefined, 'Ring (in)': 14, Material: 'Steel' }) });
  const { status, stdout, stderr } = extrados('check', 'r.csv');
  expect(status).toBe(0);
  expect(stderr).toMatch(/^r.csv: Kept as attributes.*^r.csv: Assumed/ms);
  expect(stdout).not.toContain('Kept as');
  expect(stdout).toMatch(
    /^F +Ring \(in\) +ring_m +in$.*^G +Material +attribute.*^Doubt on a: .*"Steel".*^1 valid, 0/ms,
  );
  const { registers, doubts } = JSON.parse(extrados('check', 'r.csv', '--json').stdout);
  expect(registers[0].columns[5]).toMatchObject({ column: 'F', field: 'ring_m', unit: 'in' });
  expect(doubts).toMatchObject([{ id: 'a' }]);
});

test('check tells a warning once, with a count', () => {
  const [top, row] = register({ skew_deg: 30, width_m: 3 }).split('\n');
  writeFiles(folder, { 'r.csv': [top, row, row.replace('"a"', 'b').replace('"30"', '40')].join('\n') });
  expect(extrados('check', 'r.csv').stdout.match(/^Warning.*/gm)).toEqual([
    expect.stringMatching(/^Warning on a: The skew is 30°.*And 1 more like it/),
  ]);
});

test('init --from writes a mapping that changes nothing until it is edited', () => {
  mkdirSync(join(folder, 'in'));
  const odd = { 'Notes: "a" # b': 'x', Remark: 1, 'Remark ': 2, Condition: 'Poor', 'Strength (psi)': 500 };
  writeFiles(folder, { 'in/r.csv': register(odd), 'in/county.csv': fixture('registers/county.csv') });
  for (const [file, marked] of Object.entries({ 'in/county.csv': 2, 'in/r.csv': 5 })) {
    rmSync(join(folder, 'in/portfolio.yaml'), { force: true });
    const before = extrados('check', file, '--json').stdout;
    expect(extrados('init', '--from', file).stdout).toContain(`${marked} lines marked CHECK`);
    expect(extrados('check', file, '--json').stdout).toBe(before);
  }
  const text = readFileSync(join(folder, 'in/portfolio.yaml'), 'utf8');
  expect(text).toMatch(
    /^ {2}# Condition: basis_condition_factor # CHECK.*\n {2}Strength \(psi\): crushing_psi # CHECK/m,
  );
  expect(extrados('init', '--from', 'in/county.csv')).toMatchObject({
    stdout: expect.stringContaining('Road: attribute'),
  });
  expect(readFileSync(join(folder, 'in/portfolio.yaml'), 'utf8')).toBe(text);
});

test('init --from leaves the choice between two rival columns open', () => {
  writeFiles(folder, { 'r.csv': register({ width_m: undefined, 'Width (m)': 3, 'Barrel width (m)': 7 }) });
  extrados('init', '--from', 'r.csv');
  expect(extrados('check', 'r.csv').stdout).toContain('both give bridge_width_m');
});

test('init --from does not hide the portfolio file above the register', () => {
  mkdirSync(join(folder, 'in'));
  writeFiles(folder, { 'in/r.csv': register(), 'portfolio.yaml': 'defaults: { masonry: { crushing_MPa: 1 } }' });
  expect(extrados('init', '--from', 'in/r.csv')).toMatchObject({
    stderr: expect.stringContaining('Kept portfolio.yaml'),
    stdout: expect.stringContaining('span_m: span_m'),
  });
  expect(JSON.parse(extrados('check', 'in/r.csv', '--json').stdout).bridges[0].masonry.crushing_MPa).toBe(1);
});

test('init --from lists the headings of a register that has no known one', () => {
  writeFiles(folder, { 'r.csv': 'Ponti\nN;Luce (m);Freccia (m)\n1;6;1,5\n2;7;2\n' });
  extrados('init', '--from', 'r.csv');
  expect(readFileSync(join(folder, 'portfolio.yaml'), 'utf8')).toMatch(
    /no column was found for id, span_m.*^ {2}Luce \(m\): attribute$/ms,
  );
  expect(extrados('init', '--from', 'portfolio.yaml').status).toBe(2);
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
