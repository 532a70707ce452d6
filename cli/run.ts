import type { Command } from 'commander';
import { runEmbedded } from '../engines/embedded.js';
import { runRequest } from '../engines/request.js';
import { interruptedStatus, interruption } from './interrupt.js';
import { options, poolOptions, type SolverFlags } from './options.js';
import { ProgressDisplay } from './progress.js';
import { exitStatusOf, printSummary } from './summary.js';

interface Flags extends SolverFlags {
  readonly store: string;
  readonly jobTimeS: number;
  readonly force?: boolean;
  readonly json?: boolean;
}

export function define(command: Command): void {
  command
    .argument('<input...>', 'files, folders or s3:// prefixes')
    .addOption(options.store())
    .addOption(options.workers())
    .option('--force', 'solve every job, even one that the store holds')
    .addOption(options.jobTime())
    .addOption(options.jobMemory())
    .addOption(options.json())
    .action(run);
}

async function run(inputs: string[], flags: Flags): Promise<void> {
  const request = runRequest(inputs, { ...flags, jobTimeSeconds: flags.jobTimeS });
  const signal = interruption();
  const display = new ProgressDisplay();
  try {
    const manifest = await runEmbedded(request, { ...poolOptions(flags), signal, onProgress: display.show });
    display.stop();
    await printSummary(manifest, request.store, flags.json);
    process.exitCode = exitStatusOf(manifest);
  } catch (error) {
    display.stop();
    if (!signal.aborted) throw error;
    console.error('Stopped. Finished jobs are kept, and the same command resumes.');
    process.exitCode = interruptedStatus;
  }
}
