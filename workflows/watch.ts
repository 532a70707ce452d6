export interface WatchSettings {
  /** Between looks at the inputs, when nothing signals a change. */
  readonly pollSeconds: number;
  /** The inputs must stand still for this long before a run. */
  readonly quietSeconds: number;
}

export interface Watcher {
  /** Empty if the inputs are what their latest run read. */
  changes(): Promise<string>;
  assess(): Promise<void>;
  sleep(seconds: number): Promise<void>;
  /** Ends early if a change has been signalled since `changes` was last called. */
  awaitSignal(seconds: number): Promise<void>;
  /** Reports a fault, or throws it if it means that the watch is over. */
  survive(fault: unknown): void;
}

/** Inputs that never stand still are assessed all the same, after this many quiet periods. */
const longestBurst = 30;

/**
 * Keeps the results current, on either engine. It holds no state: the inputs are compared with what the latest run
 * read, so an edit in mid-run, or while no watch was going, is still a difference afterwards.
 */
export async function keepCurrent(watcher: Watcher, settings: WatchSettings, runFirst: boolean): Promise<never> {
  for (let due = runFirst; ; due = false) {
    try {
      if (due || (await changesSettle(watcher, settings))) {
        await watcher.assess();
        continue;
      }
    } catch (fault) {
      watcher.survive(fault);
    }
    // However many signals come, the inputs are listed at most once in a quiet period.
    const rest = Math.min(settings.quietSeconds, settings.pollSeconds);
    await watcher.sleep(rest);
    if (settings.pollSeconds > rest) await watcher.awaitSignal(settings.pollSeconds - rest);
  }
}

/** Waits for a burst of changes to end. False if there are none. */
async function changesSettle(watcher: Watcher, { quietSeconds }: WatchSettings): Promise<boolean> {
  let changes = await watcher.changes();
  for (let round = 0; changes && round < longestBurst; round++) {
    await watcher.sleep(quietSeconds);
    const before = changes;
    changes = await watcher.changes();
    if (changes === before) break;
  }
  return changes !== '';
}
