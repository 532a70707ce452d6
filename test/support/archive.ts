import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { scratch } from './portfolio.js';

/** Writes unzipped files to a new folder, as if they had been made there and not in `madeIn`. */
export function unpackMoved(archive, madeIn) {
  const folder = scratch();
  const moved = (json) => Buffer.from(json).toString().replaceAll(madeIn, folder);
  for (const [name, bytes] of Object.entries(archive)) {
    const path = join(folder, name);
    mkdirSync(dirname(path), { recursive: true });
    if (name.endsWith('.json.gz')) writeFileSync(path, gzipSync(moved(gunzipSync(bytes))));
    else writeFileSync(path, name.endsWith('.json') ? moved(bytes) : bytes);
  }
  return folder;
}
