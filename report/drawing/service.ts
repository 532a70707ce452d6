import type { Fields } from '../../model/tables/fields.js';
import { type FieldRow, groupBy } from '../cases.js';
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
import {
  blocksOf,
  drawBlocks,
  drawLoad,
  drawSurroundings,
  drawThrustLine,
  isBacking,
  type Size,
  sheetFor,
} from './scene.js';
import { evenScale, type Patch, shade } from './shading.js';
import type { Sheet } from './sheet.js';

type Joint = FieldRow<'elastic_joints'>;

const crackPen = { stroke: colours.vermilion, width: 2 };

/** Compression and cracks under the load of `service`. */
export function serviceDrawing(fields: Fields, size: Size): Markup {
  const joints = fields.elastic_joints ?? [];
  const worst = greatest(joints, ({ compression_MPa }) => compression_MPa ?? 0);
  const sheet = sheetFor(fields, size, worst && endsOf(worst)[0]);
  if (joints.length > 0) drawMasonry(sheet, fields, joints);
  else drawContinuum(sheet, fields);
  return sheet.svg('Compression and cracks in service');
}

function drawMasonry(sheet: Sheet, fields: Fields, joints: readonly Joint[]): void {
  drawSurroundings(sheet, fields, 'fill', 'surfacing', 'ground');
  drawLoad(sheet, fields);
  drawBlocks(sheet, blocksOf(fields));
  const patches = neighbours(joints).flatMap(([a, b]) => [halfBlock(a, b), halfBlock(b, a)]);
  const scale = evenScale('Peak compression, MPa', patches);
  sheet.polygons(
    patches.map(({ outline }) => outline),
    { fill: '#fff' },
  );
  shade(sheet, patches, scale);
  sheet.polygons(blocksOf(fields).map(outlineOf), { stroke: colours.joint, width: 0.4 });
  const cracks = joints
    .filter(({ kind, crack_end }) => kind === 'bed' && crack_end)
    .map((joint) => {
      const ends = endsOf(joint);
      const [mouth, far] = joint.crack_end === 1 ? ends : [ends[1], ends[0]];
      return [mouth, between(mouth, far, joint.crack_ratio ?? 0)];
    });
  sheet.lines(cracks, crackPen);
  if (cracks.length > 0) sheet.key({ label: 'Crack, to its depth', shape: 'line', pen: crackPen });
  drawThrustLine(sheet, joints, { stroke: colours.ink, width: 1.3 });
}

/** The masonry from a joint halfway to its neighbour, with that joint's stress. */
function halfBlock(joint: Joint, neighbour: Joint): Patch {
  const [[a, b], [c, d]] = [endsOf(joint), endsOf(neighbour)];
  return { outline: [a, b, between(b, d, 0.5), between(a, c, 0.5)], value: joint.compression_MPa ?? 0 };
}

/** Cracks that open by less than this share of the widest are not drawn. */
const FAINT_CRACK = 0.02;

function drawContinuum(sheet: Sheet, { elastic_triangles: triangles = [], ties = [] }: Fields): void {
  const patches = triangles.map((row) => ({
    outline: cornersOf(row),
    value: corners.reduce((sum, k) => sum + compressionAt(row, k), 0) / 3000,
  }));
  shade(sheet, patches, evenScale('Mean principal compression, MPa', patches));
  if (triangles.length < 2000)
    sheet.polygons(
      patches.map(({ outline }) => outline),
      { stroke: colours.joint, width: 0.2 },
    );
  const widest = peak(triangles.map(({ crack_strain }) => crack_strain ?? 0));
  const cracked = triangles.filter((row) => row.crack_deg !== null && (row.crack_strain ?? 0) > FAINT_CRACK * widest);
  const pen = { ...crackPen, width: 1.4 };
  sheet.lines(cracked.map(crackOf), pen);
  if (cracked.length > 0) sheet.key({ label: 'Cracks', shape: 'line', pen });
  const tiePen = { stroke: colours.ink, width: 2.5 };
  sheet.lines(ties.map(endsOf), tiePen);
  if (ties.length > 0) sheet.key({ label: 'Tie', shape: 'line', pen: tiePen });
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
  const sheet = sheetFor(fields, size);
  drawSurroundings(sheet, fields, 'fill', 'surfacing', 'ground');
  drawBlocks(sheet, blocksOf(fields));
  const onFirst = rows.filter((row) => row.support === rows[0].support && thrustOf(row) && !isBacking(row));
  for (const [extreme, line] of groupBy(onFirst, (row) => row.extreme)) {
    const pen = { stroke: extreme === 'least' ? colours.blue : colours.vermilion, width: 1.8 };
    for (const row of line) sheet.circle(point(row.thrust_x_m, row.thrust_y_m), 2, { fill: pen.stroke });
    const label = `${extreme === 'least' ? 'Least' : 'Greatest'} thrust on the ${line[0].support}, ${fixed(line[0].thrust_kN, 0)} kN`;
    sheet.key({ label, shape: 'dot', pen: { fill: pen.stroke } });
  }
  return sheet.svg('The lines of least and greatest thrust');
}
