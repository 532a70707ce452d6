import type { ResultRow } from '../../model/tables/results.js';
import { capacityCurve, hasMiddles, middlesOf } from '../capacity-curve.js';
import { ratingOf, significant } from '../figures.js';
import { peak } from '../geometry.js';
import { type Content, dataScript, markup } from '../markup.js';
import { colours } from '../palette.js';
import { type FieldRow, groupBy, type ResultWithFields } from '../stored-results.js';
import { capitalised, phraseOf, unitOf } from '../words.js';

// What each chart of a bridge's page shows. The page's script draws it.

/** A line breaks where y is null. */
type ChartPoint = readonly [x: number, y: number | null];

export interface Series {
  /** For the legend; none if it is left out. */
  readonly label?: string;
  readonly colour: string;
  readonly points: readonly ChartPoint[];
  readonly marks: 'line' | 'dots' | 'both';
}

export interface ReferenceLine {
  readonly label: string;
  readonly y: number;
}

export interface LineChart {
  readonly x: string;
  readonly y: string;
  readonly series: readonly Series[];
  readonly references?: readonly ReferenceLine[];
  readonly xDomain?: readonly [number, number];
  readonly yDomain?: readonly [number, number];
}

export interface BarChart {
  readonly x: string;
  /** From the top down. */
  readonly bars: readonly {
    readonly name: string;
    readonly label: string;
    readonly colour: string;
    readonly x: number;
  }[];
}

export type Chart = LineChart | BarChart;

const placesIn = ({ points }: Series): number => new Set(points.flatMap(([x, y]) => (y === null ? [] : x))).size;

/** Nothing for a chart of one point. */
const chart = (spec: Chart): Content =>
  ('bars' in spec ? spec.bars.length > 0 : spec.series.some((series) => placesIn(series) > 1)) &&
  markup`<div class="chart">${dataScript(spec)}</div>`;

/** Charts need no more than five figures, and pages stay small. */
function pointsOf<Row>(rows: readonly Row[], place: (row: Row) => (number | null)[]): ChartPoint[] {
  const rounded = (value: number | null): number | null => value && Number(value.toPrecision(5));
  return rows.map(place).map(([x, y]) => [rounded(x) ?? 0, rounded(y)]);
}

const inOrder = (points: ChartPoint[]): ChartPoint[] => points.sort((a, b) => a[0] - b[0]);

type Bounded = Pick<FieldRow<'refinement'>, 'factor_lower' | 'factor_upper'>;

const boundSeries = <Row extends Bounded>(
  rows: readonly Row[],
  x: (row: Row) => number | null,
  result: ResultRow,
): Series[] => [
  {
    label: 'Upper bound',
    colour: colours.vermilion,
    marks: 'both',
    points: inOrder(pointsOf(rows, (row) => [x(row), ratingOf(row.factor_upper, result)])),
  },
  {
    label: 'Lower bound',
    colour: colours.blue,
    marks: 'both',
    points: inOrder(pointsOf(rows, (row) => [x(row), ratingOf(row.factor_lower, result)])),
  },
];

const requiredLine = ({ row }: ResultWithFields): ReferenceLine[] =>
  row.required_factor === null ? [] : [{ label: 'required', y: 1 }];

const RATING = 'Rating';

export function positionChart(deciding: ResultWithFields): Content {
  const { row, fields } = deciding;
  const upper = ratingOf(row.factor_upper, row);
  if (!upper || row.position_m === null) return undefined;
  const governing = middlesOf(fields, row.arrangement, row.position_m);
  const curve = capacityCurve(fields, governing);
  const ends = curve.filter((_, k) => k === 0 || k === curve.length - 1);
  if (ends.length === 0) return undefined;
  const series: Series[] = [
    {
      label: 'Upper bound',
      colour: colours.vermilion,
      marks: 'line',
      points: pointsOf(curve, ([x, factor]) => [x, ratingOf(factor, row)]),
    },
    {
      label: 'Lower bound, everywhere',
      colour: colours.blue,
      marks: 'line',
      points: pointsOf(ends, ([x]) => [x, ratingOf(row.factor_lower, row)]),
    },
    { label: 'Governs', colour: colours.ink, marks: 'dots', points: pointsOf(governing, (x) => [x, upper]) },
  ];
  const x = hasMiddles(fields) ? 'x of the middle of the axles, m' : 'Position, m';
  return chart({ x, y: RATING, series, references: requiredLine(deciding), yDomain: [0, Math.max(3 * upper, 1.2)] });
}

export function refinementChart({ row, fields: { refinement = [] } }: ResultWithFields): Content {
  const series = boundSeries(refinement, ({ triangles }) => triangles, row);
  const finest = peak(refinement.map(({ triangles }) => triangles ?? 0));
  return chart({ x: 'Triangles', y: RATING, series, xDomain: [0, 1.05 * finest] });
}

export function pushoverChart({ row, fields: { load_path = [] } }: ResultWithFields): Content {
  const points = pointsOf(load_path, (step) => [step.deflection_mm, step.load_kN]);
  const references = [
    { label: 'peak', y: row.peak_kN },
    { label: 'crushing starts', y: row.ductility_1_kN },
  ].filter((reference): reference is ReferenceLine => reference.y !== null);
  const series: Series[] = [{ colour: colours.blue, marks: 'both', points }];
  return chart({ x: 'Deflection, mm', y: 'Load, kN', series, references, yDomain: [0, 1.12 * (row.peak_kN ?? 0)] });
}

/** The curve, between the bounds of the rating under the same load. */
export function movementChart(result: ResultWithFields, rating?: ResultRow): Content {
  const points = pointsOf(result.fields.load_path ?? [], (step) => [
    step.deflection_mm,
    ratingOf(step.factor, result.row),
  ]);
  const furthest = peak(points.map(([x]) => x));
  const level = (label: string, colour: string, factor?: number | null): Series[] =>
    factor
      ? [{ label, colour, marks: 'line', points: pointsOf([0, furthest], (x) => [x, ratingOf(factor, result.row)]) }]
      : [];
  const { factor_lower, factor_upper } = rating ?? {};
  const series: Series[] = [
    ...(factor_lower === factor_upper
      ? level('Rating', colours.blue, factor_lower)
      : [
          ...level('Upper bound', colours.vermilion, factor_upper),
          ...level('Lower bound', colours.blue, factor_lower),
        ]),
    { label: 'As the shape changes', colour: colours.ink, marks: 'both', points },
  ];
  const references = requiredLine(result);
  const top = peak([...series.flatMap((one) => one.points.map(([, y]) => y ?? 0)), ...references.map(({ y }) => y)]);
  return points.length > 1 && chart({ x: 'Movement, mm', y: RATING, series, references, yDomain: [0, 1.12 * top] });
}

/** Points that double back are not joined. */
const marksAlong = (points: readonly ChartPoint[]): Series['marks'] =>
  points.every(([x], k) => k === 0 || x >= points[k - 1][0]) ? 'both' : 'dots';

/** Along the arches, joint by joint. Of separated rings, all lie on one line of dots. */
export function jointChart({ fields }: ResultWithFields, column: 'compression_MPa' | 'crack_depth_m'): Content {
  const joints = (fields.elastic_joints ?? []).filter(({ kind, part }) => kind === 'bed' && part?.startsWith('span'));
  const [y, colour, scale] =
    column === 'compression_MPa'
      ? ['Peak compression, MPa', colours.blue, 1]
      : ['Crack depth, mm', colours.vermilion, 1000];
  const series = [...groupBy(joints, ({ part }) => part).values()].map((span): Series => {
    const points = pointsOf(span, (joint) => [
      ((joint.x1_m ?? 0) + (joint.x2_m ?? 0)) / 2,
      (joint[column] ?? 0) * scale,
    ]);
    return { colour, points, marks: marksAlong(points) };
  });
  const top = peak(series.flatMap(({ points }) => points.map((at) => at[1] ?? 0)));
  return top > 0 && chart({ x: 'x, m', y, series, yDomain: [0, 1.1 * top] });
}

/** Along the intrados and the extrados of the arches, under the least limit that the basis gives there. */
export function rangeChart({ fields }: ResultWithFields, column: 'stress_range_MPa' | 'crack_range_mm'): Content {
  const ends = (fields.joint_ranges ?? []).filter(({ part }) => part?.startsWith('span'));
  const series = [...groupBy(ends, ({ part, joint_end }) => `${part} ${joint_end}`).values()].map((face): Series => {
    const points = pointsOf(face, (end) => [end.x_m, end[column]]);
    const [label, colour] = face[0].joint_end === 1 ? ['Intrados', colours.blue] : ['Extrados', colours.vermilion];
    return { label, colour, points, marks: marksAlong(points) };
  });
  const allowed = Math.min(...ends.map((end) => end[`allowed_${column}`] ?? Infinity));
  const references = allowed < Infinity ? [{ label: `allowed, ${significant(allowed)}`, y: allowed }] : [];
  const top = peak([...ends.map((end) => end[column] ?? 0), ...references.map(({ y }) => y)]);
  const y = column === 'stress_range_MPa' ? 'Range of stress, MPa' : 'Range of opening, mm';
  return top > 0 && chart({ x: 'x, m', y, series, references, yDomain: [0, 1.12 * top] });
}

export function sensitivityChart({ fields: { sensitivities = [] } }: ResultWithFields): Content {
  const bars = sensitivities.flatMap(({ input, change_down_percent, change_up_percent }) =>
    [
      {
        name: capitalised(phraseOf(input ?? '')),
        label: 'Input 10 % less',
        colour: colours.orange,
        x: change_down_percent ?? 0,
      },
      {
        name: capitalised(phraseOf(input ?? '')),
        label: 'Input 10 % more',
        colour: colours.blue,
        x: change_up_percent ?? 0,
      },
    ].sort((a, b) => Math.abs(b.x) - Math.abs(a.x)),
  );
  return chart({ x: 'Change of the rating, %', bars });
}

export function requiredChart(study: ResultWithFields): Content {
  const series = boundSeries(study.fields.required_trials ?? [], ({ value }) => value, study.row);
  const input = study.row.input ?? '';
  const x = [capitalised(phraseOf(input)), unitOf(input)].filter(Boolean).join(', ');
  return chart({ x, y: RATING, series, references: requiredLine(study) });
}
