#!/usr/bin/env node
import { Command, CommanderError } from 'commander';

type Loader = () => Promise<{ define(command: Command): void }>;

/** Only the command that is named gets loaded, so none waits for another's libraries. */
const commands: Record<string, [summary: string, load: Loader]> = {
  run: ['Assess files, folders or s3:// prefixes, solving only what the store lacks', () => import('./run.js')],
  analyse: ['Assess one file, and store nothing', () => import('./analyse.js')],
  check: ['Validate files, folders or s3:// prefixes, and solve nothing', () => import('./check.js')],
  init: ['Write a starter bridge file, register and portfolio file', () => import('./init.js')],
  report: ['Write a report that opens in a browser, with no network', () => import('./report.js')],
  export: ['Write the schedule as XLSX or GeoJSON, or results as CSV or VTU', () => import('./export.js')],
  query: ['Run SQL on the results in a store', () => import('./query.js')],
  diff: ['Say what changed between two runs', () => import('./diff.js')],
  prune: ['Remove the jobs that no recent run relies on', () => import('./prune.js')],
  compact: ['Merge the small field files of a store into large ones', () => import('./compact.js')],
  verify: ['Find damaged or missing files in a store, and repair it', () => import('./verify.js')],
  watch: ['Keep the results current as the inputs change', () => import('./watch.js')],
  worker: ['Solve the jobs of runs on Temporal, until stopped', () => import('./worker.js')],
  status: ['Show the runs and watches on Temporal', () => import('./status.js')],
  cancel: ['End a run or a watch on Temporal', () => import('./cancel.js')],
  notify: ['Tell the watches on Temporal that their inputs have changed', () => import('./notify.js')],
  schedule: ['Create, list, pause and remove runs at set times on Temporal', () => import('./schedule.js')],
};

async function main(args: string[]): Promise<void> {
  const program = new Command('extrados')
    .description('Checked lower and upper bounds on the collapse loads of masonry arch bridges.')
    .showHelpAfterError('Add --help for the usage.')
    .exitOverride();
  const named = args[0] === 'help' ? args[1] : args[0];
  if (!Object.hasOwn(commands, named)) program.version((await import('../infra/installation.js')).packageVersion());
  for (const [name, [summary, load]] of Object.entries(commands)) {
    const command = program.command(name).summary(summary).description(`${summary}.`);
    if (name === named) (await load()).define(command);
  }
  await program.parseAsync(args, { from: 'user' });
}

const statusByError: Record<string, number> = { RunFailedError: 1, UsageError: 2, UnreachableError: 2 };

function exitStatus(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
  const status = error instanceof Error ? statusByError[error.name] : undefined;
  console.error('extrados:', status ? (error as Error).message : error);
  return status ?? 2;
}

// A reader such as `head` may leave before the end.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

await main(process.argv.slice(2)).catch((error) => {
  process.exitCode = exitStatus(error);
  // Requests that are still being retried must not keep a failed command alive.
  setTimeout(() => process.exit(), 1000).unref();
});
