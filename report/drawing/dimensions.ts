import { springingsOf } from '../../model/bridge/levels.js';
import type { Span } from '../../model/bridge/span.js';
import type { Bridge } from '../../model/bridge.js';
import type { Fields } from '../../model/tables/fields.js';
import { significant } from '../figures.js';
import { between, distance, type Point } from '../geometry.js';
import { heightsAt, masonryOf, roadOver, topOfMasonry } from '../heights.js';
import { colours } from '../palette.js';
import type { Canvas } from './canvas.js';

const pen = { stroke: colours.ink, width: 0.7 };

/** A span that is drawn narrower than these has no room for its length, or for the dimensions at its crown. */
const LEAST_PIXELS = { span: 45, crown: 85 };

const LETTER_PIXELS = 3.2;

/** The span, rise, ring and cover of each arch, and the size of each pier, in metres. */
export function drawDimensions(canvas: Canvas, fields: Fields, bridge: Bridge): void {
  const { spans, piers } = bridge;
  for (const [k, { x_m, y_m }] of springingsOf(bridge).entries()) {
    const { span_m, step_m } = spans[k];
    const right: Point = [x_m + span_m, y_m + step_m];
    const pier = k < spans.length - 1 ? (piers[k] ?? piers[0]) : undefined;
    const level = Math.min(y_m, right[1]);
    if (span_m * canvas.scale >= LEAST_PIXELS.span) measure(canvas, [x_m, level], [right[0], level], 'span', [0, -14]);
    if (span_m * canvas.scale >= LEAST_PIXELS.crown) {
      atCrown(canvas, fields, between([x_m, y_m], right, 0.5), spans[k]);
      if (pier?.thickness_m) ofPier(canvas, right, pier.thickness_m, pier.height_m);
    }
  }
}

function atCrown(canvas: Canvas, fields: Fields, [x, y]: Point, span: Span): void {
  const rise = span.shape === 'semicircular' ? span.span_m / 2 : span.rise_m;
  const [ring, saddle] = [span.ring_m, span.saddle?.thickness_m];
  const soffit = rise === undefined ? Math.min(...heightsAt(masonryOf(fields), x)) : y + rise;
  // The back of a voussoir is a chord, a little under the curve. Cover includes any saddle, as in the input.
  const [top, road] = [
    saddle ? soffit + ring : Math.max(soffit + ring, topOfMasonry(fields, x) ?? -Infinity),
    roadOver(fields, x),
  ];
  measure(canvas, [x, y], [x, soffit], 'rise', [1, -8]);
  const below = (ring * canvas.scale) / 2 + 16;
  measure(canvas, [x, soffit], [x, soffit + ring], 'ring', [-1, -below]);
  if (saddle) measure(canvas, [x, top], [x, top + saddle], 'saddle', [-1, -4]);
  if (road !== undefined && road > top) measure(canvas, [x, top], [x, road], 'cover', [1, -4]);
}

function ofPier(canvas: Canvas, [x, y]: Point, thickness: number, height: number): void {
  measure(canvas, [x, y], [x + thickness, y], '', [0, -14]);
  const beside = x + thickness + 22 / canvas.scale;
  if (height * canvas.scale > LEAST_PIXELS.span) measure(canvas, [beside, y - height], [beside, y], 'pier', [1, -4]);
}

/** `side` puts the label to the left of the line, on it or to its right, and `up` raises it by some pixels. */
function measure(canvas: Canvas, from: Point, to: Point, name: string, [side, up]: Point): void {
  const tick = (at: Point): Point[] => [canvas.shifted(at, -3, -3), canvas.shifted(at, 3, 3)];
  const text = `${name} ${significant(Math.round(1000 * distance(from, to)) / 1000, 5)}`.trim();
  canvas.lines([[from, to], tick(from), tick(to)], pen);
  canvas.label(canvas.shifted(between(from, to, 0.5), side * (4 + LETTER_PIXELS * text.length), up), text);
}
