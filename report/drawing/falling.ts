import type { Fields } from '../../model/tables/fields.js';
import { greatest, outlineOf, type Point, peak, point } from '../geometry.js';
import type { Markup } from '../markup.js';
import { colours } from '../palette.js';
import { withLoadTimes } from '../statics.js';
import type { FieldRow } from '../stored-results.js';
import { canvasFor, drawBlocks, drawLoad, drawSurroundings, pens, type Size } from './scene.js';

type Block = FieldRow<'falling_blocks'>;

const asBuilt = { stroke: colours.rule, width: 0.7, fill: '#fff' };

/** The blocks at the end of the curve of `movement`, to scale, over their first places. */
export function fallingDrawing(fields: Fields, size: Size): Markup {
  const blocks = fields.falling_blocks ?? [];
  const furthest = greatest(blocks, ({ ux_mm, uy_mm }) => Math.hypot(...point(ux_mm, uy_mm)));
  const canvas = canvasFor(fields, size, furthest && point(furthest.x_m, furthest.y_m));
  drawSurroundings(canvas, fields, 'fill', 'surfacing', 'ground');
  canvas.polygons(blocks.map(outlineOf), asBuilt);
  drawBlocks(canvas, blocks, displacedOutline);
  const most = peak((fields.load_path ?? []).map(({ factor }) => factor ?? 0));
  drawLoad(canvas, withLoadTimes(fields, most), { dispersal: false });
  canvas.key({ label: 'As built', shape: 'patch', pen: asBuilt });
  canvas.key({ label: 'As it falls', shape: 'patch', pen: pens.masonry });
  return canvas.svg('The arch as it falls, to scale');
}

function displacedOutline(block: Block): Point[] {
  const [[gx, gy], [ux, uy]] = [point(block.x_m, block.y_m), point(block.ux_mm, block.uy_mm)];
  const [cos, sin] = [Math.cos, Math.sin].map((of) => of(block.rotation_rad ?? 0));
  return outlineOf(block).map(([x, y]) => [
    gx + ux / 1000 + (x - gx) * cos - (y - gy) * sin,
    gy + uy / 1000 + (x - gx) * sin + (y - gy) * cos,
  ]);
}
