import { expect, test } from 'vitest';
import { keepCurrent } from '../../workflows/watch.js';

/** Plays edits and signals at given seconds against a clock of its own. Each run takes 10 s. */
async function runsOf({ edits, signals = [], faults = 0 }) {
  const runs = [];
  let [now, read, looked] = [0, -1, 0];
  const version = () => edits.filter((at) => at <= now).length;
  const pass = async (seconds) => {
    now += seconds;
    if (now > 300) throw new Error('over');
  };
  const watcher = {
    async changes() {
      looked = now;
      return version() === read ? '' : `version ${version()}`;
    },
    async assess() {
      runs.push(now);
      if (runs.length <= faults) throw new Error('the store is down');
      read = version();
      await pass(10);
    },
    sleep: pass,
    awaitSignal: (seconds) =>
      pass(Math.max(0, Math.min(seconds, ...signals.filter((at) => at > looked).map((at) => at - now)))),
    survive(fault) {
      if (fault.message === 'over') throw fault;
    },
  };
  await expect(keepCurrent(watcher, { pollSeconds: 60, quietSeconds: 2 }, true)).rejects.toThrow('over');
  return runs;
}

test.each([
  ['nothing changes', { edits: [], signals: [20, 30] }, [0]],
  ['polling finds an edit', { edits: [20] }, [0, 72]],
  ['a signal hastens it', { edits: [20], signals: [20] }, [0, 22]],
  ['a burst is one run', { edits: [20, 21, 22.5, 24, 25], signals: [20, 21, 22.5, 24, 25] }, [0, 28]],
  ['an edit in mid-run needs no signal', { edits: [5] }, [0, 12]],
  ['a failed run is tried at the next poll', { edits: [], faults: 1 }, [0, 62]],
])('%s', async (_, events, starts) => expect(await runsOf(events)).toEqual(starts));

test('inputs that never stand still are assessed all the same', async () => {
  const edits = Array.from({ length: 300 }, (_, second) => second);
  expect(await runsOf({ edits })).toEqual([0, 70, 140, 210, 280]);
});
