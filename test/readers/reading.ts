import { readFileSync } from 'node:fs';
import { withUniqueIds } from '../../readers/duplicates.js';
import { inputReader } from '../../readers/reader.js';

export const fixture = (path) => readFileSync(new URL(`fixtures/${path}`, import.meta.url));

/** The entries of a folder, given as the content of each path. */
export async function read(files, fetched = []) {
  const reader = inputReader(async (path) => {
    fetched.push(path);
    return Object.hasOwn(files, path) ? Buffer.from(files[path]) : undefined;
  });
  const entries = [];
  for (const path of Object.keys(files)) for await (const entry of reader.entries(path)) entries.push(entry);
  const unique = [];
  for await (const entry of withUniqueIds(entries)) unique.push(entry);
  return unique;
}

export const faultsOf = (entries) =>
  entries.flatMap(({ problems }) => problems.map(({ file, where, message }) => `${file}, ${where}: ${message}`));

export const faults = async (files) => faultsOf(await read(files));

/** Throws if any bridge is invalid. */
export async function models(files) {
  const entries = await read(files);
  if (entries.some(({ model }) => !model)) throw new Error(faultsOf(entries).join('\n'));
  return entries.map(({ model }) => model);
}

export const bridgeYaml = `id: mill-lane
width_m: 3.5
spans:
  - span_m: 6.096
    rise_m: 1.524
    ring_m: 0.45
masonry: { unit_weight_kN_m3: 20, crushing_MPa: 5 }
fill: { cover_m: 0.6, unit_weight_kN_m3: 18, friction_deg: 30 }
loads:
  - vehicle: cs454-normal
`;

/** A register of one sound bridge, with some columns changed, added or (by undefined) removed. */
export function register(changes = {}, separator = ',') {
  const sound = { id: 'a', span_m: 6, rise_m: 1.5, ring_m: 0.35, cover_m: 0.3, width_m: 4 };
  const columns = Object.entries({ ...sound, ...changes }).filter(([, value]) => value !== undefined);
  const line = (part) => columns.map((column) => `"${`${column[part]}`.replaceAll('"', '""')}"`).join(separator);
  return `${line(0)}\n${line(1)}\n`;
}
