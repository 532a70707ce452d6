export interface ObjectInfo {
  /** The path below the root, with `/` between folders. */
  readonly key: string;
  readonly size: number;
  /** Changes whenever the object is written. */
  readonly version: string;
}

/** As many as S3 removes in one request. */
export const keysInBatch = 1000;

/** Bytes by key, in a folder or below an S3 prefix. */
export interface ObjectStore {
  /** The absolute path, or the s3:// address, with no `/` at its end. */
  readonly location: string;
  /** Undefined if there is no such object. */
  get(key: string): Promise<Buffer | undefined>;
  stat(key: string): Promise<ObjectInfo | undefined>;
  /** Readers see the old object or the whole new one, never a part. */
  put(key: string, content: Uint8Array): Promise<void>;
  /** A missing object is no fault. */
  delete(key: string): Promise<void>;
  /** Tries to remove up to `keysInBatch` objects at once, in any order. Gives those that are left for `delete`. */
  deleteBatch?(keys: readonly string[]): Promise<string[]>;
  /**
   * Every object below `folder` (empty, or ending in `/`), in order of key.
   * `skip` is asked about each object and may be asked about a folder, whose key ends in `/`, to save walking it.
   */
  list(folder: string, skip?: (key: string) => boolean): AsyncIterable<ObjectInfo>;
}
