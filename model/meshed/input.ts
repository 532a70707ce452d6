import { acceptedNames, type DoubtName } from '../doubts.js';
import type { Action, MeshedModel, MeshedStructure } from './schema.js';

export interface MeshedInput extends Readonly<MeshedModel['accuracy']> {
  readonly structure: MeshedStructure;
  /** The live load, if there is one. */
  readonly actions?: readonly Action[];
  /** The doubts that do not hold back a pass by `collapse`. */
  readonly accepted?: readonly DoubtName[];
}

/** The inputs of one analysis of a meshed model, each with the name of its load. */
export function meshedInputs(
  model: MeshedModel,
  analysis: MeshedModel['analyses'][number],
): [load: string | null, input: MeshedInput][] {
  const { geometry, supports, interfaces, ties, dead, loads, accuracy } = model;
  // Stiffness has no bearing on collapse, so changing it must not change those jobs' keys.
  const materials =
    analysis === 'service'
      ? model.materials
      : model.materials.map(({ young_MPa, expansion_per_C, ...material }) => ({ ...material, poisson: 0 }));
  const input = {
    structure: { geometry, materials, supports, interfaces, ties, dead },
    ...accuracy,
    ...(analysis === 'collapse' && { accepted: acceptedNames(model.accepted) }),
  };
  if (analysis === 'tilt' || loads.length === 0) return [[null, input]];
  return loads.map(({ name, actions }) => [name, { ...input, actions }]);
}
