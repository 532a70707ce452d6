// A report opens from disk with no network, so its script and the plotting library go into one file.
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';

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

function licenceOf(name) {
  const file = readdirSync(`node_modules/${name}`).find((entry) => /^licen[cs]e/i.test(entry));
  return readFileSync(`node_modules/${name}/${file}`, 'utf8');
}
