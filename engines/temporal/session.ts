import type { Client } from '@temporalio/client';
import { defaults } from '../../infra/defaults.js';
import { UsageError } from '../../infra/errors.js';
import { freePort } from '../../infra/servers/process.js';
import {
  type DevServer,
  sharedDevAddress,
  startDevServer,
  startSharedDevServer,
} from '../../infra/servers/temporal.js';
import { connectClient } from '../../infra/temporal/client.js';
import { configuredTarget, devTarget, type TemporalTarget } from '../../infra/temporal/target.js';
import type { RunningWorker, WorkerSettings } from './worker.js';

export interface SessionOptions {
  /** HOST:PORT or `dev`. Without it: the TEMPORAL_* settings, or else a dev server that is running. */
  readonly temporal?: string;
  readonly taskQueue?: string;
  /** What `dev` starts if no dev server is running: one that other commands can find, or one for this command alone. */
  readonly devServer?: 'shared' | 'private';
  /** For a worker in this process. One is started on a server of our own, or when `threads` is given. */
  readonly worker?: Partial<WorkerSettings> & { readonly always?: boolean };
  readonly say?: (line: string) => void;
}

export interface Session {
  readonly client: Client;
  readonly address: string;
  readonly taskQueue: string;
  /** Whether the server ends with the session. */
  readonly ownServer: boolean;
  readonly worker?: RunningWorker;
}

/** Connects to Temporal, starting what is asked for beside it, and afterwards stops all that it started. */
export async function withSession<T>(options: SessionOptions, use: (session: Session) => Promise<T>): Promise<T> {
  const taskQueue = options.taskQueue ?? defaults.taskQueue;
  if (!/^[\w.-]{1,200}$/.test(taskQueue)) throw new UsageError('Name the task queue with letters, digits, . _ and -.');
  const asked = options.worker?.always || options.worker?.threads !== undefined;
  const { target, server } = await findServer(options);
  let client: Client | undefined;
  let worker: RunningWorker | undefined;
  try {
    client = await connectClient(target);
    if (server || asked) {
      const { startWorker } = await import('./worker.js');
      worker = await startWorker(target, { logLevel: 'silent', graceSeconds: 0, ...options.worker, taskQueue });
    } else if (options.worker?.jobMemoryMb !== undefined)
      throw new UsageError('--job-memory-mb is a setting of workers. Give it to `extrados worker`, or add --workers.');
    const using = use({ client, address: target.connection.address, taskQueue, ownServer: !!server, worker });
    return await (worker ? Promise.race([using, worker.ended.then(() => using)]) : using);
  } finally {
    await worker?.stop().finally(() => server?.stop());
    await client?.connection.close();
    await server?.stop();
  }
}

async function findServer({
  temporal,
  devServer,
  say,
}: SessionOptions): Promise<{ target: TemporalTarget; server?: DevServer }> {
  const configured = temporal === 'dev' ? undefined : await configuredTarget(temporal);
  if (configured) return { target: configured };
  const running = sharedDevAddress();
  if (running) return { target: devTarget(running) };
  if (temporal !== 'dev')
    throw new UsageError('No Temporal server is named. Give --temporal HOST:PORT, or set TEMPORAL_ADDRESS.');
  if (!devServer) throw new UsageError('No dev server is running. Start one with `extrados worker --temporal dev`.');
  const server =
    devServer === 'shared' ? await startSharedDevServer(say) : await startDevServer({ uiPort: await freePort(), say });
  say?.(`Temporal is at ${server.address}, and its web UI at ${server.ui}.`);
  return { target: devTarget(server.address), server };
}
