import { posix } from 'node:path';
import type { z } from 'zod';
import { portfolioSchema, portfolioSettings, sharedKeys } from '../portfolio.js';
import type { Problem } from './entry.js';
import { portfolioNames } from './file-kind.js';
import type { Files } from './files.js';
import { child, type Given, plain, structuralLists } from './given.js';
import { InputError } from './input-error.js';
import { bridgeShape, spelledOut, withMaterials } from './materials.js';
import type { ColumnMapping } from './register/column-mapping.js';
import { type Field, type Shape, shapeOf } from './shape.js';
import { validate } from './validate.js';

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

const { fields, ...rest } = shapeOf(portfolioSchema);
export const portfolioShape: Shape = {
  ...rest,
  fields: new Map(fields).set('defaults', { ...(fields?.get('defaults') as Field), shape: bridgeShape }),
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
    if (file) return readPortfolio(files, file);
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

async function readPortfolio(files: Files, file: string): Promise<Portfolio> {
  const conformed = await files.sharedFile(file, portfolioShape);
  await files.inline(conformed);
  const { given, problems } = conformed;
  const materials = child(given, 'materials');
  const defaults = withMaterials(spelledOut(defaultsOf(given, problems)), materials, problems);
  const columns = child(given, 'columns');
  const mapping = columns && (await import('./register/column-mapping.js')).columnMapping(columns, problems);
  const settings = validate(portfolioSettings, given, problems);
  const usable = settings.value ?? portfolioSettings.safeParse(plain(given)).data ?? noPortfolio.settings;
  return { settings: usable, mapping, defaults, materials, problems: settings.problems };
}

function defaultsOf(portfolio: Given, problems: Problem[]): Given {
  const fields = new Map(child(portfolio, 'defaults')?.fields);
  const refuse = (part: Given, message: string): void => void problems.push({ ...part.place(), message });
  for (const [key, part] of fields) {
    if (key === 'id') refuse(part, 'An id cannot have a default. Remove it.');
    if (structuralLists.has(key) && child(part, 1)) refuse(part, `Give one default, for each of the ${key} alike.`);
  }
  for (const key of sharedKeys) {
    const part = child(portfolio, key);
    if (part && fields.has(key)) refuse(part, `${key} is also under defaults. Remove one.`);
    if (part) fields.set(key, part);
  }
  return { place: portfolio.place, fields };
}
