import type { Fields } from '../../model/tables/fields.js';
import { between, boxOf, type Point, peak, point } from '../geometry.js';
import type { Markup } from '../markup.js';
import { colours } from '../palette.js';
import { type Facet, facetsOf, type Place, placeOf, type ShellNodeRow, velocityOf } from '../shell-geometry.js';
import { Canvas } from './canvas.js';
import type { Pen } from './pen.js';
import { pens, type Size, widened } from './scene.js';
import { colourOf, evenScale, shade } from './shading.js';

// A barrel or a vault: developed on to the page, or seen in space. Only its middle surface is drawn.

/** Joints that open at under this share of the fastest are not drawn as a hinge. */
const FAINT_HINGE = 0.05;

/** Cracks through less than this share of the ring are not drawn. */
const SHALLOW_CRACK = 0.1;

/** The greatest movement of a mechanism is drawn as this share of the span. */
const AMPLITUDE = 0.06;

/** The eye is turned from z towards x, and raised, by these angles in radians. */
const VIEW = { turn: 0.35, rise: 0.75 };

const FACES = { intrados: colours.vermilion, extrados: colours.blue } as const;

const gridPen = { stroke: colours.joint, width: 0.3 };
const edgePen = { stroke: colours.ink, width: 1.2 };
const loadPen = { fill: colours.ink };

/** Seen from beneath, with the first face at the bottom. */
const developed = ({ arc_m, z_m }: ShellNodeRow): Point => point(arc_m, z_m);

const outlineOf = ({ nodes }: Facet): Point[] => nodes.map(developed);

const hingePen = ({ row: { opening, opening_face } }: Facet): Pen => {
  if (!opening || opening < FAINT_HINGE) return { ...pens.masonry, ...gridPen };
  const opacity = Math.round(255 * Math.sqrt(opening)).toString(16);
  return { ...gridPen, fill: `${FACES[opening_face as keyof typeof FACES]}${opacity}` };
};

const faceKeys = (verb: string, shape: 'patch' | 'line') =>
  Object.entries(FACES).map(([face, colour]) => ({
    label: `${verb} the ${face}`,
    shape,
    pen: shape === 'patch' ? { fill: colour } : { stroke: colour, width: 2 },
  }));

function developedCanvas(facets: readonly Facet[], size: Size): Canvas {
  return new Canvas(widened(boxOf(facets.flatMap(outlineOf)), 0.03), { ...size, headroom: 2 });
}

/** The sides that belong to one element only: the faces, the springings and any crack. */
function drawEdges(canvas: Canvas, facets: readonly Facet[], at: (node: ShellNodeRow) => Point): void {
  const sides = facets.flatMap(({ nodes }) => nodes.map((node, k) => [node, nodes[(k + 1) % nodes.length]]));
  const known = new Set(sides.map(([from, to]) => `${from.node} ${to.node}`));
  const free = sides.filter(([from, to]) => !known.has(`${to.node} ${from.node}`));
  canvas.lines(
    free.map((side) => side.map(at)),
    edgePen,
  );
}

function drawLoad(canvas: Canvas, { shell_nodes = [] }: Fields, at: (node: ShellNodeRow) => Point): void {
  const heaviest = peak(shell_nodes.map(({ live_kN }) => live_kN ?? 0));
  const loaded = shell_nodes.filter(({ live_kN }) => (live_kN ?? 0) > heaviest / 20);
  for (const node of loaded) canvas.circle(at(node), 2.6 * Math.sqrt((node.live_kN ?? 0) / heaviest), loadPen);
  if (loaded.length > 0) canvas.key({ label: 'Load', shape: 'dot', pen: loadPen });
}

/** The hinge lines at collapse. */
export function developedHinges(fields: Fields, size: Size): Markup {
  const facets = facetsOf(fields);
  const canvas = developedCanvas(facets, size);
  canvas.polygons(facets.map(outlineOf), { fill: colours.masonry });
  for (const facet of facets) canvas.polygons([outlineOf(facet)], hingePen(facet));
  drawEdges(canvas, facets, developed);
  canvas.key(...faceKeys('Opens at', 'patch'));
  drawLoad(canvas, fields, developed);
  return canvas.svg('The hinge lines of the developed barrel');
}

const compressionOf = ({ row }: Facet) => ({ value: row.compression_MPa ?? 0 });

/** A line along the middle of an element, as long a share of it as the crack is of the thickness. */
function drawCrack(canvas: Canvas, { row: { crack_ratio, crack_face } }: Facet, [a, b, c, d]: readonly Point[]): void {
  if (!crack_ratio || crack_ratio < SHALLOW_CRACK) return;
  const ends = [between(a, b, 0.5), between(d, c, 0.5)] as const;
  const line = [-1, 1].map((side) => between(...ends, (1 + side * crack_ratio) / 2));
  canvas.lines([line], { stroke: crack_face === 'intrados' ? FACES.intrados : colours.ink, width: 1.5 });
}

const crackKeys = [
  { label: 'Cracked from the intrados', shape: 'line', pen: { stroke: FACES.intrados, width: 1.5 } },
  { label: 'From the extrados', shape: 'line', pen: { stroke: colours.ink, width: 1.5 } },
] as const;

/** Compression and cracks in service. */
export function developedInService(fields: Fields, size: Size): Markup {
  const facets = facetsOf(fields);
  const canvas = developedCanvas(facets, size);
  const areas = facets.map((facet) => ({ outline: outlineOf(facet), ...compressionOf(facet) }));
  shade(canvas, areas, evenScale('Peak compression, MPa', areas));
  for (const facet of facets) drawCrack(canvas, facet, outlineOf(facet));
  drawEdges(canvas, facets, developed);
  canvas.key(...crackKeys);
  return canvas.svg('Compression and cracks over the developed barrel');
}

/** Across the page, up it, and towards the eye. */
export function seen([x, y, z]: Place): Place {
  const { turn, rise } = VIEW;
  const [across, near] = [x * Math.cos(turn) - z * Math.sin(turn), x * Math.sin(turn) + z * Math.cos(turn)];
  return [across, y * Math.cos(rise) - near * Math.sin(rise), y * Math.sin(rise) + near * Math.cos(rise)];
}

/** Draws the facets from the back to the front. */
function inSpace(
  facets: readonly Facet[],
  place: (node: ShellNodeRow) => Place,
  size: Size,
  draw: (canvas: Canvas, facet: Facet, outline: Point[]) => void,
): Canvas {
  const viewed = facets.map((facet) => {
    const corners = facet.nodes.map((node) => seen(place(node)));
    const nearness = corners.reduce((sum, [, , near]) => sum + near, 0) / corners.length;
    return { facet, nearness, outline: corners.map(([across, up]): Point => [across, up]) };
  });
  const box = widened(boxOf(viewed.flatMap(({ outline }) => outline)), 0.02);
  const canvas = new Canvas(box, { ...size, headroom: 2, isOblique: true });
  for (const { facet, outline } of viewed.sort((a, b) => a.nearness - b.nearness)) draw(canvas, facet, outline);
  return canvas;
}

/** The mechanism, with its movement exaggerated. */
export function shellAtCollapse(fields: Fields, size: Size): Markup {
  const facets = facetsOf(fields);
  const { left, right } = boxOf((fields.shell_nodes ?? []).map(({ x_m, y_m }) => point(x_m, y_m)));
  const moved = (node: ShellNodeRow): Place => {
    const [[x, y, z], [vx, vy, vz], reach] = [placeOf(node), velocityOf(node), AMPLITUDE * (right - left)];
    return [x + reach * vx, y + reach * vy, z + reach * vz];
  };
  const canvas = inSpace(facets, moved, size, (on, facet, outline) => {
    const pen = hingePen(facet);
    if (pen.fill !== colours.masonry) on.polygons([outline], { fill: colours.masonry });
    on.polygons([outline], pen);
  });
  canvas.key(...faceKeys('Opens at', 'patch'));
  return canvas.svg('The barrel as it collapses');
}

/** Compression, with a dot on each element that is cracked, as large as its crack is deep. */
export function shellInService(fields: Fields, size: Size): Markup {
  const facets = facetsOf(fields);
  const scale = evenScale('Peak compression, MPa', facets.map(compressionOf));
  const canvas = inSpace(facets, placeOf, size, (on, facet, outline) => {
    on.polygons([outline], { ...gridPen, fill: colourOf(scale, compressionOf(facet).value) });
    const { crack_ratio, crack_face } = facet.row;
    const { pen } = crackKeys[crack_face === 'intrados' ? 0 : 1];
    if (crack_ratio && crack_ratio >= SHALLOW_CRACK)
      on.circle(
        between(between(outline[0], outline[1], 0.5), between(outline[2], outline[3], 0.5), 0.5),
        2.5 * crack_ratio,
        { fill: pen.stroke },
      );
  });
  canvas.key(
    scale,
    ...crackKeys.map(({ label, pen }) => ({ label, shape: 'dot', pen: { fill: pen.stroke } }) as const),
  );
  return canvas.svg('Compression and cracks in service');
}
