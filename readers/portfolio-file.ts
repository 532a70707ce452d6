import type { Problem } from './entry.js';
import type { Files } from './files.js';
import { bridgeShape, spelledOut, withMaterials } from './materials.js';
import type { Portfolio } from './portfolio-finder.js';
import { portfolioSchema, portfolioSettings, sharedKeys } from './portfolio-schema.js';
import { child, type Given, plain, structuralLists } from './values/given.js';
import { type Field, type Shape, shapeOf } from './values/shape.js';
import { validate } from './values/validate.js';

const { fields, ...rest } = shapeOf(portfolioSchema);
export const portfolioShape: Shape = {
  ...rest,
  fields: new Map(fields).set('defaults', { ...(fields?.get('defaults') as Field), shape: bridgeShape }),
};

export async function readPortfolio(files: Files, file: string): Promise<Partial<Portfolio>> {
  const conformed = await files.sharedFile(file, portfolioShape);
  await files.inline(conformed);
  const { given, problems } = conformed;
  const materials = child(given, 'materials');
  const defaults = withMaterials(spelledOut(defaultsOf(given, problems)), materials, problems);
  const columns = child(given, 'columns');
  const mapping = columns && (await import('./registers/column-mapping.js')).columnMapping(columns, problems);
  const settings = validate(portfolioSettings, given, problems);
  const usable = settings.value ?? portfolioSettings.safeParse(plain(given)).data;
  return { ...(usable && { settings: usable }), mapping, defaults, materials, problems: settings.problems };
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
