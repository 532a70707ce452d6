import { realpathSync } from 'node:fs';
import { dirname } from 'node:path';
import { portfolioNames } from '../readers/file-kind.js';
import { UsageError } from './errors.js';
import { isS3, openObjects } from './objects/location.js';
import type { ObjectInfo, ObjectStore } from './objects/object-store.js';

/** What lies above an input's root. A key there is a path from the root, such as `../../portfolio.yaml`. */
export interface FoldersAbove {
  /** From the root's parent up to the highest folder that has a portfolio file. */
  readonly folders: readonly ObjectStore[];
  readonly portfolioFiles: ReadonlyMap<string, ObjectInfo>;
  /** The folders in which the user may not look. */
  readonly refused: readonly string[];
}

/** A portfolio file serves every bridge below it, whichever of them are asked for. */
export async function lookAbove(root: string): Promise<FoldersAbove> {
  const folders = await Promise.all(parentsOf(isS3(root) ? root : realpathSync(root)).map(openObjects));
  const looks = await Promise.all(folders.map(lookIn));
  const found = looks.flatMap(({ files }, k) =>
    files.map((file) => ({ ...file, key: '../'.repeat(k + 1) + file.key })),
  );
  return {
    folders: folders.slice(0, looks.findLastIndex(({ files }) => files.length > 0) + 1),
    portfolioFiles: new Map(found.map((file) => [file.key, file])),
    refused: folders.filter((_, k) => looks[k].refused).map(({ location }) => location),
  };
}

/** The portfolio files in a folder and above it, the nearest first. The folder is spelt with its links resolved. */
export async function portfolioFilesOver(location: string): Promise<{ folder: ObjectStore; key: string }[]> {
  const folders = await Promise.all([location, ...parentsOf(location)].map(openObjects));
  const looks = await Promise.all(folders.map(lookIn));
  return looks.flatMap(({ files }, k) => files.map(({ key }) => ({ folder: folders[k], key })));
}

/** The nearest first, up to the bucket or the top of the file system. */
function parentsOf(location: string): string[] {
  const parent = isS3(location) ? location.replace(/^(s3:\/\/.+?)\/+[^/]+$/, '$1') : dirname(location);
  return parent === location ? [] : [parent, ...parentsOf(parent)];
}

/** A user's rights may end at the input, so a refusal is no fault. An outage is: it could hide a file for one run. */
async function lookIn(folder: ObjectStore): Promise<{ files: ObjectInfo[]; refused: boolean }> {
  let refused = false;
  const look = (name: string): Promise<ObjectInfo | undefined> =>
    folder.stat(name).catch((error: unknown) => {
      if (!(error instanceof UsageError)) throw error;
      refused = true;
      return undefined;
    });
  const files = await Promise.all(portfolioNames.map(look));
  return { files: files.filter((file) => file !== undefined), refused };
}
