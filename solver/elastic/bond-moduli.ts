import { combined3, inverse3, type Matrix3, scaled3, type Vec3 } from '../mesh/space.js';
import { Equilibrium } from './equilibrium.js';
import { solidLaw } from './laws.js';
import { parentElements } from './parent-elements.js';
import { diagonal, ElasticProgram, noActions, planeStress, spring, tripleAt } from './program.js';
import type { Elasticity } from './solid-mesh.js';

// The stiffness of running bond. Stresses are (σn, σb, τ): across the bed joints, along them, and shear.

/** Units with their joints, whose stiffnesses are stresses for each metre of closing and of slip. */
export interface Courses {
  readonly length: number;
  readonly height: number;
  readonly normal: number;
  readonly shear: number;
}

/** One unit, with a joint beneath it and a joint at its end. The size includes them. */
export interface PeriodicCell extends Pick<Courses, 'length' | 'height'> {
  readonly joint: number;
  readonly compliances: Readonly<Record<'unit' | 'bed' | 'head', Matrix3>>;
}

/** Joints that are given by their stiffness are meshed this thick, as a share of a course. */
const THIN = 1e-4;

/** Elements up a unit, and along each half of it. */
const DIVISIONS = 12;

/** Without `units` they are rigid. */
export function bondCompliance({ length: l, height: h, normal: kn, shear: kt }: Courses, units?: Elasticity): Matrix3 {
  if (!units)
    return diagonal(
      1 / (h * kn),
      1 / (l * kn + (l * l * kt) / (4 * h)),
      1 / (h * kt) + 1 / (l * kt + (l * l * kn) / (4 * h)),
    );
  const joint = THIN * Math.min(h, l);
  const [closing, slip] = [1 / (kn * joint), 1 / (kt * joint)];
  const compliances = {
    unit: planeStress(units),
    bed: diagonal(closing, closing, slip),
    head: diagonal(closing, closing, slip),
  };
  return inverse3(cellStiffness({ length: l, height: h, joint, compliances }));
}

/**
 * The mean stresses of unit mean strains, by finite elements. The cell's right side is its left, and its top is its bottom
 * moved on by half a unit. The mean strain enters as a free strain of the opposite sign.
 */
export function cellStiffness({ length, height, joint, compliances }: PeriodicCell): Matrix3 {
  const beyondJoint = (size: number): number[] => [joint, ...Array(DIVISIONS).fill((size - joint) / DIVISIONS)];
  const [widths, heights] = [[...beyondJoint(length / 2), ...beyondJoint(length / 2)], beyondJoint(height)];
  const nodeAt = (column: number, row: number): number =>
    (row % heights.length) * widths.length +
    ((column + (row === heights.length ? widths.length / 2 : 0)) % widths.length);
  const program = new ElasticProgram();
  program.addNodes(widths.length * heights.length);
  program.heldRows.add(0).add(1);
  const { unit, bed, head } = compliances;
  const stress = 1 / (unit[0][0] + (bed[0][0] * joint) / height);
  const law = solidLaw({ tension: Infinity, crushing: Infinity }, stress);
  const volumes: number[] = [];
  for (const [row, dy] of heights.entries())
    for (const [column, dx] of widths.entries())
      for (const { gradients } of parentElements[4].points) {
        const volume = (dx * dy) / 4;
        volumes.push(volume);
        program.addPoint(spring(law, stress, scaled3(row === 0 ? bed : column === 0 ? head : unit, volume)));
        const corners = [
          nodeAt(column, row),
          nodeAt(column + 1, row),
          nodeAt(column + 1, row + 1),
          nodeAt(column, row + 1),
        ];
        gradients.forEach(([r, s], k) => {
          const [along, across] = [(r * dy) / 2, (s * dx) / 2];
          program.link(corners[k], [0, -along, -across], [-across, 0, -along]);
        });
      }
  const equilibrium = new Equilibrium(program, stress * length);
  const meanStress = (component: number): Vec3 => {
    const loading = noActions(program);
    for (const [point, volume] of volumes.entries()) loading.strains[3 * point + component] = -volume;
    const state = equilibrium.load(equilibrium.unloaded, loading, 1, 'dead');
    if (typeof state === 'string') throw new Error('The periodic cell of the bond could not be solved.');
    const stresses = volumes.map((_, point) => tripleAt(state.stresses, point));
    return combined3(
      stresses,
      volumes.map((volume) => volume / (length * height)),
    );
  };
  return [meanStress(0), meanStress(1), meanStress(2)];
}
