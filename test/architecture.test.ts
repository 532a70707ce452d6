// Plants an import for each pair of folders in the tables of docs/architecture.md, and sees which the linter refuses.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { dirname, posix, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { scratch } from './support/portfolio.js';

const read = (path) => readFileSync(path, 'utf8');
const foldersIn = (cell) => Array.from(cell.matchAll(/`(\w+)\/`/g), ([, name]) => name);

function tableRows(heading) {
  const table = read('docs/architecture.md')
    .split('\n\n')
    .find((paragraph) => paragraph.startsWith(`| ${heading} `));
  return table
    .split('\n')
    .slice(2)
    .map((line) => line.split('|').slice(1, -1));
}

/** For each folder, those whose values it may import. */
const allowed = new Map();
for (const [name, , imports] of tableRows('Folder')) {
  const named = imports.includes('types') ? [] : foldersIn(imports);
  allowed.set(foldersIn(name)[0], imports.includes('all of the above') ? [...allowed.keys()] : named);
}
const folders = [...allowed.keys(), 'bench', 'test'];
const layers = [];
for (const [names] of tableRows('Layer')) {
  const row = foldersIn(names).map((name) => `solver/${name}`);
  for (const layer of row) allowed.set(layer, ['model', ...layers]);
  layers.push(...row);
}

/** The files that the project's own lint rules refuse. */
function refused(files) {
  const settings = ['biome.json', '.gitignore', 'scripts/types-only.grit'].map((path) => [path, read(path)]);
  const cwd = scratch({ ...Object.fromEntries(settings), ...files });
  const args = [
    resolve('node_modules/@biomejs/biome/bin/biome'),
    'lint',
    '--reporter=github',
    '--max-diagnostics=none',
  ];
  const { stdout } = spawnSync(process.execPath, args, { cwd, encoding: 'utf8' });
  const errors = stdout.matchAll(/^::error title=(?:\S*noRestrictedImports|\S*noImportCycles|plugin),file=([^,]+)/gm);
  return Array.from(errors, ([, path]) => path.replace(`${cwd}/`, '')).sort();
}

const importing = (file, target, kind = '') =>
  `import ${kind}{ X } from '${posix.relative(dirname(file), target).replace(/^\w/, './$&')}';\nexport type Y = X;\n`;

test('the linter refuses exactly the imports that the architecture page forbids', () => {
  const [files, forbidden] = [{}, []];
  const plant = (from, target, permitted) => {
    const file = `${from}/imports-${target.replaceAll(/\W/g, '-')}.ts`;
    files[file] = importing(file, target);
    if (!permitted) forbidden.push(file);
  };
  for (const [from, may] of allowed) {
    const targets = layers.includes(from) ? [...folders.filter((name) => name !== 'solver'), ...layers] : folders;
    for (const to of targets) plant(from, `${to}/x.js`, to === from || may.includes(to));
    plant(from, 'index.js', false);
    if (!layers.includes(from)) continue;
    plant(from, 'solver/solve.js', false);
    // It shares its name with a layer.
    plant(from, 'model/bridge/x.js', true);
  }
  expect(forbidden.length).toBeGreaterThan(150);
  expect(refused(files)).toEqual(forbidden.sort());
});

test('workflows may import the types of activities, and even types may form no cycle', () => {
  const imports = { 'workflows/a.ts': 'activities/x.js', 'model/a.ts': 'model/b.js', 'model/b.ts': 'model/a.js' };
  const files = Object.entries(imports).map(([file, target]) => [file, importing(file, target, 'type ')]);
  expect(refused(Object.fromEntries(files))).toEqual(['model/a.ts', 'model/b.ts']);
});
