import { readdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import type { Case } from './case.js';

/** The cases of every `*.cases.ts` beside this file, in the order of the files' names. */
export async function allCases(): Promise<Case[]> {
  const files = readdirSync(fileURLToPath(new URL('.', import.meta.url))).filter((name) =>
    /\.cases\.[jt]s$/.test(name),
  );
  const modules: { cases: Case[] }[] = await Promise.all(
    files.sort().map((name) => import(new URL(name, import.meta.url).href)),
  );
  return modules.flatMap(({ cases }) => cases);
}
