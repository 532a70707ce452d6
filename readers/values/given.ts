import type { Path } from './shape.js';
import type { Unit } from './units.js';
import type { Place } from './written.js';

/** What a user gave, in the schema's own keys, types and units. Each part remembers where it was written. */
export interface Given {
  readonly place: Place;
  readonly fields?: ReadonlyMap<string, Given>;
  readonly items?: readonly Given[];
  /** Undefined for a gap. */
  readonly value?: string | number | boolean | null;
  /** The user said `none`: it is left out, and no default takes its place. */
  readonly none?: boolean;
  /** The number and its unit before conversion. */
  readonly written?: { readonly amount: number; readonly unit: Unit };
  /** It could not be read, and a problem already says why. No default takes its place. */
  readonly faulty?: boolean;
}

export const isGap = (given: Given | undefined): boolean =>
  !given || (given.value === undefined && !given.fields && !given.items && !given.faulty && !given.none);

/** The value for a schema to parse. */
export function plain(given: Given): unknown {
  if (given.items) return given.items.map(plain);
  if (!given.fields) return given.value;
  const object: Record<string, unknown> = {};
  for (const [key, field] of given.fields) {
    const value = plain(field);
    if (value !== undefined) object[key] = value;
  }
  return object;
}

export const child = (given: Given | undefined, step: string | number): Given | undefined =>
  typeof step === 'number' ? given?.items?.[step] : given?.fields?.get(step);

export const partAt = (root: Given | undefined, path: Path): Given | undefined => path.reduce(child, root);

/** The part at a path, or else the last one on the way to it. */
export function closest(root: Given, path: Path): Given {
  let given = root;
  for (const step of path) {
    const next = child(given, step);
    if (!next) break;
    given = next;
  }
  return given;
}

/** Lists whose items are parts of the structure. A default describes each of them, and never adds one. */
export const structuralLists = new Set(['spans', 'piers']);
