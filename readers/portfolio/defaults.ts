import type { FieldType } from '../values/field-type.js';
import { child, isGap, type ParsedValue, structuralLists } from '../values/parsed.js';

/** `own`, with its gaps filled from `defaults`. */
export function withDefaults(own: ParsedValue, defaults: ParsedValue | undefined, type: FieldType): ParsedValue {
  if (!own.fields || !defaults?.fields) return own;
  const fields = new Map(own.fields);
  for (const [key, fallback] of defaults.fields) {
    const [mine, field] = [fields.get(key), type.fields?.get(key)];
    if (!field) continue;
    if (structuralLists.has(key)) {
      const each = (item: ParsedValue): ParsedValue =>
        withDefaults(item, child(fallback, 0), field.type.item ?? field.type);
      if (mine?.items) fields.set(key, { ...mine, items: mine.items.map(each) });
    } else if (fallback.none && mine?.fields && [...mine.fields.values()].every(isGap)) {
      fields.set(key, fallback);
    } else if (mine && !isGap(mine)) {
      fields.set(key, withDefaults(mine, key === 'basis' ? basisBeneath(mine, fallback) : fallback, field.type));
    } else if (!isGap(fallback) && (key !== 'fill' || child(fallback, 'cover_m'))) {
      // Default properties of fill do not put fill on a bare arch; only a default cover does.
      fields.set(key, fallback);
    }
  }
  return { ...own, fields };
}

/** A bridge's own factors edit the portfolio's basis, unless they say what they are based on. */
function basisBeneath(own: ParsedValue, basis: ParsedValue): ParsedValue | undefined {
  if (!isGap(child(own, 'based_on'))) return undefined;
  return typeof basis.value === 'string' ? { locate: basis.locate, fields: new Map([['based_on', basis]]) } : basis;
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
  for (const [key, value] of Object.entries(model)) {
    const part = child(own, isList ? Number(key) : key);
    const isMapping = typeof value === 'object' && value !== null && !Array.isArray(value);
    if (part?.fields || part?.items || (isMapping && isGap(part))) assumedPaths(value, part, `${prefix}${key}.`, paths);
    else if (value !== undefined && isGap(part)) paths.push(prefix + key);
  }
  return paths;
}
