import type { Triple } from '../conic/program.js';

// On the components (xx, yy, xy) of a symmetric tensor: halve an engineering shear strain first.

export function principal([xx, yy, xy]: Triple): [least: number, greatest: number] {
  const radius = Math.hypot((xx - yy) / 2, xy);
  return [(xx + yy) / 2 - radius, (xx + yy) / 2 + radius];
}

/** The tensor with the same axes, and with `change` applied to each principal value. */
export function withPrincipal(tensor: Triple, change: (value: number) => number): Triple {
  const [least, greatest] = principal(tensor);
  const [newLeast, newGreatest] = [change(least), change(greatest)];
  const scale = greatest > least ? (newGreatest - newLeast) / (greatest - least) : 0;
  const [centre, half] = [(newLeast + newGreatest) / 2, (scale * (tensor[0] - tensor[1])) / 2];
  return [centre + half, centre - half, scale * tensor[2]];
}

/** The direction of the least principal value, in radians anticlockwise from x. */
export const leastDirection = ([xx, yy, xy]: Triple): number => Math.atan2(-2 * xy, yy - xx) / 2;
