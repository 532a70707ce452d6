import { once } from 'node:events';
import type { Command } from 'commander';
import { readInputs } from '../activities/read.js';
import { type Problem, problemLine } from '../readers/entry.js';
import { options } from './options.js';
import { printable } from './text.js';

export function define(command: Command): void {
  command
    .argument('<input...>', 'bridge files, registers, folders or s3:// prefixes')
    .addOption(options.json())
    .action(check);
}

async function check(inputs: string[], { json }: { json?: boolean }): Promise<void> {
  // A fault in a header or a portfolio file is every bridge's, and is told once.
  const problems = new Map<string, Problem>();
  const notes = new Set<string>();
  const models: unknown[] = [];
  let invalid = 0;
  for await (const entry of readInputs(inputs)) {
    if (entry.model) models.push(entry.model);
    else invalid++;
    for (const problem of entry.problems) problems.set(problemLine(problem), problem);
    for (const note of entry.notes) notes.add(note);
  }
  if (models.length + invalid === 0) {
    const message = 'No bridge was found. Add a bridge file or a register; `extrados init` writes one of each.';
    const problem = { file: inputs.join(', '), where: '', message };
    problems.set(problemLine(problem), problem);
  }

  for (const note of notes) console.error(printable(note));
  const summary = `${models.length} valid, ${invalid} invalid.`;
  await write(
    json
      ? jsonLines({ bridges: models, problems: [...problems.values()] })
      : [...problems.keys(), summary].map(printable),
  );
  process.exitCode = problems.size > 0 ? 1 : 0;
}

/** One item a line, so that a large register never has to be one string. */
function* jsonLines(lists: Record<string, unknown[]>): Generator<string> {
  let opening = '{';
  for (const [name, items] of Object.entries(lists)) {
    yield `${opening} "${name}": [`;
    for (const [index, item] of items.entries())
      yield `  ${JSON.stringify(item)}${index + 1 < items.length ? ',' : ''}`;
    opening = '],';
  }
  yield '] }';
}

async function write(lines: Iterable<string>): Promise<void> {
  for (const line of lines) {
    if (process.stdout.write(`${line}\n`)) continue;
    // It fails when a reader such as `head` has left.
    const drained = await once(process.stdout, 'drain').catch(() => undefined);
    if (!drained || process.stdout.destroyed) return;
  }
}
