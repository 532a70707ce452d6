import { posix } from 'node:path';
import { readDocuments } from './documents/yaml.js';
import type { FetchFile, Problem } from './entry.js';
import { InputError, pastLimit } from './input-error.js';
import { limits } from './limits.js';
import { decodeText } from './values/encoding.js';
import type { FieldType } from './values/field-type.js';
import { type ParseResult, parse } from './values/parse.js';
import type { Locator, RawValue } from './values/raw.js';
import { quoted } from './values/spelling.js';

/** The files below one input root. Those that many bridges share are read once. */
export class Files {
  private readonly shared = new Map<FieldType, Map<string, Promise<ParseResult>>>();

  constructor(
    readonly fetch: FetchFile,
    private readonly foldersAbove = 0,
  ) {}

  /** Whether a normalised path from the input root lies within the folders that may be read. */
  reaches(path: string): boolean {
    return !`${path}/`.startsWith('../'.repeat(this.foldersAbove + 1));
  }

  async bytes(path: string, limit: number = limits.fileBytes): Promise<Uint8Array> {
    const bytes = await this.fetch(path);
    if (!bytes) throw new InputError('', 'There is no such file. Check its name, and its letter case.');
    if (bytes.length > limit) throw pastLimit('bytes', limit);
    return bytes;
  }

  async documents(path: string, encoding?: string): Promise<{ documents: RawValue[]; note?: string }> {
    const { text, note, fault } = await decodeText(await this.bytes(path, limits.documentBytes), encoding);
    if (fault) throw fault;
    return { documents: readDocuments(path, text), note };
  }

  /** Puts the content of each file that is referred to in the place of its name. Such a file may name no further one. */
  async inline({ references, problems }: ParseResult): Promise<void> {
    for (const { name, type, parsed } of references) {
      const path = pathFrom(this, parsed.locate, name, problems);
      if (!path) continue;
      const content = await this.sharedFile(path, type);
      problems.push(...content.problems.map((problem) => atReference(problem, parsed.locate)));
      if (content.problems.length > 0) continue;
      if (content.parsed.fields?.size === 0)
        problems.push({ ...parsed.locate(), message: `${quoted(path)} is empty. Fill it in.` });
      else Object.assign(parsed, content.parsed, { faulty: false });
    }
  }

  sharedFile(path: string, type: FieldType): Promise<ParseResult> {
    const cache = this.shared.get(type) ?? new Map<string, Promise<ParseResult>>();
    const content = cache.get(path) ?? this.readShared(path, type);
    this.shared.set(type, cache.set(path, content));
    return content;
  }

  private async readShared(path: string, type: FieldType): Promise<ParseResult> {
    const locate: Locator = () => ({ file: path, where: '' });
    try {
      const { documents } = await this.documents(path);
      const [document = { locate, fields: new Map() }, second] = documents;
      if (second || !('fields' in document))
        throw new InputError('', 'The file must hold one mapping of keys to values.');
      return parse(document, type);
    } catch (error) {
      return { parsed: { locate, faulty: true }, problems: [problemOf(path, error)], notes: [], references: [] };
    }
  }
}

/** A problem with a file as a whole, such as its absence, is told where that file is named. */
export function atReference(problem: Problem, locate: Locator): Problem {
  return problem.where ? problem : { ...locate(), message: `${quoted(problem.file)}: ${problem.message}` };
}

/** The path from the input root of a file named at `place`. It is undefined, with a problem, if it would lie outside. */
export function pathFrom(files: Files, locate: Locator, name: string, problems: Problem[]): string | undefined {
  const relative = name.replaceAll('\\', '/');
  const path = posix.join(posix.dirname(locate().file), relative);
  if (!/^\/|^[a-z][a-z\d+.-]*:|\0/i.test(relative) && files.reaches(path)) return path;
  const message =
    `${quoted(name)} is outside the input folder. ` +
    'Give a relative path to a file inside it, or give a folder that holds both files as the input.';
  problems.push({ ...locate(), message });
  return undefined;
}

/** Any error but an `InputError` is no fault of the file, and is thrown on. */
export function problemOf(file: string, error: unknown): Problem {
  if (error instanceof InputError) return { file, where: error.where, message: error.message };
  throw error;
}
