import { significant } from '../figures.js';
import { type Box, distance, type Point } from '../geometry.js';
import { type Content, type Markup, markup } from '../markup.js';
import { colours, fontFamily } from '../palette.js';
import { type Key, legendOf } from './legend.js';
import { circlePath, inPixels, type Pen, stroke } from './pen.js';

export interface Frame {
  /** Of the whole drawing, in pixels. */
  readonly width: number;
  /** The body is scaled down to this height, in pixels. */
  readonly tallest: number;
  /** Pixels above the body, for the load. */
  readonly headroom: number;
  /** Lines of text above the drawing; the first is its title. */
  readonly heading?: readonly string[];
  /** A view in space is not to one scale, so it has no rulers. */
  readonly isOblique?: boolean;
}

const margin = { left: 44, right: 12, top: 6, ruler: 30, headingLine: 22 };

/** An SVG drawing to scale, with a ruler in metres along two sides. It needs no style sheet, and has no ids. */
export class Canvas {
  /** Pixels to a metre. */
  readonly scale: number;
  private readonly size: Point;
  private readonly marks: Content[] = [];
  private readonly keys: Key[] = [];

  constructor(
    readonly box: Box,
    private readonly frame: Frame,
  ) {
    const [across, up] = [box.right - box.left, box.top - box.bottom];
    this.scale = Math.min((frame.width - margin.left - margin.right) / across, frame.tallest / up);
    this.size = [across * this.scale, up * this.scale + frame.headroom];
  }

  pixel([x, y]: Point): Point {
    return [(x - this.box.left) * this.scale, (this.box.top - y) * this.scale + this.frame.headroom];
  }

  /** A point moved by some pixels, to the right and upward. */
  shifted([x, y]: Point, right: number, up: number): Point {
    return [x + right / this.scale, y + up / this.scale];
  }

  /** A fine mesh has thousands of triangles smaller than a pixel. Each such pixel is drawn once in their place. */
  polygons(outlines: readonly (readonly Point[])[], pen: Pen): void {
    const isSpeck = (outline: readonly Point[]): boolean =>
      outline.every((at) => distance(at, outline[0]) * this.scale < 1);
    const specks = new Set(
      outlines.filter(isSpeck).map(([at]) => `M${this.pixel(at).map(Math.floor).join(' ')}h1v1h-1Z`),
    );
    this.marks.push(stroke([...specks].join(''), pen));
    this.lines(
      outlines.filter((outline) => !isSpeck(outline)),
      pen,
      'Z',
    );
  }

  lines(lines: readonly (readonly Point[])[], pen: Pen, end = ''): void {
    const { left, right } = this.box;
    const inView = lines.filter((line) => line.some(([x]) => x >= left) && line.some(([x]) => x <= right));
    const paths = inView.map((line) => `M${line.map((at) => inPixels(this.pixel(at))).join(' ')}${end}`);
    this.marks.push(stroke(paths.join(''), pen));
  }

  circle(at: Point, radius: number, pen: Pen): void {
    this.marks.push(stroke(circlePath(this.pixel(at), radius), pen));
  }

  /** With a halo, so that it can be read over anything. It is kept inside the canvas. */
  label(at: Point, text: string, colour: string = colours.ink): void {
    if (at[0] < this.box.left || at[0] > this.box.right) return;
    const [x, y] = this.pixel(at);
    const half = 3.4 * text.length;
    const inside = Math.max(half, Math.min(this.size[0] - half, x));
    this.marks.push(
      markup`<text x="${inside.toFixed(1)}" y="${y.toFixed(1)}" text-anchor="middle" fill="${colour}" stroke="#fff" stroke-width="3" paint-order="stroke">${text}</text>`,
    );
  }

  key(...keys: Key[]): void {
    this.keys.push(...keys);
  }

  svg(description: string): Markup {
    const { width, heading = [] } = this.frame;
    const [across, up] = this.size.map((pixels) => Math.round(10 * pixels) / 10);
    const left = Math.round(margin.left + (width - margin.left - margin.right - across) / 2);
    const top = margin.top + (heading.length > 0 ? 12 + heading.length * margin.headingLine : 0);
    const legend = legendOf(this.keys, width - margin.left - margin.right);
    const legendTop = Math.round(top + up + margin.ruler);
    const height = legendTop + legend.height;
    const titles = heading.map(
      (line, k) =>
        markup`<text x="${margin.left}" y="${28 + k * margin.headingLine}" ${k === 0 ? markup`font-size="17" font-weight="600"` : markup`font-size="13" fill="${k === 1 ? colours.ink : colours.muted}"`}>${line}</text>`,
    );
    return markup`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" width="${width}" height="${height}" role="img" aria-label="${description}" font-family="${fontFamily}" font-size="12" fill="${colours.ink}" stroke-linejoin="round">
<rect width="${width}" height="${height}" fill="#fff"/>${titles}
<svg x="${left}" y="${top}" width="${across}" height="${up}" aria-hidden="true">${this.marks}</svg>
<g transform="translate(${left} ${top})" font-size="11" fill="${colours.muted}">${!this.frame.isOblique && this.rulers()}</g>
<g transform="translate(${margin.left} ${legendTop})">${legend.content}</g>
</svg>`;
  }

  private rulers(): Content {
    const { left, right, bottom, top } = this.box;
    const step = roundStep(40 / this.scale);
    const [xs, ys] = [multiples(left, right, step), multiples(bottom, top, step)];
    const [foot, side] = [this.size[1] + 5, -5];
    const along = xs.map((x) => this.pixel([x, 0])[0]);
    const up = ys.map((y) => this.pixel([0, y])[1]);
    const path = [
      `M0 ${foot.toFixed(1)}h${this.size[0].toFixed(1)}M${side} ${this.frame.headroom}V${this.size[1].toFixed(1)}`,
      ...along.map((x) => `M${inPixels([x, foot])}v4`),
      ...up.map((y) => `M${inPixels([side, y])}h-4`),
    ];
    const figure = (values: number[], k: number): string =>
      `${significant(values[k], 6).replace('-', '−')}${k === values.length - 1 ? ' m' : ''}`;
    return [
      stroke(path.join(''), { stroke: colours.rule }),
      along.map(
        (x, k) =>
          markup`<text x="${x.toFixed(1)}" y="${(foot + 16).toFixed(1)}" text-anchor="middle">${figure(xs, k)}</text>`,
      ),
      up.map(
        (y, k) => markup`<text x="${side - 7}" y="${(y + 4).toFixed(1)}" text-anchor="end">${figure(ys, k)}</text>`,
      ),
    ];
  }
}

/** The least of 1, 2, 5, 10 and so on that is as large as this. */
export function roundStep(least: number): number {
  const power = 10 ** Math.floor(Math.log10(least));
  return power * ([1, 2, 5].find((step) => step * power >= least) ?? 10);
}

function multiples(from: number, to: number, step: number): number[] {
  const first = Math.ceil(from / step);
  return Array.from({ length: Math.floor(to / step) - first + 1 }, (_, k) => (first + k) * step);
}
