import { posix } from 'node:path';
import { parseDocuments } from './documents/document.js';
import type { FetchFile, Problem } from './entry.js';
import { InputError, pastLimit } from './input-error.js';
import { limits } from './limits.js';
import { type Conformed, conform } from './values/conform.js';
import type { Shape } from './values/shape.js';
import { quoted } from './values/spelling.js';
import { decodeText } from './values/text.js';
import type { Place, Written } from './values/written.js';

/** The files below one input root. Those that many bridges share are read once. */
export class Files {
  private readonly shared = new Map<Shape, Map<string, Promise<Conformed>>>();

  constructor(readonly fetch: FetchFile) {}

  async bytes(path: string, limit: number = limits.fileBytes): Promise<Uint8Array> {
    const bytes = await this.fetch(path);
    if (!bytes) throw new InputError('', 'There is no such file. Check its name, and its letter case.');
    if (bytes.length > limit) throw pastLimit('bytes', limit);
    return bytes;
  }

  async documents(path: string, encoding?: string): Promise<{ documents: Written[]; note?: string }> {
    const { text, note, fault } = await decodeText(await this.bytes(path, limits.documentBytes), encoding);
    if (fault) throw fault;
    return { documents: parseDocuments(path, text), note };
  }

  /** Puts the content of each file that is referred to in the place of its name. Such a file may name no further one. */
  async inline({ references, problems }: Conformed): Promise<void> {
    for (const { name, shape, given } of references) {
      const path = pathFrom(given.place, name, problems);
      if (!path) continue;
      const content = await this.sharedFile(path, shape);
      problems.push(...content.problems.map((problem) => atReference(problem, given.place)));
      if (content.problems.length > 0) continue;
      if (content.given.fields?.size === 0)
        problems.push({ ...given.place(), message: `${quoted(path)} is empty. Fill it in.` });
      else Object.assign(given, content.given, { faulty: false });
    }
  }

  sharedFile(path: string, shape: Shape): Promise<Conformed> {
    const cache = this.shared.get(shape) ?? new Map<string, Promise<Conformed>>();
    const content = cache.get(path) ?? this.readShared(path, shape);
    this.shared.set(shape, cache.set(path, content));
    return content;
  }

  private async readShared(path: string, shape: Shape): Promise<Conformed> {
    const place: Place = () => ({ file: path, where: '' });
    try {
      const { documents } = await this.documents(path);
      const [document = { place, fields: new Map() }, second] = documents;
      if (second || !('fields' in document))
        throw new InputError('', 'The file must hold one mapping of keys to values.');
      return conform(document, shape);
    } catch (error) {
      return { given: { place, faulty: true }, problems: [problemOf(path, error)], references: [] };
    }
  }
}

/** A problem with a file as a whole, such as its absence, is told where that file is named. */
export function atReference(problem: Problem, place: Place): Problem {
  return problem.where ? problem : { ...place(), message: `${quoted(problem.file)}: ${problem.message}` };
}

/** The path below the input root of a file named at `place`. It is undefined, with a problem, if it would lie outside. */
export function pathFrom(place: Place, name: string, problems: Problem[]): string | undefined {
  const relative = name.replaceAll('\\', '/');
  const path = posix.join(posix.dirname(place().file), relative);
  if (!/^\/|^[a-z][a-z\d+.-]*:|\0/i.test(relative) && !/^\.\.(\/|$)/.test(path)) return path;
  const message =
    `${quoted(name)} is outside the input folder. ` +
    'Give a relative path to a file inside it, or give a folder that holds both files as the input.';
  problems.push({ ...place(), message });
  return undefined;
}

/** Any error but an `InputError` is no fault of the file, and is thrown on. */
export function problemOf(file: string, error: unknown): Problem {
  if (error instanceof InputError) return { file, where: error.where, message: error.message };
  throw error;
}
