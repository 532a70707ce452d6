import { type Content, markup } from '../markup.js';
import { colours } from '../palette.js';
import { circlePath, type Pen, stroke } from './pen.js';

/** Colours for classes of a quantity. Class k holds the values from `edges[k]` to `edges[k + 1]`. */
export interface Scale {
  readonly label: string;
  readonly colours: readonly string[];
  readonly edges: readonly number[];
}

export type Key = Scale | { readonly label: string; readonly shape: 'line' | 'dot' | 'patch'; readonly pen: Pen };

const size = { row: 32, swatch: 36, sample: 26, gap: 20, letter: 5.9 };

const samples = { line: 'M0 8h20', dot: circlePath([10, 8], 4.5), patch: 'M2 2h16v12h-16Z' };

const wordsOf = ({ label }: Key): number => Math.round(label.length * size.letter);

const lengthOf = (key: Key): number =>
  wordsOf(key) + ('edges' in key ? 20 + key.colours.length * size.swatch : size.sample) + size.gap;

const sum = (keys: readonly Key[]): number => keys.reduce((length, key) => length + lengthOf(key), 0);

/** The keys in centred rows, as many as the width needs. */
export function legendOf(keys: readonly Key[], width: number): { content: Content; height: number } {
  const rows: Key[][] = [];
  for (const key of keys) {
    const row = rows.at(-1);
    if (row && sum([...row, key]) <= width + size.gap) row.push(key);
    else rows.push([key]);
  }
  const content = rows.map((row, line) =>
    row.map((key, k) => {
      const x = Math.round((width + size.gap - sum(row)) / 2 + sum(row.slice(0, k)));
      const drawn =
        'edges' in key
          ? ramp(key, wordsOf(key) + 12)
          : [stroke(samples[key.shape], key.pen), markup`<text x="${size.sample}" y="12">${key.label}</text>`];
      return markup`<g transform="translate(${x} ${4 + line * size.row})">${drawn}</g>`;
    }),
  );
  return { content, height: rows.length * size.row + (keys.some((key) => 'edges' in key) ? 6 : 0) };
}

function ramp({ label, colours: fills, edges }: Scale, left: number): Content {
  const at = (k: number): number => left + k * size.swatch;
  return [
    markup`<text x="${left - 12}" y="12" text-anchor="end">${label}</text>`,
    fills.map((fill, k) => stroke(`M${at(k)} 3h${size.swatch}v10h${-size.swatch}Z`, { fill })),
    edges.map(
      (edge, k) =>
        markup`<text x="${at(k)}" y="25" text-anchor="middle" font-size="10" fill="${colours.muted}">${Number(edge.toPrecision(3))}</text>`,
    ),
  ];
}
