/** The JSON records of a store. Those that users read have the names of the tables: snake case, with units. */
import type { Job } from '../../model/job.js';
import type { Finding, InputDoubts, ResultLabel, Status } from '../../model/tables/results.js';
import type { Entry } from '../../readers/entry.js';
import type { ProcessId } from '../processes.js';
import type { PlanId } from './layout.js';

export interface FileSum {
  readonly size: number;
  readonly sha256: string;
  /** How many it has, for a run's table or a merged file. */
  readonly columns?: number;
}

/** By the name of the table. The first release recorded none. */
export type TableSums = Readonly<Record<string, FileSum>>;

/** Written after a job's tables: a job is finished once this exists. */
export interface JobRecord {
  readonly job: Job;
  readonly finding: Finding;
  /** The field tables in which it has a file. */
  readonly tables: readonly string[];
  readonly files?: TableSums;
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
  /** The first release recorded neither: `Runs` works them out. */
  readonly portfolio?: string;
  readonly coverage?: Coverage;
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
  readonly files?: TableSums;
}

/** The part of its portfolio that a run answers for, by whole paths. */
export interface Coverage {
  /** Its files and folders. */
  readonly paths: readonly string[];
  /** Those of earlier runs that no longer exist. */
  readonly gone?: readonly string[];
  /** Whether there is no more to the portfolio. */
  readonly whole?: boolean;
  /** Where the `file` column of its tables starts from. */
  readonly folder: string;
  /** The folder of the whole portfolio, which is known by this unless it is `named`. */
  readonly root: string;
  readonly named: boolean;
  /** What `--portfolio` said, which may be another spelling of its root. */
  readonly asked?: string;
  /** What the portfolio was known by, if this run is the first to name it. */
  readonly formerly?: string;
}

/** Written after the merged files of a group of jobs, and before their own files are removed. */
export interface MergedIndex {
  /** By each job's key, a digest of the `files` in its record, which tells whether a repeat gives the same rows. */
  readonly jobs: Readonly<Record<string, string>>;
  readonly files: TableSums;
}

/** What `verify --repair` could not restore, and has dealt with. */
export interface Repairs {
  /** Each job that was removed, with the latest run at the time. A later run must solve it again. */
  readonly jobs: Readonly<Record<string, string>>;
  /** Files of snapshots. */
  readonly lost: readonly string[];
}

export interface PlanPages extends PlanId {
  readonly pages: number;
}

/** Exists from a run's start until its manifest is written. */
export interface OpenRun {
  readonly run_id: string;
  readonly started_at: string;
  readonly inputs?: readonly string[];
  /** What `--portfolio` said. */
  readonly asked?: string;
  /** Of an embedded run. One on Temporal outlives any process. */
  readonly process?: ProcessId;
  /** Missing while the run is still planning, when it may come to rely on any job in the store. */
  readonly plan?: PlanPages;
}

/** Holds until its time, or until its process is known to have ended. */
export interface LeaseRecord {
  readonly until: string;
  /** Tells one holder from another. */
  readonly owner?: string;
  readonly process?: ProcessId;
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
