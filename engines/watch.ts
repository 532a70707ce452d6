import { setTimeout } from 'node:timers/promises';
import type { Manifest, RunRequest } from '../activities/contract.js';
import { inputChanges } from '../activities/previous-run.js';
import { reasonOf, UsageError } from '../infra/errors.js';
import { probeInputs } from '../infra/inputs.js';
import { Runs } from '../infra/store/runs.js';
import { Store } from '../infra/store/store.js';
import { keepCurrent, type Watcher, type WatchSettings } from '../workflows/watch.js';
import { runEmbedded } from './embedded.js';
import type { EngineOptions } from './run.js';

export interface WatchOptions extends EngineOptions, WatchSettings {
  /** A watch ends only when this aborts. */
  readonly signal: AbortSignal;
  readonly onRun: (manifest: Manifest) => Promise<void>;
}

/** As for a run. But an S3 prefix that is empty may have been emptied, if a run has found bridges with it before. */
export async function checkWatchAccess({ inputs, store }: RunRequest): Promise<void> {
  const hasRun = async (input: string): Promise<boolean> =>
    (await Runs.of(await Store.at(store))).all.some((run) => run.bridges.total > 0 && run.inputs.includes(input));
  for (const input of inputs)
    await probeInputs([input]).catch(async (fault) => {
      if (!(fault instanceof UsageError && (await hasRun(input)))) throw fault;
      await probeInputs([input], true);
    });
  await Store.create(store);
}

export function watchEmbedded(request: RunRequest, options: WatchOptions): Promise<never> {
  const { signal } = options;
  const sleep = (seconds: number): Promise<void> => setTimeout(seconds * 1000, undefined, { signal });
  let lastFault = '';
  const watcher: Watcher = {
    changes: () => inputChanges(request),
    async assess() {
      await options.onRun(await runEmbedded(request, options));
      lastFault = '';
    },
    sleep,
    awaitSignal: sleep,
    survive(fault) {
      signal.throwIfAborted();
      if (reasonOf(fault) !== lastFault) options.say?.(`${reasonOf(fault)} The watch carries on.`);
      lastFault = reasonOf(fault);
    },
  };
  return keepCurrent(watcher, options, true);
}
