import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import pMap from 'p-map';
import { FolderStore } from '../../infra/objects/folder.js';
import { isS3 } from '../../infra/objects/location.js';
import type { ObjectStore } from '../../infra/objects/object-store.js';
import { requestWindow } from '../../infra/store/store.js';

/** A store's objects as files. DuckDB reads no S3 without an extension from the internet, so those are copied first. */
export class LocalFiles {
  readonly scratch = mkdtempSync(join(tmpdir(), 'extrados-'));
  private readonly copies = new FolderStore(join(this.scratch, 'copies'));

  constructor(private readonly objects: ObjectStore) {
    process.once('exit', this.remove);
  }

  /** An object that does not exist has no path. */
  async paths(keys: readonly string[]): Promise<string[]> {
    const paths = await pMap(keys, (key) => this.path(key), { concurrency: requestWindow });
    return paths.filter((path) => path !== undefined);
  }

  private async path(key: string): Promise<string | undefined> {
    const local = isS3(this.objects.location) ? this.copies : this.objects;
    if (await local.stat(key)) return join(local.location, key);
    const bytes = local === this.copies ? await this.objects.get(key) : undefined;
    if (!bytes) return undefined;
    await local.put(key, bytes);
    return join(local.location, key);
  }

  /** Frees the disk of copies that will not be read again. */
  async release(keys: readonly string[]): Promise<void> {
    if (isS3(this.objects.location)) for (const key of keys) await this.copies.delete(key);
  }

  readonly remove = (): void => {
    process.off('exit', this.remove);
    rmSync(this.scratch, { recursive: true, force: true });
  };
}
