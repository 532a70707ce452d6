import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import type { Command } from 'commander';
import { codeOf, reasonOf, UsageError } from '../infra/errors.js';
import { fetchInput, listInputs, statInput } from '../infra/inputs.js';
import { builtFile } from '../infra/installation.js';
import { isS3 } from '../infra/objects/location.js';
import { problemLine } from '../readers/entry.js';
import { kindOf, portfolioNames } from '../readers/file-kind.js';
import { Files, problemOf } from '../readers/files.js';
import { InputError } from '../readers/input-error.js';
import { portfolioFinder } from '../readers/portfolio/finder.js';
import { draftPortfolio } from '../readers/registers/draft-portfolio.js';
import { count, printable } from './text.js';

/** Each file to write, and the folder of the package that it comes from. */
const starters = {
  'bridge.yaml': 'examples/starter',
  'register.csv': 'examples/starter',
  'portfolio.yaml': 'examples/starter',
  'schema/bridge.schema.json': '.',
  'schema/portfolio.schema.json': '.',
};

export function define(command: Command): void {
  command
    .argument('[folder]', "where to write them; by default here, or with --from the register's folder")
    .option('--from <register>', "write only a portfolio file, which maps this register's columns")
    .action((folder: string | undefined, { from }: { from?: string }) => {
      if ([folder, from].some((path) => path && isS3(path)))
        throw new UsageError('init works on a folder. Copy its files to S3 afterwards.');
      return from === undefined ? init(folder ?? '.') : initFrom(from, folder ?? dirname(from));
    });
}

function init(folder: string): void {
  for (const [name, source] of Object.entries(starters)) {
    const path = join(folder, name);
    const written = writeNew(path, readFileSync(builtFile(join('..', source, name))));
    console.log(printable(written ? `Wrote ${path}` : `Kept ${path}, which was already there`));
  }
  const argument = asArgument(folder, 'FOLDER');
  console.log(`\nEdit them, then: extrados check ${argument} && extrados run ${argument}`);
}

/** A path that a shell would take as it is, or else a placeholder. */
const asArgument = (path: string, placeholder: string): string => (/^[\w./:\\-]+$/.test(path) ? path : placeholder);

async function initFrom(register: string, folder: string): Promise<void> {
  const { text, governing } = await draftFor(register);
  const serves = !relative(folder, register).startsWith('..');
  // A new file nearer the register would hide the loads, materials and filter of the one that governs it now.
  const present =
    portfolioNames.map((name) => join(folder, name)).find((path) => existsSync(path)) ??
    (serves ? governing : undefined);
  if (present) {
    console.error(printable(`Kept ${present}, which was already there. Copy into it what you need of this:`));
    console.log(text);
    return;
  }
  const path = join(folder, portfolioNames[0]);
  writeNew(path, Buffer.from(text));
  console.log(printable(`Wrote ${path}, with ${count(text.match(/# CHECK:/g)?.length ?? 0, 'line')} marked CHECK.`));
  if (!serves) console.log('It serves only the registers in its folder and below.');
  console.log(`\nEdit it, then: extrados check ${asArgument(register, 'REGISTER')}`);
}

async function draftFor(register: string): Promise<{ text: string; governing?: string }> {
  const [root] = await listInputs([register]);
  const [file] = root.named;
  const noRegister = new UsageError(`${register} is no register. Give a table in CSV, TSV, XLSX or GeoJSON.`);
  if (!file || !['delimited', 'workbook', 'geojson'].includes(kindOf(file) ?? '')) throw noRegister;
  const files = new Files(async (key) => {
    const found = await statInput(root, key);
    return found && fetchInput(root, found);
  }, root.above.folders.length);
  try {
    const portfolio = await portfolioFinder(files)('.');
    const text = await draftPortfolio(file, await files.bytes(file), portfolio);
    if (text === undefined) throw noRegister;
    return { text, governing: portfolio.file && join(dirname(register), portfolio.file) };
  } catch (error) {
    throw error instanceof InputError ? new UsageError(problemLine(problemOf(register, error))) : error;
  }
}

function writeNew(path: string, content: Uint8Array): boolean {
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, content, { flag: 'wx' });
    return true;
  } catch (error) {
    if (codeOf(error) === 'EEXIST' && (error as NodeJS.ErrnoException).syscall === 'open') return false;
    throw new UsageError(`Cannot write ${path} (${reasonOf(error)}). Give a folder that you can write to.`);
  }
}
