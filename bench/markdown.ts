import { readFileSync, writeFileSync } from 'node:fs';

export function markdownTable(heads: readonly string[], body: readonly string[][]): string {
  const widths = heads.map((head, k) => Math.max(head.length, ...body.map((row) => row[k].length)));
  const line = (cells: readonly string[]) => `| ${cells.map((cell, k) => cell.padEnd(widths[k])).join(' | ')} |`;
  return [heads, widths.map((width) => '-'.repeat(width)), ...body].map(line).join('\n');
}

/** Puts results in a page, in place of the old ones. */
export function rewrite(file: string, old: RegExp, text: string): void {
  const before = readFileSync(file, 'utf8');
  if (!old.test(before)) throw new Error(`${file} has no place for the results: nothing in it matches ${old}.`);
  writeFileSync(
    file,
    before.replace(old, () => text),
  );
}
