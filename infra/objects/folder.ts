import { randomUUID } from 'node:crypto';
import {
  type BigIntStats,
  closeSync,
  fsync,
  mkdirSync,
  openSync,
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
import { promisify } from 'node:util';
import { codeOf, reasonOf, UnreachableError, UsageError } from '../errors.js';
import type { ObjectInfo, ObjectStore } from './object-store.js';

/** Files are written here and then renamed, so that no table's folder ever holds a part of one. */
export const scratchFolder = '.tmp';
const writeAttempts = 5;
const missing = new Set(['ENOENT', 'ENOTDIR', 'EISDIR', 'ELOOP']);
const full = new Set(['ENOSPC', 'EDQUOT']);
const lasting = new Set(['EACCES', 'EPERM', 'EROFS', 'ENOTDIR', 'EEXIST', 'ENAMETOOLONG']);

export class DiskFullError extends UnreachableError {}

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

  /** The bytes reach the disk before the name does, and the name before this returns. */
  put(key: string, content: Uint8Array): Promise<void> {
    return this.attempt('write', key, async (path) => {
      const scratch = join(this.location, scratchFolder, randomUUID());
      for (let attempt = 1; ; attempt++) {
        try {
          await flushed(openSync(scratch, 'w'), (file) => writeFileSync(file, content));
          renameSync(scratch, path);
          return await flushFolder(dirname(path));
        } catch (error) {
          rmSync(scratch, { force: true });
          // A folder is made only when it is missing, which it may be again if another process tidies it away.
          if (codeOf(error) !== 'ENOENT' || attempt === writeAttempts) throw error;
          for (const file of [scratch, path]) await makeFolder(dirname(file));
        }
      }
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

  private async attempt<T>(verb: string, key: string, action: (path: string) => T | Promise<T>): Promise<T> {
    if (key.split(/[/\\]/).includes('..')) throw new UsageError(`"${key}" leads out of ${this.location}.`);
    await letTimersRun();
    const path = join(this.location, key);
    try {
      return await action(path);
    } catch (error) {
      if (full.has(codeOf(error) ?? ''))
        throw new DiskFullError(`Cannot ${verb} ${path}: the disk is full. \`extrados prune\` makes room.`);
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

async function flushed(file: number, write?: (file: number) => void): Promise<void> {
  try {
    write?.(file);
    await promisify(fsync)(file);
  } finally {
    closeSync(file);
  }
}

/** Windows and some network file systems cannot flush a folder. */
async function flushFolder(folder: string): Promise<void> {
  try {
    await flushed(openSync(folder, 'r'));
  } catch (error) {
    if (!['EISDIR', 'EPERM', 'EINVAL', 'ENOTSUP'].includes(codeOf(error) ?? '')) throw error;
  }
}

async function makeFolder(folder: string): Promise<void> {
  const highest = mkdirSync(folder, { recursive: true });
  for (let made = folder; highest && made.startsWith(highest); made = dirname(made)) await flushFolder(dirname(made));
}

const statPrecisely = (path: string): BigIntStats => statSync(path, { bigint: true });

const describe = (key: string, { size, mtimeNs, ctimeNs }: BigIntStats): ObjectInfo => ({
  key,
  size: Number(size),
  version: `${size}-${mtimeNs}-${ctimeNs}`,
});
