import { cpSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { runEmbedded } from '../../engines/embedded.js';
import { runRequest } from '../../engines/request.js';
import { Database } from '../../report/sql/database.js';
import { scratch, solverDouble } from './portfolio.js';

/** A run with the solver's double, which gives a factor of ten times the ring, and three joints. */
export const quickRun = (inputs, options) =>
  runEmbedded(runRequest([inputs].flat(), options), { threads: 1, entry: solverDouble });

export const rowsOf = (scope, query) => Database.within(scope, (database) => database.rows(query));

export function copyOf(folder, without = /^$/) {
  const copy = scratch();
  cpSync(folder, copy, { recursive: true, filter: (path) => !without.test(path) });
  return copy;
}

export const filesIn = (folder) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => statSync(join(folder, name)).isFile())
    .sort();
