import { afterAll, expect, onTestFinished, test } from 'vitest';
import { SolverPool } from '../../infra/threads/pool.js';
import { scratch, solverDouble, widthThat } from '../support/portfolio.js';

const pool = new SolverPool({ threads: 1, jobMemoryMb: 200, entry: solverDouble });
afterAll(() => pool.close());

const solve = (width_m, seconds = 60, signal = undefined) =>
  pool.solve({ key: 'k', job: { input: { width_m, ring_m: 0.5 } } }, seconds, signal);

test.each([
  ['throws', /crashed \(a slip in the solver\)/],
  ['exits', /crashed/],
  ['fillsTheHeap', /memory limit of 200 MB/],
  ['fillsWasmMemory', /memory limit of 200 MB/],
  ['fillsTypedArrays', /memory limit of 200 MB/],
  ['neverEnds', /time limit of 0.5 s/],
])('a job that %s fails, and the next is solved', async (how, message) => {
  const { finding } = await solve(widthThat[how], how === 'neverEnds' ? 0.5 : 60);
  expect(finding).toEqual({ status: 'failed', message: expect.stringMatching(message) });
  expect((await solve(3)).finding).toMatchObject({ status: 'ok', factor_lower: 5 });
});

test('cancelling frees the thread, and is no finding', async () => {
  await expect(solve(widthThat.neverEnds, 60, AbortSignal.timeout(200))).rejects.toThrow(/timeout/);
  expect((await solve(3)).finding.status).toBe('ok');
});

test('a thread solves no job of another revision than its own', async () => {
  const real = new SolverPool({ threads: 1 });
  onTestFinished(() => real.close());
  const { finding } = await real.solve({ key: 'k', job: { analysis: 'ring', revision: 0, input: {} } }, 60);
  expect(finding).toEqual({ status: 'failed', message: expect.stringMatching(/of ring, and the job is of 0/) });
});

test('threads whose files have been replaced fail no job, and keep none waiting', async () => {
  const entry = `${scratch({ 'thread.mjs': "import './gone.mjs';" })}/thread.mjs`;
  const replaced = new SolverPool({ threads: 2, entry });
  onTestFinished(() => replaced.close());
  const refused = () => expect(replaced.solve({ key: 'k', job: {} }, 600)).rejects.toThrow(/files were replaced/);
  await Promise.all([refused(), refused()]);
  await refused();
});
