import { z } from 'zod';
import { consistent, signed } from './quantities.js';

/** Steeper than any hump. Lines of dispersal must fall faster than the road does. */
const STEEPEST_PERCENT = 30;

/** Closer points would leave slivers in the mesh of the fill. */
const CLOSEST_M = 0.05;

const ROUNDING = 1e-9;

const pointSchema = z.strictObject({
  x_m: signed(30_000).describe('To the right of the left intrados springing of the first span.'),
  y_m: signed(1000).describe('Above that springing.'),
});

export type RoadPoint = z.output<typeof pointSchema>;

export const roadSchema = z
  .array(pointSchema)
  .min(2)
  .max(200)
  .check(
    consistent((points, complain) => {
      points.slice(1).forEach(({ x_m, y_m }, k) => {
        const run = x_m - points[k].x_m;
        const percent = (100 * Math.abs(y_m - points[k].y_m)) / run;
        if (run < CLOSEST_M - ROUNDING)
          complain(
            [k + 1, 'x_m'],
            `must be ${CLOSEST_M} m or more beyond ${points[k].x_m} m. List the points from left to right.`,
          );
        else if (percent > STEEPEST_PERCENT + ROUNDING)
          complain(
            [k + 1, 'y_m'],
            `gives a gradient of ${percent.toFixed(1)} % from the point before; the limit is ${STEEPEST_PERCENT} %. Check both.`,
          );
      });
    }),
  );

/** The road runs straight between its points, and level beyond them. */
export function heightOn(points: readonly RoadPoint[], x: number): number {
  const k = points.findIndex(({ x_m }) => x_m > x);
  if (k < 1) return points[k === 0 ? 0 : points.length - 1].y_m;
  const [from, to] = [points[k - 1], points[k]];
  return from.y_m + ((to.y_m - from.y_m) * (x - from.x_m)) / (to.x_m - from.x_m);
}
