// `check` runs on every save, and Node takes longer to load its many small modules than to run them. So they are joined.
import { execFileSync } from 'node:child_process';
import { copyFileSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { relative, sep } from 'node:path';
import { build } from 'esbuild';

const folder = 'dist/cli';
const joined = ['zod', 'js-yaml', 'p-map', 'fastest-levenshtein'];

function adapt(bundler) {
  // Other packages stay outside, and are not loaded unless something in them is used.
  bundler.onResolve({ filter: /^[@a-z]/ }, ({ path, kind }) =>
    kind === 'entry-point' || joined.includes(path) ? undefined : { external: true, sideEffects: false },
  );
  bundler.onLoad({ filter: /\.js$/ }, ({ path }) => {
    const location = JSON.stringify(relative(folder, path).replaceAll(sep, '/'));
    const contents = readFileSync(path, 'utf8')
      // A module that finds files beside itself still looks where it was built.
      .replaceAll('import.meta.url', `new URL(${location}, require('node:url').pathToFileURL(__filename)).href`)
      // Only in this form can the unused parts of zod be left out.
      .replace("import { z } from 'zod'", "import * as z from 'zod'");
    return { contents };
  });
}

export async function bundleCheck() {
  await build({
    entryPoints: [`${folder}/check.js`],
    outfile: `${folder}/check.cjs`,
    bundle: true,
    minifyWhitespace: true,
    // In one CommonJS file, what is imported late still loads its packages late.
    format: 'cjs',
    supported: { 'dynamic-import': false },
    platform: 'node',
    plugins: [{ name: 'adapt', setup: adapt }],
  });
  copyFileSync('scripts/check-loader.mjs', `${folder}/check.js`);
  cacheBytecode();
  const licences = joined.map((name) => `${name}\n\n${licenceOf(name)}`);
  writeFileSync(`${folder}/check.licences.txt`, licences.join('\n\n'));
}

/** V8 compiles a function when it is first called, so the bytecode is taken after one whole check. */
function cacheBytecode() {
  const cache = `${folder}/check.cjs.cache`;
  const rehearsal = `
    import { writeFileSync } from 'node:fs';
    import { Command } from 'commander';
    import { define, script } from './${folder}/check.js';
    const command = new Command();
    define(command);
    await command.parseAsync(['examples/starter/bridge.yaml'], { from: 'user' });
    writeFileSync('${cache}', script.createCachedData());`;
  writeFileSync(cache, '');
  execFileSync(process.execPath, ['--input-type=module'], { input: rehearsal, encoding: 'utf8' });
}

export function licenceOf(name) {
  const file = readdirSync(`node_modules/${name}`).find((entry) => /^licen[cs]e/i.test(entry));
  return readFileSync(`node_modules/${name}/${file}`, 'utf8');
}
