import type { Command } from 'commander';
import { OutputFolder } from '../report/output.js';
import { writeSite } from '../report/site/site.js';
import { Database, type Scope } from '../report/sql/database.js';
import { options } from './options.js';
import { addScopeOptions, scopeOf } from './scope.js';
import { count, printable, printJson, slowProgress } from './text.js';

interface Flags extends Scope {
  readonly out: string;
  readonly json?: boolean;
}

export function define(command: Command): void {
  addScopeOptions(command)
    .option('--out <folder>', 'where to write the report', 'extrados-report')
    .addOption(options.json())
    .action(async (flags: Flags) => {
      const out = new OutputFolder(flags.out);
      const tell = slowProgress('page');
      const site = await Database.within(scopeOf(flags), (database) => writeSite(database, out, tell));
      for (const damage of site.damaged) console.error(printable(damage));
      if (site.damaged.length > 0) process.exitCode = 1;
      if (flags.json) printJson(site);
      else console.log(`Report on ${count(site.bridges, 'bridge')}: ${site.index}`);
    });
}
