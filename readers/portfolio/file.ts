import type { Problem } from '../entry.js';
import type { Files } from '../files.js';
import { type Field, type FieldType, fieldTypeOf } from '../values/field-type.js';
import { child, type ParsedValue, plainValue, structuralLists } from '../values/parsed.js';
import { validate } from '../values/validate.js';
import { bridgeType, withMaterialKeys, withMaterials } from './materials.js';
import type { Portfolio } from './portfolio.js';
import { portfolioSchema, portfolioSettings, sharedKeys } from './schema.js';

const { fields, ...rest } = fieldTypeOf(portfolioSchema);
export const portfolioType: FieldType = {
  ...rest,
  fields: new Map(fields).set('defaults', { ...(fields?.get('defaults') as Field), type: bridgeType }),
};

export async function readPortfolio(files: Files, file: string): Promise<Partial<Portfolio>> {
  const result = await files.sharedFile(file, portfolioType);
  await files.inline(result);
  const { parsed, problems } = result;
  const materials = child(parsed, 'materials');
  const defaults = withMaterials(withMaterialKeys(defaultsOf(parsed, problems)), materials, problems);
  const columns = child(parsed, 'columns');
  const mapping = columns && (await import('../registers/columns/column-mapping.js')).columnMapping(columns, problems);
  const settings = validate(portfolioSettings, parsed, problems);
  const usable = settings.value ?? portfolioSettings.safeParse(plainValue(parsed)).data;
  return { ...(usable && { settings: usable }), mapping, defaults, materials, problems: settings.problems };
}

function defaultsOf(portfolio: ParsedValue, problems: Problem[]): ParsedValue {
  const fields = new Map(child(portfolio, 'defaults')?.fields);
  const refuse = (part: ParsedValue, message: string): void => void problems.push({ ...part.locate(), message });
  for (const [key, part] of fields) {
    if (key === 'id') refuse(part, 'An id cannot have a default. Remove it.');
    if (structuralLists.has(key) && child(part, 1)) refuse(part, `Give one default, for each of the ${key} alike.`);
  }
  for (const key of sharedKeys) {
    const part = child(portfolio, key);
    if (part && fields.has(key)) refuse(part, `${key} is also under defaults. Remove one.`);
    if (part) fields.set(key, part);
  }
  return { locate: portfolio.locate, fields };
}
