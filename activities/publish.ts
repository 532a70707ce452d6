import pMap from 'p-map';
import { packageVersion } from '../infra/installation.js';
import { unlessDamaged } from '../infra/store/damage.js';
import { layout } from '../infra/store/layout.js';
import type { Manifest, PlannedBridge, PublishedFinding } from '../infra/store/records.js';
import { requestWindow, Store } from '../infra/store/store.js';
import { revisions } from '../model/job.js';
import type { Finding, Status } from '../model/tables/results.js';
import type { Publication } from './contract.js';
import { findingsOf } from './previous-run.js';
import { invalidFinding, withInputDoubts } from './rows.js';
import { RunTables, upgradeEarlierRuns } from './run-tables.js';

/** Writes the run's tables, each as one file, and then its manifest. */
export async function publish(publication: Publication, signal?: AbortSignal): Promise<Manifest> {
  const { request, plan } = publication;
  const store = await Store.at(request.store);
  const manifest = (await unlessDamaged(store.manifest(plan.runId))) ?? (await writeTables(store, publication, signal));
  const spent = [layout.openRun(plan.runId), ...plan.shards.map((_, index) => layout.shard(plan, index))];
  await pMap(spent, (key) => store.objects.delete(key), { concurrency: requestWindow });
  if (!plan.runsHaveAllColumns) await upgradeEarlierRuns(store);
  return manifest;
}

interface Counts {
  readonly statuses: Partial<Record<Status, number>>;
  readonly failedJobs: Set<string | null>;
  readonly notes: Set<string>;
}

/** A manifest is a workflow's result too, so it must stay small. */
const noteLimit = { count: 30, characters: 2000 };

async function writeTables(store: Store, publication: Publication, signal?: AbortSignal): Promise<Manifest> {
  const { plan } = publication;
  const began = Date.now();
  const tables = new RunTables();
  const findingsOfBridge = await findingSource(store, publication);
  const counts: Counts = { statuses: {}, failedJobs: new Set(), notes: new Set(plan.notes) };

  let index = 0;
  for await (const page of store.pages(plan)) {
    signal?.throwIfAborted();
    const findings = await pMap(page, findingsOfBridge, { concurrency: requestWindow });
    await tables.addPage(page, findings);
    for (const { key, finding } of findings.flat()) {
      counts.statuses[finding.status] = (counts.statuses[finding.status] ?? 0) + 1;
      if (finding.status === 'failed') counts.failedJobs.add(key);
    }
    for (const note of page.flatMap(({ entry }) => entry.notes)) counts.notes.add(note.slice(0, noteLimit.characters));
    await store.write(layout.findings(plan, index++), findings.flat());
  }
  return tables.write(store, manifestOf(publication, counts, began));
}

const lost: Finding = { status: 'failed', message: 'The job left no record in the store. Run again to solve it.' };

/** The previous run holds most findings, a thousand to a request. Only the others are fetched one by one. */
async function findingSource(store: Store, { request, plan }: Publication) {
  const known = new Map<string | null, Finding>();
  for await (const page of findingsOf(store, request.force ? undefined : plan.earlier))
    for (const { key, finding } of page) if (finding.status !== 'failed') known.set(key, finding);

  async function fetchFinding(key: string): Promise<Finding> {
    const record = await unlessDamaged(store.job(key));
    if (record && (!request.force || record.run_id === plan.runId)) return record.finding;
    return (await unlessDamaged(store.read<Finding>(layout.failure(plan.runId, key)))) ?? record?.finding ?? lost;
  }

  return async ({ entry, jobs }: PlannedBridge): Promise<PublishedFinding[]> => {
    if (!entry.model) return [invalidFinding(entry)];
    const found = jobs.map(async (job) => ({ ...job, finding: known.get(job.key) ?? (await fetchFinding(job.key)) }));
    return withInputDoubts(entry, await Promise.all(found));
  };
}

function manifestOf({ request, plan, tally, engine }: Publication, counts: Counts, began: number): Manifest {
  const [started, planned, finished] = [Date.parse(plan.startedAt), Date.parse(plan.plannedAt), Date.now()];
  const failed = counts.failedJobs.size;
  const computed = Math.max(plan.jobs.toSolve - failed, 0);
  const rounded = (seconds: number): number => Math.round(seconds * 1000) / 1000;
  return {
    run_id: plan.runId,
    started_at: plan.startedAt,
    finished_at: new Date(finished).toISOString(),
    engine,
    inputs: request.inputs,
    portfolio: plan.portfolio,
    coverage: plan.coverage,
    versions: { extrados: packageVersion(), node: process.versions.node, revisions },
    bridges: plan.bridges,
    jobs: { total: plan.jobs.total, computed, reused: plan.jobs.total - computed - failed, failed },
    statuses: counts.statuses,
    timings: {
      plan_s: (planned - started) / 1000,
      analyse_s: (began - planned) / 1000,
      publish_s: (finished - began) / 1000,
      solve_s: rounded(tally.solveSeconds),
      encode_s: rounded(tally.encodeSeconds),
    },
    notes: [...counts.notes].slice(0, noteLimit.count),
    plan: { runId: plan.runId, attempt: plan.attempt, pages: plan.pages },
  };
}
