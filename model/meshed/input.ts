import type { JobInputs } from '../analysis.js';
import type { DoubtName } from '../doubts.js';
import type { Action, MeshedModel, MeshedStructure } from './schema.js';

export interface MeshedInput extends Readonly<MeshedModel['accuracy']> {
  readonly structure: MeshedStructure;
  /** The live load, if there is one. */
  readonly actions?: readonly Action[];
  /** The doubts that do not hold back a pass by `collapse`. */
  readonly accepted?: readonly DoubtName[];
}

export function meshedInput({
  geometry,
  materials,
  supports,
  interfaces,
  ties,
  dead,
  accuracy,
}: MeshedModel): MeshedInput {
  return { structure: { geometry, materials, supports, interfaces, ties, dead }, ...accuracy };
}

/** Stiffness has no bearing on collapse, so changing it must not change the key of a limit analysis. */
export const limitInput = (model: MeshedModel): MeshedInput =>
  meshedInput({
    ...model,
    materials: model.materials.map(({ young_MPa, expansion_per_C, ...material }) => {
      if (material.kind !== 'bonded') return { ...material, poisson: 0 };
      const { joint_normal_N_mm3, joint_shear_N_mm3, ...strength } = material;
      return { ...strength, poisson: 0 };
    }),
  });

export const underEachLoad = ({ loads }: MeshedModel, input: MeshedInput): JobInputs<MeshedInput> =>
  loads.map(({ name, actions }) => [name, { ...input, actions }]);
