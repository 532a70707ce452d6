/** Where everything lies in a store. docs/store.md describes it; other programs rely on it. */

/** A store has format 2 once it is compacted, which keeps out versions that would overlook its merged files. */
export const storeFormats = { first: 1, compacted: 2 } as const;
export const markerKey = 'extrados-store.json';
export const formatFolder = 'v1/';

const numbered = (index: number): string => String(index).padStart(5, '0');

/** One attempt at planning a run. An attempt that was given up may still be writing, so each has its own folder. */
export interface PlanId {
  readonly runId: string;
  readonly attempt: string;
}

export const layout = {
  tables: `${formatFolder}tables/`,
  table: (table: string) => `${layout.tables}${table}/`,
  runTable: (table: string, runId: string) => `${layout.table(table)}run_id=${runId}/part-0.parquet`,
  fieldTable: (table: string, jobKey: string) => `${layout.table(table)}${jobKey}.parquet`,
  mergedTable: (table: string, id: string) => `${layout.table(table)}merged-${id}.parquet`,

  mergedIndexes: `${formatFolder}merged/`,
  mergedIndex: (id: string) => `${layout.mergedIndexes}${id}.json`,

  jobs: `${formatFolder}jobs/`,
  job: (jobKey: string) => `${layout.jobs}${jobKey.slice(0, 2)}/${jobKey}.json`,

  manifests: `${formatFolder}manifests/`,
  manifest: (runId: string) => `${layout.manifests}${runId}.json`,

  openRuns: `${formatFolder}open/`,
  openRun: (runId: string) => `${layout.openRuns}${runId}.json`,
  pruning: `${formatFolder}pruning.json`,
  maintenance: `${formatFolder}maintenance.json`,
  repaired: `${formatFolder}repaired.json`,
  setAside: (key: string) => `${formatFolder}damaged/${key.slice(formatFolder.length)}`,

  work: (runId: string) => `${formatFolder}work/${runId}/`,
  manifestCopy: (runId: string) => `${layout.work(runId)}manifest.json`,
  failure: (runId: string, jobKey: string) => `${layout.work(runId)}failures/${jobKey}.json`,
  page: ({ runId, attempt }: PlanId, index: number) =>
    `${layout.work(runId)}${attempt}/page-${numbered(index)}.json.gz`,
  shard: ({ runId, attempt }: PlanId, index: number) =>
    `${layout.work(runId)}${attempt}/shard-${numbered(index)}.json.gz`,
  findings: ({ runId, attempt }: PlanId, index: number) =>
    `${layout.work(runId)}${attempt}/findings-${numbered(index)}.json.gz`,
  files: ({ runId, attempt }: PlanId) => `${layout.work(runId)}${attempt}/files.json.gz`,
  jobSizes: ({ runId, attempt }: PlanId) => `${layout.work(runId)}${attempt}/job-sizes.json.gz`,
} as const;

/** Of a job's record, or of one of its own field files. */
export const jobKeyOf = (key: string): string | undefined => /\/([0-9a-f]{64})\.(?:json|parquet)$/.exec(key)?.[1];

export const mergedIdOf = (key: string): string | undefined => /\/merged-([0-9a-f-]+)\.parquet$/.exec(key)?.[1];

export const runIdOf = (key: string): string | undefined => /\/run_id=([^/]+)\//.exec(key)?.[1];
