import type { Command } from 'commander';
import { OutputFolder } from '../report/output.js';
import { writeSite } from '../report/site/site.js';
import { Database, type Scope } from '../report/sql/database.js';
import { options } from './options.js';
import { addScopeOptions } from './scope.js';
import { count, printJson } from './text.js';

interface Flags extends Scope {
  readonly out: string;
  readonly json?: boolean;
}

const progressEveryMs = 5000;

export function define(command: Command): void {
  addScopeOptions(command)
    .option('--out <folder>', 'where to write the report', 'extrados-report')
    .addOption(options.json())
    .action(async (flags: Flags) => {
      const out = new OutputFolder(flags.out);
      let told = Date.now();
      const tell = (done: number, total: number): void => {
        if (Date.now() - told < progressEveryMs) return;
        told = Date.now();
        console.error(`${done.toLocaleString('en')} of ${count(total, 'page')}`);
      };
      const site = await Database.within(flags, (database) => writeSite(database, out, tell));
      if (flags.json) printJson(site);
      else console.log(`Report on ${count(site.bridges, 'bridge')}: ${site.index}`);
    });
}
