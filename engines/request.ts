import type { RunRequest } from '../activities/contract.js';
import { defaults } from '../infra/defaults.js';
import { UsageError } from '../infra/errors.js';
import { absoluteLocation } from '../infra/objects/location.js';

export interface RequestOptions {
  readonly store?: string;
  readonly force?: boolean;
  readonly jobTimeSeconds?: number;
}

export function runRequest(inputs: readonly string[], options: RequestOptions): RunRequest {
  if (inputs.length === 0) throw new UsageError('Give at least one file, folder or s3:// prefix.');
  return {
    inputs: [...new Set(inputs.map(absoluteLocation))],
    store: absoluteLocation(options.store ?? defaults.store),
    force: options.force ?? false,
    jobTimeSeconds: options.jobTimeSeconds ?? defaults.jobTimeSeconds,
  };
}
