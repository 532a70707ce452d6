import type { RowOf } from '../table.js';
import { bridgeTables } from './bridge.js';
import { collapseTables } from './collapse.js';
import { elasticTables } from './elastic.js';
import type { Finding } from './results.js';
import { shellTables } from './shell.js';
import { studyTables } from './studies.js';
import { vibrationTables } from './vibration.js';
import { workingTables } from './working.js';

/** Every table that a job can write. The store adds `job_key` to each. */
export const fieldTables = {
  ...collapseTables,
  ...bridgeTables,
  ...workingTables,
  ...elasticTables,
  ...vibrationTables,
  ...shellTables,
  ...studyTables,
} as const;

export type FieldTableName = keyof typeof fieldTables;

export type Fields = { [Name in FieldTableName]?: RowOf<(typeof fieldTables)[Name]>[] };

/** All that solving a job gives. A numerical dead end is an outcome too. */
export interface Outcome {
  readonly finding: Finding;
  readonly fields: Fields;
}
