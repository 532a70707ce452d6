import type { Fields } from '../../model/tables/fields.js';
import { significant } from '../figures.js';
import { boxOf, displacementAt, greatest, outlineOf, type Point, point } from '../geometry.js';
import type { Markup } from '../markup.js';
import { colours } from '../palette.js';
import { type FieldRow, groupBy } from '../stored-results.js';
import { Canvas } from './canvas.js';
import { canvasFor, drawBlocks, drawSurroundings, pens, type Size } from './scene.js';

/** The greatest movement is drawn as this share of the widest span, or of the tallest pier. */
const AMPLITUDE = 0.05;

const restPen = { stroke: colours.blue, width: 0.5 };

/** The masonry in one natural mode, over its outline at rest. */
export function modeDrawing(fields: Fields, size: Size, mode = 1): Markup {
  const { elastic_blocks: atRest = [], mode_shapes = [], vibration_modes = [] } = fields;
  const moving = mode_shapes
    .filter((row) => row.mode_number === mode)
    .map((row) => ({ ...atRest[row.block ?? 0], ...row }));
  const parts = [...groupBy(atRest, ({ part }) => part).values()].map((part) => boxOf(part.flatMap(outlineOf)));
  const reach = AMPLITUDE * Math.max(...parts.flatMap(({ left, right, bottom, top }) => [right - left, top - bottom]));
  const moved = (block: FieldRow<'elastic_blocks'>): Point[] =>
    outlineOf(block).map((at) => {
      const [x, y] = displacementAt(block, at);
      return [at[0] + reach * x, at[1] + reach * y];
    });

  const liveliest = greatest(moving, ({ ux_mm, uy_mm }) => Math.hypot(...point(ux_mm, uy_mm)));
  const { box } = canvasFor(fields, size, liveliest && point(liveliest.x_m, liveliest.y_m));
  const top = Math.max(box.top, ...parts.map((part) => part.top + reach));
  const canvas = new Canvas({ ...box, top }, { ...size, headroom: 2 });
  drawSurroundings(canvas, fields, 'fill', 'surfacing', 'ground');
  canvas.polygons(atRest.map(outlineOf), restPen);
  drawBlocks(canvas, moving, moved);
  const frequency = significant(vibration_modes[mode - 1]?.frequency_Hz ?? 0);
  canvas.key(
    { label: `Mode ${mode}, ${frequency} Hz`, shape: 'patch', pen: pens.masonry },
    { label: 'At rest', shape: 'patch', pen: restPen },
  );
  return canvas.svg(`The shape of mode ${mode}`);
}
