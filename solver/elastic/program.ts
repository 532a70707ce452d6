import { ConicProgram, type StressPoint, type Triple } from '../conic/program.js';
import type { Law } from './laws.js';

/** A stress point with its law. Its compliance is weighted by the volume that it stands for, and so are its strains. */
export interface Spring extends StressPoint {
  readonly law: Law;
  readonly compliance: NonNullable<StressPoint['compliance']>;
}

/** A conic program whose points are all springs. */
export class ElasticProgram extends ConicProgram {
  declare readonly points: Spring[];
  private readonly corrections: [component: number, strain: number][] = [];

  /** Where blocks have turned, strain is not linear in the displacements. This adds the rest, for the newest point. */
  correctStrain(strain: readonly number[]): void {
    for (const [k, value] of strain.entries()) this.corrections.push([3 * (this.points.length - 1) + k, value]);
  }

  /** Of displacements from the unloaded shape. */
  totalStrains(displacements: Float64Array): Float64Array {
    const strains = this.strains(displacements);
    for (const [component, strain] of this.corrections) strains[component] += strain;
    return strains;
  }
}

export const spring = (law: Law, size: number, compliance: Spring['compliance']): Spring => ({
  law,
  cones: law.cones,
  size,
  compliance,
});

export const diagonal = (a: number, b: number, c: number): Spring['compliance'] => [
  [a, 0, 0],
  [0, b, 0],
  [0, 0, c],
];

/** The compliance of a unit volume of an isotropic sheet. */
export const planeStress = ({ young, poisson }: { young: number; poisson: number }): Spring['compliance'] => [
  [1 / young, -poisson / young, 0],
  [-poisson / young, 1 / young, 0],
  [0, 0, (2 * (1 + poisson)) / young],
];

/** The three components of point i. */
export const tripleAt = (values: Float64Array, i: number): Triple => [
  values[3 * i],
  values[3 * i + 1],
  values[3 * i + 2],
];

/** All that is done to a structure. */
export interface Actions {
  /** One entry a row. */
  readonly forces: Float64Array;
  /** One entry a row: the movement of those that are held. */
  readonly moves: Float64Array;
  /** Three entries a point: the strain that it takes freely, as from heat. */
  readonly strains: Float64Array;
}

export const noActions = ({ nodeCount, points }: ConicProgram): Actions => ({
  forces: new Float64Array(2 * nodeCount),
  moves: new Float64Array(2 * nodeCount),
  strains: new Float64Array(3 * points.length),
});

export function withAdded(loading: Actions, more: Actions, factor = 1): Actions {
  const sum = (key: keyof Actions) => loading[key].map((value, k) => value + factor * more[key][k]);
  return { forces: sum('forces'), moves: sum('moves'), strains: sum('strains') };
}
