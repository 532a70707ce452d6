import { execFileSync } from 'node:child_process';
import { pythonPackages } from '../../bench/python.js';
import { pythonCommand } from '../../infra/wheels.js';

const readers = await pythonPackages(new URL('requirements.txt', import.meta.url));

/** What a program prints, with no packages but those of requirements.txt. */
export const python = (program, cwd) =>
  execFileSync(pythonCommand, ['-S', '-c', program], {
    cwd,
    encoding: 'utf8',
    env: { ...process.env, PYTHONPATH: readers, PYTHONUTF8: '1' },
  });
