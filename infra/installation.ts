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

const fingerprints = new Map<string, string>();

/** Changes with the code and data in these folders, even where the version number does not. */
export function fingerprintOf(...folders: string[]): string {
  const fingerprint = fingerprints.get(String(folders)) ?? hashOf(folders);
  fingerprints.set(String(folders), fingerprint);
  return fingerprint;
}

/** Of all that turns files into jobs. */
export const readerFingerprint = (): string => fingerprintOf('model', 'readers');

function hashOf(folders: readonly string[]): string {
  const paths = folders
    .map(builtFile)
    .flatMap((folder) => readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((name) => join(folder, name)))
    .filter((path) => /\.(js|json|ya?ml)$/.test(path));
  return sha256(packageVersion() + paths.sort().map((path) => sha256(readFileSync(path))));
}
