import { setTimeout } from 'node:timers/promises';
import type { Manifest, RunRequest } from '../activities/contract.js';
import { inputChanges } from '../activities/previous-run.js';
import { reasonOf } from '../infra/errors.js';
import { keepCurrent, type Watcher, type WatchSettings } from '../workflows/watch.js';
import { runEmbedded } from './embedded.js';
import type { EngineOptions } from './run.js';

export interface WatchOptions extends EngineOptions, WatchSettings {
  /** A watch ends only when this aborts. */
  readonly signal: AbortSignal;
  readonly onRun: (manifest: Manifest) => Promise<void>;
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
