import { posix } from 'node:path';
import { invalidEntry } from './bridge-entry.js';
import { documentEntries } from './documents/entries.js';
import type { Entry, FetchFile, InputReader } from './entry.js';
import { kindOf } from './file-kind.js';
import { Files, problemOf } from './files.js';
import { InputError } from './input-error.js';
import { portfolioFinder } from './portfolio/finder.js';

/**
 * Reads the files below one input root, and the shared files as far as `foldersAbove` it. It remembers shared files,
 * so make a new one for each pass over the inputs.
 */
export function inputReader(fetch: FetchFile, foldersAbove = 0): InputReader {
  const files = new Files(fetch, foldersAbove);
  const portfolioOf = portfolioFinder(files);

  async function* read(file: string): AsyncGenerator<Entry> {
    const kind = kindOf(file);
    if (!kind || kind === 'mesh') return;
    if (kind === 'other-spreadsheet') {
      throw new InputError('', `A ${posix.extname(file)} file cannot be read. Save it as .xlsx or CSV instead.`);
    }
    const portfolio = await portfolioOf(posix.dirname(file));
    if (kind === 'portfolio') {
      if (portfolio.problems.length > 0) yield invalidEntry({ file, where: '' }, portfolio.problems);
      return;
    }
    const entries = kind === 'document' ? documentEntries : (await import('./registers/entries.js')).registerEntries;
    const titleBlock = portfolio.settings.title_block;
    let shared = portfolio.notes;
    for await (const entry of entries(files, file, portfolio)) {
      const notes = [...shared, ...entry.notes.map((note) => `${file}: ${note}`)];
      shared = [];
      yield { ...entry, notes, ...(titleBlock && { titleBlock }) };
    }
  }

  return {
    async *entries(file) {
      try {
        yield* read(file);
      } catch (error) {
        yield invalidEntry({ file, where: '' }, [problemOf(file, error)]);
      }
    },
  };
}
