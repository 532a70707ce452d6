import { readdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import type { Check } from './check.js';

/** A file named `*.cases.ts` in this folder exports `cases`, an array of these. */
export interface ValidationCase {
  readonly name: string;
  readonly source: string;
  /** Printed below the tables: the set-up, and the reason for any difference. */
  readonly note?: string;
  /** Quick cases also run in `npm test`. So must any with a known miss. */
  readonly quick: boolean;
  run(): readonly Check[];
}

/** The cases of every `*.cases.ts` beside this file, in the order of the files' names. */
export async function allCases(): Promise<ValidationCase[]> {
  const files = readdirSync(fileURLToPath(new URL('.', import.meta.url))).filter((name) =>
    /\.cases\.[jt]s$/.test(name),
  );
  const modules: { cases: ValidationCase[] }[] = await Promise.all(
    files.sort().map((name) => import(new URL(name, import.meta.url).href)),
  );
  return modules.flatMap(({ cases }) => cases);
}
