import pMap, { pMapIterable } from 'p-map';
import { fieldTables } from '../../model/tables/fields.js';
import { runTables } from '../../model/tables/run.js';
import { Damage, orDamage, unlessDamaged } from './damage.js';
import { jobKeyOf, layout, markerKey } from './layout.js';
import { MergedGroups } from './merged.js';
import type { Run } from './portfolios.js';
import type { JobRecord, PublishedFinding, Repairs } from './records.js';
import { Runs } from './runs.js';
import { requestWindow, type Store } from './store.js';

/** A file that is not as it was written, and what it belongs to. */
export interface Fault {
  readonly damage: Damage;
  readonly of: 'store' | 'run' | 'open run' | 'job' | 'merged group';
  /** Of that run, job or group. */
  readonly id: string;
}

export interface Verified {
  readonly faults: readonly Fault[];
  readonly runs: number;
  readonly jobs: number;
  /** Jobs that a repair removed, and that no run has solved again yet. */
  readonly toSolve: number;
}

export type OnProgress = (jobsDone: number, jobs: number) => void;

export const noRepairs: Repairs = { jobs: {}, lost: [] };

/** Reads every file that a store has or should have, and compares it with its checksum. It writes nothing. */
export function verify(store: Store, onProgress?: OnProgress): Promise<Verified> {
  return new Verification(store).of(onProgress);
}

class Verification {
  private readonly faults = new Map<string, Fault>();
  private readonly merged: MergedGroups;

  constructor(private readonly store: Store) {
    this.merged = new MergedGroups(store);
  }

  async of(onProgress?: OnProgress): Promise<Verified> {
    const { store } = this;
    await this.check('store', '', store.require(markerKey));
    const repairs = (await this.check('store', '', store.read<Repairs>(layout.repaired))) ?? noRepairs;
    for (const id of await store.names(layout.openRuns))
      await this.check('open run', id, store.read(layout.openRun(id)));
    const runs = await Runs.of(store);
    for (const [id, damage] of runs.damaged) this.add('run', id, damage);
    for (const run of runs.all) await this.checkRun(run, new Set(repairs.lost));
    for (const id of await this.merged.ids()) await this.checkGroup(id);

    const stored = new Set(await store.names(layout.jobs));
    let done = 0;
    for await (const _ of pMapIterable(stored, (key) => this.checkJob(key), { concurrency: requestWindow }))
      onProgress?.(++done, stored.size);
    await this.checkStrayFiles(stored);
    const toSolve = await this.checkNeededJobs(runs, stored, repairs);
    return { faults: [...this.faults.values()], runs: runs.all.length, jobs: stored.size, toSolve };
  }

  private add(of: Fault['of'], id: string, damage: Damage): void {
    if (!this.faults.has(damage.key)) this.faults.set(damage.key, { of, id, damage });
  }

  private async check<T>(of: Fault['of'], id: string, reading: Promise<T>): Promise<T | undefined> {
    const read = await orDamage(reading);
    if (!(read instanceof Damage)) return read;
    this.add(of, id, read);
  }

  private async checkRun({ run_id, plan, files }: Run, lost: ReadonlySet<string>): Promise<void> {
    const { store } = this;
    await this.check('run', run_id, store.require(layout.manifest(run_id)));
    for (const table of Object.keys(runTables))
      await this.check('run', run_id, store.table(layout.runTable(table, run_id), files?.[table]));
    const pages = Array.from({ length: plan.pages }, (_, index) => [
      layout.page(plan, index),
      layout.findings(plan, index),
    ]);
    const snapshot = [layout.files(plan), ...pages.flat()].filter((key) => !lost.has(key));
    await pMap(
      snapshot,
      (key) =>
        this.check(
          'run',
          run_id,
          store.packed(key).then(() => {}),
        ),
      { concurrency: 4 },
    );
    // These two only help, so they need not be there.
    for (const key of [layout.jobSizes(plan), layout.manifestCopy(run_id)])
      await this.check('run', run_id, store.read(key));
  }

  private async checkGroup(id: string): Promise<void> {
    const group = await this.merged.group(id);
    if (group instanceof Damage) return this.add('merged group', id, group);
    for (const [table, sum] of Object.entries(group.files))
      await this.check('merged group', id, this.store.table(layout.mergedTable(table, id), sum));
  }

  private async checkJob(key: string): Promise<void> {
    const record = await this.check('job', key, this.store.read<JobRecord>(layout.job(key)));
    const group = await this.merged.holding(key);
    for (const table of record?.tables ?? []) {
      const file = await orDamage(this.store.table(layout.fieldTable(table, key), record?.files?.[table]));
      if (!(file instanceof Damage)) continue;
      if (file.fault !== 'missing') this.add('job', key, file);
      else if (!group && !(await this.wasJustMoved(key))) await this.addMissing(key, table, file);
    }
  }

  /** By a `compact` or a `prune` that is at work beside us. */
  private async wasJustMoved(key: string): Promise<boolean> {
    this.merged.lookAgain();
    return (await this.merged.holding(key)) !== undefined || !(await this.store.objects.stat(layout.job(key)));
  }

  private async addMissing(key: string, table: string, file: Damage): Promise<void> {
    const ofGroup = await this.merged.damageTo(key, table);
    if (ofGroup) this.add('merged group', ofGroup.id, ofGroup.damage);
    else this.add('job', key, file);
  }

  /** A file with no record is harmless while it is whole, but one that is not would stop a reader of its folder. */
  private async checkStrayFiles(stored: ReadonlySet<string>): Promise<void> {
    for (const table of Object.keys(fieldTables))
      for await (const { key } of this.store.objects.list(layout.table(table), (key) =>
        stored.has(jobKeyOf(key) ?? ''),
      )) {
        const job = jobKeyOf(key);
        const file = job && (await orDamage(this.store.table(key)));
        if (file instanceof Damage && file.fault !== 'missing') this.add('job', job ?? '', file);
      }
  }

  /** A job of an older run may have been pruned, but not one of a portfolio as it stands. Gives the count to solve. */
  private async checkNeededJobs(runs: Runs, stored: ReadonlySet<string>, repairs: Repairs): Promise<number> {
    const toSolve = new Set<string>();
    for (const { run } of runs.latest.flatMap((last) => runs.current(last)))
      for (let index = 0; index < run.plan.pages; index++)
        for (const { key, finding } of (await this.findings(run, index)) ?? []) {
          if (!key || stored.has(key) || finding.status === 'failed') continue;
          if (run.run_id <= (repairs.jobs[key] ?? '')) toSolve.add(key);
          else this.add('job', key, this.store.damage(layout.job(key), 'missing'));
        }
    return toSolve.size;
  }

  private findings({ plan }: Run, index: number): Promise<PublishedFinding[] | undefined> {
    return unlessDamaged(this.store.read<PublishedFinding[]>(layout.findings(plan, index)));
  }
}
