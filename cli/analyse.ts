import type { Command } from 'commander';
import { analyseBridges } from '../engines/direct.js';
import { options, poolOptions, type SolverFlags } from './options.js';
import { faultLines, resultsText, unanswered, weakestFirst } from './results.js';
import { printable, printJson } from './text.js';

interface Flags extends SolverFlags {
  readonly jobTimeS: number;
  readonly json?: boolean;
}

export function define(command: Command): void {
  command
    .argument('<file>', 'a bridge file or a register')
    .addOption(options.workers())
    .addOption(options.jobTime())
    .addOption(options.jobMemory())
    .addOption(options.json())
    .action(analyse);
}

async function analyse(file: string, flags: Flags): Promise<void> {
  const bridges = await analyseBridges(file, { ...poolOptions(flags), jobTimeSeconds: flags.jobTimeS });
  const results = bridges.flatMap((bridge) => bridge.results.map(({ row }) => row));
  for (const note of new Set(bridges.flatMap(({ entry }) => entry.notes))) console.error(printable(note));
  for (const line of new Set(results.flatMap(faultLines))) console.error(line);
  const shown = weakestFirst(results);
  if (flags.json) printJson({ results });
  else if (shown.length > 0) console.log(resultsText(shown));
  process.exitCode = results.some(({ status }) => unanswered.includes(status)) ? 1 : 0;
}
