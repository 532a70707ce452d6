import type { Manifest, RunRequest } from '../activities/contract.js';
import { rowOf } from '../activities/rows.js';
import { Store } from '../infra/store/store.js';
import type { PoolOptions } from '../infra/threads/pool.js';
import type { ResultRow } from '../model/tables/results.js';
import { runEmbedded } from './embedded.js';
import { checkAccess, usesTemporal } from './request.js';
import type { Following } from './temporal/run.js';

export interface EngineOptions extends PoolOptions, Following {
  /** HOST:PORT, `dev`, or `none` for the embedded engine whatever the TEMPORAL_* settings say. */
  readonly temporal?: string;
  readonly taskQueue?: string;
}

/** A whole run, on the engine that the options and the environment choose. */
export async function runOnEngine(request: RunRequest, options: EngineOptions): Promise<Manifest> {
  await checkAccess(request);
  if (!usesTemporal(options.temporal)) return runEmbedded(request, options);
  const [{ withSession }, { runOnTemporal }] = await Promise.all([
    import('./temporal/session.js'),
    import('./temporal/run.js'),
  ]);
  return withSession({ ...options, devServer: 'private', worker: options }, async (session) => {
    try {
      return await runOnTemporal(session, request, options);
    } finally {
      if (options.signal?.aborted && !session.ownServer)
        options.say?.('The run stays on Temporal, and goes on while there are workers. `extrados cancel` ends it.');
    }
  });
}

/** The results of a finished run, a page at a time. A bridge's rows are all on one page. */
export async function* publishedRows(store: string, { plan }: Manifest): AsyncGenerator<ResultRow[]> {
  for await (const page of (await Store.at(store)).findings(plan)) yield page.map(rowOf);
}
