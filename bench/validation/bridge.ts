import { readFileSync } from 'node:fs';
import { load } from 'js-yaml';
import { bridgeSchema } from '../../model/bridge-file.js';
import { jobsOf } from '../../model/job.js';
import type { Outcome } from '../../model/tables/fields.js';
import { solveJob } from '../../solver/solve.js';

/** Solves one analysis of a bridge, given as the fields of its file, under its first load. */
export const solveBridge = (file: object, analysis: string): Outcome =>
  solveJob(jobsOf(bridgeSchema.parse({ id: 'case', ...file, analyses: [analysis] }))[0].job);

/** A reference bridge, with further fields for its masonry and its fill. */
export function referenceWith(id: string, masonry: object, fill: object) {
  const file = load(readFileSync(`test/fixtures/reference/${id}.yaml`, 'utf8')) as { masonry: object; fill: object };
  return { ...file, masonry: { ...file.masonry, ...masonry }, fill: { ...file.fill, ...fill } };
}
