// `check` runs on every save, and Node takes longer to find its 200 small modules than to run them. So they are joined.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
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
      .replaceAll('import.meta.url', `new URL(${location}, import.meta.url).href`)
      // Only in this form can the unused three quarters of zod be left out.
      .replace("import { z } from 'zod'", "import * as z from 'zod'");
    return { contents };
  });
}

export async function bundleCheck() {
  await build({
    entryPoints: [`${folder}/check.js`],
    outdir: folder,
    allowOverwrite: true,
    chunkNames: 'check-[name]-[hash]',
    bundle: true,
    splitting: true,
    minifyWhitespace: true,
    format: 'esm',
    platform: 'node',
    plugins: [{ name: 'adapt', setup: adapt }],
  });
  const licences = joined.map((name) => `${name}\n\n${licenceOf(name)}`);
  writeFileSync(`${folder}/check.licences.txt`, licences.join('\n\n'));
}

function licenceOf(name) {
  const file = readdirSync(`node_modules/${name}`).find((entry) => /^licen[cs]e/i.test(entry));
  return readFileSync(`node_modules/${name}/${file}`, 'utf8');
}
