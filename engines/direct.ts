import pLimit from 'p-limit';
import { plannedJobs } from '../activities/planning.js';
import { portableNames, Reading } from '../activities/read.js';
import { invalidFinding, rowOf, withInputDoubts } from '../activities/rows.js';
import { defaults } from '../infra/defaults.js';
import { UsageError } from '../infra/errors.js';
import { listInputs } from '../infra/inputs.js';
import type { PlannedJob } from '../infra/store/records.js';
import { type PoolOptions, SolverPool } from '../infra/threads/pool.js';
import type { Solved } from '../infra/threads/task.js';
import type { Fields } from '../model/tables/fields.js';
import type { ResultRow } from '../model/tables/results.js';
import { withUniqueIds } from '../readers/duplicates.js';
import type { Entry } from '../readers/entry.js';
import { inputReader } from '../readers/reader.js';

export interface AnalysedBridge {
  readonly entry: Entry;
  readonly results: { readonly row: ResultRow; readonly fields: Fields }[];
}

export interface DirectOptions extends PoolOptions {
  readonly jobTimeSeconds?: number;
  readonly signal?: AbortSignal;
}

/** Solves every job of a file, or of a bridge given as an object, and keeps nothing: a run's rows, with their fields. */
export async function analyseBridges(source: string | object, options: DirectOptions = {}): Promise<AnalysedBridge[]> {
  const entries: Entry[] = [];
  for await (const entry of withUniqueIds(await entriesOf(source))) entries.push(entry);
  if (entries.length === 0)
    throw new UsageError(`No bridge was found in ${typeof source === 'string' ? source : 'the object'}.`);

  const pool = new SolverPool(options);
  const inSlot = pLimit(pool.threads);
  const solving = new Map<string, Promise<Solved>>();
  const timeLimit = options.jobTimeSeconds ?? defaults.jobTimeSeconds;
  const solve = ({ key, job }: PlannedJob): Promise<Solved> => {
    const solved = solving.get(key) ?? inSlot(() => pool.solve({ key, job, asRows: true }, timeLimit, options.signal));
    solving.set(key, solved);
    return solved;
  };
  const analyse = async (entry: Entry): Promise<AnalysedBridge> => {
    if (!entry.model) return { entry, results: [{ row: rowOf(invalidFinding(entry)), fields: {} }] };
    const jobs = plannedJobs(entry);
    const solved = await Promise.all(jobs.map(solve));
    const findings = withInputDoubts(
      entry,
      jobs.map(({ key, label }, k) => ({ key, label, finding: solved[k].finding })),
    );
    return { entry, results: findings.map((found, k) => ({ row: rowOf(found), fields: solved[k].fields ?? {} })) };
  };
  try {
    return await Promise.all(entries.map(analyse));
  } finally {
    await pool.close();
  }
}

async function entriesOf(source: string | object): Promise<AsyncIterable<Entry>> {
  if (typeof source === 'string') {
    const roots = await listInputs([source]);
    return new Reading(roots, portableNames(roots)).entries();
  }
  const name = 'bridge.json';
  const bytes = Buffer.from(JSON.stringify(source, null, 1));
  return inputReader(async (path) => (path === name ? bytes : undefined)).entries(name);
}
