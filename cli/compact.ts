import type { Command } from 'commander';
import { compact } from '../infra/store/compact.js';
import { Runs } from '../infra/store/runs.js';
import { Store } from '../infra/store/store.js';
import { options } from './options.js';
import { count, printable, printJson, slowProgress } from './text.js';

interface Flags {
  readonly store: string;
  readonly portfolio?: string;
  readonly json?: boolean;
}

export function define(command: Command): void {
  command
    .addOption(options.store())
    .addOption(options.portfolio('must be in the store; portfolios share jobs, so all are compacted'))
    .addOption(options.json())
    .action(async (flags: Flags) => {
      const store = await Store.open(flags.store);
      if (flags.portfolio) (await Runs.of(store)).within(flags.portfolio);
      const compacted = await compact(store, slowProgress('job'));
      const { jobs, files, damaged } = compacted;
      for (const key of damaged)
        console.error(printable(`${key} cannot be read, so its jobs were left. Run \`extrados verify --repair\`.`));
      if (damaged.length > 0) process.exitCode = 1;
      if (flags.json) return printJson(compacted);
      console.log(
        `Merged the fields of ${count(jobs.merged, 'job')}. ` +
          `The store had ${count(files.before, 'field file')}, and has ${files.after.toLocaleString('en')}.`,
      );
    });
}
