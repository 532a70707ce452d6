import { type Command, Option } from 'commander';
import { type PruneOptions, prune } from '../infra/store/prune.js';
import { Store } from '../infra/store/store.js';
import { options, within } from './options.js';
import { collect } from './scope.js';
import { count, printJson } from './text.js';

interface Flags extends PruneOptions {
  readonly store: string;
  readonly json?: boolean;
}

export function define(command: Command): void {
  command
    .addOption(options.store())
    .addOption(options.portfolio('prune only this portfolio (default: all)'))
    .addOption(
      new Option('--keep <n>', 'keep the jobs of this many runs, the latest of each set of inputs')
        .argParser(within(1, 1e6))
        .default(7),
    )
    .addOption(new Option('--forget <run>', 'give up a run that was stopped; repeat it for several').argParser(collect))
    .option('--dry-run', 'say what would be removed, and remove nothing')
    .addOption(options.json())
    .action(async (flags: Flags) => {
      const pruned = await prune(await Store.open(flags.store), flags);
      if (flags.json) return printJson({ dry_run: flags.dryRun ?? false, ...pruned });
      const { runs, jobs, files, bytes } = pruned;
      const [removed, kept] = flags.dryRun ? ['Would remove', 'keep'] : ['Removed', 'kept'];
      console.log(
        `${removed} ${count(jobs.removed, 'job')} (${count(files, 'file')}, ${(bytes / 1e6).toFixed(1)} MB), ` +
          `and ${kept} ${count(jobs.kept, 'job')} for ${count(runs.kept.length, 'run')}.`,
      );
      if (runs.older > 0) console.log(`The results of ${count(runs.older, 'older run')} stay in \`history\`.`);
      for (const id of runs.dead)
        console.log(`Run ${id} will never finish, and ${flags.dryRun ? 'would be' : 'is'} given up.`);
      for (const id of runs.open) console.log(`Run ${id} is unfinished, so its jobs stay. --forget gives it up.`);
    });
}
