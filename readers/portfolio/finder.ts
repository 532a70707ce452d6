import { posix } from 'node:path';
import { problemLine } from '../entry.js';
import { portfolioNames } from '../file-kind.js';
import type { Files } from '../files.js';
import { InputError } from '../input-error.js';
import { child, isGap, withField } from '../values/parsed.js';
import { basisOver } from './basis.js';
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
    const parent = posix.join(folder, '..');
    const above = parent !== folder && files.reaches(parent) ? await find(parent) : noPortfolio;
    return file ? nested({ ...noPortfolio, ...(await readPortfolio(files, file)), file }, above) : above;
  }

  function find(folder: string): Promise<Portfolio> {
    const portfolio = found.get(folder) ?? search(folder);
    found.set(folder, portfolio);
    return portfolio;
  }
  return find;
}

/** The nearer file governs, but for the basis: a factor given above still holds. So does a fault, which may hide one. */
function nested(portfolio: Portfolio, above: Portfolio): Portfolio {
  const problems = [...above.problems, ...portfolio.problems];
  const under = child(above.defaults, 'basis');
  if (!under || isGap(under) || !portfolio.defaults) return { ...portfolio, problems };
  const message = `The basis in ${above.file} applies here too, beneath any that this file gives.`;
  const notes = [{ file: portfolio.file ?? '', where: '', message }];
  const basis = basisOver(under, child(portfolio.defaults, 'basis'), notes);
  return {
    ...portfolio,
    defaults: withField(portfolio.defaults, 'basis', basis),
    notes: [...above.notes, ...notes.map(problemLine)],
    problems,
  };
}

async function exists(files: Files, path: string): Promise<boolean> {
  try {
    return (await files.fetch(path)) !== undefined;
  } catch (error) {
    if (error instanceof InputError) return true;
    throw error;
  }
}
