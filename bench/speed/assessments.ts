import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { jobsOf } from '../../model/job.js';
import { solveJob } from '../../solver/solve.js';
import type { Measurement } from '../targets.js';
import { repeated } from '../timing.js';
import { bridgeFile, referenceBridge } from './problems.js';

export const REFERENCES = ['prestwood-ideal', 'shallow-granular', 'deep-granular', 'semicircle-clay'];

const built = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

export function bracketRun(
  id: string,
  bracket_percent: number,
): { reached: number; triangles: number; seconds: Measurement } {
  const [{ job }] = jobsOf(referenceBridge(id, { analyses: ['arch_fill'], accuracy: { bracket_percent } }));
  const { value, seconds } = repeated(() => solveJob(job));
  return {
    reached: value.finding.bracket_percent ?? Infinity,
    triangles: value.fields.triangles?.length ?? 0,
    seconds,
  };
}

/** `cs454-normal` with lift-off: every axle set and position, both dead-load cases, `ring` and `arch_fill` to ±2 %. */
export function ratingSeconds(): Measurement {
  const jobs = jobsOf(bridgeFile('examples/portfolio/mill-lane', { lift_off: true, analyses: ['ring', 'arch_fill'] }));
  return repeated(() => jobs.map(({ job }) => solveJob(job))).seconds;
}

export function largeRun(): { triangles: number; peak_MB: number } {
  return JSON.parse(execFileSync(process.execPath, [built('large.js')], { encoding: 'utf8' }));
}
