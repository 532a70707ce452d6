import type { Job } from '../../model/job.js';
import type { FieldTableName, Outcome } from '../../model/tables/fields.js';
import type { Finding } from '../../model/tables/results.js';
import { encodeParquet } from '../parquet.js';
import { storedColumns } from '../store/tables.js';

export interface SolveTask {
  readonly key: string;
  readonly job: Job;
  /** Asks for the fields as rows, where they would else come as Parquet. */
  readonly asRows?: boolean;
}

export interface Solved {
  readonly finding: Finding;
  /** Parquet files, by table. */
  readonly tables: Readonly<Record<string, Uint8Array>>;
  readonly fields?: Outcome['fields'];
  readonly solveSeconds: number;
  readonly encodeSeconds: number;
}

/** What a solver thread does with each task. Encoding is done here too, to keep it off the main thread. */
export function taskHandler(solve: (job: Job) => Outcome): (task: SolveTask) => Promise<Solved> {
  return async ({ key, job, asRows }) => {
    try {
      const started = performance.now();
      const { finding, fields } = solve(job);
      const solved = performance.now();
      const tables = asRows ? {} : await encodeFields(key, fields);
      return {
        finding,
        tables,
        fields: asRows ? fields : undefined,
        solveSeconds: (solved - started) / 1000,
        encodeSeconds: (performance.now() - solved) / 1000,
      };
    } catch (error) {
      // A throw may leave WebAssembly memory in any state. An uncaught one makes the pool replace the thread.
      return new Promise(() =>
        setImmediate(() => {
          throw error;
        }),
      );
    }
  };
}

async function encodeFields(jobKey: string, fields: Outcome['fields']): Promise<Solved['tables']> {
  const tables: Record<string, Uint8Array> = {};
  for (const [name, rows] of Object.entries(fields)) {
    if (!rows?.length) continue;
    const columns = storedColumns(name as FieldTableName);
    for (const row of rows) Object.assign(row, { job_key: jobKey });
    tables[name] = await encodeParquet(columns, rows);
  }
  return tables;
}
