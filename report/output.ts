import { mkdir, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { codeOf, reasonOf, UsageError } from '../infra/errors.js';

type Text = string | Uint8Array | AsyncIterable<string>;

/** Writes a file, and the folders that lead to it. */
export async function writeOutput(path: string, content: Text): Promise<string> {
  try {
    await mkdir(dirname(path), { recursive: true });
    await writeFile(path, content);
    return path;
  } catch (error) {
    if (!codeOf(error)) throw error;
    throw new UsageError(`Cannot write ${path}: ${reasonOf(error)}. Check the path, its permissions and the disk.`);
  }
}

/** Where a report or an export goes. */
export class OutputFolder {
  constructor(readonly path: string) {
    if (path === '' || /^[a-z][a-z0-9+.-]+:\/\//i.test(path))
      throw new UsageError(`--out takes a folder on this machine, not "${path}". Write there, and then copy it.`);
  }

  write(name: string, content: Text): Promise<string> {
    return writeOutput(join(this.path, name), content);
  }
}
