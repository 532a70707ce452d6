import { once } from 'node:events';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { withSession } from '../engines/temporal/session.js';
import { packageVersion } from '../infra/installation.js';
import { installRuntime, type RuntimeSettings } from '../infra/temporal/runtime.js';
import { revisions } from '../model/job.js';
import { interruption } from './interrupt.js';
import { options, poolOptions, type SolverFlags, type TemporalFlags, within } from './options.js';

interface Flags extends SolverFlags, TemporalFlags, RuntimeSettings {
  readonly graceS: number;
}

export function define(command: Command): void {
  command
    .addOption(options.temporal())
    .addOption(options.taskQueue())
    .addOption(options.workers())
    .addOption(options.jobMemory())
    .option('--grace-s <seconds>', 'on SIGTERM or Ctrl-C, how long jobs in progress may go on', within(0, 86_400), 60)
    .option('--metrics <[ip:]port>', 'serve Prometheus metrics, on loopback unless an address is given', bindAddress)
    .addOption(
      new Option('--log-level <level>', 'of the JSON log').choices(['debug', 'info', 'warn', 'error']).default('info'),
    )
    .action(work);
}

function bindAddress(text: string): string {
  if (!/^((\d+\.){3}\d+:|\[[\da-f:]+\]:)?\d{1,5}$/i.test(text))
    throw new InvalidArgumentError('Give PORT, or IP:PORT.');
  return text.includes(':') ? text : `127.0.0.1:${text}`;
}

async function work(flags: Flags): Promise<void> {
  const signal = interruption();
  const logger = installRuntime(flags);
  const worker = { ...poolOptions(flags), graceSeconds: flags.graceS, always: true };
  await withSession({ ...flags, devServer: 'shared', worker, say: logger.info }, async (session) => {
    const { address, taskQueue } = session;
    const { name, threads } = session.worker ?? {};
    logger.info('Worker is ready', { worker: name, address, taskQueue, threads, version: packageVersion(), revisions });
    if (!signal.aborted) await once(signal, 'abort');
    logger.info('Worker is stopping', { grace_s: flags.graceS });
  });
  // A step that was left behind may still be repeating a request.
  setTimeout(() => process.exit(), 1000).unref();
}
