import { sha256 } from '../infra/hash.js';
import { type InputRoot, inputBytes, listInputs, statInput } from '../infra/inputs.js';
import { readerFingerprint } from '../infra/installation.js';
import { isS3 } from '../infra/objects/location.js';
import { unlessDamaged } from '../infra/store/damage.js';
import { layout } from '../infra/store/layout.js';
import { isRunOf } from '../infra/store/portfolios.js';
import type {
  InputFile,
  InputFiles,
  Manifest,
  PlannedBridge,
  PlanPages,
  PublishedFinding,
} from '../infra/store/records.js';
import type { Runs } from '../infra/store/runs.js';
import { Store, unpack } from '../infra/store/store.js';
import type { Entry } from '../readers/entry.js';
import { mayBeInput } from '../readers/file-kind.js';
import type { RunRequest } from './contract.js';
import { fileId, type ReuseFile } from './read.js';

const runsToSearch = 100;

/** A watch asks this at every look, so it reads no more manifests than it must. */
async function latestRunOf(store: Store, request: RunRequest): Promise<Manifest | undefined> {
  for (const runId of (await store.runIds()).slice(-runsToSearch).reverse()) {
    const manifest = await unlessDamaged(store.manifest(runId));
    if (manifest && isRunOf(manifest, request.inputs, request.portfolio)) return manifest;
  }
}

/**
 * The run to compare with: the latest of these inputs, or failing that the latest of any.
 * Its snapshot only saves time, so whatever reads that does without any part which is damaged.
 */
export const previousRun = ({ all }: Runs, request: RunRequest): Manifest | undefined =>
  all.findLast((run) => isRunOf(run, request.inputs, request.portfolio)) ?? all.at(-1);

/** As many of its findings as can be read. */
export async function* findingsOf(store: Store, plan?: PlanPages): AsyncGenerator<PublishedFinding[]> {
  for (let index = 0; plan && index < plan.pages; index++)
    yield (await unlessDamaged(store.read<PublishedFinding[]>(layout.findings(plan, index)))) ?? [];
}

const filesOf = (store: Store, { plan }: Manifest): Promise<InputFiles | undefined> =>
  unlessDamaged(store.read<InputFiles>(layout.files(plan)));

/** A digest of how the inputs, or the code that turns them into jobs, differ from their latest run's; or empty. */
export async function inputChanges(request: RunRequest): Promise<string> {
  const store = await Store.at(request.store);
  const latest = await latestRunOf(store, request);
  const before = latest && (await filesOf(store, latest));
  const known = new Map(before?.files.map((file) => [fileId(file.root, file.key), file]));
  const changes = before?.reader === readerFingerprint() ? [] : ['not run by this version'];
  for (const root of await listInputs(request.inputs)) {
    const keys = new Set([...root.files.keys(), ...root.above.portfolioFiles.keys()].filter(mayBeInput));
    for (const file of known.values()) if (file.root === root.objects.location) keys.add(file.key);
    for (const key of keys) {
      const version = await versionOf(root, key);
      if (version !== (known.get(fileId(root, key))?.version ?? null)) changes.push(`${fileId(root, key)} ${version}`);
    }
  }
  return changes.length > 0 ? sha256(changes.join('\n')) : '';
}

const versionOf = async (root: InputRoot, key: string): Promise<string | null> =>
  (root.files.get(key) ?? (await statInput(root, key)))?.version ?? null;

interface ReusedInputs {
  readonly reuse: ReuseFile;
  /** The labels and keys of a reused bridge's jobs. */
  readonly jobsOf: (entry: Entry) => PlannedBridge['jobs'] | undefined;
  readonly shared: readonly InputFile[];
}

/**
 * Spares a run the reading of files that have not changed: their bridges come from the previous run's snapshot.
 * Nothing is reused if a file that others may depend on has come, gone or changed, or the code that reads them.
 */
export async function reuseFrom(
  store: Store,
  previous: Manifest,
  roots: readonly InputRoot[],
): Promise<ReusedInputs | undefined> {
  const before = await filesOf(store, previous);
  if (before?.reader !== readerFingerprint()) return undefined;
  const rootAt = new Map(roots.map((root) => [root.objects.location, root]));
  const unchanged = new Map<string, InputFile>();
  for (const file of before.files) {
    if (await isUnchanged(rootAt.get(file.root), file)) unchanged.set(fileId(file.root, file.key), file);
    else if (!file.bridges) return undefined;
  }
  const hasNewPortfolio = (root: InputRoot): boolean =>
    [...root.above.portfolioFiles.keys()].some((key) => !unchanged.has(fileId(root, key)));
  if (roots.some(hasNewPortfolio)) return undefined;
  const pages = await unlessDamaged(packedPages(store, previous.plan));
  if (!pages) return undefined;
  const snapshot = new Snapshot(pages);
  return {
    shared: before.files.filter((file) => !file.bridges),
    jobsOf: (entry) => snapshot.jobs.get(entry),
    reuse(root, key) {
      const file = unchanged.get(fileId(root, key));
      return file?.bridges && { file, entries: snapshot.entries(file.bridges) };
    },
  };
}

/** A damaged page must show before any is relied on. Compressed, a bridge takes a few hundred bytes. */
async function packedPages(store: Store, plan: PlanPages): Promise<Buffer[]> {
  const pages: Buffer[] = [];
  for (let index = 0; index < plan.pages; index++) pages.push(await store.packed(layout.page(plan, index)));
  return pages;
}

/** An ETag can be trusted. A file system's clock may be too coarse to show a second edit, so the bytes are compared. */
async function isUnchanged(root: InputRoot | undefined, file: InputFile): Promise<boolean> {
  if (!root || (await versionOf(root, file.key)) !== file.version) return false;
  if (file.sha256 === null || isS3(file.root)) return true;
  const bytes = await inputBytes(root, file.key);
  return bytes !== undefined && sha256(bytes) === file.sha256;
}

/** Bridges by their number, from pages of any length. Files are read in order, so one page is held at a time. */
class Snapshot {
  readonly jobs = new WeakMap<Entry, PlannedBridge['jobs']>();
  private page = { index: -1, first: 0, bridges: [] as PlannedBridge[] };

  constructor(private readonly pages: readonly Buffer[]) {}

  async *entries({ first, count }: NonNullable<InputFile['bridges']>): AsyncGenerator<Entry> {
    if (first < this.page.first) this.page = { index: -1, first: 0, bridges: [] };
    for (let number = first; number < first + count; number++) {
      while (number >= this.page.first + this.page.bridges.length) {
        const index = this.page.index + 1;
        this.page = { index, first: this.page.first + this.page.bridges.length, bridges: unpack(this.pages[index]) };
      }
      const { entry, jobs } = this.page.bridges[number - this.page.first];
      this.jobs.set(entry, jobs);
      yield entry;
    }
  }
}
