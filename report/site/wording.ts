import type { Model } from '../../model/model.js';
import { isMeshed } from '../../model/model.js';

export const ratingMeaning =
  'A rating is the load at collapse over the load that is required, so 1 or more suffices. ' +
  'It lies between two checked bounds: a bridge passes only on the lower, with no doubt open, and fails only on the upper.';

const everywhere = [
  'The bounds are rigorous for the model, and the model is not the structure. It is plane, its movements are small, and its materials flow by the associated rule with unlimited ductility.',
  'Associated flow lets sliding joints and shearing soil dilate, which can flatter a result that they govern.',
  'Stresses, cracks and deflections in service come from finite elements. They are not bounds, and depend on the stiffnesses given.',
];

const ofBridges = [
  'Spandrel walls and parapets are not modelled. The width that carries the load is an input, or a rule of the code. Skew and bending across the width enter only through `barrel`, which can hold back a pass.',
  'Foundations are rigid. Scour, fatigue and impact on parapets are outside the verdict. So are snap-through and the movement of supports, unless the `movement` cross-check is made.',
  '`arch_fill` may rely on passive pressure that needs more movement than the ring survives. `ring` ignores the strength of the fill, and also its push, so it is not always the safer figure.',
  'In `passive` the fill only resists. It never has to push, it does not hold the abutments, and over a pier it resists one span without pushing the next.',
  'A moving load is placed at 200 positions to a span, wherever its pressure reaches the structure.',
  'Defects count only as far as they are in the inputs.',
];

const ofVaults = [
  'A vault has no bounds. Its stresses, cracks and deflections come from finite elements, and depend on the mesh and the stiffnesses given.',
  'Its movements are small, and nothing limits the shear through its thickness.',
];

export function limitsOf(model: Model): string[] {
  if (!isMeshed(model)) return [...everywhere, ...ofBridges];
  return model.geometry.z ? ofVaults : everywhere;
}
