// Timings and sizes. Run it on an idle machine; it reads peak memory from /proc, so it needs Linux.
import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { plan } from '../../activities/plan.js';
import { runRequest } from '../../engines/request.js';
import { connectClient } from '../../infra/temporal/client.js';
import { devTarget } from '../../infra/temporal/target.js';
import { start, startWorker } from '../support/command.js';
import { hardLimits, largestOf } from '../support/histories.js';
import { bridge, bridgeFiles, scratch, write } from '../support/portfolio.js';
import { startTemporal } from '../support/servers.js';
import { runTable } from '../support/tables.js';

let temporal;
beforeAll(async () => {
  temporal = await startTemporal();
});
afterAll(() => temporal?.stop());

const peakMb = (pid) =>
  Math.round(Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1]) / 1024);

/** The whole command by the clock, from its start to its exit. */
async function timedRun(input, store, ...flags) {
  const run = start(['run', input, '--store', store, '--json', ...flags]);
  let memoryMb = 0;
  const sampler = setInterval(() => {
    try {
      memoryMb = peakMb(run.pid) || memoryMb;
    } catch {
      // It has just ended.
    }
  }, 100);
  const { status, json, seconds, stderr } = await run.ended;
  clearInterval(sampler);
  expect(status, stderr).toBe(0);
  return { ...json, seconds, memoryMb };
}

/** With a new worker of two threads, which is running before the clock starts. */
async function withWorker(use) {
  const worker = await startWorker(['--temporal', temporal.address, '--workers', 2, '--log-level', 'info']);
  try {
    return await use(async (input, store) => ({
      ...(await timedRun(input, store, '--temporal', temporal.address)),
      memoryMb: peakMb(worker.pid),
    }));
  } finally {
    await worker.stop('SIGTERM');
  }
}

const report = (runs) =>
  console.table(
    Object.fromEntries(
      Object.entries(runs).map(([name, { seconds, memoryMb, timings }]) => [name, { seconds, memoryMb, ...timings }]),
    ),
  );

test('10,000 ring bridges, one to a file', async () => {
  const [few, many] = [scratch(bridgeFiles(1000)), scratch(bridgeFiles(10_000))];
  const runs = {};
  runs['embedded 1,000'] = await timedRun(few, scratch(), '--workers', 2);
  const embedded = await timedRun(many, scratch(), '--workers', 2);
  runs['embedded 10,000'] = embedded;
  runs['Temporal 1,000'] = await withWorker((run) => run(few, scratch()));
  const [first, again] = await withWorker(async (run) => {
    const whole = await run(many, scratch());
    write(many, { 'b5000.yaml': bridge('b5000', 0.7) });
    return [whole, await run(many, whole.store)];
  });
  report({ ...runs, 'Temporal 10,000': first, 'Temporal, one edit': again });
  const client = await connectClient(devTarget(temporal.address));
  const largest = await largestOf(client).finally(() => client.connection.close());
  console.table({ largest, hardLimits });

  expect(first.jobs).toEqual({ total: 10_000, computed: 10_000, reused: 0, failed: 0 });
  expect(await runTable(first.store, 'results', first.run_id)).toEqual(
    await runTable(embedded.store, 'results', embedded.run_id),
  );
  for (const [name, limit] of Object.entries(hardLimits)) expect(largest[name]).toBeLessThan(limit / 10);
  expect(again.jobs).toEqual({ total: 10_000, computed: 1, reused: 9999, failed: 0 });
  expect(again.seconds).toBeLessThan(0.1 * first.seconds);
  expect(first.memoryMb).toBeLessThan(1.5 * runs['Temporal 1,000'].memoryMb);
  expect(embedded.memoryMb).toBeLessThan(1.5 * runs['embedded 1,000'].memoryMb);
});

test('arch_fill ratings: Temporal against embedded, and two threads against one', async () => {
  const input = scratch(bridgeFiles(100, { analyses: ['arch_fill'], loads: [{ vehicle: 'cs454-normal' }] }));
  const runs = { 'one thread': await timedRun(input, scratch(), '--workers', 1) };
  // A shared host's speed drifts by more than the difference sought, so the engines take turns, and the best of each counts.
  for (const turn of [1, 2]) {
    runs[`two threads ${turn}`] = await timedRun(input, scratch(), '--workers', 2);
    runs[`Temporal ${turn}`] = await withWorker((run) => run(input, scratch()));
  }
  report(runs);
  const best = (name) => Math.min(runs[`${name} 1`].seconds, runs[`${name} 2`].seconds);
  expect.soft(runs['one thread'].seconds / best('two threads')).toBeGreaterThanOrEqual(1.7);
  expect(best('Temporal') / best('two threads')).toBeLessThan(1.1);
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
