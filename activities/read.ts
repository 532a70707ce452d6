import { isAbsolute, join, posix, relative } from 'node:path';
import { pMapIterable } from 'p-map';
import { sha256 } from '../infra/hash.js';
import {
  fetchInput,
  type InputRoot,
  levelsAbove,
  listInputs,
  locationOf,
  probeInputs,
  statInput,
} from '../infra/inputs.js';
import { absoluteLocation, isS3 } from '../infra/objects/location.js';
import type { ObjectInfo } from '../infra/objects/object-store.js';
import { sharedFolder } from '../infra/store/portfolios.js';
import type { InputFile } from '../infra/store/records.js';
import { withUniqueIds } from '../readers/duplicates.js';
import type { Entry, FetchFile } from '../readers/entry.js';
import { mayBeInput } from '../readers/file-kind.js';
import { InputError } from '../readers/input-error.js';
import { inputReader } from '../readers/reader.js';
import { withPartsFitted } from './fit.js';
import { realPath } from './portfolio.js';

/** Every bridge in the files, folders and S3 prefixes, with its file named as the user would type it. */
export async function* readInputs(inputs: readonly string[]): AsyncGenerator<Entry> {
  const roots = await listInputs(inputs);
  await probeInputs(inputs.map(absoluteLocation));
  for await (const entry of withUniqueIds(new Reading(roots, asTyped).entries())) yield withPartsFitted(entry);
}

type FileNamer = (root: InputRoot, key: string) => string;

function asTyped(root: InputRoot, key: string): string {
  if (isS3(root.typed)) return locationOf(root, key);
  if (levelsAbove(root, key) === 0) return join(root.typed, key);
  return isAbsolute(root.typed) ? locationOf(root, key) : relative('', locationOf(root, key));
}

/** Names files from a folder that holds them all, the deepest by default, so that no table depends on where that is. */
export function portableNames(roots: readonly InputRoot[], folder?: string): FileNamer {
  const paths = new Map(roots.map((root) => [root, realPath(root.objects.location)]));
  const start = folder ?? sharedFolder([...paths.values()]);
  return (root, key) => {
    const path = `${paths.get(root)}/${key}`;
    const name = path.startsWith(`${start}/`) ? path.slice(start.length + 1) : path;
    return levelsAbove(root, key) > 0 ? posix.normalize(name) : name;
  };
}

/** Gives the bridges of a file that need not be read again, with what is known of it. */
export type ReuseFile = (
  root: InputRoot,
  key: string,
) => { file: InputFile; entries: AsyncIterable<Entry> } | undefined;

const prefetch = { files: 32, bytes: 2 ** 20 };

/** One pass over the inputs, which keeps a record of every file that it depended on. Ids may repeat. */
export class Reading {
  /** By root and key. */
  readonly files = new Map<string, InputFile>();
  private entryCount = 0;

  constructor(
    private readonly roots: readonly InputRoot[],
    private readonly nameOf: FileNamer,
    private readonly reuse?: ReuseFile,
  ) {}

  async *entries(): AsyncGenerator<Entry> {
    for (const root of this.roots) {
      for (const [key, file] of root.above.portfolioFiles)
        if (!this.files.has(fileId(root, key))) this.record(root, key, file);
      const said = new Set<string>();
      for await (const entry of this.entriesOf(root)) {
        const notes = this.notesOnAbove(root).filter((note) => !said.has(note) && said.add(note));
        yield notes.length > 0 ? { ...entry, notes: [...new Set([...notes, ...entry.notes])] } : entry;
      }
    }
  }

  /** The user did not name these files, and so is told of those that have been read. */
  private notesOnAbove(root: InputRoot): string[] {
    const { portfolioFiles, refused } = root.above;
    const read = [...portfolioFiles.keys()].filter((key) => this.files.get(fileId(root, key))?.sha256);
    return [
      ...read.map((key) => `${locationOf(root, key)}: This portfolio file lies above the input, and is used.`),
      ...refused.map(
        (folder) =>
          `${folder}: Access was refused, so any portfolio file here, above the input, is not used. ` +
          'If there is one, ask for the right to read it.',
      ),
    ];
  }

  private async *entriesOf(root: InputRoot): AsyncGenerator<Entry> {
    const fetches = new Map<string, number>();
    let current: { file: ObjectInfo; bytes?: Buffer } | undefined;
    const fetch: FetchFile = async (key) => {
      fetches.set(key, (fetches.get(key) ?? 0) + 1);
      const own = key === current?.file.key ? current : undefined;
      const file = own?.file ?? (await statInput(root, key));
      this.record(root, key, file);
      const bytes = own?.bytes ?? (file && (await fetchInput(root, file)));
      this.record(root, key, file, bytes);
      return bytes;
    };
    const reader = inputReader(fetch, root.above.folders.length);
    for await (const { file, bytes, reused } of this.fetchAhead(root)) {
      const { key } = file;
      const first = this.entryCount;
      let valid = true;
      current = { file, bytes };
      if (!this.files.has(fileId(root, key)))
        this.files.set(fileId(root, key), reused?.file ?? this.describe(root, key, file));
      for await (const entry of reused?.entries ?? this.named(root, key, reader.entries(key))) {
        valid &&= entry.model !== undefined;
        this.entryCount++;
        yield entry;
      }
      const count = this.entryCount - first;
      const alone = valid && count > 0 && (fetches.get(key) ?? 0) === (reused ? 0 : 1);
      this.place(fileId(root, key), alone ? { first, count } : undefined);
    }
  }

  /** S3 is slow to answer each request, but answers many at once. */
  private fetchAhead(root: InputRoot) {
    const wanted = [...root.files.values()].filter(
      ({ key }) => mayBeInput(key) || root.named.has(key) || key.endsWith('/'),
    );
    const look = async (file: ObjectInfo) => {
      const reused = this.reuse?.(root, file.key);
      const early = !reused && isS3(root.objects.location) && file.size < prefetch.bytes;
      return { file, reused, bytes: early ? await fetchInput(root, file).catch(leaveToReader) : undefined };
    };
    return pMapIterable(wanted, look, { concurrency: prefetch.files });
  }

  private async *named(root: InputRoot, key: string, entries: AsyncIterable<Entry>): AsyncGenerator<Entry> {
    const file = this.nameOf(root, key);
    if (key.endsWith('/')) {
      yield refusal(file, 'This is a link to a folder, and links are not followed. Give it as an input of its own.');
      return;
    }
    let found = false;
    for await (const entry of entries) {
      found = true;
      const id = !entry.model && entry.id.startsWith(key) ? file + entry.id.slice(key.length) : entry.id;
      const problems = entry.problems.map((problem) => ({ ...problem, file: this.nameOf(root, problem.file) }));
      yield { ...entry, id, file, problems };
    }
    // A shell's `*` names shared files and photographs too, so only a file named by itself must hold a bridge.
    if (!found && root.named.has(key) && root.files.size === 1)
      yield refusal(file, 'No bridge was found in it. Give a bridge file (YAML, JSON) or a register (CSV, XLSX).');
  }

  /** What was first seen of a file stands. Some bridges may rest on that, so an edit since must count as a change. */
  private record(root: InputRoot, key: string, file?: ObjectInfo, bytes?: Buffer): void {
    const { bridges: _, ...first } = this.files.get(fileId(root, key)) ?? this.describe(root, key, file);
    this.files.set(fileId(root, key), { ...first, sha256: first.sha256 ?? (bytes ? sha256(bytes) : null) });
  }

  private describe(root: InputRoot, key: string, file?: ObjectInfo): InputFile {
    const { version = null, size = 0 } = file ?? {};
    return { root: root.objects.location, key, file: this.nameOf(root, key), version, size, sha256: null };
  }

  private place(id: string, bridges: InputFile['bridges']): void {
    const file = this.files.get(id);
    if (file) this.files.set(id, { ...file, bridges });
  }
}

/** The reader then asks for the file itself, and reports its fault as a problem of that file. */
function leaveToReader(error: unknown): undefined {
  if (!(error instanceof InputError)) throw error;
}

export const fileId = (root: InputRoot | string, key: string): string =>
  `${typeof root === 'string' ? root : root.objects.location}/${key}`;

const refusal = (file: string, message: string): Entry => ({
  id: file,
  file,
  where: '',
  problems: [{ file, where: '', message }],
  assumed: [],
  attributes: {},
  notes: [],
});
