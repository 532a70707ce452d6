import { markdownTable } from '../markdown.js';
import type { ValidationCase } from './catalogue.js';
import type { Check, Kind } from './check.js';

/** A check, with the case that made it. */
export interface Row extends Check {
  readonly of: ValidationCase;
}

const HEADINGS: Record<Kind, string> = {
  exact: 'Against exact or published values',
  consistency: 'Our own consistency',
  comparison: 'Comparisons',
};

const isMiss = ({ outcome }: Check): boolean => !['pass', 'NOW PASSES', 'compared'].includes(outcome);
const ofKind = (rows: readonly Row[], kind: string): Row[] => rows.filter((row) => row.kind === kind);

/** The counts, on one line. The README repeats it. */
export function headline(rows: readonly Row[]): string {
  const tally = (kind: Kind): string => {
    const missed = ofKind(rows, kind).filter(isMiss).length;
    return `${ofKind(rows, kind).length - missed} passed, ${missed} missed`;
  };
  return (
    `Checks against exact or published values: ${tally('exact')}. Of our own consistency: ${tally('consistency')}. ` +
    `Comparisons: ${ofKind(rows, 'comparison').length}.`
  );
}

/** The counts, the misses, a table for each kind of check, and the notes. */
export function page(rows: readonly Row[]): string {
  const misses = rows
    .filter(isMiss)
    .map(({ of, quantity, cause }) => `- **${of.name}.** ${cause ?? `Not a known miss: ${quantity}.`}`);
  const notes = [...new Set(rows.map(({ of }) => of))].flatMap(({ name, note }) =>
    note ? `**${name}.** ${note}` : [],
  );
  const sections = [
    ['Misses', misses.join('\n')],
    ...Object.entries(HEADINGS).map(([kind, heading]) => [heading, table(ofKind(rows, kind))]),
    ['Notes', notes.join('\n\n')],
  ];
  const filled = sections.filter(([, body]) => body).map(([heading, body]) => `## ${heading}\n\n${body}`);
  return [headline(rows), ...filled].join('\n\n');
}

function table(rows: readonly Row[]): string {
  if (rows.length === 0) return '';
  const heads = ['Case', 'Source', 'Quantity', 'Expected', 'Ours', 'Error', 'Outcome'];
  const body = rows.map(({ of, quantity, expected, ours, error, outcome }, k) => {
    const [name, source] = of === rows[k - 1]?.of ? ['', ''] : [of.name, of.source];
    return [name, source, quantity, expected, ours, error, outcome];
  });
  return markdownTable(heads, body);
}
