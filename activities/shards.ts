import type { PlannedJob } from '../infra/store/records.js';
import { isQuick } from '../model/job.js';

/** Temporal passes only about a hundred activities a second, so a batch should take a second or more. */
const jobsPerBatch = { quick: 32, slow: 4 };

/** In the last shard no batch takes more than this share of the jobs that remain, so the threads end together. */
const shareOfRemainder = 1 / 16;

/** A shard is one child workflow, at about six history events a batch. Each of its batches reads the whole of it. */
const shardLimit = { jobs: 400, characters: 4e6 };

/** Deals jobs into shards of batches. */
export class ShardWriter {
  private readonly sizes: number[] = [];
  private jobs: PlannedJob[] = [];
  private characters = 0;

  constructor(private readonly write: (index: number, batches: PlannedJob[][]) => Promise<void>) {}

  async add(planned: PlannedJob): Promise<void> {
    if (this.jobs.length >= shardLimit.jobs || this.characters >= shardLimit.characters) await this.flush(1);
    this.jobs.push(planned);
    this.characters += JSON.stringify(planned).length;
  }

  /** The number of batches in each shard. */
  async finish(): Promise<number[]> {
    if (this.jobs.length > 0) await this.flush(shareOfRemainder);
    return this.sizes;
  }

  /** Slow jobs go first, so that quick ones fill the gaps at the end. */
  private async flush(share: number): Promise<void> {
    const batches = (['slow', 'quick'] as const).flatMap((pace) => {
      const jobs = this.jobs.filter(({ job }) => isQuick(job) === (pace === 'quick'));
      return deal(jobs, jobsPerBatch[pace], share);
    });
    [this.jobs, this.characters] = [[], 0];
    await this.write(this.sizes.push(batches.length) - 1, batches);
  }
}

function deal(jobs: PlannedJob[], most: number, share: number): PlannedJob[][] {
  const batches: PlannedJob[][] = [];
  while (jobs.length > 0) batches.push(jobs.splice(0, Math.min(most, Math.ceil(jobs.length * share))));
  return batches;
}
