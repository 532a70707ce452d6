import type { FetchFile } from '../entry.js';
import { Files } from '../files.js';
import { child } from '../values/parsed.js';
import { portfolioType } from './file.js';

/** The `name` in a portfolio file. Its faults are told when its bridges are read. */
export async function portfolioNameIn(file: string, fetch: FetchFile): Promise<string | undefined> {
  const { parsed } = await new Files(fetch).sharedFile(file, portfolioType);
  const name = child(parsed, 'name')?.value;
  return (typeof name === 'string' && name.trim()) || undefined;
}
