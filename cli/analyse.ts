import type { Command } from 'commander';
import { ratingsOf } from '../activities/rows.js';
import { type AnalysedBridge, analyseBridges } from '../engines/direct.js';
import { UsageError } from '../infra/errors.js';
import { unanswered } from '../model/tables/results.js';
import { assessmentsOf, weakestFirst } from '../model/verdict.js';
import { writeOutput } from '../report/output.js';
import { pictureOf } from '../report/picture.js';
import { options, poolOptions, type SolverFlags } from './options.js';
import { faultLines, isRated, tablesText, weakestResultsFirst } from './results.js';
import { printable, printJson } from './text.js';

interface Flags extends SolverFlags {
  readonly jobTimeS: number;
  readonly json?: boolean;
  readonly svg?: string;
}

export function define(command: Command): void {
  command
    .argument('<file>', 'a bridge file or a register')
    .option('--svg <file>', 'draw the governing case of the one bridge in the file')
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
  const rated = assessmentsOf(results).filter(isRated);
  const ratings = bridges.flatMap(({ entry, results: own }) =>
    ratingsOf(
      entry,
      own.map(({ row }) => row),
    ),
  );
  const text = tablesText(rated.sort(weakestFirst), weakestResultsFirst(results));
  if (flags.json) printJson({ results, ratings });
  else if (text) console.log(text);
  process.exitCode = results.some(({ status }) => unanswered.includes(status)) ? 1 : 0;
  if (flags.svg !== undefined) await draw(bridges, flags.svg);
}

async function draw(bridges: readonly AnalysedBridge[], path: string): Promise<void> {
  if (bridges.length > 1)
    throw new UsageError(
      `--svg draws one bridge, and this file has ${bridges.length}. \`extrados report\` draws them all.`,
    );
  const [{ entry, results }] = bridges;
  const picture = entry.model && pictureOf(entry.model, results);
  if (picture) await writeOutput(path, picture);
  else {
    console.error(`No result has anything to draw, so ${path} was not written.`);
    process.exitCode = 1;
  }
}
