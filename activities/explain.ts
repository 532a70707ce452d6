import pMap from 'p-map';
import { probeInputs } from '../infra/inputs.js';
import { unlessDamaged } from '../infra/store/damage.js';
import type { Manifest, PlannedJob, PublishedFinding } from '../infra/store/records.js';
import { requestWindow, Store } from '../infra/store/store.js';
import { changedFields } from '../model/changes.js';
import type { ResultLabel } from '../model/tables/results.js';
import type { Entry } from '../readers/entry.js';
import type { RunRequest } from './contract.js';
import { planJobs } from './planning.js';
import { findingsOf } from './previous-run.js';

export interface DryRun {
  readonly bridges: Manifest['bridges'];
  readonly jobs: { readonly total: number; readonly to_solve: number; readonly reused: number };
  readonly to_solve: (ResultLabel & { readonly job_key: string; readonly reason: string })[];
  readonly problems: Entry['problems'];
}

/** What a run would solve, and why. It writes nothing. */
export async function dryRun(request: RunRequest): Promise<DryRun> {
  await probeInputs(request.inputs);
  const store = await Store.at(request.store);
  // This refuses a store of a later format.
  await unlessDamaged(store.exists());
  const { previous, counts, pages } = await planJobs(request, store);
  const reasonFor = request.force ? async () => 'forced' : await reasons(store, previous);
  const toSolve: DryRun['to_solve'] = [];
  const problems: Entry['problems'][number][] = [];
  const explain = async (job: PlannedJob) => ({ ...job.label, job_key: job.key, reason: await reasonFor(job) });
  for await (const { bridges, unsolved } of pages) {
    toSolve.push(...(await pMap(unsolved, explain, { concurrency: requestWindow })));
    problems.push(...bridges.flatMap(({ entry }) => entry.problems));
  }
  return {
    bridges: { total: counts.bridges, invalid: counts.invalid },
    jobs: { total: counts.jobs, to_solve: counts.unsolved, reused: counts.jobs - counts.unsolved },
    to_solve: toSolve,
    problems,
  };
}

const nameOf = ({ bridge_id, scenario, load, analysis }: ResultLabel): string =>
  JSON.stringify([bridge_id, scenario, load, analysis]);

const pathsNamed = 5;

/** Compares a job with the one that had its label in the previous run. */
async function reasons(store: Store, previous?: Manifest): Promise<(job: PlannedJob) => Promise<string>> {
  const before = new Map<string, PublishedFinding>();
  const wasValid = new Map<string | null, boolean>();
  for await (const page of findingsOf(store, previous?.plan))
    for (const found of page) {
      before.set(nameOf(found.label), found);
      wasValid.set(found.label.bridge_id, found.key !== null);
    }
  return async ({ label, key, job }) => {
    const last = before.get(nameOf(label));
    if (!wasValid.has(label.bridge_id)) return 'new bridge';
    if (!last?.key) return wasValid.get(label.bridge_id) ? 'new load, scenario or analysis' : 'was invalid';
    if (last.key === key) return last.finding.status === 'failed' ? 'failed last time' : 'missing from the store';
    const old = (await unlessDamaged(store.job(last.key)))?.job;
    if (!old) return 'changed';
    if (old.revision !== job.revision) return `${job.analysis} went from revision ${old.revision} to ${job.revision}`;
    const paths = changedFields(old.input, job.input).map(({ field }) => field);
    const more = paths.length > pathsNamed ? ` and ${paths.length - pathsNamed} more` : '';
    return `changed: ${paths.slice(0, pathsNamed).join(', ')}${more}`;
  };
}
