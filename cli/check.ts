import { once } from 'node:events';
import type { Command } from 'commander';
import { readInputs } from '../activities/read.js';
import { inputWarnings } from '../model/bridge/cautions.js';
import type { Model } from '../model/model.js';
import { type Problem, problemLine, type SheetAccount } from '../readers/entry.js';
import { Remarks } from '../readers/remarks.js';
import { options } from './options.js';
import { count, printable, textTable } from './text.js';

export function define(command: Command): void {
  command
    .argument('<input...>', 'bridge files, registers, folders or s3:// prefixes')
    .addOption(options.json())
    .action(check);
}

type Register = SheetAccount & { readonly file: string };

interface Findings {
  readonly bridges: Model[];
  /** By their text: a fault in a header or a portfolio file is every bridge's, and is told once. */
  readonly problems: Map<string, Problem>;
  readonly registers: Register[];
  readonly notes: Set<string>;
  readonly warnings: Remarks;
  readonly doubts: { id: string; message: string }[];
  invalid: number;
}

async function check(inputs: string[], { json }: { json?: boolean }): Promise<void> {
  const findings = await findingsIn(inputs);
  const { bridges, problems, registers, notes, warnings, doubts } = findings;
  if (!json) await write(registers.map((register) => `${columnsTable(register)}\n`));
  for (const note of notes) console.error(printable(note));
  if (!json && notes.size > 0) console.error();
  await write(
    json
      ? jsonLines({ bridges, problems: [...problems.values()], registers, warnings: warnings.lines(), doubts })
      : textLines(findings),
  );
  process.exitCode = problems.size > 0 ? 1 : 0;
}

async function findingsIn(inputs: string[]): Promise<Findings> {
  const found: Findings = {
    bridges: [],
    problems: new Map(),
    registers: [],
    notes: new Set(),
    warnings: new Remarks(),
    doubts: [],
    invalid: 0,
  };
  for await (const { id, file, model, problems, notes, doubts = [], account } of readInputs(inputs)) {
    if (model) {
      found.bridges.push(model);
      for (const message of inputWarnings(model)) found.warnings.add({ where: id, message });
      if (model.accepted?.register === undefined) for (const message of doubts) found.doubts.push({ id, message });
    } else {
      found.invalid++;
    }
    for (const problem of problems) found.problems.set(problemLine(problem), problem);
    for (const note of notes) found.notes.add(note);
    if (account) found.registers.push({ file, ...account });
  }
  if (found.bridges.length + found.invalid === 0) {
    const message = 'No bridge was found. Add a bridge file or a register; `extrados init` writes one of each.';
    const problem = { file: inputs.join(', '), where: '', message };
    found.problems.set(problemLine(problem), problem);
  }
  return found;
}

/** What needs attention, with the gravest last. */
function* textLines({ bridges, invalid, problems, warnings, doubts }: Findings): Generator<string> {
  const sections = [
    warnings.lines().map((line) => `Warning on ${line}`),
    doubts.map(({ id, message }) => `Doubt on ${id}: ${message}`),
    [...problems.keys()],
  ];
  for (const lines of sections.filter(({ length }) => length > 0)) {
    for (const line of lines) yield printable(line);
    yield '';
  }
  const inDoubt = new Set(doubts.map(({ id }) => id)).size;
  if (inDoubt > 0) yield `${count(inDoubt, 'valid bridge')} cannot pass until each doubt is settled or accepted.`;
  yield `${bridges.length} valid, ${invalid} invalid.`;
}

function columnsTable({ file, sheet, columns }: Register): string {
  const table = textTable<Register['columns'][number]>(
    [
      { heading: 'Column', cell: ({ column }) => column },
      { heading: 'Heading', cell: ({ heading }) => heading },
      { heading: 'Read as', cell: ({ field }) => field ?? 'attribute' },
      { heading: 'From unit', cell: ({ unit }) => unit },
      { heading: 'Not read, but may give', cell: ({ may_give }) => may_give },
    ],
    columns,
  );
  return `${printable(sheet === null ? file : `${file}, sheet "${sheet}"`)}\n${table}`;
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
