import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { sha256 } from '../infra/hash.js';
import { cacheFolder, installWheels, pythonCommand } from '../infra/wheels.js';

/** A folder for PYTHONPATH with the packages of a requirements file, installed once for each version of Python. */
export async function pythonPackages(requirementsFile: string | URL): Promise<string> {
  const requirements = readFileSync(requirementsFile, 'utf8');
  const version = execFileSync(pythonCommand, ['--version'], { encoding: 'utf8' });
  const folder = join(cacheFolder(), `python-${sha256(version + requirements).slice(0, 8)}`);
  await installWheels(requirements, folder);
  return folder;
}
