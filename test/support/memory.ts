// These read /proc, so they need Linux.
import { readFileSync } from 'node:fs';
import { expect } from 'vitest';

/** Of a process that is still running. */
export const peakMb = (pid) =>
  Math.round(Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1]) / 1024);

/** How a started command ended, which must be well, with its peak memory. */
export async function withPeakMb(command) {
  let memoryMb = 0;
  const sampler = setInterval(() => {
    try {
      memoryMb = peakMb(command.pid) || memoryMb;
    } catch {
      // It has just ended.
    }
  }, 20);
  const ended = await command.ended.finally(() => clearInterval(sampler));
  expect(ended.status, ended.stderr).toBe(0);
  return { ...ended, memoryMb };
}
