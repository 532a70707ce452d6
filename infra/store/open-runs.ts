import { runTables } from '../../model/tables/run.js';
import { stateOf } from '../processes.js';
import { layout } from './layout.js';
import { isRunOf } from './portfolios.js';
import type { OpenRun } from './records.js';
import type { Runs } from './runs.js';
import type { Store } from './store.js';

/** No step of a run on Temporal may take longer. */
const longestRunMs = 7 * 86_400_000;

/** Whether nothing will come of an open run. One that was only stopped is not dead: the same command takes up its jobs. */
export function isDead(open: OpenRun, runs: Runs): boolean {
  if (runs.all.some(({ run_id }) => run_id === open.run_id)) return true;
  const state = stateOf(open.process);
  if (state === 'running') return false;
  const overtaken = runs.all.some((run) => run.run_id > open.run_id && isRunOf(run, open.inputs, open.asked));
  return overtaken || (state === 'ended' && !open.plan) || Date.now() - Date.parse(open.started_at) > longestRunMs;
}

/** The files to remove in giving up an open run, with its own record last. */
export async function filesOfOpenRun(store: Store, runId: string): Promise<string[]> {
  const files: string[] = [];
  // A run that was stopped just after it published is finished, and still needs its snapshot.
  if (!(await store.objects.stat(layout.manifest(runId)))) {
    files.push(
      ...Object.keys(runTables)
        .reverse()
        .map((table) => layout.runTable(table, runId)),
    );
    for await (const { key } of store.objects.list(layout.work(runId))) files.push(key);
  }
  return [...files, layout.openRun(runId)];
}
