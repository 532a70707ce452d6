import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { sha256 } from './hash.js';

/** A file below dist/, whether this module runs from there or from its source. */
export const builtFile = (path: string): string =>
  join(dirname(createRequire(import.meta.url).resolve('extrados')), path);

let version: string | undefined;

export function packageVersion(): string {
  version ??= String(JSON.parse(readFileSync(builtFile('../package.json'), 'utf8')).version);
  return version;
}

/** Changes with the code and data that turn files into jobs, even where the version number does not. */
export function readerFingerprint(): string {
  const paths = ['model', 'readers']
    .map(builtFile)
    .flatMap((folder) => readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((name) => join(folder, name)))
    .filter((path) => /\.(js|json|ya?ml)$/.test(path));
  return sha256(packageVersion() + paths.sort().map((path) => sha256(readFileSync(path))));
}
