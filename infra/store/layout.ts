/** Where everything lies in a store. docs/store.md describes it; other programs rely on it. */

export const storeFormat = 1;
export const markerKey = 'extrados-store.json';
export const formatFolder = `v${storeFormat}/`;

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

  jobs: `${formatFolder}jobs/`,
  jobGroup: (jobKey: string) => `${layout.jobs}${jobKey.slice(0, 2)}/`,
  job: (jobKey: string) => `${layout.jobGroup(jobKey)}${jobKey}.json`,

  manifests: `${formatFolder}manifests/`,
  manifest: (runId: string) => `${layout.manifests}${runId}.json`,

  openRuns: `${formatFolder}open/`,
  openRun: (runId: string) => `${layout.openRuns}${runId}.json`,
  pruning: `${formatFolder}pruning.json`,

  work: (runId: string) => `${formatFolder}work/${runId}/`,
  failure: (runId: string, jobKey: string) => `${layout.work(runId)}failures/${jobKey}.json`,
  page: ({ runId, attempt }: PlanId, index: number) =>
    `${layout.work(runId)}${attempt}/page-${numbered(index)}.json.gz`,
  shard: ({ runId, attempt }: PlanId, index: number) =>
    `${layout.work(runId)}${attempt}/shard-${numbered(index)}.json.gz`,
  findings: ({ runId, attempt }: PlanId, index: number) =>
    `${layout.work(runId)}${attempt}/findings-${numbered(index)}.json.gz`,
  files: ({ runId, attempt }: PlanId) => `${layout.work(runId)}${attempt}/files.json.gz`,
} as const;
