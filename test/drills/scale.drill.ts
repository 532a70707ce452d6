// Timings and sizes. Run it on an idle machine; it reads peak memory from /proc, so it needs Linux.
import { afterAll, beforeAll, expect, test } from 'vitest';
import { plan } from '../../activities/plan.js';
import {
  atLeast,
  atMost,
  measurementOf,
  missed,
  printTable,
  printTargets,
  ratio,
  withSpread,
} from '../../bench/targets.js';
import { runRequest } from '../../engines/request.js';
import { connectClient } from '../../infra/temporal/client.js';
import { devTarget } from '../../infra/temporal/target.js';
import { start, startWorker } from '../support/command.js';
import { hardLimits, largestOf } from '../support/histories.js';
import { peakMb, withPeakMb } from '../support/memory.js';
import { bridge, bridgeFiles, scratch, write } from '../support/portfolio.js';
import { startTemporal } from '../support/servers.js';
import { runTable } from '../support/tables.js';

let server;
beforeAll(async () => {
  server = await startTemporal();
});
afterAll(() => server?.stop());

/** The whole command by the clock, from its start to its exit. */
async function timedRun(input, store, ...flags) {
  const run = start(['run', input, '--store', store, '--json', ...flags]);
  const { json, seconds, memoryMb } = await withPeakMb(run);
  return { ...json, seconds, memoryMb };
}

/** With a new worker of two threads, which is running before the clock starts. */
async function withWorker(use) {
  const worker = await startWorker(['--temporal', server.address, '--workers', 2, '--log-level', 'info']);
  try {
    return await use(async (input, store) => ({
      ...(await timedRun(input, store, '--temporal', server.address)),
      memoryMb: peakMb(worker.pid),
    }));
  } finally {
    await worker.stop('SIGTERM');
  }
}

const TURNS = 3;

/** A host's speed drifts, so the things compared take turns. Prints and returns the time and memory of each. */
async function inTurns(turn) {
  const turns = [];
  while (turns.length < TURNS) turns.push(await turn());
  const names = Object.keys(turns[0]);
  const measurements = (figure) =>
    Object.fromEntries(names.map((name) => [name, measurementOf(turns.map((runs) => runs[name][figure]))]));
  const [seconds, memoryMb] = [measurements('seconds'), measurements('memoryMb')];
  printTable(
    ['Run', 'Seconds', 'Peak memory, MB'],
    names.map((name) => [name, withSpread(seconds[name]), withSpread(memoryMb[name])]),
  );
  return { seconds, memoryMb };
}

function expectNoMiss(targets) {
  printTargets(targets);
  expect(missed(targets)).toEqual([]);
}

test('10,000 ring bridges, one to a file', async () => {
  const { seconds, memoryMb } = await inTurns(async () => {
    const [few, many] = [scratch(bridgeFiles(1000)), scratch(bridgeFiles(10_000))];
    const embeddedFew = await timedRun(few, scratch(), '--workers', 2);
    const embedded = await timedRun(many, scratch(), '--workers', 2);
    const temporalFew = await withWorker((run) => run(few, scratch()));
    const [temporal, afterEdit] = await withWorker(async (run) => {
      const whole = await run(many, scratch());
      write(many, { 'b5000.yaml': bridge('b5000', 0.7) });
      return [whole, await run(many, whole.store)];
    });
    expect(temporal.jobs).toEqual({ total: 10_000, computed: 10_000, reused: 0, failed: 0 });
    expect(afterEdit.jobs).toEqual({ total: 10_000, computed: 1, reused: 9999, failed: 0 });
    expect(await runTable(temporal.store, 'results', temporal.run_id)).toEqual(
      await runTable(embedded.store, 'results', embedded.run_id),
    );
    return { embeddedFew, embedded, temporalFew, temporal, afterEdit };
  });
  const client = await connectClient(devTarget(server.address));
  const largest = await largestOf(client).finally(() => client.connection.close());
  console.table({ largest, hardLimits });

  for (const [name, limit] of Object.entries(hardLimits)) expect(largest[name]).toBeLessThan(limit / 10);
  expectNoMiss([
    atMost('Time after one edit, over that of the whole run', 0.1, ratio(seconds.afterEdit, seconds.temporal)),
    atMost('Memory for 10,000 over that for 1,000, Temporal', 1.5, ratio(memoryMb.temporal, memoryMb.temporalFew)),
    atMost('The same, embedded', 1.5, ratio(memoryMb.embedded, memoryMb.embeddedFew)),
  ]);
});

test('arch_fill ratings: Temporal against embedded, and two threads against one', async () => {
  const input = scratch(bridgeFiles(100, { analyses: ['arch_fill'], loads: [{ vehicle: 'cs454-normal' }] }));
  const { seconds } = await inTurns(async () => ({
    oneThread: await timedRun(input, scratch(), '--workers', 1),
    twoThreads: await timedRun(input, scratch(), '--workers', 2),
    temporal: await withWorker((run) => run(input, scratch())),
  }));
  expectNoMiss([
    atLeast('Speed of two threads over one', 1.7, ratio(seconds.oneThread, seconds.twoThreads)),
    atMost('Time on Temporal over embedded', 1.1, ratio(seconds.temporal, seconds.twoThreads)),
  ]);
});

test('the plan of 100,000 bridges in one register is a small payload', async () => {
  const { id, spans, ...defaults } = bridge('', 0.4, { analyses: ['ring', 'arch_fill'] });
  const rows = Array.from({ length: 100_000 }, (_, n) => `b${n},${5 + n / 50_000},2,0.45`);
  const input = scratch({
    'portfolio.yaml': { defaults },
    'register.csv': ['id,span_m,rise_m,ring_m', ...rows].join('\n'),
  });
  const began = Date.now();
  const planned = await plan(runRequest([input], { store: scratch() }), 'run');
  const payloadBytes = JSON.stringify(planned).length;
  console.table({
    plan: {
      seconds: (Date.now() - began) / 1000,
      shards: planned.shards.length,
      payloadBytes,
      memoryMb: peakMb('self'),
    },
  });
  expect(planned.jobs).toEqual({ total: 200_000, toSolve: 200_000 });
  expect(Math.max(...planned.shards)).toBeLessThanOrEqual(120);
  expect(payloadBytes).toBeLessThan(hardLimits.payloadBytes / 10);
});
