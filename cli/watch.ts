import { type Command, Option } from 'commander';
import type { RunRequest } from '../activities/contract.js';
import { runRequest, usesTemporal } from '../engines/request.js';
import { checkWatchAccess, type WatchOptions, watchEmbedded } from '../engines/watch.js';
import { isS3 } from '../infra/objects/location.js';
import { interruption } from './interrupt.js';
import {
  addRequestOptions,
  addTemporalOptions,
  options,
  poolOptions,
  type RequestFlags,
  requestOptions,
  type SolverFlags,
  type TemporalFlags,
  within,
} from './options.js';
import { ProgressDisplay } from './progress.js';
import { printSummary, runDocument } from './summary.js';
import { printJson } from './text.js';

interface Flags extends RequestFlags, SolverFlags, TemporalFlags {
  readonly pollS?: number;
  readonly quietS: number;
  readonly detach?: boolean;
}

/** A look at a folder is free. One at S3 is a paid request, and one through Temporal adds to a history. */
const pollSeconds = { local: 2, remote: 30 };

export function define(command: Command): void {
  const seconds = within(0.05, 86_400, 'number');
  const pollHelp = `between looks at the inputs (default: ${pollSeconds.local}, or ${pollSeconds.remote} on S3 or a Temporal cluster)`;
  addRequestOptions(command)
    .option('--poll-s <seconds>', pollHelp, seconds)
    .option('--quiet-s <seconds>', 'how long the inputs must stand still before a run', seconds, 2)
    .addOption(new Option('--detach', 'leave the watch to Temporal, and return').conflicts(['workers', 'jobMemoryMb']))
    .addOption(options.workers())
    .addOption(options.jobMemory());
  addTemporalOptions(command).action(watch);
}

async function watch(inputs: string[], flags: Flags): Promise<void> {
  const request = { ...runRequest(inputs, requestOptions(flags)), allowEmpty: true };
  const durable = flags.detach || usesTemporal(flags.temporal);
  const remote = inputs.some(isS3) || (durable && flags.temporal !== 'dev');
  const display = new ProgressDisplay();
  const watching: WatchOptions = {
    ...poolOptions(flags),
    pollSeconds: flags.pollS ?? pollSeconds[remote ? 'remote' : 'local'],
    quietSeconds: flags.quietS,
    signal: interruption(),
    onProgress: display.show,
    say: display.say,
    async onRun(manifest) {
      display.stop();
      if (flags.json) console.log(JSON.stringify(runDocument(manifest, request.store)));
      else await printSummary(manifest, request.store);
      display.say('Watching for changes.');
    },
  };
  await checkWatchAccess(request);
  try {
    await (durable ? watchOnTemporal(request, watching, flags) : watchEmbedded(request, watching));
  } catch (error) {
    if (!watching.signal.aborted) throw error;
  } finally {
    display.stop();
  }
}

async function watchOnTemporal(request: RunRequest, watching: WatchOptions, flags: Flags): Promise<void> {
  const { withSession } = await import('../engines/temporal/session.js');
  const { followWatch, startWatch } = await import('../engines/temporal/watch.js');
  const devServer = flags.detach ? undefined : 'private';
  await withSession({ ...flags, devServer, worker: poolOptions(flags), say: watching.say }, async (session) => {
    const id = await startWatch(session, request, watching);
    const lasting = `Watch ${id} stays on Temporal until \`extrados cancel ${id}\`.`;
    if (flags.detach) return flags.json ? printJson({ watch_id: id }) : console.log(lasting);
    if (!session.ownServer) watching.say?.(lasting);
    await followWatch(session, request, watching);
  });
}
