import { jobsOf } from '../../model/job.js';
import type { Ends, Geometry, Group } from '../../model/meshed/geometry.js';
import { meshedFileSchema } from '../../model/meshed-file.js';
import type { Outcome } from '../../model/tables/fields.js';
import { checkGroups } from '../../readers/meshes/meshed-groups.js';
import { between, distance, type Vec } from '../../solver/mesh/plane.js';
import { solveJob } from '../../solver/solve.js';

/** Each element's nodes, as half-steps across and up from the corner of its cell. */
const QUADRILATERAL = ['00', '20', '22', '02', '10', '21', '12', '01', '11'];
const TRIANGLES = [
  ['00', '20', '22', '10', '21', '11'],
  ['00', '22', '02', '11', '12', '01'],
];

export interface GridPlan {
  readonly cells: readonly [across: number, up: number];
  /** The number of nodes of an element. */
  readonly element: 3 | 6 | 4 | 8 | 9;
  /** Maps the unit square to the structure, keeping its winding. */
  readonly place: (u: number, v: number) => Vec;
  /** Further groups. Each holds the nodes, sides or elements whose middles in the unit square pass its test. */
  readonly points?: Selections;
  readonly curves?: Selections;
  readonly surfaces?: Selections;
}

type Selections = Readonly<Record<string, (u: number, v: number) => boolean>>;

export const rectangle =
  (width: number, height: number) =>
  (u: number, v: number): Vec => [u * width, v * height];

/** u runs outward, and v anticlockwise from the x axis. */
export const sector =
  (inner: number, outer: number, angle: number) =>
  (u: number, v: number): Vec => [
    (inner + u * (outer - inner)) * Math.cos(v * angle),
    (inner + u * (outer - inner)) * Math.sin(v * angle),
  ];

/** A mapped mesh with the surface `all`, and the curves `left`, `right`, `bottom` and `top` of the unit square. */
export function grid({
  cells: [across, up],
  element,
  place,
  points = {},
  curves = {},
  surfaces = {},
}: GridPlan): Geometry {
  const numbers = new Map<string, number>();
  const square: Vec[] = [];
  const nodeAt = (i: number, j: number): number => {
    if (!numbers.has(`${i} ${j}`)) numbers.set(`${i} ${j}`, square.push([i / (2 * across), j / (2 * up)]) - 1);
    return numbers.get(`${i} ${j}`) as number;
  };
  const patterns = (element === 3 || element === 6 ? TRIANGLES : [QUADRILATERAL]).map((nodes) =>
    nodes.slice(0, element),
  );
  const elements: number[][] = [];
  const sides: Ends[] = [];
  for (let i = 0; i <= 2 * across; i += 2) {
    for (let j = 0; j <= 2 * up; j += 2) {
      if (i < 2 * across) sides.push([nodeAt(i, j), nodeAt(i + 2, j)]);
      if (j < 2 * up) sides.push([nodeAt(i, j), nodeAt(i, j + 2)]);
      if (i < 2 * across && j < 2 * up)
        elements.push(...patterns.map((nodes) => nodes.map(([di, dj]) => nodeAt(i + Number(di), j + Number(dj)))));
    }
  }
  const middle = (a: number, b: number) => between(square[a], square[b], 0.5);
  const edges: Selections = {
    left: (u) => u === 0,
    right: (u) => u === 1,
    bottom: (_, v) => v === 0,
    top: (_, v) => v === 1,
  };
  const groups = [
    ...Object.entries(points).map(
      ([name, test]): Group => ({ name, kind: 'point', nodes: [...square.keys()].filter((n) => test(...square[n])) }),
    ),
    ...Object.entries({ ...edges, ...curves }).map(
      ([name, test]): Group => ({ name, kind: 'curve', sides: sides.filter((ends) => test(...middle(...ends))) }),
    ),
    ...Object.entries<Selections[string]>({ all: () => true, ...surfaces }).map(
      ([name, test]): Group => ({
        name,
        kind: 'surface',
        elements: [...elements.keys()].filter((e) =>
          test(...between(middle(elements[e][0], elements[e][2]), square[elements[e][1]], 1 / 3)),
        ),
      }),
    ),
  ];
  return { nodes: square.map(([u, v]) => place(u, v)), elements, groups };
}

/** Solves the first job of a meshed model, given as the fields of its file. */
export function solveMeshed(geometry: Geometry, fields: object): Outcome {
  const model = { ...meshedFileSchema.parse({ id: 'grid', mesh: 'grid.msh', ...fields }), geometry };
  checkGroups(model);
  return solveJob(jobsOf(model)[0].job);
}

export interface Corner {
  readonly at: Vec;
  /** In kPa. */
  readonly stress: readonly [xx: number, yy: number, xy: number];
  /** In metres. */
  readonly displacement: Vec;
  /** A third of the area of its triangle. */
  readonly area: number;
  readonly part: string;
}

/** Every corner of the stored triangles. */
export function cornersOf({ finding, fields }: Outcome): Corner[] {
  if (!fields.elastic_triangles) throw new Error(`No stresses: ${finding.status}. ${finding.message}`);
  return fields.elastic_triangles.flatMap((row) => {
    const corners = ([1, 2, 3] as const).map((k) => ({
      at: [Number(row[`x${k}_m`]), Number(row[`y${k}_m`])] as const,
      stress: [Number(row[`sxx${k}_kPa`]), Number(row[`syy${k}_kPa`]), Number(row[`sxy${k}_kPa`])] as const,
      displacement: [Number(row[`ux${k}_mm`]) / 1000, Number(row[`uy${k}_mm`]) / 1000] as const,
    }));
    const [a, b, c] = corners.map(({ at }) => at);
    const area = ((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])) / 6;
    return corners.map((corner) => ({ ...corner, area, part: String(row.part) }));
  });
}

export const cornerAt = (outcome: Outcome, place: Vec): Corner =>
  cornersOf(outcome).reduce((best, corner) => (distance(corner.at, place) < distance(best.at, place) ? corner : best));

/** The root-mean-square error of the stored stresses, over the root mean square of the exact ones. */
export function stressError(outcome: Outcome, exact: (at: Vec) => Corner['stress']): number {
  const square = ([xx, yy, xy]: readonly number[]) => xx * xx + yy * yy + 2 * xy * xy;
  let [error, size] = [0, 0];
  for (const { at, stress, area } of cornersOf(outcome)) {
    const expected = exact(at);
    error += area * square(stress.map((value, k) => value - expected[k]));
    size += area * square(expected);
  }
  return Math.sqrt(error / size);
}
