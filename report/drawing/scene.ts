import type { Fields } from '../../model/tables/fields.js';
import { fixed } from '../figures.js';
import type { JointRow } from '../geometry.js';
import { type Box, boxOf, cornersOf, endsOf, neighbours, outlineOf, type Point, point, thrustOf } from '../geometry.js';
import { colours } from '../palette.js';
import { type FieldRow, groupBy } from '../stored-results.js';
import { Canvas, type Frame } from './canvas.js';
import { drawDispersal } from './dispersal.js';
import type { Pen } from './pen.js';
import { concretePen, drawRepairs, isConcrete } from './repairs.js';

// What every drawing of a structure shares: the view, the ground, the fill, the blocks and the load.

export type Size = Pick<Frame, 'width' | 'tallest' | 'heading'>;

export const sizes = { full: { width: 900, tallest: 380 }, half: { width: 440, tallest: 300 } } as const;

/** The edges of more elements than this would hide what they hold. */
export const FINE_MESH = 2000;

export const pens = {
  masonry: { fill: colours.masonry, stroke: colours.joint, width: 0.6 },
  backing: { fill: colours.backing, stroke: colours.joint, width: 0.6 },
  fill: { fill: colours.fill, stroke: colours.fillEdge, width: 0.8 },
  surfacing: { fill: colours.surfacing },
  ground: { fill: colours.ground },
  water: { stroke: colours.sky, width: 1.6, dash: '9 4' },
  load: { stroke: colours.ink, width: 1.3 },
  lane: { fill: '#e4e7eb', stroke: colours.ink, width: 0.7 },
} as const satisfies Record<string, Pen>;

type BlockRow = FieldRow<'blocks'> | FieldRow<'elastic_blocks'>;

export const blocksOf = (fields: Fields): readonly BlockRow[] => fields.blocks ?? fields.elastic_blocks ?? [];

const meshOf = (fields: Fields): Point[][] => (fields.triangles ?? fields.elastic_triangles ?? []).map(cornersOf);

export const isBacking = ({ part }: { part: string | null }): boolean => part?.startsWith('backing') ?? false;

export const canDraw = (fields: Fields): boolean =>
  blocksOf(fields).length > 0 || Boolean(fields.triangles ?? fields.elastic_triangles ?? fields.shell_elements);

/** A viaduct longer than this many spans is cut short round the point of interest. */
const SPANS_SHOWN = 4;

/** Above the road: the room for the load, the top of an arrow and its label. Axles closer than a label share one. */
const LOAD_PIXELS = { headroom: 58, arrow: 42, label: 46, labelWidth: 46 };

/** How much fill is shown beyond the masonry, in spans. Meshed fill needs room for its mechanism. */
const FILL_SHOWN = { meshed: 0.3, asWeight: 0.12 };

/** Water over the road is kept in view up to this depth, in spans. */
const FLOOD_SHOWN = 0.25;

const isWater = ({ kind }: FieldRow<'outlines'>): boolean => kind === 'water';

function waterIn({ outlines }: Fields): Box | undefined {
  const water = outlines?.find(isWater);
  return water && boxOf(outlineOf(water));
}

/** A canvas that holds the masonry, the road over it and some of the fill on each side. */
export function canvasFor(fields: Fields, size: Size, focus?: Point): Canvas {
  const blocks = blocksOf(fields);
  const headroom = fields.contacts ? LOAD_PIXELS.headroom : 6;
  if (blocks.length === 0) return new Canvas(widened(boxOf(meshOf(fields).flat()), 0.08), { ...size, headroom });
  const masonry = boxOf(blocks.flatMap(outlineOf));
  const parts = [...groupBy(blocks, ({ part }) => part).values()].map((part) => boxOf(part.flatMap(outlineOf)));
  const span = Math.max(...parts.map(({ left, right }) => right - left));
  const all = boxOf([...blocks, ...(fields.outlines ?? []).filter((row) => !isWater(row))].flatMap(outlineOf));
  const feet = boxOf((fields.links ?? []).flatMap(endsOf)).bottom;
  // An axle is in view with all its sleepers, or not at all.
  const near = axlesOf((fields.contacts ?? []).filter(({ kind }) => kind !== 'lane'))
    .filter(({ at: [x] }) => x > masonry.left - span / 2 && x < masonry.right + span / 2)
    .flatMap(({ bearsAt }) => bearsAt);
  const reach = (fields.triangles ? FILL_SHOWN.meshed : FILL_SHOWN.asWeight) * span;
  let left = Math.min(
    Math.max(all.left, masonry.left - reach),
    masonry.left - span / 25,
    ...near.map((x) => x - span / 15),
  );
  let right = Math.max(
    Math.min(all.right, masonry.right + reach),
    masonry.right + span / 25,
    ...near.map((x) => x + span / 15),
  );
  if (focus && right - left > (SPANS_SHOWN + 1) * span) {
    left = Math.max(left, Math.min(right - SPANS_SHOWN * span, focus[0] - (SPANS_SHOWN * span) / 2));
    right = left + SPANS_SHOWN * span;
  }
  const bottom = Math.min(feet, Math.max(all.bottom, masonry.bottom - span / 20)) - (fields.outlines ? 0 : span / 50);
  const flood = Math.min((waterIn(fields)?.top ?? -Infinity) + span / 100, all.top + FLOOD_SHOWN * span);
  return new Canvas({ left, right, bottom, top: Math.max(all.top, flood) }, { ...size, headroom });
}

export function widened({ left, right, bottom, top }: Box, share: number): Box {
  const margin = share * Math.max(right - left, top - bottom);
  return { left: left - margin, right: right + margin, bottom: bottom - margin / 2, top: top + margin / 2 };
}

/** The water line is drawn with the ground, over the fill and behind the masonry. */
export function drawSurroundings(canvas: Canvas, fields: Fields, ...kinds: ('fill' | 'surfacing' | 'ground')[]): void {
  const { outlines = [] } = fields;
  for (const kind of kinds) canvas.polygons(outlines.filter((row) => row.kind === kind).map(outlineOf), pens[kind]);
  if (kinds.includes('ground')) drawRepairs(canvas, fields);
  const water = waterIn(fields);
  if (!water || !kinds.includes('ground')) return;
  canvas.lines([[point(water.left, water.top), point(water.right, water.top)]], pens.water);
  canvas.key({ label: `Water level, ${fixed(water.top, 2)} m`, shape: 'line', pen: pens.water });
}

export function drawBlocks<Block extends BlockRow>(
  canvas: Canvas,
  blocks: readonly Block[],
  outline: (block: Block) => Point[] = outlineOf,
): void {
  const penOf = (block: Block): Pen =>
    isConcrete(block) ? concretePen : isBacking(block) ? pens.backing : pens.masonry;
  for (const [pen, group] of groupBy(blocks, penOf)) canvas.polygons(group.map(outline), pen);
}

export function drawThrustLine(canvas: Canvas, joints: readonly JointRow[], pen: Pen): void {
  const stretches = neighbours(joints).map((pair) =>
    pair.flatMap((joint) => (thrustOf(joint) ? [point(joint.thrust_x_m, joint.thrust_y_m)] : [])),
  );
  const lines = stretches.filter((ends) => ends.length === 2);
  canvas.lines(lines, pen);
  if (lines.length > 0) canvas.key({ label: 'Thrust line', shape: 'line', pen });
}

type ContactRow = FieldRow<'contacts'>;

/** Each force as an arrow on its contact, with its dispersal. A bridge under traffic has its axles drawn as wheels. */
export function drawLoad(canvas: Canvas, fields: Fields, { wheels = false, dispersal = true } = {}): void {
  const { contacts = [] } = fields;
  const ends = ({ x_m, y_m, length_m }: ContactRow): Point[] =>
    [-0.5, 0.5].map((side) => point((x_m ?? 0) + side * (length_m ?? 0), y_m));
  const [lanes, points] = [true, false].map((lane) => contacts.filter(({ kind }) => (kind === 'lane') === lane));
  const band = ([from, to]: Point[]): Point[] => [from, to, canvas.shifted(to, 0, 9), canvas.shifted(from, 0, 9)];
  canvas.polygons(lanes.map(ends).map(band), pens.lane);
  for (const { force_kN, length_m } of lanes.slice(0, 1))
    canvas.key({
      label: `Lane load, ${fixed((force_kN ?? 0) / (length_m ?? 1), 1)} kN/m`,
      shape: 'patch',
      pen: pens.lane,
    });
  if (dispersal) drawDispersal(canvas, fields);
  canvas.lines(
    points.map((contact) => ends(contact).map((end) => canvas.shifted(end, 0, 1.5))),
    { ...pens.load, width: 3 },
  );
  drawAxles(canvas, axlesOf(points), wheels);
}

interface DrawnAxle {
  readonly at: Point;
  readonly force: number;
  /** x of each of its contacts. */
  readonly bearsAt: readonly number[];
}

/** Each axle on a track bears on three sleepers, and forces laid on one another are one. */
function axlesOf(contacts: readonly ContactRow[]): DrawnAxle[] {
  const groups: ContactRow[][] = [];
  for (const contact of contacts) {
    const last = groups.at(-1);
    const joins =
      contact.kind === 'sleeper' ? last?.[0].kind === 'sleeper' && last.length < 3 : last?.[0].x_m === contact.x_m;
    if (last && joins) last.push(contact);
    else groups.push([contact]);
  }
  return groups
    .map((group) => ({
      at: point(group[group.length >> 1].x_m, group[group.length >> 1].y_m),
      bearsAt: group.map(({ x_m }) => x_m ?? 0),
      force: group.reduce((sum, { force_kN }) => sum + (force_kN ?? 0), 0),
    }))
    .sort((a, b) => a.at[0] - b.at[0]);
}

function drawAxles(canvas: Canvas, axles: readonly DrawnAxle[], wheels: boolean): void {
  const gap = Math.min(...axles.slice(1).map(({ at }, k) => (at[0] - axles[k].at[0]) * canvas.scale));
  const radius = wheels ? Math.min(0.45 * canvas.scale, 0.45 * gap, 13) : 0;
  for (const { at, force } of axles) {
    const above = (right: number, up: number): Point => canvas.shifted(at, right, up);
    const tip = 2 * radius + 4;
    if (wheels) canvas.circle(above(0, radius + 3), radius - 1, { fill: '#fff', stroke: colours.ink, width: 2.5 });
    canvas.lines([[above(0, LOAD_PIXELS.arrow), above(0, tip + 6)]], pens.load);
    canvas.polygons([[above(0, tip), above(-3.5, tip + 8), above(3.5, tip + 8)]], { fill: colours.ink });
    if (gap > LOAD_PIXELS.labelWidth) canvas.label(above(0, LOAD_PIXELS.label), `${fixed(force, 0)} kN`);
  }
  if (gap > LOAD_PIXELS.labelWidth) return;
  const total = axles.reduce((sum, { force }) => sum + force, 0);
  const { left, right, top } = boxOf(axles.map(({ at }) => at));
  canvas.label(
    canvas.shifted([(left + right) / 2, top], 0, LOAD_PIXELS.label),
    `${axles.length} axles, ${fixed(total, 0)} kN`,
  );
}
