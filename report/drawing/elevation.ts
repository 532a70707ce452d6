import type { Bridge } from '../../model/bridge.js';
import type { Fields } from '../../model/tables/fields.js';
import type { Markup } from '../markup.js';
import { drawDimensions } from './dimensions.js';
import { drawLinks } from './repairs.js';
import { blocksOf, canvasFor, drawBlocks, drawLoad, drawSurroundings, isBacking, pens, type Size } from './scene.js';

const labels = { fill: 'Fill', surfacing: 'Surfacing', ground: 'Rigid ground' } as const;

/** The bridge to scale, with its load where it governs. */
export function elevation(fields: Fields, bridge: Bridge, wheels: boolean, size: Size): Markup {
  const blocks = blocksOf(fields);
  const canvas = canvasFor({ ...fields, triangles: undefined }, size);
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
  drawDimensions(canvas, fields, bridge);
  return canvas.svg('The bridge, to scale');
}
