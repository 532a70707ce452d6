import { boxOf, type Point } from '../geometry.js';
import type { Markup } from '../markup.js';
import { colours } from '../palette.js';
import type { Action } from '../statics.js';
import { Canvas } from './canvas.js';
import { pens, widened } from './scene.js';

/** Loads on one face nearly share a line, so each is drawn longer than the last. */
const ARROW_PIXELS = { shortest: 30, step: 17, head: 7, label: 8 };

/** One block, with an arrow and a label for each force on it. That of a joint is drawn where the thrust crosses it. */
export function freeBody(outline: readonly Point[], actions: readonly (Action & { label: string })[]): Markup {
  const box = widened(boxOf(outline), 0.8);
  const canvas = new Canvas(
    { ...box, top: box.top + (box.top - box.bottom) / 8 },
    { width: 380, tallest: 250, headroom: 6 },
  );
  canvas.polygons([outline], pens.masonry);
  for (const [k, { source, at, force, label }] of actions.entries()) {
    const isLoad = typeof source === 'string';
    const tip: Point = isLoad ? at : [source.thrust_x_m ?? at[0], source.thrust_y_m ?? at[1]];
    const [ux, uy] = force.map((part) => part / (Math.hypot(...force) || 1));
    const back = (pixels: number, aside = 0): Point =>
      canvas.shifted(tip, -pixels * ux - aside * uy, -pixels * uy + aside * ux);
    const length = ARROW_PIXELS.shortest + (isLoad ? Math.max(0, k - 1) : 1) * ARROW_PIXELS.step;
    const colour = isLoad ? colours.ink : colours.blue;
    canvas.lines([[back(length), tip]], { stroke: colour, width: 1.3 });
    canvas.polygons([[tip, back(ARROW_PIXELS.head, 3), back(ARROW_PIXELS.head, -3)]], { fill: colour });
    canvas.label(canvas.shifted(back(length - 4, ARROW_PIXELS.label), 0, -4), label, colour);
  }
  return canvas.svg('The forces on one block');
}
