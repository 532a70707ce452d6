import type { Fields } from '../../model/tables/fields.js';
import { outlineOf, type Point, point } from '../geometry.js';
import { highestAt, masonryOf, outlinesOf } from '../heights.js';
import { colours } from '../palette.js';
import type { FieldRow } from '../stored-results.js';
import type { Canvas } from './canvas.js';

type Contact = FieldRow<'contacts'>;

interface Dispersal {
  /** From each edge of a contact to where its pressure ends. */
  readonly lines: Point[][];
  /** The stretches that it presses on. */
  readonly pressed: Point[][];
}

/** Closer than this, in metres, two levels are one. */
const SAME_LEVEL = 1e-4;

const pens = {
  lines: { stroke: colours.muted, width: 0.7, dash: '3 3' },
  pressed: { stroke: colours.green, width: 5 },
};

/** Before the blocks, which then cover the inner half of the band. */
export function drawDispersal(canvas: Canvas, fields: Fields): void {
  const { lines, pressed } = dispersalOf(fields);
  canvas.lines(lines, pens.lines);
  canvas.lines(pressed, pens.pressed);
  if (pressed.length > 0) canvas.key({ label: 'Dispersed load', shape: 'line', pen: { ...pens.pressed, width: 2.5 } });
}

/** The dispersal of each axle and sleeper, as it was applied. */
export function dispersalOf(fields: Fields): Dispersal {
  const masonry = masonryOf(fields);
  const corners = [...new Set(masonry.flat().map(([x]) => x))].sort((a, b) => a - b);
  const floor = [...masonry, ...outlinesOf(fields, 'ground')];
  const fill = outlinesOf(fields, 'fill');
  const each = (fields.contacts ?? [])
    .filter(({ kind }) => kind !== 'lane')
    .map((contact) => {
      const level = contact.spread_y_m;
      const onFill = level !== null && level > (highestAt(fill, contact.x_m ?? 0) ?? Infinity) - SAME_LEVEL;
      const lines = linesOf(contact, onFill ? [] : floor);
      const [left, right] = lines.map((line) => line[line.length - 1]);
      if (onFill) return { lines, pressed: [left, right] };
      const xs = [left[0], ...corners.filter((x) => x > left[0] && x < right[0]), right[0]];
      const tops = xs.map((x) => [x, highestAt(masonry, x)] as const);
      return { lines, pressed: tops.filter((at): at is Point => at[1] !== undefined) };
    });
  return {
    lines: each.flatMap(({ lines }) => lines),
    pressed: each.map(({ pressed }) => pressed).filter(({ length }) => length > 1),
  };
}

/** A strip is sized at the depth under its centre, and presses on whatever lies straight above or below its ends. */
function linesOf(contact: Contact, floor: readonly Point[][]): Point[][] {
  const outline = outlineOf(contact);
  if (outline.length > 0) return [outline.slice(0, 3), outline.slice(3).reverse()];
  const { x_m, y_m, length_m, spread_length_m, spread_y_m } = contact;
  return [-0.5, 0.5].map((side) => {
    const edge = point((x_m ?? 0) + side * (length_m ?? 0), y_m);
    const [x, level] = point((x_m ?? 0) + side * (spread_length_m ?? 0), spread_y_m);
    const foot = point(x, highestAt(floor, x) ?? level);
    return foot[1] < level ? [edge, point(x, level), foot] : [edge, foot];
  });
}
