import { parse } from 'yaml';
import { bridgeSchema } from '../bridge.js';
import type { Entry, FetchFile, InputReader } from './entry.js';

export function inputReader(fetch: FetchFile): InputReader {
  return {
    async *entries(path) {
      if (/\.(ya?ml|json)$/i.test(path)) yield readBridge(path, await fetch(path));
    },
  };
}

function readBridge(file: string, bytes: Uint8Array | undefined): Entry {
  const entry = { id: file, file, where: '', problems: [], assumed: [], attributes: {}, notes: [] };
  if (!bytes) return { ...entry, problems: [{ file, where: '', message: 'There is no such file.' }] };
  let value: { id?: unknown } | null;
  try {
    value = parse(new TextDecoder().decode(bytes));
  } catch (error) {
    return { ...entry, problems: [{ file, where: '', message: String(error) }] };
  }
  const id = typeof value?.id === 'string' ? value.id : file;
  const { data, error } = bridgeSchema.safeParse(value);
  if (data) return { ...entry, id, model: data };
  return {
    ...entry,
    id,
    problems: error.issues.map(({ path, message }) => ({ file, where: path.join('.'), message })),
  };
}
