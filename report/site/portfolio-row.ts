import type { Conclusion } from '../../model/verdict.js';
import { bounds, inWords } from '../figures.js';
import { type Markup, markup } from '../markup.js';
import { colours } from '../palette.js';

// The portfolio's table is written with the page, and again by its script when it is sorted or filtered.

/** Each conclusion has a shape as well as a colour. */
export const looks: Record<Conclusion, { label: string; colour: string; sign: string; symbol: string }> = {
  fail: { label: 'Fail', colour: colours.vermilion, sign: '▲', symbol: 'triangle' },
  invalid: { label: 'Invalid input', colour: colours.purple, sign: '■', symbol: 'square' },
  unsolved: { label: 'Solver failed', colour: colours.ink, sign: '✚', symbol: 'cross' },
  undecided: { label: 'Undecided', colour: colours.orange, sign: '◆', symbol: 'diamond' },
  pass: { label: 'Pass', colour: colours.blue, sign: '●', symbol: 'circle' },
  unrated: { label: 'Not rated', colour: colours.ground, sign: '★', symbol: 'star' },
};

/** Reasons to look at a bridge, whatever its verdict. */
export const flags = {
  worse: 'Worse than in the last run',
  scenario: 'Worse in a scenario',
  accepted: 'Passes with a doubt accepted',
  unanswered: 'An analysis gave no answer',
} as const;

export type Flag = keyof typeof flags;

/** A bridge in the portfolio's table, as it stands. */
export interface PortfolioRow {
  readonly href: string;
  readonly id: string;
  readonly name: string | null;
  readonly conclusion: Conclusion;
  readonly lower: number | null;
  readonly upper: number | null;
  readonly ring: number | null;
  /** The highest level that passes, in words. */
  readonly limit: string | null;
  readonly doubts: string | null;
  readonly load: string | null;
  /** The mode of collapse, or why there is none. */
  readonly finding: string;
  readonly warnings: number;
  readonly latitude: number | null;
  readonly longitude: number | null;
  readonly scenarios: readonly (readonly [name: string, conclusion: Conclusion])[];
  readonly flags: readonly Flag[];
  /** Its tags and attributes, for the filter. */
  readonly keywords: string;
}

export const rowsAtOnce = 100;

export const badge = (conclusion: Conclusion): Markup =>
  markup`<span class="badge"><i style="color:${looks[conclusion].colour}">${looks[conclusion].sign}</i>${looks[conclusion].label}</span>`;

export const bridgeLink = ({ href, id, name }: PortfolioRow): Markup =>
  markup`<a href="${href}">${id}</a>${name && markup`<small>${name}</small>`}`;

export function rowMarkup(row: PortfolioRow): Markup {
  const { conclusion, lower, upper, ring, limit, load, finding, warnings } = row;
  const notes = [
    ...(row.doubts ? [`In doubt: ${inWords(row.doubts)}`] : []),
    ...row.scenarios.map(([scenario, then]) => `${scenario}: ${looks[then].label.toLowerCase()}`),
    ...row.flags.filter((flag) => flag !== 'scenario').map((flag) => flags[flag]),
  ];
  const remarks = [finding, notes.map((note) => markup`<small>${note}</small>`)];
  const figures = [
    ['Rating', markup`<b>${bounds(lower, upper, 2, ' – ')}</b>`],
    ['By ring', bounds(ring, ring, 2)],
    ['Passes', limit],
  ];
  const cells =
    lower === null && upper === null
      ? markup`<td colspan="5">${remarks}</td>`
      : markup`${figures.map(([label, figure]) => markup`<td class="n" data-label="${label}">${figure}</td>`)}<td>${load}</td><td>${remarks}</td>`;
  return markup`<tr><td>${bridgeLink(row)}</td><td>${badge(conclusion)}</td>${cells}<td class="n" data-label="Warnings">${warnings || ''}</td></tr>\n`;
}
