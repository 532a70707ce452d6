import type { FieldType } from '../values/field-type.js';
import { child, isGap, type ParsedValue, structuralLists } from '../values/parsed.js';
import { basisAsMapping } from './basis.js';

/** `own`, with its gaps filled from `defaults`. A basis has a rule of its own: see `basisOver`. */
export function withDefaults(own: ParsedValue, defaults: ParsedValue | undefined, type: FieldType): ParsedValue {
  if (!own.fields || !defaults?.fields) return own;
  const fields = new Map(own.fields);
  for (const [key, fallback] of defaults.fields) {
    const [mine, field] = [fields.get(key), type.fields?.get(key)];
    if (!field || key === 'basis') continue;
    // A road given by points has its own level and gradient.
    if (fields.get('road')?.items && ['cover_m', 'slope_percent'].includes(key)) continue;
    if (structuralLists.has(key)) {
      const each = (item: ParsedValue): ParsedValue =>
        withDefaults(item, child(fallback, 0), field.type.item ?? field.type);
      if (mine?.items) fields.set(key, { ...mine, items: mine.items.map(each) });
    } else if (fallback.none && mine?.fields && [...mine.fields.values()].every(isGap)) {
      fields.set(key, fallback);
    } else if (mine && !isGap(mine)) {
      fields.set(key, withDefaults(mine, fallback, field.type));
    } else if (!isGap(fallback) && (key !== 'fill' || child(fallback, 'cover_m'))) {
      // Default properties of fill do not put fill on a bare arch; only a default cover does.
      fields.set(key, fallback);
    }
  }
  return { ...own, fields };
}

/** The dotted paths of all that a model holds and the user did not give for this very bridge. */
export function assumedPaths(
  model: unknown,
  own: ParsedValue | undefined,
  prefix = '',
  paths: string[] = [],
): string[] {
  if (typeof model !== 'object' || model === null) return paths;
  const isList = Array.isArray(model);
  for (const key of Object.keys(model)) {
    const value = (model as Record<string, unknown>)[key];
    const stated = child(own, isList ? Number(key) : key);
    const isMapping = typeof value === 'object' && value !== null && !Array.isArray(value);
    const part = stated && isMapping && key === 'basis' ? basisAsMapping(stated) : stated;
    if (part?.fields || part?.items || (isMapping && isGap(part))) assumedPaths(value, part, `${prefix}${key}.`, paths);
    else if (value !== undefined && isGap(part)) paths.push(prefix + key);
  }
  return paths;
}
