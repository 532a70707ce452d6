// A rolling upgrade from release c54f3ec, which is built from git unless OLD_RELEASE names a built clone of it.
import { execFile, execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, onTestFinished, test } from 'vitest';
import { Runs } from '../../infra/store/runs.js';
import { Store } from '../../infra/store/store.js';
import { revisions } from '../../model/job.js';
import { extrados, startWorker } from '../support/command.js';
import { finishedJobs, portfolioOf } from '../support/disturbances.js';
import { bridgeFiles, scratch, until } from '../support/portfolio.js';
import { startTemporal } from '../support/servers.js';
import { runTable } from '../support/tables.js';

function oldRelease() {
  if (process.env.OLD_RELEASE) return process.env.OLD_RELEASE;
  const clone = scratch();
  execFileSync('git', ['clone', '--quiet', '--no-checkout', '.', clone]);
  execFileSync('git', ['checkout', '--quiet', 'c54f3ec'], { cwd: clone });
  execFileSync(process.execPath, ['scripts/build.mjs'], { cwd: clone });
  return clone;
}

const runsIn = async (store) => (await Runs.of(await Store.at(store))).all;

test.each(['SIGTERM', 'SIGKILL'])(
  'a run, a watch and a schedule outlive an old worker that gets %s',
  async (signal) => {
    const main = join(oldRelease(), 'dist/cli/main.js');
    const temporal = await startTemporal();
    onTestFinished(temporal.stop);
    const env = { TEMPORAL_ADDRESS: temporal.address };
    const old = async (...args) =>
      JSON.parse((await promisify(execFile)(process.execPath, [main, ...args, '--json'], { env })).stdout);
    const oldWorker = spawn(process.execPath, [main, 'worker', '--workers=1', '--grace-s=1'], { env, stdio: 'ignore' });
    onTestFinished(() => oldWorker.kill('SIGKILL'));

    const [watched, watchStore] = [scratch(bridgeFiles(2)), scratch()];
    await old('watch', watched, '--store', watchStore, '--poll-s=3600', '--detach');
    await until(async () => (await runsIn(watchStore)).length === 1);
    const [input, store] = [scratch(portfolioOf(40, 2)), scratch()];
    await old('schedule', 'create', 'nightly', input, '--store', store, '--cron', '0 22 29 2 *');
    const following = old('run', input, '--store', store);
    await until(async () => (await finishedJobs(store)) > 0);

    const worker = await startWorker(['--workers', 1], { env });
    onTestFinished(() => worker.stop());
    const beside = await extrados(['run', scratch(bridgeFiles(3)), '--store', scratch(), '--json'], { env });
    expect(beside.json).toMatchObject({ versions: { revisions }, jobs: { computed: 3 } });
    expect(await runsIn(store), 'the run ended before its worker was stopped').toEqual([]);
    oldWorker.kill(signal);
    await once(oldWorker, 'exit');
    const stopped = Date.now();
    await old('schedule', 'trigger', 'nightly');

    await until(async () => (await runsIn(watchStore)).at(-1).versions.revisions.ring === revisions.ring, 300);
    console.log(
      `The watch had new results ${Math.round((Date.now() - stopped) / 1000)} s after the old worker stopped.`,
    );
    const manifest = await following;
    expect(manifest).toMatchObject({ versions: { revisions }, jobs: { total: 80, failed: 0 } });
    const [first, second] = await until(async () => (await runsIn(store)).length === 2 && runsIn(store), 300);
    expect([first.run_id, second.jobs.reused]).toEqual([manifest.run_id, 80]);
    expect(second.started_at >= first.finished_at).toBe(true);

    const { json: undisturbed } = await extrados(['run', input, '--store', scratch(), '--json']);
    for (const table of ['results', 'ratings'])
      expect(await runTable(store, table, manifest.run_id)).toEqual(
        await runTable(undisturbed.store, table, undisturbed.run_id),
      );
  },
);
