import { existsSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join, sep } from 'node:path';
import { InputError } from '../readers/input-error.js';
import { limits } from '../readers/limits.js';
import { UsageError } from './errors.js';
import { absoluteLocation, isS3, openObjects } from './objects/location.js';
import type { ObjectInfo, ObjectStore } from './objects/object-store.js';
import { formatFolder, markerKey } from './store/layout.js';

/** A folder or an S3 prefix, with the files in it that were asked for. What they refer to must lie below it too. */
export interface InputRoot {
  readonly objects: ObjectStore;
  /** The root as the user wrote it. */
  readonly typed: string;
  readonly files: Map<string, ObjectInfo>;
  /** The files that were named one by one. */
  readonly named: Set<string>;
  /** All that the folder holds, unless only files were named. */
  readonly listing?: ReadonlyMap<string, ObjectInfo>;
}

const passedOver = /(^|\/)(\.|node_modules\/|extrados-(report|export)\/)/;

/** Lists files, folders and S3 prefixes. A file that two of them reach is listed once. */
export async function listInputs(inputs: readonly string[]): Promise<InputRoot[]> {
  const roots = new Map<string, InputRoot>();
  const seen = new Set<string>();
  for (const input of inputs) {
    const found = await listInput(input);
    const { location } = found.objects;
    const root = roots.get(location) ?? { ...found, files: new Map() };
    roots.set(location, root);
    for (const key of found.named) root.named.add(key);
    for (const [key, file] of found.files) {
      if (!seen.has(`${location}/${key}`)) root.files.set(key, file);
      seen.add(`${location}/${key}`);
    }
  }
  return [...roots.values()];
}

/** Fails as listing would if an input is missing or out of reach, without listing the whole of it. */
export async function probeInputs(inputs: readonly string[]): Promise<void> {
  for (const input of inputs) {
    if (isS3(input)) for await (const _ of (await openObjects(input)).list('')) break;
    else if (!existsSync(input)) throw noSuchInput(input);
  }
}

const noSuchInput = (input: string): UsageError => new UsageError(`There is no file or folder ${input}.`);

async function listInput(input: string): Promise<InputRoot> {
  const location = absoluteLocation(input);
  if (isS3(location) || statSync(location, { throwIfNoEntry: false })?.isDirectory()) {
    const objects = await openObjects(location);
    const files = await listFolder(objects);
    const folder = { objects, typed: input, files, named: new Set<string>(), listing: files };
    const mayBeObject = isS3(location) && files.size === 0 && location.split('/').length > 3;
    return (mayBeObject && (await listFile(input))) || folder;
  }
  const file = await listFile(input);
  if (!file) throw noSuchInput(input);
  return file;
}

async function listFile(input: string): Promise<InputRoot | undefined> {
  const objects = await openObjects(dirname(input));
  const file = await objects.stat(basename(input));
  return file && { objects, typed: dirname(input), files: new Map([[file.key, file]]), named: new Set([file.key]) };
}

/** Leaves out hidden files and Extrados's own output. A store's marker sorts ahead of its contents. */
async function listFolder(objects: ObjectStore): Promise<Map<string, ObjectInfo>> {
  const files = new Map<string, ObjectInfo>();
  const stores: string[] = [];
  const skip = (key: string): boolean => passedOver.test(key) || stores.some((store) => key.startsWith(store));
  for await (const file of objects.list('', skip)) {
    if (basename(file.key) === markerKey) stores.push(file.key.slice(0, -markerKey.length) + formatFolder);
    else files.set(file.key, file);
  }
  return files;
}

/** On S3 the listing answers, which saves a request for every folder that has no portfolio file. */
export async function statInput({ objects, listing }: InputRoot, key: string): Promise<ObjectInfo | undefined> {
  return listing && isS3(objects.location) && !passedOver.test(key) ? listing.get(key) : objects.stat(key);
}

/** One file's bytes. A fault of that file alone is an `InputError`, so that the other files are still read. */
export async function fetchInput(
  { objects, named }: InputRoot,
  { key, size }: ObjectInfo,
): Promise<Buffer | undefined> {
  const megabytes = (bytes: number): number => Math.ceil(bytes / 2 ** 20);
  if (size > limits.fileBytes)
    throw new InputError(
      '',
      `${key} has ${megabytes(size)} MB, and the limit is ${megabytes(limits.fileBytes)} MB. Split it.`,
    );
  if (!named.has(key) && leavesRoot(objects.location, key))
    throw new InputError('', `${key} is a link to a file outside the input folder. Copy the file into the folder.`);
  try {
    return await objects.get(key);
  } catch (error) {
    throw error instanceof UsageError && !isS3(objects.location) ? new InputError('', error.message) : error;
  }
}

function leavesRoot(root: string, key: string): boolean {
  if (isS3(root)) return false;
  try {
    return !realpathSync.native(join(root, key)).startsWith(join(realpathSync.native(root), sep));
  } catch {
    // It has gone since it was listed, which reading it will report.
    return false;
  }
}
