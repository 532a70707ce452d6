import type { Analysis } from '../analysis.js';
import { acceptedNames } from '../doubts.js';
import { limitInput, type MeshedInput, underEachLoad } from '../meshed/input.js';

export const collapse: Analysis<MeshedInput> = {
  revision: 2,
  needs: ['loads'],
  ofMeshed: (model) => underEachLoad(model, { ...limitInput(model), accepted: acceptedNames(model.accepted) }),
};
