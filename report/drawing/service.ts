import type { Fields } from '../../model/tables/fields.js';
import { fixed } from '../figures.js';
import {
  between,
  compressionAt,
  corners,
  cornersOf,
  endsOf,
  greatest,
  neighbours,
  outlineOf,
  type Point,
  peak,
  point,
  thrustOf,
  turn,
} from '../geometry.js';
import type { Markup } from '../markup.js';
import { colours } from '../palette.js';
import { type FieldRow, groupBy } from '../stored-results.js';
import type { Canvas } from './canvas.js';
import {
  blocksOf,
  canvasFor,
  drawBlocks,
  drawLoad,
  drawSurroundings,
  drawThrustLine,
  FINE_MESH,
  isBacking,
  type Size,
} from './scene.js';
import { evenScale, type ShadedArea, shade } from './shading.js';

type ElasticJointRow = FieldRow<'elastic_joints'>;

const crackPen = { stroke: colours.vermilion, width: 2 };

/** Compression and cracks under the load of `service`. */
export function serviceDrawing(fields: Fields, size: Size): Markup {
  const joints = fields.elastic_joints ?? [];
  const worst = greatest(joints, ({ compression_MPa }) => compression_MPa ?? 0);
  const canvas = canvasFor(fields, size, worst && endsOf(worst)[0]);
  if (joints.length > 0) drawMasonry(canvas, fields, joints);
  else drawContinuum(canvas, fields);
  return canvas.svg('Compression and cracks in service');
}

function drawMasonry(canvas: Canvas, fields: Fields, joints: readonly ElasticJointRow[]): void {
  drawSurroundings(canvas, fields, 'fill', 'surfacing', 'ground');
  drawLoad(canvas, fields);
  drawBlocks(canvas, blocksOf(fields));
  const areas = neighbours(joints).flatMap(([a, b]) => [halfBlock(a, b), halfBlock(b, a)]);
  const scale = evenScale('Peak compression, MPa', areas);
  canvas.polygons(
    areas.map(({ outline }) => outline),
    { fill: '#fff' },
  );
  shade(canvas, areas, scale);
  canvas.polygons(blocksOf(fields).map(outlineOf), { stroke: colours.joint, width: 0.4 });
  const cracks = joints
    .filter(({ kind, crack_end }) => kind === 'bed' && crack_end)
    .map((joint) => {
      const ends = endsOf(joint);
      const [mouth, far] = joint.crack_end === 1 ? ends : [ends[1], ends[0]];
      return [mouth, between(mouth, far, joint.crack_ratio ?? 0)];
    });
  canvas.lines(cracks, crackPen);
  if (cracks.length > 0) canvas.key({ label: 'Crack, to its depth', shape: 'line', pen: crackPen });
  drawThrustLine(canvas, joints, { stroke: colours.ink, width: 1.3 });
}

/** The masonry from a joint halfway to its neighbour, with that joint's stress. */
function halfBlock(joint: ElasticJointRow, neighbour: ElasticJointRow): ShadedArea {
  const [[a, b], [c, d]] = [endsOf(joint), endsOf(neighbour)];
  return { outline: [a, b, between(b, d, 0.5), between(a, c, 0.5)], value: joint.compression_MPa ?? 0 };
}

/** Cracks that open by less than this share of the widest are not drawn. */
const FAINT_CRACK = 0.02;

function drawContinuum(canvas: Canvas, { elastic_triangles: triangles = [], ties = [] }: Fields): void {
  const areas = triangles.map((row) => ({
    outline: cornersOf(row),
    value: corners.reduce((sum, k) => sum + compressionAt(row, k), 0) / corners.length / 1000,
  }));
  shade(canvas, areas, evenScale('Mean principal compression, MPa', areas));
  if (triangles.length < FINE_MESH)
    canvas.polygons(
      areas.map(({ outline }) => outline),
      { stroke: colours.joint, width: 0.2 },
    );
  const widest = peak(triangles.map(({ crack_strain }) => crack_strain ?? 0));
  const cracked = triangles.filter((row) => row.crack_deg !== null && (row.crack_strain ?? 0) > FAINT_CRACK * widest);
  const pen = { ...crackPen, width: 1.4 };
  canvas.lines(cracked.map(crackOf), pen);
  if (cracked.length > 0) canvas.key({ label: 'Cracks', shape: 'line', pen });
  const tiePen = { stroke: colours.ink, width: 2.5 };
  canvas.lines(ties.map(endsOf), tiePen);
  if (ties.length > 0) canvas.key({ label: 'Tie', shape: 'line', pen: tiePen });
}

function crackOf(row: FieldRow<'elastic_triangles'>): Point[] {
  const [a, b, c] = cornersOf(row);
  const [x, y] = between(between(a, b, 0.5), c, 1 / 3);
  const half = 0.3 * Math.sqrt(Math.abs(turn(a, b, c)));
  const angle = ((row.crack_deg ?? 0) * Math.PI) / 180;
  return [-half, half].map((along) => [x + along * Math.cos(angle), y + along * Math.sin(angle)]);
}

/** The lines of least and greatest thrust on the first abutment. */
export function thrustDrawing(fields: Fields, size: Size): Markup {
  const rows = fields.thrust_lines ?? [];
  const canvas = canvasFor(fields, size);
  drawSurroundings(canvas, fields, 'fill', 'surfacing', 'ground');
  drawBlocks(canvas, blocksOf(fields));
  const onFirst = rows.filter((row) => row.support === rows[0].support && thrustOf(row) && !isBacking(row));
  for (const [extreme, line] of groupBy(onFirst, (row) => row.extreme)) {
    const pen = { stroke: extreme === 'least' ? colours.blue : colours.vermilion, width: 1.8 };
    for (const row of line) canvas.circle(point(row.thrust_x_m, row.thrust_y_m), 2, { fill: pen.stroke });
    const label = `${extreme === 'least' ? 'Least' : 'Greatest'} thrust on the ${line[0].support}, ${fixed(line[0].thrust_kN, 0)} kN`;
    canvas.key({ label, shape: 'dot', pen: { fill: pen.stroke } });
  }
  return canvas.svg('The lines of least and greatest thrust');
}
