import { posix } from 'node:path';
import { invalidEntry } from './bridge-entry.js';
import { documentEntries } from './documents/entries.js';
import type { Entry, FetchFile, InputReader } from './entry.js';
import { kindOf } from './file-kind.js';
import { Files, problemOf } from './files.js';
import { InputError } from './input-error.js';
import { portfolioFinder } from './portfolio/finder.js';
import type { Portfolio } from './portfolio/portfolio.js';

/**
 * Reads the files below one input root, and the shared files as far as `foldersAbove` it. It remembers shared files,
 * so make a new one for each pass over the inputs.
 */
export function inputReader(fetch: FetchFile, foldersAbove = 0): InputReader {
  const files = new Files(fetch, foldersAbove);
  const portfolioOf = portfolioFinder(files);

  async function* read(file: string, kind: ReturnType<typeof kindOf>, portfolio: Portfolio): AsyncGenerator<Entry> {
    if (kind === 'other-spreadsheet') {
      throw new InputError('', `A ${posix.extname(file)} file cannot be read. Save it as .xlsx or CSV instead.`);
    }
    if (kind === 'portfolio') {
      if (portfolio.problems.length > 0) yield invalidEntry({ file, where: '' }, portfolio.problems);
      return;
    }
    const entries = kind === 'document' ? documentEntries : (await import('./registers/entries.js')).registerEntries;
    let shared = portfolio.notes;
    for await (const entry of entries(files, file, portfolio)) {
      const notes = [...shared, ...entry.notes.map((note) => `${file}: ${note}`)];
      shared = [];
      yield notes.length > 0 ? { ...entry, notes } : entry;
    }
  }

  return {
    async *entries(file) {
      let titleBlock: Entry['titleBlock'];
      const titled = (entry: Entry): Entry => (titleBlock ? { ...entry, titleBlock } : entry);
      try {
        const kind = kindOf(file);
        if (!kind || kind === 'mesh') return;
        const portfolio = await portfolioOf(posix.dirname(file));
        titleBlock = portfolio.settings.title_block;
        for await (const entry of read(file, kind, portfolio)) yield titled(entry);
      } catch (error) {
        yield titled(invalidEntry({ file, where: '' }, [problemOf(file, error)]));
      }
    },
  };
}
