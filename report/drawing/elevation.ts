import type { Fields } from '../../model/tables/fields.js';
import { significant } from '../figures.js';
import { between, boxOf, outlineOf, type Point } from '../geometry.js';
import type { Markup } from '../markup.js';
import { colours } from '../palette.js';
import { blocksOf, drawBlocks, drawLoad, drawSurroundings, isBacking, pens, sheetFor, sizes } from './scene.js';
import type { Sheet } from './sheet.js';

const labels = { fill: 'Fill', surfacing: 'Surfacing', ground: 'Rigid ground' } as const;

/** The bridge to scale, with its load where it governs. */
export function elevation(fields: Fields, spans: readonly { span_m: number }[], wheels: boolean): Markup {
  const blocks = blocksOf(fields);
  const sheet = sheetFor({ ...fields, triangles: undefined }, { ...sizes.full, tallest: 300 });
  const around = (['fill', 'surfacing', 'ground'] as const).filter((kind) =>
    fields.outlines?.some((row) => row.kind === kind),
  );
  drawSurroundings(sheet, fields, ...around);
  drawLoad(sheet, fields, { wheels });
  drawBlocks(sheet, blocks);
  sheet.key({ label: 'Masonry', shape: 'patch', pen: pens.masonry });
  if (blocks.some(isBacking)) sheet.key({ label: 'Backing', shape: 'patch', pen: pens.backing });
  for (const kind of around) sheet.key({ label: labels[kind], shape: 'patch', pen: pens[kind] });
  for (const [k, { span_m }] of spans.entries()) {
    const voussoirs = blocks.filter(({ part }) => part === `span ${k + 1}`);
    if (voussoirs.length > 0) dimension(sheet, voussoirs.flatMap(outlineOf), span_m);
  }
  return sheet.svg('The bridge, to scale');
}

/** The clear span, at the level of the lower springing. */
function dimension(sheet: Sheet, ring: readonly Point[], span: number): void {
  if (span * sheet.scale < 50) return;
  const { left, right, bottom } = boxOf(ring);
  const [from, to] = [-0.5, 0.5].map((side): Point => [(left + right) / 2 + side * span, bottom]);
  const tick = (at: Point): Point[] => [sheet.shifted(at, -3, -3), sheet.shifted(at, 3, 3)];
  sheet.lines([[from, to], tick(from), tick(to)], { stroke: colours.muted, width: 0.8 });
  sheet.label(sheet.shifted(between(from, to, 0.5), 0, 5), `${significant(span, 4)} m`, colours.muted);
}
