import { posix } from 'node:path';
import type { z } from 'zod';
import type { Problem } from './entry.js';
import { portfolioNames } from './file-kind.js';
import type { Files } from './files.js';
import { InputError } from './input-error.js';
import type { portfolioSettings } from './portfolio-schema.js';
import type { ColumnMapping } from './registers/column-mapping.js';
import type { Given } from './values/given.js';

/** What a portfolio file says of the bridges beside it and below it. */
export interface Portfolio {
  readonly settings: z.output<typeof portfolioSettings>;
  readonly mapping?: ColumnMapping;
  readonly defaults?: Given;
  readonly materials?: Given;
  /** While there are any, none of its bridges is assessed. */
  readonly problems: readonly Problem[];
}

const noPortfolio: Portfolio = {
  settings: { columns: {}, allow_unusual_values: false },
  problems: [],
};

/** Gives the portfolio of a folder: its own file, or else that of the nearest folder above, up to the input root. */
export function portfolioFinder(files: Files): (folder: string) => Promise<Portfolio> {
  const found = new Map<string, Promise<Portfolio>>();

  async function search(folder: string): Promise<Portfolio> {
    const paths = portfolioNames.map((name) => posix.join(folder, name));
    const present = await Promise.all(paths.map((path) => exists(files, path)));
    const [file, second] = paths.filter((_, index) => present[index]);
    if (second) {
      const message = `There is also ${second}, and a folder may have only one portfolio file. Remove one.`;
      return { ...noPortfolio, problems: [{ file, where: '', message }] };
    }
    if (file) return { ...noPortfolio, ...(await (await import('./portfolio-file.js')).readPortfolio(files, file)) };
    return posix.dirname(folder) === folder ? noPortfolio : find(posix.dirname(folder));
  }

  function find(folder: string): Promise<Portfolio> {
    const portfolio = found.get(folder) ?? search(folder);
    found.set(folder, portfolio);
    return portfolio;
  }
  return find;
}

async function exists(files: Files, path: string): Promise<boolean> {
  try {
    return (await files.fetch(path)) !== undefined;
  } catch (error) {
    if (error instanceof InputError) return true;
    throw error;
  }
}
