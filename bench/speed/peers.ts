import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { cacheFolder } from '../../infra/servers/binary.js';
import type { Problem } from './problems.js';
import { standardForm } from './standard-form.js';

export interface Timing {
  readonly seconds: number;
  readonly objective: number;
  readonly iterations: number;
  readonly status: string;
}

/** The same for us and for them, on feasibility and on the gap. */
export const TOLERANCE = 1e-6;

const source = (name: string): string => fileURLToPath(new URL(`../../../bench/speed/${name}`, import.meta.url));

function installedPeers(): string {
  const requirements = source('requirements.txt');
  const folder = join(
    cacheFolder(),
    `peers-${createHash('sha256').update(readFileSync(requirements)).digest('hex').slice(0, 8)}`,
  );
  if (existsSync(folder)) return folder;
  console.error(`Installing the peers into ${folder}, once.`);
  const pip = ['-m', 'pip', 'install', '--quiet', '--upgrade', '--target', `${folder}.part`, '-r', requirements];
  execFileSync('python3', pip, { stdio: ['ignore', 2, 2] });
  renameSync(`${folder}.part`, folder);
  return folder;
}

/** Times the named peers of peers.py on a problem, on one thread. */
export function timePeers(problem: Problem, peers: readonly string[]): Record<string, Timing> {
  const folder = mkdtempSync(join(tmpdir(), 'extrados-bench-'));
  const file = join(folder, 'problem.json');
  // A forced OpenBLAS kernel would slow CHOLMOD.
  const { OPENBLAS_CORETYPE: _core, OPENBLAS_L2_SIZE: _cache, ...inherited } = process.env;
  const env = {
    ...inherited,
    PYTHONPATH: installedPeers(),
    OMP_NUM_THREADS: '1',
    OPENBLAS_NUM_THREADS: '1',
    RAYON_NUM_THREADS: '1',
  };
  try {
    writeFileSync(file, JSON.stringify(standardForm(problem)));
    return JSON.parse(
      execFileSync('python3', [source('peers.py'), file, `${TOLERANCE}`, ...peers], { env, encoding: 'utf8' }),
    );
  } finally {
    rmSync(folder, { recursive: true });
  }
}
