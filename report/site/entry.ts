import { bounds } from '../figures.js';
import { type Markup, markup } from '../markup.js';
import { colours } from '../palette.js';
import type { Standing } from '../standing.js';

// The portfolio's table is written with the page, and again by its script when it is sorted or filtered.

/** Each standing has a shape as well as a colour. */
export const looks: Record<Standing, { label: string; colour: string; sign: string; symbol: string }> = {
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
  unanswered: 'An analysis gave no answer',
} as const;

export type Flag = keyof typeof flags;

/** A bridge in the portfolio's table, as it stands. */
export interface Entry {
  readonly href: string;
  readonly id: string;
  readonly name: string | null;
  readonly standing: Standing;
  readonly lower: number | null;
  readonly upper: number | null;
  readonly ring: number | null;
  readonly weight: number | null;
  readonly load: string | null;
  /** The mode of collapse, or why there is none. */
  readonly finding: string;
  readonly warnings: number;
  readonly latitude: number | null;
  readonly longitude: number | null;
  readonly scenarios: readonly (readonly [name: string, standing: Standing])[];
  readonly flags: readonly Flag[];
  /** Its tags and attributes, for the filter. */
  readonly keywords: string;
}

export const rowsAtOnce = 100;

export const badge = (standing: Standing): Markup =>
  markup`<span class="badge"><i style="color:${looks[standing].colour}">${looks[standing].sign}</i>${looks[standing].label}</span>`;

export function entryRow(entry: Entry): Markup {
  const { href, id, name, standing, lower, upper, ring, weight, load, finding, warnings } = entry;
  const notes = [
    ...entry.scenarios.map(([scenario, then]) => `${scenario}: ${looks[then].label.toLowerCase()}`),
    ...entry.flags.filter((flag) => flag !== 'scenario').map((flag) => flags[flag]),
  ];
  const remarks = [finding, notes.map((note) => markup`<small>${note}</small>`)];
  const figures = [markup`<b>${bounds(lower, upper, 2, ' – ')}</b>`, bounds(ring, ring, 2), weight];
  const cells =
    lower === null && upper === null
      ? markup`<td colspan="5">${remarks}</td>`
      : markup`${figures.map((figure) => markup`<td class="n">${figure}</td>`)}<td>${load}</td><td>${remarks}</td>`;
  const link = markup`<a href="${href}">${id}</a>${name && markup`<small>${name}</small>`}`;
  return markup`<tr><td>${link}</td><td>${badge(standing)}</td>${cells}<td class="n">${warnings || ''}</td></tr>\n`;
}
