import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { sha256 } from '../../infra/hash.js';
import { cacheFolder } from '../../infra/servers/binary.js';

const readers = ['pyarrow==26.0.1', 'pandas==3.1.2', 'polars==2.2.0', 'meshio==5.3.5'];

/** Installed once for each version of Python, beside the local servers. */
export function installReaders() {
  const version = execFileSync('python3', ['--version'], { encoding: 'utf8' });
  const target = join(cacheFolder(), `readers-${sha256(version + readers).slice(0, 8)}`);
  if (existsSync(target)) return target;
  mkdirSync(cacheFolder(), { recursive: true });
  const scratch = mkdtempSync(`${target}-`);
  const pip = ['-m', 'pip', 'install', '--quiet', '--no-compile', '--only-binary', ':all:', '--target', scratch];
  execFileSync('python3', [...pip, ...readers], { stdio: 'pipe' });
  renameSync(scratch, target);
  return target;
}

/** What a program prints, with no packages but the readers. */
export const python = (program, cwd) =>
  execFileSync('python3', ['-S', '-c', program], {
    cwd,
    encoding: 'utf8',
    env: { ...process.env, PYTHONPATH: installReaders(), PYTHONUTF8: '1' },
  });
