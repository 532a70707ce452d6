import { type Command, Option } from 'commander';
import type { RunRequest } from '../activities/contract.js';
import { checkAccess, runRequest } from '../engines/request.js';
import { runOnEngine } from '../engines/run.js';
import { interruptedStatus, interruption } from './interrupt.js';
import {
  addRequestOptions,
  addTemporalOptions,
  options,
  poolOptions,
  type RequestFlags,
  requestOptions,
  type SolverFlags,
  type TemporalFlags,
} from './options.js';
import { ProgressDisplay } from './progress.js';
import { exitStatusOf, printSummary } from './summary.js';
import { printJson } from './text.js';

interface Flags extends RequestFlags, SolverFlags, TemporalFlags {
  readonly dryRun?: boolean;
  readonly detach?: boolean;
}

export function define(command: Command): void {
  addRequestOptions(command)
    .option('--force', 'solve every job, even one that the store holds')
    .option('--dry-run', 'say what would be solved and why, and write nothing')
    .addOption(
      new Option('--detach', 'start the run on Temporal, and return').conflicts(['dryRun', 'workers', 'jobMemoryMb']),
    )
    .addOption(options.workers())
    .addOption(options.jobMemory());
  addTemporalOptions(command).action(async (inputs: string[], flags: Flags) => {
    const request = runRequest(inputs, requestOptions(flags));
    if (flags.dryRun) await (await import('./dry-run.js')).printDryRun(request, flags.json);
    else await (flags.detach ? detach(request, flags) : run(request, flags));
  });
}

async function run(request: RunRequest, flags: Flags): Promise<void> {
  const signal = interruption();
  const display = new ProgressDisplay();
  const { temporal, taskQueue } = flags;
  try {
    const options = { ...poolOptions(flags), temporal, taskQueue, signal, onProgress: display.show, say: display.say };
    const manifest = await runOnEngine(request, options).finally(() => display.stop());
    await printSummary(manifest, request.store, flags.json);
    process.exitCode = exitStatusOf(manifest);
  } catch (error) {
    if (!signal.aborted) throw error;
    console.error('Stopped. Finished jobs are kept, and the same command resumes.');
    process.exitCode = interruptedStatus;
  }
}

async function detach(request: RunRequest, flags: Flags): Promise<void> {
  const { withSession } = await import('../engines/temporal/session.js');
  const { startRun } = await import('../engines/temporal/run.js');
  const { noWorkers, workersOf } = await import('../engines/temporal/progress.js');
  await withSession(flags, async (session) => {
    await checkAccess(request);
    const { handle, runId = null, joined } = await startRun(session, request);
    if ((await workersOf(session)).length === 0) console.error(noWorkers(session));
    if (flags.json) return printJson({ run_id: runId, workflow_id: handle.workflowId, started: !joined });
    const news = joined ? 'was in progress already, and has the inputs as they were then' : 'has started';
    console.log(`Run ${runId ?? handle.workflowId} ${news}. \`extrados status\` shows how far it has got.`);
  });
}
