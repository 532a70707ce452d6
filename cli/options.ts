import { type Command, InvalidArgumentError, Option } from 'commander';
import { defaults } from '../infra/defaults.js';

/** Parses a flag's value as a number within bounds. */
export function within(least: number, most: number, kind: 'whole number' | 'number' = 'whole number') {
  return (text: string): number => {
    const value = text.trim() === '' ? Number.NaN : Number(text);
    if (value >= least && value <= most && (kind === 'number' || Number.isInteger(value))) return value;
    throw new InvalidArgumentError(`Give a ${kind} from ${least} to ${most}.`);
  };
}

const day = 86_400;

/** Flags that mean the same on every command that has them. */
export const options = {
  json: () => new Option('--json', 'write one JSON document to standard output'),
  store: () =>
    new Option('--store <location>', 'where results are kept: a folder, or s3://BUCKET/PREFIX')
      .env('EXTRADOS_STORE')
      .default(defaults.store),
  portfolio: (meaning: string) => new Option('--portfolio <name>', meaning),
  storeFilter: () => new Option('--store <location>', 'only those that write to this store'),
  temporal: () =>
    new Option(
      '--temporal <address>',
      'a Temporal server as HOST:PORT, or `dev` for a local one (default: TEMPORAL_ADDRESS)',
    ),
  taskQueue: () =>
    new Option('--task-queue <name>', 'keeps apart fleets of workers that share a namespace')
      .env('EXTRADOS_TASK_QUEUE')
      .default(defaults.taskQueue),
  workers: () => new Option('--workers <n>', 'solver threads (default: one for each core)').argParser(within(1, 1024)),
  jobTime: () =>
    new Option('--job-time-s <seconds>', 'stop a job that takes longer')
      .argParser(within(0.001, day, 'number'))
      .default(defaults.jobTimeSeconds),
  jobMemory: () =>
    new Option('--job-memory-mb <mb>', `stop a job that needs more (default: ${defaults.jobMemoryMb})`).argParser(
      within(64, 2 ** 20),
    ),
};

export interface TemporalFlags {
  readonly temporal?: string;
  readonly taskQueue: string;
  readonly json?: boolean;
}

export const addTemporalOptions = (command: Command): Command =>
  command.addOption(options.temporal()).addOption(options.taskQueue()).addOption(options.json());

export interface RequestFlags {
  readonly store: string;
  readonly jobTimeS: number;
  readonly force?: boolean;
  readonly portfolio?: string;
  readonly whole?: boolean;
}

export const addRequestOptions = (command: Command): Command =>
  command
    .argument('<input...>', 'files, folders or s3:// prefixes')
    .addOption(options.store())
    .addOption(options.portfolio('the portfolio to update (default: the name in its file, or else its root folder)'))
    .option('--whole', 'the inputs are the whole portfolio: any other bridge leaves it')
    .addOption(options.jobTime());

export const requestOptions = ({ store, force, portfolio, whole, jobTimeS }: RequestFlags) => ({
  store,
  force,
  portfolio,
  whole,
  jobTimeSeconds: jobTimeS,
});

export interface SolverFlags {
  readonly workers?: number;
  readonly jobMemoryMb?: number;
}

export const poolOptions = ({ workers, jobMemoryMb }: SolverFlags) => ({ threads: workers, jobMemoryMb });
