import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Command } from 'commander';
import { codeOf, reasonOf, UsageError } from '../infra/errors.js';
import { builtFile } from '../infra/installation.js';
import { isS3 } from '../infra/objects/location.js';
import { printable } from './text.js';

/** Each file to write, and the folder of the package that it comes from. */
const starters = {
  'bridge.yaml': 'examples/starter',
  'register.csv': 'examples/starter',
  'portfolio.yaml': 'examples/starter',
  'schema/bridge.schema.json': '.',
  'schema/portfolio.schema.json': '.',
};

export function define(command: Command): void {
  command.argument('[folder]', 'where to write them', '.').action(init);
}

function init(folder: string): void {
  if (isS3(folder)) throw new UsageError('init writes to a folder. Copy its files to S3 afterwards.');
  for (const [name, source] of Object.entries(starters)) {
    const path = join(folder, name);
    const written = writeNew(path, readFileSync(builtFile(join('..', source, name))));
    console.log(printable(written ? `Wrote ${path}` : `Kept ${path}, which was already there`));
  }
  const argument = /^[\w./:\\-]+$/.test(folder) ? folder : 'FOLDER';
  console.log(`\nEdit them, then: extrados check ${argument} && extrados run ${argument}`);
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
