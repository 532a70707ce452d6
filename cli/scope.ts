import { type Command, Option } from 'commander';
import { options } from './options.js';

export const collect = (value: string, values: readonly string[] = []): string[] => [...values, value];

/** The flags of `Scope`, for every command that reads results. */
export const addScopeOptions = (command: Command): Command =>
  command
    .addOption(options.store())
    .option('--run <id>', 'a run, by its id or the start of it (default: the latest)')
    .addOption(new Option('--bridge <id>', 'only this bridge; repeat it for several').argParser(collect));
