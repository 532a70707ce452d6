// A report opens from disk with no network, so its script and the plotting library go into one file.
import { rmSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';
import { licenceOf } from './bundle-check.mjs';

const folder = 'dist/report/assets';

export async function bundleReport() {
  const { metafile } = await build({
    entryPoints: ['dist/report/browser/report.js', 'report/browser/report.css'],
    entryNames: '[name]',
    outdir: folder,
    bundle: true,
    minify: true,
    target: 'es2022',
    metafile: true,
  });
  rmSync('dist/report/browser', { recursive: true });
  const packages = Object.keys(metafile.inputs).flatMap(
    (path) => /node_modules\/((@[^/]+\/)?[^/]+)/.exec(path)?.[1] ?? [],
  );
  const licences = [...new Set(packages)].map((name) => `${name}\n\n${licenceOf(name)}`);
  writeFileSync(`${folder}/licences.txt`, licences.join('\n\n'));
}
