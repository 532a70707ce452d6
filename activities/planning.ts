import { setImmediate } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import { reasonOf, UsageError } from '../infra/errors.js';
import { contentKey } from '../infra/hash.js';
import { listInputs } from '../infra/inputs.js';
import { unlessDamaged } from '../infra/store/damage.js';
import { type JobSizes, Jobs } from '../infra/store/jobs.js';
import { layout } from '../infra/store/layout.js';
import type { InputFile, Manifest, PlannedBridge, PlannedJob } from '../infra/store/records.js';
import { Runs } from '../infra/store/runs.js';
import { pack, packJson, type Store, unpack } from '../infra/store/store.js';
import { jobsOf } from '../model/job.js';
import { withUniqueIds } from '../readers/duplicates.js';
import { type Entry, withoutModel } from '../readers/entry.js';
import type { RunRequest } from './contract.js';
import { type PortfolioPart, portfolioPart } from './portfolio.js';
import { previousRun, reuseFrom } from './previous-run.js';
import { fileId, portableNames, Reading } from './read.js';

export interface PlannedPage {
  readonly bridges: readonly PlannedBridge[];
  /** The same, as the store keeps them. */
  readonly packed: Buffer;
  /** The jobs that appear here for the first time, and are not in the store. */
  readonly unsolved: readonly PlannedJob[];
}

export interface Planning {
  readonly part: PortfolioPart;
  readonly runs: Runs;
  readonly previous?: Manifest;
  readonly ids: ReadonlySet<string>;
  readonly files: readonly InputFile[];
  /** For the next run to compare with. */
  readonly sizes: JobSizes;
  /** Complete once `pages` has been read to its end. */
  readonly counts: { bridges: number; invalid: number; jobs: number; unsolved: number };
  readonly pages: AsyncIterable<PlannedPage>;
}

/** A model with a mesh in it can be large, so a page is closed by size too. */
const pageLimit = { bridges: 1000, characters: 4e6 };

/** Reads the inputs and finds which jobs the store lacks, a page at a time. It writes nothing. */
export async function planJobs(request: RunRequest, store: Store): Promise<Planning> {
  const roots = await listInputs(request.inputs);
  const runs = await Runs.of(store);
  const previous = previousRun(runs, request);
  const part = await portfolioPart(request, roots, runs);
  const { folder } = part.coverage;
  const comparable =
    !request.force && previous?.coverage?.folder === folder && isDeepStrictEqual(previous.inputs, request.inputs);
  const reused = comparable ? await reuseFrom(store, previous, roots) : undefined;
  const reading = new Reading(roots, portableNames(roots, folder), reused?.reuse);
  for (const file of reused?.shared ?? []) reading.files.set(fileId(file.root, file.key), file);

  const { packed, ids, repeatedIds, jobKeys } = await packPages(reading.entries(), reused?.jobsOf);
  if (packed.length === 0 && !request.allowEmpty)
    throw new UsageError(`No bridge was found in ${request.inputs.join(', ')}. \`extrados init\` writes examples.`);

  const twins = await settleTwins(packed, repeatedIds);
  const disputed = new Set(twins.map((twin) => twin.file));
  const files = [...reading.files.values()].map((f) => (disputed.has(f.file) ? { ...f, bridges: undefined } : f));
  const counts = { bridges: 0, invalid: 0, jobs: 0, unsolved: 0 };
  const sizesBefore = previous && (await unlessDamaged(store.read<JobSizes>(layout.jobSizes(previous.plan))));
  const finished = await new Jobs(store).finishedAmong(request.force ? new Set() : jobKeys, sizesBefore ?? {});

  async function* pages(): AsyncGenerator<PlannedPage> {
    let nextTwin = 0;
    const settle = (bridge: PlannedBridge): PlannedBridge => {
      if (!repeatedIds.has(bridge.entry.id)) return bridge;
      const entry = twins[nextTwin++];
      return { entry, jobs: entry.model ? bridge.jobs : [] };
    };
    for (const page of packed) {
      const bridges = unpack<PlannedBridge[]>(page).map(settle);
      const fresh = bridges.flatMap(({ jobs }) => jobs.map(({ key }) => key)).filter((key) => jobKeys.delete(key));
      const unsolved = withInputs(bridges, new Set(fresh.filter((key) => !finished.keys.has(key))));
      counts.bridges += bridges.length;
      counts.invalid += bridges.filter(({ entry }) => !entry.model).length;
      counts.jobs += fresh.length;
      counts.unsolved += unsolved.length;
      yield { bridges, packed: twins.length > 0 ? pack(bridges) : page, unsolved };
    }
  }
  return { part, runs, previous, ids, files, sizes: finished.sizes, counts, pages: pages() };
}

export const plannedJobs = ({ model, assumed }: Entry): PlannedJob[] =>
  model ? jobsOf(model, assumed).map(({ label, job }) => ({ key: contentKey(job), label, job })) : [];

/** A fault of ours with one bridge must neither stop the others, nor let that one drop out of the results. */
function planBridge(entry: Entry): PlannedBridge {
  const { model } = entry;
  try {
    const jobs = plannedJobs(entry).map(({ label, key }) => ({ label, key }));
    if (model && jobs.length === 0) throw new Error('it asks for nothing');
    return { entry, jobs };
  } catch (error) {
    const message = `Its jobs cannot be listed (${reasonOf(error)}). Please report this, with the file.`;
    return { entry: withoutModel(entry, [{ file: entry.file, where: entry.where, message }]), jobs: [] };
  }
}

/** The first job with each of the keys, whole. The keys are used up. */
function withInputs(bridges: readonly PlannedBridge[], keys: Set<string>): PlannedJob[] {
  return bridges.flatMap(({ entry: { model, assumed }, jobs }) => {
    if (!model || !jobs.some(({ key }) => keys.has(key))) return [];
    const whole = jobsOf(model, assumed).map((labelled, index) => ({ ...labelled, key: jobs[index].key }));
    return whole.filter(({ key }) => keys.delete(key));
  });
}

/** No id is safe until the last is read. Meanwhile the bridges wait compressed, at a few hundred bytes each. */
async function packPages(
  entries: AsyncIterable<Entry>,
  knownJobs?: (entry: Entry) => PlannedBridge['jobs'] | undefined,
): Promise<{ packed: Buffer[]; ids: Set<string>; repeatedIds: Set<string>; jobKeys: Set<string> }> {
  const packed: Buffer[] = [];
  const ids = new Set<string>();
  const repeatedIds = new Set<string>();
  const jobKeys = new Set<string>();
  let page: string[] = [];
  let characters = 0;
  const close = (): void => {
    if (page.length > 0) packed.push(packJson(`[${page.join(',')}]`));
    [page, characters] = [[], 0];
  };
  for await (const entry of entries) {
    (ids.has(entry.id) ? repeatedIds : ids).add(entry.id);
    const jobs = knownJobs?.(entry);
    const bridge = jobs ? { entry, jobs } : planBridge(entry);
    for (const { key } of bridge.jobs) jobKeys.add(key);
    const json = JSON.stringify(bridge);
    characters += json.length;
    if (page.push(json) < pageLimit.bridges && characters < pageLimit.characters) continue;
    close();
    // The rows of a register come without a pause, and heartbeats need one.
    await setImmediate();
  }
  close();
  return { packed, ids, repeatedIds, jobKeys };
}

/** The entries whose id is not theirs alone, in their order, as the duplicate check leaves them. */
async function settleTwins(packed: readonly Buffer[], repeatedIds: ReadonlySet<string>): Promise<Entry[]> {
  const settled: Entry[] = [];
  if (repeatedIds.size === 0) return settled;
  const twins = packed.flatMap((page) =>
    unpack<PlannedBridge[]>(page).flatMap(({ entry }) => (repeatedIds.has(entry.id) ? [entry] : [])),
  );
  for await (const entry of withUniqueIds(twins)) settled.push(entry);
  return settled;
}
