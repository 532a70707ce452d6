import type { RunRequest } from '../../activities/contract.js';
import { contentKey } from '../../infra/hash.js';

/** The same inputs, store and portfolio give the same id, and only one workflow with an id runs at a time. */
export function workflowIdOf(kind: 'run' | 'watch', request: RunRequest, taskQueue: string): string {
  const { inputs, store, portfolio } = request;
  return `extrados-${kind}-${contentKey({ inputs, store, portfolio, taskQueue }).slice(0, 12)}`;
}
