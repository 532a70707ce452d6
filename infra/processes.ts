import { readlinkSync } from 'node:fs';
import { hostname } from 'node:os';
import { codeOf } from './errors.js';

/** Lets another process on the same machine tell that this one has ended, without waiting for a time limit. */
export interface ProcessId {
  readonly host: string;
  readonly pid: number;
}

/** Containers may share a host name, and each numbers its processes afresh. */
function host(): string {
  try {
    return `${hostname()} ${readlinkSync('/proc/self/ns/pid')}`;
  } catch {
    return hostname();
  }
}

export const thisProcess = (): ProcessId => ({ host: host(), pid: process.pid });

export function stateOf(other?: ProcessId): 'running' | 'ended' | 'unknown' {
  if (other?.host !== host()) return 'unknown';
  try {
    // Signal 0 sends nothing, and only asks whether the process exists.
    process.kill(other.pid, 0);
    return 'running';
  } catch (error) {
    return codeOf(error) === 'ESRCH' ? 'ended' : 'running';
  }
}
