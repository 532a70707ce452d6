import { readdirSync, readFileSync } from 'node:fs';
import { load } from 'js-yaml';
import type { z } from 'zod';

type Shelf = 'vehicles' | 'bases';

/** The names of the YAML files shipped on one shelf of the library. */
export const namesOn = (shelf: Shelf): string[] =>
  readdirSync(new URL(`${shelf}/`, import.meta.url))
    .filter((file) => file.endsWith('.yaml'))
    .map((file) => file.slice(0, -'.yaml'.length))
    .sort();

/** Looks up a shelf by name, reading each file when it is first asked for. */
export function readerOf<T>(shelf: Shelf, schema: z.ZodType<T>): (name: string) => T {
  const known = new Map<string, T>();
  const read = (name: string): T => {
    const item = schema.parse(load(readFileSync(new URL(`${shelf}/${name}.yaml`, import.meta.url), 'utf8')));
    known.set(name, item);
    return item;
  };
  return (name) => known.get(name) ?? read(name);
}
