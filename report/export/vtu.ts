import type { Fields } from '../../model/tables/fields.js';
import {
  corners,
  cornersOf,
  displacementAt,
  endsOf,
  type JointRow,
  neighbours,
  outlineOf,
  type Point,
  point,
  type TriangleRow,
  thrustOf,
  velocityAt,
} from '../geometry.js';
import { type Markup, markup } from '../markup.js';
import { displacementOf, type Facet, facetsOf, type Place, placeOf, velocityOf } from '../shell-geometry.js';

/** The values of the cell array `kind`. */
const kinds = { triangle: 0, block: 1, joint: 2, thrustLine: 3, tie: 4, shell: 5 } as const;

interface VtkCell {
  readonly kind: keyof typeof kinds;
  readonly points: readonly (Point | Place)[];
  /** A vector or a tensor at each point. */
  readonly atPoints?: Readonly<Record<string, readonly (readonly number[])[]>>;
  /** The row that it draws. */
  readonly row?: Readonly<Record<string, unknown>>;
}

/** Columns that the points of a cell hold already. */
const geometric = /^([xy]|s[xy]{2}|[uv][xy])\d?_|^(thrust|hinge)_[xy]_m$|^(triangle|element|block|joint|node\d)$/;

/** A result's fields as a VTK unstructured grid; nothing if it has no geometry. No two cells share a point, since fields jump. */
export function vtuOf(fields: Fields): string | undefined {
  const cells = cellsOf(fields);
  if (cells.length === 0) return undefined;
  const points = cells.flatMap((cell) => cell.points);
  let end = 0;
  const offsets = cells.map((cell) => {
    end += cell.points.length;
    return end;
  });
  const [line, triangle, polygon] = [3, 5, 7];
  const types = cells.map(({ kind }) =>
    kind === 'block' || kind === 'shell' ? polygon : kind === 'triangle' ? triangle : line,
  );
  return markup`<?xml version="1.0"?>
<VTKFile type="UnstructuredGrid" version="1.0" byte_order="LittleEndian" header_type="UInt32">
<UnstructuredGrid><Piece NumberOfPoints="${points.length}" NumberOfCells="${cells.length}">
<Points>${array('Points', Float64Array.from(points.flatMap(inSpace)), 3)}</Points>
<Cells>${array('connectivity', Int32Array.from(points.keys()))}${array('offsets', Int32Array.from(offsets))}${array('types', Uint8Array.from(types))}</Cells>
<PointData>${pointArrays(cells)}</PointData>
<CellData>${array(
    'kind',
    Uint8Array.from(cells, ({ kind }) => kinds[kind]),
  )}${cellArrays(cells)}</CellData>
</Piece></UnstructuredGrid>
</VTKFile>
`.source;
}

const inSpace = ([x, y, z = 0]: Point | Place): number[] => [x, y, z];

function cellsOf(fields: Fields): VtkCell[] {
  const { triangles = [], elastic_triangles = [], blocks = [], elastic_blocks = [], ties = [] } = fields;
  const joints: readonly JointRow[] = fields.joints ?? fields.elastic_joints ?? [];
  const metres = ([x, y]: Point): number[] => [x / 1000, y / 1000, 0];
  const block = (
    row: (typeof blocks | typeof elastic_blocks)[number],
    name: string,
    motion: (at: Point) => number[],
  ): VtkCell => {
    const points = outlineOf(row);
    return { kind: 'block', points, row, atPoints: { [name]: points.map(motion) } };
  };
  return [
    ...triangles.map((row) =>
      triangleCell(row, { velocity_m_s: corners.map((k) => inSpace(point(row[`vx${k}_m_s`], row[`vy${k}_m_s`]))) }),
    ),
    ...elastic_triangles.map((row) =>
      triangleCell(row, { displacement_m: corners.map((k) => metres(point(row[`ux${k}_mm`], row[`uy${k}_mm`]))) }),
    ),
    ...blocks.map((row) => block(row, 'velocity_m_s', (at) => inSpace(velocityAt(row, at)))),
    ...elastic_blocks.map((row) => block(row, 'displacement_m', (at) => metres(displacementAt(row, at)))),
    ...joints.map((row): VtkCell => ({ kind: 'joint', points: endsOf(row), row })),
    ...neighbours(joints).flatMap((pair): VtkCell[] => {
      const points = pair.map(thrustOf).filter((at) => at !== undefined);
      return points.length === 2 ? [{ kind: 'thrustLine', points }] : [];
    }),
    ...ties.map((row): VtkCell => ({ kind: 'tie', points: endsOf(row), row })),
    ...facetsOf(fields).map(shellCell),
  ];
}

function shellCell({ row, nodes }: Facet): VtkCell {
  const atPoints = {
    displacement_m: nodes.map((node) => displacementOf(node).map((millimetres) => millimetres / 1000)),
    ...(row.opening !== null && { velocity_m_s: nodes.map(velocityOf) }),
  };
  return { kind: 'shell', points: nodes.map(placeOf), row, atPoints };
}

function triangleCell(row: TriangleRow, motion: VtkCell['atPoints']): VtkCell {
  const stress = (name: 'sxx' | 'syy' | 'sxy') => corners.map((k) => [row[`${name}${k}_kPa`] ?? Number.NaN]);
  const atPoints = { ...motion, sxx_kPa: stress('sxx'), syy_kPa: stress('syy'), sxy_kPa: stress('sxy') };
  return { kind: 'triangle', points: cornersOf(row), row, atPoints };
}

/** A motion that does not apply is zero, so that the grid can be warped by it. Any other such value is NaN. */
function pointArrays(cells: readonly VtkCell[]): Markup[] {
  const widths = new Map(
    cells.flatMap(({ atPoints = {} }) => Object.entries(atPoints).map(([name, [first]]) => [name, first.length])),
  );
  return [...widths].map(([name, width]) => {
    const missing = width === 1 ? [Number.NaN] : [0, 0, 0];
    const values = cells.flatMap(({ points, atPoints }) => atPoints?.[name] ?? points.map(() => missing));
    return array(name, Float64Array.from(values.flat()), width);
  });
}

function cellArrays(cells: readonly VtkCell[]): Markup[] {
  const isFigure = (value: unknown): boolean => typeof value === 'number' || typeof value === 'boolean';
  const names = new Set(cells.flatMap(({ row = {} }) => Object.keys(row).filter((name) => isFigure(row[name]))));
  return [...names]
    .filter((name) => !geometric.test(name))
    .map((name) =>
      array(
        name,
        Float64Array.from(cells, ({ row }) => Number(row?.[name] ?? Number.NaN)),
      ),
    );
}

/** In base 64, after its length in bytes: VTK's text form has no NaN. */
function array(name: string, values: Float64Array | Int32Array | Uint8Array, components = 1): Markup {
  const type = { 8: 'Float64', 4: 'Int32', 1: 'UInt8' }[values.BYTES_PER_ELEMENT];
  const bytes = Buffer.concat([Buffer.from(Uint32Array.of(values.byteLength).buffer), Buffer.from(values.buffer)]);
  const width = components > 1 && markup` NumberOfComponents="${components}"`;
  return markup`\n<DataArray type="${type}" Name="${name}"${width} format="binary">${bytes.toString('base64')}</DataArray>`;
}
