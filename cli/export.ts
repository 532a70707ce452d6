import { Argument, type Command } from 'commander';
import { UsageError } from '../infra/errors.js';
import { exportCsv, exportGeojson, exportVtu, exportXlsx } from '../report/export/export.js';
import { OutputFolder } from '../report/output.js';
import { Database, type Scope } from '../report/sql/database.js';
import { options } from './options.js';
import { addScopeOptions, scopeOf } from './scope.js';
import { printJson } from './text.js';

interface Flags extends Scope {
  readonly out: string;
  readonly json?: boolean;
}

const withoutViews = { xlsx: exportXlsx, geojson: exportGeojson, vtu: exportVtu };

export function define(command: Command): void {
  command
    .addArgument(
      new Argument('<format>', 'xlsx or geojson for the schedule, csv for any view, or vtu for ParaView').choices([
        'csv',
        ...Object.keys(withoutViews),
      ]),
    )
    .argument('[view...]', 'the views to write as CSV (default: ratings results)');
  addScopeOptions(command)
    .option('--out <folder>', 'where to write the files', 'extrados-export')
    .addOption(options.json())
    .action(async (format: 'csv' | keyof typeof withoutViews, names: string[], flags: Flags) => {
      if (format !== 'csv' && names.length > 0)
        throw new UsageError(`${format} takes no views. To choose a bridge, give --bridge ${names[0]}.`);
      const out = new OutputFolder(flags.out);
      const files = await Database.within(scopeOf(flags), (database) =>
        format === 'csv'
          ? exportCsv(database, names.length > 0 ? names : ['ratings', 'results'], out)
          : withoutViews[format](database, out),
      );
      if (files.length === 0) console.error('No result has fields to export. If its jobs were pruned, run it again.');
      if (flags.json) printJson({ files });
      else for (const file of files) console.log(file);
    });
}
