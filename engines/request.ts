import type { RunRequest } from '../activities/contract.js';
import { defaults } from '../infra/defaults.js';
import { UsageError } from '../infra/errors.js';
import { probeInputs } from '../infra/inputs.js';
import { absoluteLocation } from '../infra/objects/location.js';
import { Store } from '../infra/store/store.js';
import { asksForTemporal } from '../infra/temporal/target.js';

export interface RequestOptions {
  readonly store?: string;
  readonly force?: boolean;
  readonly jobTimeSeconds?: number;
  readonly portfolio?: string;
  readonly whole?: boolean;
}

export function runRequest(inputs: readonly string[], options: RequestOptions): RunRequest {
  if (inputs.length === 0) throw new UsageError('Give at least one file, folder or s3:// prefix.');
  const { portfolio, whole } = options;
  if (portfolio !== undefined && !/^\S(.{0,198}\S)?$/.test(portfolio))
    throw new UsageError('Name the portfolio with 1 to 200 characters on one line, and no space at either end.');
  return {
    inputs: [...new Set(inputs.map(absoluteLocation))],
    store: absoluteLocation(options.store ?? defaults.store),
    force: options.force ?? false,
    jobTimeSeconds: options.jobTimeSeconds ?? defaults.jobTimeSeconds,
    ...(portfolio && { portfolio }),
    ...(whole && { whole }),
  };
}

/** Finds a wrong path, bucket or key now, and not in a worker's log tomorrow. */
export async function checkAccess({ inputs, store }: RunRequest): Promise<void> {
  await probeInputs(inputs);
  await Store.create(store);
}

export const usesTemporal = (temporal?: string): boolean => (temporal ? temporal !== 'none' : asksForTemporal());
