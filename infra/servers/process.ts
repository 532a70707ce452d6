import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import { setTimeout } from 'node:timers/promises';
import { UnreachableError } from '../errors.js';
import { builtFile } from '../installation.js';

export const loopback = '127.0.0.1';

const startupSeconds = 60;
const readyCheckMs = 50;
/** How much of the end of a server's log is shown if it does not start. */
const logCharacters = 1000;

/** The preferred port if it is free, or else any that is. */
export async function freePort(preferred = 0): Promise<number> {
  const probe = createServer().listen(preferred, loopback);
  try {
    await once(probe, 'listening');
  } catch (error) {
    if (preferred === 0) throw error;
    return freePort();
  }
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  return port;
}

/** Starts a server that never outlives this process, and waits until `ready` succeeds. Returns what stops it. */
export async function startServer(
  command: readonly string[],
  env: NodeJS.ProcessEnv,
  ready: () => Promise<unknown>,
): Promise<() => Promise<void>> {
  // In a group of its own, so that Ctrl-C lets its clients leave first.
  const guard = spawn(process.execPath, [builtFile('infra/servers/guard.js'), ...command], {
    env,
    detached: true,
    stdio: ['pipe', 'ignore', 'pipe'],
    windowsHide: true,
  });
  const exited = once(guard, 'exit');
  let logTail = '';
  guard.stderr.on('data', (chunk) => {
    logTail = (logTail + chunk).slice(-logCharacters);
  });
  const stop = async (): Promise<void> => {
    guard.stdin.destroy();
    await exited;
  };
  for (const deadline = Date.now() + startupSeconds * 1000; guard.exitCode === null && Date.now() < deadline; ) {
    try {
      await ready();
      return stop;
    } catch {
      await setTimeout(readyCheckMs);
    }
  }
  await stop();
  throw new UnreachableError(`${command[0]} did not start. ${logTail.trim()}`);
}
