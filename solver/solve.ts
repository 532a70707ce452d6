import type { AnalysisName, Inputs, Job } from '../model/job.js';
import type { Outcome } from '../model/tables/fields.js';
import { archFill } from './analyses/arch-fill.js';
import { mexe } from './analyses/mexe.js';
import { ring } from './analyses/ring.js';
import { ShapeError } from './bridge/shape-error.js';

const analyses: { [Name in AnalysisName]: (input: Inputs[Name]) => Outcome } = { ring, arch_fill: archFill, mexe };

/** Solves one job. It reads nothing but the job, and throws only for a fault of ours. */
export function solveJob<Name extends AnalysisName>({ analysis, input }: Job<Name>): Outcome {
  try {
    return analyses[analysis](input);
  } catch (error) {
    if (error instanceof ShapeError) return { finding: { status: 'invalid', message: error.message }, fields: {} };
    throw error;
  }
}
