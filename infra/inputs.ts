import { existsSync, lstatSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join, sep } from 'node:path';
import { mayBeInput, portfolioNames } from '../readers/file-kind.js';
import { InputError } from '../readers/input-error.js';
import { limits } from '../readers/limits.js';
import { ArchivedError, UsageError } from './errors.js';
import { type FoldersAbove, lookAbove, portfolioFilesOver } from './folders-above.js';
import { absoluteLocation, isS3, openObjects } from './objects/location.js';
import type { ObjectInfo, ObjectStore } from './objects/object-store.js';
import { formatFolder, markerKey } from './store/layout.js';

/** A folder or an S3 prefix, with the files in it that were asked for. */
interface Listed {
  readonly objects: ObjectStore;
  /** The root as the user wrote it. */
  readonly typed: string;
  readonly files: Map<string, ObjectInfo>;
  /** The files that were named one by one. */
  readonly named: Set<string>;
  /** All that the folder holds, unless only files were named. */
  readonly listing?: ReadonlyMap<string, ObjectInfo>;
}

/** What its files refer to must lie below it too, or below a portfolio file above it. */
export interface InputRoot extends Listed {
  readonly above: FoldersAbove;
}

const passedOver = /(^|\/)(\.|node_modules\/|extrados-(report|export)\/)/;

/** Lists files, folders and S3 prefixes. A file that two of them reach is listed once. */
export async function listInputs(inputs: readonly string[]): Promise<InputRoot[]> {
  const roots = new Map<string, InputRoot>();
  const seen = new Set<string>();
  for (const input of inputs) {
    const found = await listInput(input);
    const { location } = found.objects;
    const root = roots.get(location) ?? { ...found, files: new Map(), above: await lookAbove(location) };
    roots.set(location, root);
    for (const key of found.named) root.named.add(key);
    for (const [key, file] of found.files) {
      if (!seen.has(`${location}/${key}`)) root.files.set(key, file);
      seen.add(`${location}/${key}`);
    }
  }
  return [...roots.values()];
}

/**
 * Fails as listing would if an input is missing or out of reach, without listing the whole of it.
 * S3 has no folders, so a prefix with no input below it counts as missing, unless it may have been emptied.
 */
export async function probeInputs(inputs: readonly string[], mayBeEmptied = false): Promise<void> {
  for (const input of inputs) {
    if (!isS3(input) && !existsSync(input)) throw noSuchInput(input);
    if (isS3(input) && !(await holdsInput(input)) && !mayBeEmptied)
      throw new UsageError(`There is no bridge file or register at ${input}. Check its spelling, and its capitals.`);
  }
}

async function holdsInput(address: string): Promise<boolean> {
  for await (const { key } of listFolder(await openObjects(address))) if (mayBeInput(key)) return true;
  return mayBeObject(address) && (await listFile(address)) !== undefined;
}

const mayBeObject = (location: string): boolean => isS3(location) && location.split('/').length > 3;

const noSuchInput = (input: string): UsageError => new UsageError(`There is no file or folder ${input}.`);

async function listInput(input: string): Promise<Listed> {
  const location = absoluteLocation(input);
  if (isS3(location) || statSync(location, { throwIfNoEntry: false })?.isDirectory()) {
    const objects = await openObjects(location);
    const files = new Map<string, ObjectInfo>();
    for await (const file of listFolder(objects)) files.set(file.key, file);
    const folder = { objects, typed: input, files, named: new Set<string>(), listing: files };
    return (files.size === 0 && mayBeObject(location) && (await listFile(input))) || folder;
  }
  const file = await listFile(await withItsPortfolio(input));
  if (!file) throw noSuchInput(input);
  return file;
}

/** A link to a file is followed if the file has portfolio files that the link has not: they may lower its rating. */
async function withItsPortfolio(input: string): Promise<string> {
  if (!existsSync(input) || !lstatSync(input).isSymbolicLink()) return input;
  const target = realpathSync(input);
  const pathsOver = async (file: string): Promise<string[]> =>
    (await portfolioFilesOver(realpathSync(dirname(file)))).map(({ folder, key }) => join(folder.location, key));
  const [ofLink, ofTarget] = await Promise.all([input, target].map(pathsOver));
  if (ofTarget.every((file) => ofLink.includes(file))) return input;
  if (ofLink.every((file) => ofTarget.includes(file))) return target;
  throw new UsageError(
    `${input} is a link to ${target}, and other portfolio files lie over each. Name the file itself, or copy it.`,
  );
}

async function listFile(input: string): Promise<Listed | undefined> {
  const objects = await openObjects(dirname(input));
  const file = await objects.stat(basename(input));
  return file && { objects, typed: dirname(input), files: new Map([[file.key, file]]), named: new Set([file.key]) };
}

/** Leaves out hidden files and Extrados's own output. A store's marker sorts ahead of its contents. */
async function* listFolder(objects: ObjectStore): AsyncGenerator<ObjectInfo> {
  const stores: string[] = [];
  const skip = (key: string): boolean => passedOver.test(key) || stores.some((store) => key.startsWith(store));
  for await (const file of objects.list('', skip)) {
    if (basename(file.key) === markerKey) stores.push(file.key.slice(0, -markerKey.length) + formatFolder);
    else yield file;
  }
}

/** How many folders above the root a key leads. One that S3 listed is below it, however it is spelt. */
export const levelsAbove = ({ files }: InputRoot, key: string): number =>
  files.has(key) ? 0 : `${key}/`.split('/').findIndex((part) => part !== '..');

/** The folder from which a key goes down, and the rest of it. There is no folder beyond the highest portfolio file. */
function placeOf(root: InputRoot, key: string): { folder?: ObjectStore; rest: string } {
  const levels = levelsAbove(root, key);
  return { folder: [root.objects, ...root.above.folders].at(levels), rest: key.split('/').slice(levels).join('/') };
}

/** A file's whole path, or its s3:// address. */
export function locationOf(root: InputRoot, key: string): string {
  const { folder, rest } = placeOf(root, key);
  const { location } = folder ?? root.objects;
  return isS3(location) ? `${location}/${rest}` : join(location, rest);
}

/** On S3 the listing answers, which saves a request for every folder that has no portfolio file. */
export async function statInput(root: InputRoot, key: string): Promise<ObjectInfo | undefined> {
  const { objects, listing, above } = root;
  const { folder, rest } = placeOf(root, key);
  if (folder === objects)
    return listing && isS3(objects.location) && !passedOver.test(key) ? listing.get(key) : objects.stat(key);
  if (portfolioNames.includes(rest)) return above.portfolioFiles.get(key);
  const file = await folder?.stat(rest);
  return file && { ...file, key };
}

export async function inputBytes(root: InputRoot, key: string): Promise<Buffer | undefined> {
  const { folder, rest } = placeOf(root, key);
  return folder?.get(rest);
}

/** One file's bytes. A fault of that file alone is an `InputError`, so that the other files are still read. */
export async function fetchInput(root: InputRoot, { key, size }: ObjectInfo): Promise<Buffer | undefined> {
  const { objects, named, above } = root;
  const megabytes = (bytes: number): number => Math.ceil(bytes / 2 ** 20);
  if (size > limits.fileBytes)
    throw new InputError(
      '',
      `${key} has ${megabytes(size)} MB, and the limit is ${megabytes(limits.fileBytes)} MB. Split it.`,
    );
  if (!named.has(key) && leadsOutOf((above.folders.at(-1) ?? objects).location, locationOf(root, key)))
    throw new InputError('', `${key} is a link to a file outside the input folder. Copy the file into the folder.`);
  try {
    return await inputBytes(root, key);
  } catch (error) {
    const ofThisFile = isS3(objects.location) ? ArchivedError : UsageError;
    throw error instanceof ofThisFile ? new InputError('', error.message) : error;
  }
}

function leadsOutOf(folder: string, path: string): boolean {
  if (isS3(folder)) return false;
  try {
    return !realpathSync.native(path).startsWith(join(realpathSync.native(folder), sep));
  } catch {
    // It has gone since it was listed, which reading it will report.
    return false;
  }
}
