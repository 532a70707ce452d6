import pMap from 'p-map';
import { Damage, orDamage, unlessDamaged } from '../infra/store/damage.js';
import { Jobs } from '../infra/store/jobs.js';
import { layout, markerKey } from '../infra/store/layout.js';
import { Lease } from '../infra/store/lease.js';
import { filesOfGroup } from '../infra/store/merged.js';
import type { Manifest, PlannedBridge, PublishedFinding, Repairs } from '../infra/store/records.js';
import { requestWindow, type Store } from '../infra/store/store.js';
import { type Fault, noRepairs, type OnProgress, type Verified, verify } from '../infra/store/verify.js';
import { fieldTables } from '../model/tables/fields.js';
import { runTables } from '../model/tables/run.js';
import { RunTables } from './run-tables.js';

interface Repaired {
  readonly fault: Fault;
  /** What was done about it, in words. */
  readonly remedy: string;
}

/** A run whose manifest has been restored is examined only then, and may have faults of its own. */
const rounds = 2;

/** Restores what can be made again from the store, and removes the jobs that must be solved again. */
export async function repair(store: Store, onProgress?: OnProgress): Promise<Verified & { repaired: Repaired[] }> {
  const repaired: Repaired[] = [];
  for (let round = 0; ; round++) {
    const found = await verify(store, onProgress);
    if (found.faults.length === 0 || round === rounds) return { ...found, repaired };
    for (const done of await remedyAll(store, found.faults)) repaired.push(done);
  }
}

function remedyAll(store: Store, faults: readonly Fault[]): Promise<Repaired[]> {
  return Lease.within(store, {}, async (lease) => {
    const repairer = new Repairer(
      store,
      lease,
      (await unlessDamaged(store.read<Repairs>(layout.repaired))) ?? noRepairs,
    );
    const repaired: Repaired[] = [];
    for (const fault of faults) repaired.push({ fault, remedy: await repairer.remedy(fault) });
    await repairer.record();
    return repaired;
  });
}

class Repairer {
  private readonly removedJobs: string[] = [];
  private readonly lost: string[] = [];
  private readonly setAside = new Set<string>();

  constructor(
    private readonly store: Store,
    private readonly lease: Lease,
    private readonly before: Repairs,
  ) {}

  async remedy({ of, id, damage: { key } }: Fault): Promise<string> {
    if (of === 'job') return this.removeJob(id);
    if (of === 'merged group') return this.removeGroup(id);
    if (of === 'run') return this.setAside.has(id) ? runSetAside : this.mendRun(id, key);
    if (key === markerKey) return this.store.mark().then(() => 'It is written again.');
    await this.lease.remove([key]);
    return 'It is removed.';
  }

  /** Lets `verify` tell what has been dealt with from new damage. */
  async record(): Promise<void> {
    const latest = (await this.store.runIds()).at(-1) ?? '';
    const jobs = { ...this.before.jobs, ...Object.fromEntries(this.removedJobs.map((key) => [key, latest])) };
    await this.store.write(layout.repaired, { jobs, lost: [...this.before.lost, ...this.lost] } satisfies Repairs);
  }

  private async removeJob(key: string): Promise<string> {
    await this.lease.remove([
      layout.job(key),
      ...Object.keys(fieldTables).map((table) => layout.fieldTable(table, key)),
    ]);
    this.removedJobs.push(key);
    return 'Its job is removed, for the next run to solve.';
  }

  /** Its index may be what is lost, so its jobs are known by their range, and by their lack of files. */
  private async removeGroup(id: string): Promise<string> {
    await this.lease.remove(filesOfGroup(id));
    await pMap(await new Jobs(this.store).lostWith(id), (key) => this.removeJob(key), { concurrency: requestWindow });
    return 'Its jobs are removed, for the next run to solve.';
  }

  private async mendRun(runId: string, key: string): Promise<string> {
    const { store } = this;
    const manifest =
      (await unlessDamaged(store.manifest(runId))) ??
      (await unlessDamaged(store.read<Manifest>(layout.manifestCopy(runId))));
    if (!manifest) return this.setRunAside(runId);
    if ([layout.manifest(runId), layout.manifestCopy(runId)].includes(key)) {
      await store.write(key, manifest);
      return 'It is restored from its copy.';
    }
    const table = Object.keys(runTables).find((name) => key === layout.runTable(name, runId));
    if (!table) {
      await this.lease.remove([key]);
      this.lost.push(key);
      return "It is removed. The run's tables do not need it.";
    }
    const rebuilt = await orDamage(rebuildTable(store, manifest, table));
    return rebuilt instanceof Damage ? this.setRunAside(runId) : "It is made again from the run's snapshot.";
  }

  /** A run that lacks a part cannot be read as a whole, but what is left of it is kept. */
  private async setRunAside(runId: string): Promise<string> {
    const { objects } = this.store;
    const keys = Object.keys(runTables).map((table) => layout.runTable(table, runId));
    for await (const { key } of objects.list(layout.work(runId))) keys.push(key);
    for (const key of [...keys, layout.manifest(runId)]) {
      const bytes = await objects.get(key);
      if (bytes) await objects.put(layout.setAside(key), bytes);
    }
    await this.lease.remove([...keys, layout.manifest(runId)]);
    this.setAside.add(runId);
    return runSetAside;
  }
}

const runSetAside =
  'Its run cannot be made again, and is moved to v1/damaged/. Earlier results stand until the next run.';

async function rebuildTable(store: Store, manifest: Manifest, table: string): Promise<void> {
  const { plan } = manifest;
  const tables = new RunTables();
  for (let index = 0; index < plan.pages; index++) {
    const page = await store.require<PlannedBridge[]>(layout.page(plan, index));
    const findings = await store.require<PublishedFinding[]>(layout.findings(plan, index));
    // An invalid bridge has no jobs, and one finding.
    await tables.addPage(
      page,
      page.map(({ jobs }) => findings.splice(0, Math.max(jobs.length, 1))),
    );
  }
  await tables.write(store, manifest, [table]);
}
