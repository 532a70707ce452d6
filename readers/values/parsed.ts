import type { Path } from './field-type.js';
import type { Locator } from './raw.js';
import type { Unit } from './units.js';

/** What a user gave, in the schema's own keys, types and units. Each part remembers where it was written. */
export interface ParsedValue {
  readonly locate: Locator;
  readonly fields?: ReadonlyMap<string, ParsedValue>;
  readonly items?: readonly ParsedValue[];
  /** Undefined for a gap. */
  readonly value?: string | number | boolean | null;
  /** The user said `none`: it is left out, and no default takes its place. */
  readonly none?: boolean;
  /** The number and its unit before conversion. */
  readonly original?: { readonly amount: number; readonly unit: Unit };
  /** It could not be read, and a problem already says why. No default takes its place. */
  readonly faulty?: boolean;
}

export const isGap = (parsed: ParsedValue | undefined): boolean =>
  !parsed || (parsed.value === undefined && !parsed.fields && !parsed.items && !parsed.faulty && !parsed.none);

/** The value for a schema to parse. */
export function plainValue(parsed: ParsedValue): unknown {
  if (parsed.items) return parsed.items.map(plainValue);
  if (!parsed.fields) return parsed.value;
  const object: Record<string, unknown> = {};
  for (const [key, field] of parsed.fields) {
    const value = plainValue(field);
    if (value !== undefined) object[key] = value;
  }
  return object;
}

export const child = (parsed: ParsedValue | undefined, step: string | number): ParsedValue | undefined =>
  typeof step === 'number' ? parsed?.items?.[step] : parsed?.fields?.get(step);

export const partAt = (root: ParsedValue | undefined, path: Path): ParsedValue | undefined => path.reduce(child, root);

/** The part at a path, or else the last one on the way to it. */
export function deepestPart(root: ParsedValue, path: Path): ParsedValue {
  let parsed = root;
  for (const step of path) {
    const next = child(parsed, step);
    if (!next) break;
    parsed = next;
  }
  return parsed;
}

/** Lists whose items are parts of the structure. A default describes each of them, and never adds one. */
export const structuralLists = new Set(['spans', 'piers']);

/** A mapping with one field set, or without it. */
export function withField(mapping: ParsedValue, key: string, value: ParsedValue | undefined): ParsedValue {
  if (value === child(mapping, key)) return mapping;
  const fields = new Map(mapping.fields);
  if (value) fields.set(key, value);
  else fields.delete(key);
  return { ...mapping, fields };
}

/** The reverse of `plainValue`, with every part at one location. */
export function locatedAt(value: unknown, locate: Locator): ParsedValue {
  if (Array.isArray(value)) return { locate, items: value.map((item) => locatedAt(item, locate)) };
  if (typeof value !== 'object' || value === null) return { locate, value: value as ParsedValue['value'] };
  return { locate, fields: new Map(Object.entries(value).map(([key, field]) => [key, locatedAt(field, locate)])) };
}
