import { posix } from 'node:path';
import { portfolioNames } from '../file-kind.js';
import type { Files } from '../files.js';
import { InputError } from '../input-error.js';
import { readPortfolio } from './file.js';
import { noPortfolio, type Portfolio } from './portfolio.js';

/** Gives the portfolio of a folder: its own file, or else that of the nearest folder above, even above the input root. */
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
    if (file) return { ...noPortfolio, ...(await readPortfolio(files, file)) };
    const parent = posix.join(folder, '..');
    return parent !== folder && files.reaches(parent) ? find(parent) : noPortfolio;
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
