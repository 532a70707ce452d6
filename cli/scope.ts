import { type Command, Option } from 'commander';
import type { Scope } from '../report/sql/database.js';
import { options } from './options.js';
import { printable } from './text.js';

export const collect = (value: string, values: readonly string[] = []): string[] => [...values, value];

export const portfolioOption = (): Option =>
  options.portfolio('a portfolio, by its name or its root folder (default: the one that was run last)');

export const scopeOf = (flags: Scope): Scope => ({ ...flags, say: (line) => console.error(printable(line)) });

/** The flags of `Scope`, for every command that reads results. */
export const addScopeOptions = (command: Command): Command =>
  command
    .addOption(options.store())
    .addOption(portfolioOption())
    .option('--run <id>', 'a run, by its id or the start of it (default: the latest)')
    .addOption(new Option('--bridge <id>', 'only this bridge; repeat it for several').argParser(collect));
