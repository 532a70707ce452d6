import type { Bridge } from './bridge.js';
import type { Model } from './model.js';
import type { ResultLabel } from './tables/results.js';

/** Raise an analysis's revision whenever its numbers change: stored results are then solved again. */
export const revisions = { ring: 1, arch_fill: 1 } as const;

export type AnalysisName = keyof typeof revisions;

/** One analysis of one model, in one scenario, under one load. It is plain JSON, and its hash is its key. */
export interface Job {
  readonly analysis: AnalysisName;
  readonly revision: number;
  /** What this analysis reads, and nothing else. */
  readonly input: Pick<Bridge, 'width_m' | 'spans' | 'masonry' | 'fill' | 'accuracy'> & {
    readonly load: Omit<Bridge['loads'][number], 'name'>;
  };
}

export interface LabelledJob {
  readonly label: ResultLabel;
  readonly job: Job;
}

export function jobsOf({ id, width_m, spans, masonry, fill, accuracy, loads, analyses }: Model): LabelledJob[] {
  return loads.flatMap(({ name, ...load }) =>
    analyses.map((analysis) => ({
      label: { bridge_id: id, scenario: 'base', load: name, analysis },
      job: { analysis, revision: revisions[analysis], input: { width_m, spans, masonry, fill, accuracy, load } },
    })),
  );
}

/** Whether a job takes milliseconds, so that it should travel in a batch. */
export const isQuick = (job: Job): boolean => job.analysis === 'ring';
