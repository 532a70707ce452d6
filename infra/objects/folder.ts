import { randomUUID } from 'node:crypto';
import {
  type BigIntStats,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmdirSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { codeOf, reasonOf, UnreachableError, UsageError } from '../errors.js';
import type { ObjectInfo, ObjectStore } from './object-store.js';

/** Files are written here and then renamed, so that no table's folder ever holds a part of one. */
const scratchFolder = '.tmp';
const missing = new Set(['ENOENT', 'ENOTDIR', 'EISDIR', 'ELOOP']);
const lasting = new Set(['EACCES', 'EPERM', 'EROFS', 'ENOTDIR', 'EEXIST', 'ENAMETOOLONG']);

/** Objects are small, and a synchronous call costs a fraction of a trip through libuv's thread pool. */
export class FolderStore implements ObjectStore {
  constructor(readonly location: string) {}

  get(key: string): Promise<Buffer | undefined> {
    return this.read(key, (path) => readFileSync(path));
  }

  async stat(key: string): Promise<ObjectInfo | undefined> {
    const stats = await this.read(key, statPrecisely);
    return stats?.isFile() ? describe(key, stats) : undefined;
  }

  put(key: string, content: Uint8Array): Promise<void> {
    return this.attempt('write', key, (path) => {
      const scratch = join(this.location, scratchFolder, randomUUID());
      inFolderOf(scratch, () => writeFileSync(scratch, content));
      inFolderOf(path, () => renameSync(scratch, path));
    });
  }

  delete(key: string): Promise<void> {
    return this.attempt('remove', key, (path) => {
      rmSync(path, { force: true });
      try {
        for (let folder = dirname(path); folder !== this.location; folder = dirname(folder)) rmdirSync(folder);
      } catch {
        // The first folder that still holds something ends the tidying.
      }
    });
  }

  /** A link to a folder is not followed: it is listed itself, with `/` at the end of its key. */
  async *list(folder: string, skip?: (key: string) => boolean): AsyncGenerator<ObjectInfo> {
    const entries = (await this.read(folder, (path) => readdirSync(path, { withFileTypes: true }))) ?? [];
    const keys = entries.map((entry) => folder + entry.name + (entry.isDirectory() ? '/' : '')).sort();
    for (const key of keys) {
      if (key === `${scratchFolder}/` || skip?.(key)) continue;
      if (key.endsWith('/')) yield* this.list(key, skip);
      else {
        const stats = await this.read(key, statPrecisely);
        if (stats?.isFile()) yield describe(key, stats);
        else if (stats?.isDirectory()) yield { key: `${key}/`, size: 0, version: 'link' };
      }
    }
  }

  private read<T>(key: string, action: (path: string) => T): Promise<T | undefined> {
    return this.attempt('read', key, (path) => {
      try {
        return action(path);
      } catch (error) {
        if (!missing.has(codeOf(error) ?? '')) throw error;
      }
    });
  }

  private async attempt<T>(verb: string, key: string, action: (path: string) => T): Promise<T> {
    if (key.split(/[/\\]/).includes('..')) throw new UsageError(`"${key}" leads out of ${this.location}.`);
    await letTimersRun();
    const path = join(this.location, key);
    try {
      return action(path);
    } catch (error) {
      const Fault = lasting.has(codeOf(error) ?? '') ? UsageError : UnreachableError;
      throw new Fault(`Cannot ${verb} ${path}: ${reasonOf(error)}. Check the path, its permissions and the disk.`);
    }
  }
}

const busyMsAtMost = 10;
let lastPause = 0;

/** Keeps heartbeats and signals flowing through a long series of synchronous calls. */
async function letTimersRun(): Promise<void> {
  if (performance.now() - lastPause < busyMsAtMost) return;
  await setImmediate();
  lastPause = performance.now();
}

/** Makes the folder only when it is missing, which it may be again if another process tidies it away. */
function inFolderOf(path: string, write: () => void): void {
  for (let attempt = 0; ; attempt++) {
    try {
      write();
      return;
    } catch (error) {
      if (codeOf(error) !== 'ENOENT' || attempt === 3) throw error;
      mkdirSync(dirname(path), { recursive: true });
    }
  }
}

const statPrecisely = (path: string): BigIntStats => statSync(path, { bigint: true });

const describe = (key: string, { size, mtimeNs, ctimeNs }: BigIntStats): ObjectInfo => ({
  key,
  size: Number(size),
  version: `${size}-${mtimeNs}-${ctimeNs}`,
});
