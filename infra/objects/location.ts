import { resolve } from 'node:path';
import { UsageError } from '../errors.js';
import { FolderStore } from './folder.js';
import type { ObjectStore } from './object-store.js';

export const isS3 = (location: string): boolean => location.startsWith('s3://');

/** One spelling for a place, which means the same to a process in another working folder. */
export function absoluteLocation(location: string): string {
  if (/^s3:\/\/[^/]/.test(location)) return location.replace(/\/+$/, '');
  if (location === '' || /^[a-z][a-z0-9+.-]+:\/\//i.test(location))
    throw new UsageError(`"${location}" is not a place that Extrados reads. Give a path, or s3://BUCKET/PREFIX.`);
  return resolve(location);
}

export async function openObjects(location: string): Promise<ObjectStore> {
  const absolute = absoluteLocation(location);
  if (!isS3(absolute)) return new FolderStore(absolute);
  const { S3Store } = await import('./s3.js');
  return new S3Store(absolute);
}
