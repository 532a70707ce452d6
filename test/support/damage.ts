import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import pMap from 'p-map';
import { expect } from 'vitest';
import { repair } from '../../activities/repair.js';
import { runEmbedded } from '../../engines/embedded.js';
import { runRequest } from '../../engines/request.js';
import { isS3, openObjects } from '../../infra/objects/location.js';
import { compact } from '../../infra/store/compact.js';
import { prune } from '../../infra/store/prune.js';
import { Store } from '../../infra/store/store.js';
import { verify } from '../../infra/store/verify.js';
import { diffRuns, previousRun } from '../../report/diff.js';
import { exportVtu } from '../../report/export/export.js';
import { OutputFolder } from '../../report/output.js';
import { writeSite } from '../../report/site/site.js';
import { Database } from '../../report/sql/database.js';
import { bridge, collect, scratch, write } from './portfolio.js';
import { filesIn, rowsOf } from './store.js';
import { sql } from './tables.js';

/** Each gives what is left of a file's bytes, if anything. `at` is a share of its length. */
export const harms = {
  deleted: () => undefined,
  emptied: () => Buffer.alloc(0),
  // A record is still whole without its last byte, which ends the line.
  truncated: (bytes, at) => bytes.subarray(0, 1 + Math.floor(at * (bytes.length - 3))),
};

const arch = (id, ring_m) => bridge(id, ring_m, { spans: [{ span_m: 6, rise_m: 2, ring_m, voussoirs: 12 }] });

/** Two runs of three bridges and a faulty one. The jobs of the first are compacted; that of an edit since is not. */
export async function storeToDamage() {
  const inputs = scratch({
    'a.yaml': arch('a', 0.4),
    'b.yaml': arch('b', 0.45),
    'c.yaml': arch('c', 0.5),
    'd.yaml': '{',
  });
  const run = (store) => runEmbedded(runRequest([inputs], { store }), { threads: 1 });
  const original = scratch();
  await run(original);
  await compact(await Store.open(original));
  write(inputs, { 'c.yaml': arch('c', 0.55) });
  await run(original);
  const right = Object.fromEntries(
    await pMap(Object.entries(readers), async ([name, read]) => [name, await read(original)]),
  );

  /** Harms one file of a copy, and checks every command before and after the repair. */
  async function check(file, harm, at, store = scratch()) {
    const objects = await openObjects(store);
    await pMap(filesIn(original), async (key) => {
      const bytes = readFileSync(join(original, key));
      const left = key === file ? harms[harm](bytes, at) : bytes;
      if (left) await objects.put(key, left);
    });
    const context = `${file} ${harm}`;
    for (const [name, read] of Object.entries(readers)) {
      const answer = await read(store).catch((error) => error);
      if (answer instanceof Error)
        expect(answer, `${name}: ${context}`).toMatchObject({
          name: 'UsageError',
          message: expect.stringContaining(file),
        });
      else expect(answer, `${name}: ${context}`).toEqual(right[name]);
    }
    const opened = await Store.at(store);
    const isSpare = harm === 'deleted' && /job-sizes|work\/[^/]+\/manifest/.test(file);
    const named = (await verify(opened)).faults.map(({ damage }) => damage.key);
    if (isSpare || (harm === 'deleted' && file === replacedRecord)) expect(named, context).toEqual([]);
    else expect(named, context).toEqual([file]);

    expect((await repair(opened)).faults, context).toEqual([]);
    expect(await readers.history(store), context).toEqual(right.history);
    expect((await run(store)).jobs.failed, context).toBe(0);
    for (const name of ['ratings', 'joints', 'vtu'])
      expect(await readers[name](store), `${name}: ${context}`).toEqual(right[name]);
    const twice = `SELECT job_key FROM '${store}/v1/tables/joints/*.parquet' GROUP BY job_key, joint HAVING count(*) > 1`;
    if (!isS3(store)) expect(await sql(twice), context).toEqual([]);
    expect(await verify(opened), context).toMatchObject({ faults: [], toSolve: 0 });
    expect((await compact(opened)).damaged, context).toEqual([]);
    expect(await readers.joints(store), context).toEqual(right.joints);
    const left = (await collect(objects.list('v1/tables/joints/'))).map(({ key }) => key);
    expect(left, context).toEqual([expect.stringContaining('merged-')]);
  }

  // To lose the record of a job that no portfolio now needs is what `prune` does.
  const [{ job_key }] = await rowsOf({ store: original }, "FROM history WHERE bridge_id = 'c' ORDER BY run_id LIMIT 1");
  const replacedRecord = `v1/jobs/${job_key.slice(0, 2)}/${job_key}.json`;
  return { files: filesIn(original), check };
}

const contents = (folder) => readdirSync(folder).map((name) => readFileSync(join(folder, name), 'utf8'));

/** What each command that reads a store gives. */
const readers = {
  ratings: (store) =>
    rowsOf({ store }, 'SELECT * EXCLUDE (run_id) FROM ratings JOIN bridges USING (bridge_id, run_id) ORDER BY ALL'),
  joints: (store) => rowsOf({ store }, 'FROM joints ORDER BY ALL'),
  history: (store) =>
    rowsOf(
      { store },
      'FROM history JOIN rating_history USING (run_id, bridge_id) JOIN runs USING (run_id) ORDER BY ALL',
    ),
  diff: (store) => Database.within({ store }, (database) => diffRuns(database, previousRun(database))),
  prune: async (store) => (await prune(await Store.open(store), { keep: 2, dryRun: true })).jobs.removed,
  vtu: (store, out = scratch()) =>
    Database.within({ store }, (database) => exportVtu(database, new OutputFolder(out))).then(() => contents(out)),
  async report(store) {
    const out = scratch();
    const { damaged, bridges } = await Database.within({ store }, (database) =>
      writeSite(database, new OutputFolder(out)),
    );
    expect(bridges).toBe(4);
    if (damaged.length > 0) throw Object.assign(new Error(damaged.join()), { name: 'UsageError' });
    // The last line of a page depends on where the store is.
    return contents(join(out, 'bridges')).map((page) => page.replace(/<!--.*-->\n$/, ''));
  },
};
