import type { Fields } from '../../model/tables/fields.js';
import { significant } from '../figures.js';
import { between, boxOf, outlineOf, type Point } from '../geometry.js';
import type { Markup } from '../markup.js';
import { colours } from '../palette.js';
import type { Canvas } from './canvas.js';
import { drawLinks } from './repairs.js';
import { blocksOf, canvasFor, drawBlocks, drawLoad, drawSurroundings, isBacking, pens, sizes } from './scene.js';

const labels = { fill: 'Fill', surfacing: 'Surfacing', ground: 'Rigid ground' } as const;

/** The bridge to scale, with its load where it governs. */
export function elevation(fields: Fields, spans: readonly { span_m: number }[], wheels: boolean): Markup {
  const blocks = blocksOf(fields);
  const canvas = canvasFor({ ...fields, triangles: undefined }, { ...sizes.full, tallest: 300 });
  const around = (['fill', 'surfacing', 'ground'] as const).filter((kind) =>
    fields.outlines?.some((row) => row.kind === kind),
  );
  drawSurroundings(canvas, fields, ...around);
  drawLoad(canvas, fields, { wheels });
  drawBlocks(canvas, blocks);
  drawLinks(canvas, fields, 'bar');
  canvas.key({ label: 'Masonry', shape: 'patch', pen: pens.masonry });
  if (blocks.some(isBacking)) canvas.key({ label: 'Backing', shape: 'patch', pen: pens.backing });
  for (const kind of around) canvas.key({ label: labels[kind], shape: 'patch', pen: pens[kind] });
  for (const [k, { span_m }] of spans.entries()) {
    const voussoirs = blocks.filter(({ part }) => part === `span ${k + 1}`);
    if (voussoirs.length > 0) dimension(canvas, voussoirs.flatMap(outlineOf), span_m);
  }
  return canvas.svg('The bridge, to scale');
}

/** The clear span, at the level of the lower springing. */
function dimension(canvas: Canvas, ring: readonly Point[], span: number): void {
  if (span * canvas.scale < 50) return;
  const { left, right, bottom } = boxOf(ring);
  const [from, to] = [-0.5, 0.5].map((side): Point => [(left + right) / 2 + side * span, bottom]);
  const tick = (at: Point): Point[] => [canvas.shifted(at, -3, -3), canvas.shifted(at, 3, 3)];
  canvas.lines([[from, to], tick(from), tick(to)], { stroke: colours.muted, width: 0.8 });
  canvas.label(canvas.shifted(between(from, to, 0.5), 0, 5), `${significant(span, 4)} m`, colours.muted);
}
