import type { Fields } from '../../model/tables/fields.js';
import { significant } from '../figures.js';
import {
  corners,
  cornersOf,
  endsOf,
  greatest,
  isOpen,
  outlineOf,
  type Point,
  peak,
  point,
  slidingJoints,
  turn,
  velocityAt,
} from '../geometry.js';
import type { Markup } from '../markup.js';
import { colours } from '../palette.js';
import { stateFactor, withLoadTimes } from '../statics.js';
import type { FieldRow } from '../stored-results.js';
import type { Canvas } from './canvas.js';
import { canvasFor, drawBlocks, drawLoad, drawSurroundings, drawThrustLine, pens, type Size } from './scene.js';
import { shade, steepScale } from './shading.js';

type Triangle = FieldRow<'triangles'>;

/** Less than this in every triangle is the solver's noise. */
const NO_DISSIPATION_KW = 1e-3;

/** Likewise for a rate of shear, or a dissipation on a square metre: then nothing is shaded. */
const LEAST_SHADED = 1e-4;

/** Masonry slower than this is all but still, as when the fill fails alone, so the fill sets the scale. */
const STILL_M_S = 0.02;

/** The fastest point is moved by the lesser of these shares of the drawing. */
const EXAGGERATION = { ofWidth: 0.035, ofHeight: 0.07 };

/** A face that moves into the fill slower than this is still, and any force up to its limit might serve there. */
const LEAST_SWAY_M_S = 1e-3;

/** The arrow of the greatest passive force, and the head of each. */
const ARROW_PIXELS = { longest: 32, head: 5 };

const hingePen = { fill: '#fff', stroke: colours.ink, width: 1.6 };

/** The state at collapse: the thrust line of the lower bound, and the hinges and straining of the upper. */
export function collapseDrawing(fields: Fields, size: Size): Markup {
  const { blocks = [], joints = [] } = fields;
  const canvas = canvasFor(fields, size, fastestOf(blocks));
  drawSurroundings(canvas, fields, 'fill');
  drawStraining(canvas, fields);
  drawSurroundings(canvas, fields, 'surfacing', 'ground');
  drawLoad(canvas, withLoadTimes(fields, stateFactor(fields)));
  drawBlocks(canvas, blocks);
  // Separated rings each have their own thrust line, and slide all along.
  const width = joints.some(({ kind }) => kind === 'ring') ? 1.1 : 2;
  const slipPen = { stroke: colours.plum, width };
  const sliding = slidingJoints(joints);
  canvas.lines(sliding.map(endsOf), slipPen);
  if (sliding.length > 0) canvas.key({ label: 'Sliding', shape: 'line', pen: slipPen });
  drawThrustLine(canvas, joints, { stroke: colours.blue, width });
  drawPassiveForces(canvas, fields);
  drawHinges(canvas, joints);
  return canvas.svg('The thrust line, hinges and straining at collapse');
}

/** The mechanism, with its movement exaggerated. */
export function mechanismDrawing(fields: Fields, size: Size): Markup {
  const { blocks = [], triangles = [] } = fields;
  const canvas = canvasFor(blocks.length > 0 ? { ...fields, triangles: undefined } : fields, size, fastestOf(blocks));
  const { left, right, top, bottom } = canvas.box;
  const speed = peak(blocks.flatMap((block) => outlineOf(block).map((at) => Math.hypot(...velocityAt(block, at)))));
  const time =
    Math.min(EXAGGERATION.ofWidth * (right - left), EXAGGERATION.ofHeight * (top - bottom)) /
    (speed > STILL_M_S ? speed : 1);
  const moved = ([x, y]: Point, [vx, vy]: Point): Point => [x + time * vx, y + time * vy];
  const before = { stroke: colours.rule, width: 0.7 };
  drawSurroundings(canvas, fields, 'fill', 'surfacing', 'ground');
  if (blocks.length > 0) {
    canvas.polygons(blocks.map(outlineOf), { ...before, fill: '#fff' });
    drawBlocks(canvas, blocks, (block) => outlineOf(block).map((at) => moved(at, velocityAt(block, at))));
    drawPassiveForces(canvas, fields, moved);
  } else {
    const movedCorners = (row: Triangle): Point[] =>
      cornersOf(row).map((at, k) => moved(at, point(row[`vx${corners[k]}_m_s`], row[`vy${corners[k]}_m_s`])));
    canvas.polygons(triangles.map(cornersOf), { fill: '#eef0f2', stroke: '#eef0f2', width: 0.5 });
    canvas.polygons(triangles.map(movedCorners), { ...pens.masonry, width: 0.2 });
  }
  drawLoad(canvas, withLoadTimes(fields, stateFactor(fields)), { dispersal: false });
  return canvas.svg('The mechanism of collapse, exaggerated');
}

function fastestOf(blocks: readonly FieldRow<'blocks'>[]): Point | undefined {
  const block = greatest(blocks, ({ vx_m_s, vy_m_s }) => Math.hypot(...point(vx_m_s, vy_m_s)));
  return block && point(block.x_m, block.y_m);
}

/** Soil with no cohesion dissipates nothing as it flows, so there the rate of shear shows the mechanism. */
function drawStraining(canvas: Canvas, { triangles = [], outlines }: Fields): void {
  if (!outlines)
    canvas.polygons(triangles.map(cornersOf), { fill: colours.masonry, stroke: colours.masonry, width: 0.6 });
  const area = (row: Triangle): number => {
    const [a, b, c] = cornersOf(row);
    return turn(a, b, c) / 2;
  };
  const dissipates =
    outlines !== undefined && triangles.some(({ dissipation_kW }) => (dissipation_kW ?? 0) > NO_DISSIPATION_KW);
  const value = (row: Triangle): number =>
    dissipates ? (row.dissipation_kW ?? 0) / area(row) : (row.shear_rate_1_s ?? 0);
  const areas = triangles.map((row) => ({ outline: cornersOf(row), value: value(row) }));
  if (!areas.some((shaded) => shaded.value > LEAST_SHADED)) return;
  const label = dissipates ? 'Fill dissipation, kW/m²' : outlines ? 'Shear rate in the fill, 1/s' : 'Shear rate, 1/s';
  shade(canvas, areas, steepScale(label, areas));
}

/** The forces of the fill on the blocks that move into it, as arrows to one scale. */
function drawPassiveForces(
  canvas: Canvas,
  { blocks = [], passive_forces = [] }: Fields,
  moved: (at: Point, velocity: Point) => Point = (at) => at,
): void {
  const resisting = passive_forces.flatMap(({ block, x_m, y_m, force_x_kN }) => {
    const [at, force] = [point(x_m, y_m), force_x_kN ?? 0];
    const velocity = velocityAt(blocks[block ?? 0], at);
    return -Math.sign(force) * velocity[0] > LEAST_SWAY_M_S ? [{ tip: moved(at, velocity), force }] : [];
  });
  if (resisting.length === 0) return;
  const most = peak(resisting.map(({ force }) => Math.abs(force)));
  const arrows = resisting.flatMap(({ tip, force }) => {
    const back = (-ARROW_PIXELS.longest * force) / most;
    const head = Math.sign(back) * Math.min(ARROW_PIXELS.head, Math.abs(back) / 2);
    return [
      [canvas.shifted(tip, back, 0), tip],
      [canvas.shifted(tip, head, head / 2), tip, canvas.shifted(tip, head, -head / 2)],
    ];
  });
  const pen = { stroke: colours.vermilion, width: 1.1 };
  canvas.lines(arrows, pen);
  canvas.key({ label: `Passive force on a block, up to ${significant(most)} kN`, shape: 'line', pen });
}

/** Crushing spreads a hinge over several joints, so each is drawn by how fast it turns. */
function drawHinges(canvas: Canvas, joints: readonly FieldRow<'joints'>[]): void {
  const rate = ({ rotation_rad_s }: FieldRow<'joints'>): number => Math.abs(rotation_rad_s ?? 0);
  // Beside a bonded saddle or lining, a joint that carries nothing only opens.
  const hinges = joints
    .filter((joint) => joint.hinge && joint.kind === 'bed' && !isOpen(joint))
    .sort((a, b) => rate(a) - rate(b));
  const fastest = peak(hinges.map(rate));
  const largest = hinges.length > 15 ? 3.5 : 5.5;
  for (const hinge of hinges)
    canvas.circle(
      point(hinge.hinge_x_m, hinge.hinge_y_m),
      largest * (0.4 + 0.6 * Math.sqrt(rate(hinge) / fastest)),
      hingePen,
    );
  if (hinges.length > 0) canvas.key({ label: 'Hinge', shape: 'dot', pen: hingePen });
}
