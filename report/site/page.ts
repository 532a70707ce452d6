import { inBatches } from '../../infra/batches.js';
import type { Manifest } from '../../infra/store/records.js';
import { type Size, sizes } from '../drawing/scene.js';
import { type Content, type Markup, markup } from '../markup.js';

export const generator = markup`<meta name="generator" content="Extrados">`;

/** Whatever text a page holds, it can load nothing but its own two files. */
const policy = "default-src 'none'; script-src 'self' file:; style-src 'self' file: 'unsafe-inline'; img-src data:";

export interface Page {
  readonly title: string;
  /** From the page's folder to the report's. */
  readonly root: '' | '../';
  readonly manifest: Manifest;
  readonly head?: Content;
  readonly body: Content;
}

export const dateOf = (iso: string): string => `${iso.slice(0, 10)} ${iso.slice(11, 16)} UTC`;

export const page = ({ title, root, manifest, head, body }: Page): string =>
  markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${policy}">
${generator}
<title>${title}</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="${root}assets/report.css">
<script defer src="${root}assets/report.js"></script>
${head}</head>
<body>
<header class="masthead"><a href="${root}index.html">${root ? '← All bridges' : 'Extrados'}</a><span>Masonry arch assessment, ${dateOf(manifest.started_at)}</span></header>
<main>
${body}
</main>
<footer>Extrados ${manifest.versions.extrados}, run ${manifest.run_id}. These are calculations for an engineer to check, and they rest on the inputs.</footer>
</body>
</html>
`.source;

/** Nothing, if it has nothing to hold. */
export function section(title: string, ...contents: Content[]): Content {
  const body = markup`${contents}`;
  return body.source !== '' && markup`<section>\n<h2>${title}</h2>\n${body}\n</section>\n`;
}

export function subsection(title: string, ...contents: Content[]): Content {
  const body = markup`${contents}`;
  return body.source !== '' && markup`<div class="part"><h3>${title}</h3>\n${body}</div>\n`;
}

export const paragraph = (content: Content, kind?: 'note'): Markup => markup`<p class="${kind}">${content}</p>\n`;

export const figure = (content: Content, caption: Content): Content =>
  content && markup`<figure><div class="sketch">${content}</div><figcaption>${caption}</figcaption></figure>\n`;

/** A drawing at full width, and again at the width of a phone. The style sheet shows the one that fits. */
export const fitted = (draw: (size: Size) => Markup, tallest: number = sizes.full.tallest): Content =>
  markup`<div class="wide">${draw({ ...sizes.full, tallest })}</div><div class="narrow">${draw({ ...sizes.half, tallest })}</div>`;

/** Side by side, two to a row. */
export const pair = (...figures: Content[]): Content =>
  [...inBatches(figures.filter(Boolean), 2)].map((two) => markup`<div class="pair">${two}</div>\n`);

export interface TableColumn<Row> {
  readonly heading: Content;
  readonly cell: (row: Row) => Content;
  readonly figure?: boolean;
}

export const wordsColumn = <Row>(heading: Content, cell: (row: Row) => Content): TableColumn<Row> => ({
  heading,
  cell,
});

export const figureColumn = <Row>(heading: Content, cell: (row: Row) => Content): TableColumn<Row> => ({
  heading,
  cell,
  figure: true,
});

/** A table of no more rows is kept on one printed page. */
const SHORT_TABLE = 14;

/** A column that is empty in every row is left out. */
export function table<Row>(
  rows: readonly Row[],
  columns: readonly TableColumn<Row>[],
  { marked, dense }: { marked?: (row: Row) => unknown; dense?: boolean } = {},
): Content {
  const filled = columns
    .map((column) => ({ ...column, cells: rows.map((row) => markup`${column.cell(row)}`) }))
    .filter(({ cells }) => cells.some(({ source }) => source !== ''));
  const align = (column: TableColumn<Row>): Content => column.figure && markup` class="n"`;
  const line = (row: Row, k: number): Markup =>
    markup`<tr${Boolean(marked?.(row)) && markup` class="marked"`}>${filled.map((column) => markup`<td${align(column)}>${column.cells[k]}</td>`)}</tr>\n`;
  const headings = filled.map((column) => markup`<th${align(column)}>${column.heading}</th>`);
  return (
    filled.length > 0 &&
    markup`<div class="scroll${rows.length <= SHORT_TABLE && ' short'}"><table${dense && markup` class="dense"`}><thead><tr>${headings}</tr></thead>\n<tbody>${rows.map(line)}</tbody></table></div>\n`
  );
}

/** Names with their values. One that has no value is left out. */
export function facts(kind: 'tiles' | 'lines', pairs: readonly (readonly [name: Content, value: Content])[]): Content {
  const known = pairs.filter(([, value]) => value || value === 0);
  return (
    known.length > 0 &&
    markup`<dl class="${kind}">${known.map(([name, value]) => markup`<div><dt>${name}</dt><dd>${value}</dd></div>`)}</dl>\n`
  );
}

export const code = (name: string | null | undefined): Content => name && markup`<code>${name}</code>`;

export const withUnit = (figure: string | undefined, unit: string): string | undefined =>
  figure && `${figure}\u00a0${unit}`;
