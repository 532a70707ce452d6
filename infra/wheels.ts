import { execFile } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { reasonOf, UsageError } from './errors.js';

export const pythonCommand = process.platform === 'win32' ? 'python' : 'python3';

export const cacheFolder = (): string =>
  process.env.EXTRADOS_CACHE || join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'extrados');

/** Wheels alone run no code as they install, and pip refuses any whose hash is not listed. */
const PIP_INSTALL = ['-m', 'pip', 'install', '--quiet', '--no-compile', '--only-binary', ':all:', '--require-hashes'];

/**
 * Fills the folder `target`, unless it exists, from the text of a pip requirements file with hashes.
 * It installs beside the target and then renames, so that two processes may do it at once.
 */
export async function installWheels(requirements: string, target: string): Promise<void> {
  if (existsSync(target)) return;
  mkdirSync(dirname(target), { recursive: true });
  const scratch = mkdtempSync(`${target}-`);
  const [file, packages] = [join(scratch, 'requirements.txt'), join(scratch, 'packages')];
  try {
    writeFileSync(file, requirements);
    await promisify(execFile)(pythonCommand, [...PIP_INSTALL, '--target', packages, '--requirement', file]);
    renameSync(packages, target);
  } catch (error) {
    if (existsSync(target)) return;
    const said = (error as { stderr?: string }).stderr?.trim() || reasonOf(error);
    throw new UsageError(`\`${pythonCommand} -m pip\` could not install into ${target}:\n${said}`);
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
