// npm run validate [-- WORDS] runs the cases whose names hold WORDS. With --write it puts the table in docs/validation.md.
import { readFileSync, writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import type { Case, Check } from './case.js';
import { allCases } from './catalogue.js';

const DOC = 'docs/validation.md';
const MARKER = '<!-- Below this line is the output of `npm run validate -- --write`. -->';

const { values, positionals } = parseArgs({ options: { write: { type: 'boolean' } }, allowPositionals: true });
const words = positionals.join(' ').toLowerCase();
const cases = (await allCases()).filter(({ name }) => name.toLowerCase().includes(words));
if (cases.length === 0 || (values.write && words)) {
  console.error(cases.length === 0 ? `No case has "${words}" in its name.` : '--write needs every case. Name none.');
  process.exit(2);
}

const rows = cases.flatMap((one) =>
  checksOf(one).map(({ quantity, expected, ours, error, outcome }, k) => {
    const [name, source] = k === 0 ? [one.name, one.source] : ['', ''];
    return [name, source, quantity, expected, ours, error, outcome];
  }),
);
const count = (outcome: Check['outcome']) => rows.filter((row) => row.at(-1) === outcome).length;
const report = [
  markdownTable(['Case', 'Source', 'Quantity', 'Expected', 'Ours', 'Error', 'Outcome'], rows),
  `${count('pass')} passed, ${count('MISS')} missed, ${count('compared')} compared.`,
  ...cases.flatMap(({ name, note }) => (note ? [`**${name}.** ${note}`] : [])),
].join('\n\n');

console.log(report);
if (values.write) writeFileSync(DOC, `${readFileSync(DOC, 'utf8').split(MARKER)[0]}${MARKER}\n\n${report}\n`);
process.exitCode = count('MISS') > 0 ? 1 : 0;

function checksOf({ name, run }: Case): readonly Check[] {
  const start = performance.now();
  try {
    return run();
  } catch (error) {
    console.error(error);
    return [{ quantity: 'Runs to its end', expected: 'yes', ours: 'no', error: '', outcome: 'MISS' }];
  } finally {
    console.error(`${name}: ${((performance.now() - start) / 1000).toFixed(1)} s`);
  }
}

function markdownTable(heads: readonly string[], body: readonly string[][]): string {
  const widths = heads.map((head, k) => Math.max(head.length, ...body.map((row) => row[k].length)));
  const line = (cells: readonly string[]) => `| ${cells.map((cell, k) => cell.padEnd(widths[k])).join(' | ')} |`;
  return [heads, widths.map((width) => '-'.repeat(width)), ...body].map(line).join('\n');
}
