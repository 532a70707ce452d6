/** The JSON records of a store. Those that users read have the names of the tables: snake case, with units. */
import type { Job } from '../../model/job.js';
import type { Finding, InputDoubts, ResultLabel, Status } from '../../model/tables/results.js';
import type { Entry } from '../../readers/entry.js';
import type { PlanId } from './layout.js';

/** Written after a job's tables: a job is finished once this exists. */
export interface JobRecord {
  readonly job: Job;
  readonly finding: Finding;
  /** The field tables in which it has a file. */
  readonly tables: readonly string[];
  readonly run_id: string;
  readonly extrados_version: string;
  readonly solve_s: number;
  readonly encode_s: number;
}

/** Written last of all: a run is finished once this exists. */
export interface Manifest {
  readonly run_id: string;
  readonly started_at: string;
  readonly finished_at: string;
  readonly engine: 'embedded' | 'temporal';
  readonly inputs: readonly string[];
  readonly versions: {
    readonly extrados: string;
    readonly node: string;
    readonly revisions: Readonly<Record<string, number>>;
  };
  readonly bridges: { readonly total: number; readonly invalid: number };
  /** Distinct jobs: twin bridges share theirs. `total` is the sum of the other three. */
  readonly jobs: {
    readonly total: number;
    readonly computed: number;
    readonly reused: number;
    readonly failed: number;
  };
  /** Rows of `results`, by status. */
  readonly statuses: Readonly<Partial<Record<Status, number>>>;
  /** `solve_s` and `encode_s` are summed over the threads; the others are by the clock. */
  readonly timings: Readonly<Record<'plan_s' | 'analyse_s' | 'publish_s' | 'solve_s' | 'encode_s', number>>;
  /** What the readers had to say of the inputs, though nothing is wrong with them. */
  readonly notes: readonly string[];
  readonly plan: PlanPages;
}

export interface PlanPages extends PlanId {
  readonly pages: number;
}

/** Exists from a run's start until its manifest is written. */
export interface OpenRun {
  readonly run_id: string;
  readonly started_at: string;
  /** Missing while the run is still planning, when it may come to rely on any job in the store. */
  readonly plan?: PlanPages;
}

/** While this holds a time in the future, no run starts planning. */
export interface PruningLease {
  readonly until: string;
  /** Tells one prune from another. */
  readonly owner?: string;
}

/** A page is a list of these: the snapshot of the inputs. */
export interface PlannedBridge {
  readonly entry: Entry;
  readonly jobs: readonly { readonly label: ResultLabel; readonly key: string }[];
}

/** A shard is a list of batches, and a batch a list of these. */
export interface PlannedJob {
  readonly key: string;
  readonly label: ResultLabel;
  readonly job: Job;
}

/** What became of each job of a page, or of each invalid bridge, which has no key. */
export interface PublishedFinding {
  readonly label: ResultLabel;
  readonly key: string | null;
  readonly finding: Finding;
  /** Kept apart from the finding, which later runs reuse by its key. */
  readonly ofInput?: InputDoubts;
}

export interface InputFile {
  readonly root: string;
  readonly key: string;
  /** Its name in the tables. */
  readonly file: string;
  /** Null for a file that was looked for in vain, such as a portfolio file: its arrival is a change too. */
  readonly version: string | null;
  /** Null if it was not read. */
  readonly sha256: string | null;
  readonly size: number;
  /**
   * Where its bridges lie in the pages, if all are valid and no other file refers to it.
   * Any bridge may depend on any other file that was read.
   */
  readonly bridges?: { readonly first: number; readonly count: number };
}

export interface InputFiles {
  /** Identifies the code that read them. */
  readonly reader: string;
  readonly files: readonly InputFile[];
}
