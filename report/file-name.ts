import { sha256 } from '../infra/hash.js';

/** A name that is safe in any path or address, and that differs for different text even where case does not count. */
export function fileNameOf(...parts: readonly (string | null)[]): string {
  const words =
    parts
      .join(' ')
      .normalize('NFKD')
      .replace(/\p{M}/gu, '')
      .toLowerCase()
      .match(/[a-z0-9]+/g) ?? [];
  return [words.join('-').slice(0, 80), sha256(JSON.stringify(parts)).slice(0, 10)].filter(Boolean).join('-');
}
