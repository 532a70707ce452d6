import type { Fields } from '../model/tables/fields.js';
import type { Point } from './geometry.js';
import { type FieldRow, groupBy } from './stored-results.js';

/** The curve is sampled in this many even steps. */
const STEPS = 160;

/** An earlier release stored only the positions. */
export const hasMiddles = ({ positions = [] }: Fields): boolean => typeof positions[0]?.middle_x_m === 'number';

const imagesOf = ({ position_m, middle_x_m, mirror_x_m }: FieldRow<'positions'>): number[] =>
  [middle_x_m ?? position_m, mirror_x_m].filter((x) => typeof x === 'number');

/** x of the middle of the axles, for an arrangement at a position, and of its mirror image if it stands for one. */
export function middlesOf({ positions = [] }: Fields, name: string | null, position: number): number[] {
  const row = positions.find(({ arrangement }) => arrangement === name);
  const shift = position - (row?.position_m ?? 0);
  return (row ? imagesOf(row) : [0]).map((x, image) => (image === 0 ? x + shift : x - shift));
}

/**
 * The least upper bound of all arrangements, both ways, against the place of the middle of the axles. It is null where no
 * mechanism that was found is driven. `through` are further places to sample.
 */
export function capacityCurve(fields: Fields, through: readonly number[]): [x: number, factor: number | null][] {
  // The work of a load in a mechanism varies smoothly with its place, and the factor is its inverse.
  const curves = [...groupBy(fields.positions ?? [], ({ arrangement }) => arrangement)].flatMap(([, rows]) => {
    const images = rows.flatMap((row) =>
      imagesOf(row).map((x, image) => ({
        image,
        at: [x, 1 / (row.factor_upper ?? Infinity)] as const,
      })),
    );
    return [...groupBy(images, ({ image }) => image).values()].map((own) =>
      own.map(({ at }) => at).sort((a, b) => a[0] - b[0]),
    );
  });
  const moving = curves.filter((curve) => curve[0][0] < curve[curve.length - 1][0]);
  if (moving.length === 0) return [];
  const left = Math.min(...moving.map((curve) => curve[0][0]));
  const right = Math.max(...moving.map((curve) => curve[curve.length - 1][0]));
  const xs = Array.from({ length: STEPS + 1 }, (_, k) => left + ((right - left) * k) / STEPS);
  return [...xs, ...through]
    .sort((a, b) => a - b)
    .map((x) => {
      const work = Math.max(...moving.map((curve) => valueAt(curve, x)));
      return [x, work > 0 ? 1 / work : null];
    });
}

function valueAt(curve: readonly Point[], x: number): number {
  const k = curve.findIndex(([at]) => at >= x);
  if (k < 0 || (k === 0 && curve[0][0] > x)) return 0;
  if (curve[k][0] === x) return curve[k][1];
  const [[x0, y0], [x1, y1]] = [curve[k - 1], curve[k]];
  return y0 + ((y1 - y0) * (x - x0)) / (x1 - x0);
}
