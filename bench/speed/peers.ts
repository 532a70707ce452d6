import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { pythonCommand } from '../../infra/wheels.js';
import { pythonPackages } from '../python.js';
import { type Measurement, measurementOf } from '../targets.js';
import { REPEATS } from '../timing.js';
import type { Problem } from './problems.js';
import { standardForm } from './standard-form.js';

export interface Timing {
  readonly seconds: Measurement;
  readonly objective: number;
  readonly iterations: number;
  readonly status: string;
}

/** The same for us and for them, on feasibility and on the gap. */
export const TOLERANCE = 1e-6;

const source = (name: string): string => fileURLToPath(new URL(`../../../bench/speed/${name}`, import.meta.url));

const packages = await pythonPackages(source('requirements.txt'));

/** Times the named peers of peers.py on a problem, on one thread. */
export function timePeers(problem: Problem, peers: readonly string[]): Record<string, Timing> {
  const folder = mkdtempSync(join(tmpdir(), 'extrados-bench-'));
  const file = join(folder, 'problem.json');
  // A forced OpenBLAS kernel would slow CHOLMOD.
  const { OPENBLAS_CORETYPE: _core, OPENBLAS_L2_SIZE: _cache, ...inherited } = process.env;
  const env = {
    ...inherited,
    PYTHONPATH: packages,
    OMP_NUM_THREADS: '1',
    OPENBLAS_NUM_THREADS: '1',
    RAYON_NUM_THREADS: '1',
  };
  try {
    writeFileSync(file, JSON.stringify(standardForm(problem)));
    const args = [source('peers.py'), file, JSON.stringify({ tolerance: TOLERANCE, repeats: REPEATS }), ...peers];
    const printed = execFileSync(pythonCommand, args, { env, encoding: 'utf8' });
    return JSON.parse(printed, (key, value) => (key === 'seconds' ? measurementOf(value) : value));
  } finally {
    rmSync(folder, { recursive: true });
  }
}
