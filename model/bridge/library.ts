import { readdirSync, readFileSync } from 'node:fs';
import { load } from 'js-yaml';
import type { z } from 'zod';

type LibraryFolder = 'vehicles' | 'bases';

/** The names of the YAML files shipped in one folder of the library. */
export const namesIn = (folder: LibraryFolder): string[] =>
  readdirSync(new URL(`${folder}/`, import.meta.url))
    .filter((file) => file.endsWith('.yaml'))
    .map((file) => file.slice(0, -'.yaml'.length))
    .sort();

/** Looks up the files of a folder by name, reading each file when it is first asked for. */
export function readerOf<T>(folder: LibraryFolder, schema: z.ZodType<T>): (name: string) => T {
  const known = new Map<string, T>();
  const read = (name: string): T => {
    const item = schema.parse(load(readFileSync(new URL(`${folder}/${name}.yaml`, import.meta.url), 'utf8')));
    known.set(name, item);
    return item;
  };
  return (name) => known.get(name) ?? read(name);
}
