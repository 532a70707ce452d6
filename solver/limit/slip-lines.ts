import { Body } from '../mechanics/body.js';
import { tractionExcess } from '../mechanics/strength.js';
import type { Coulomb, Line } from '../mechanics/structure.js';
import { NONE, next, sideVector, triangleOf } from '../mesh/mesh.js';
import { dot, rightOf, unit } from '../mesh/plane.js';
import { tractionAt } from './certify-stresses.js';
import type { StressField } from './lower-bound.js';

/** A side may slip if its traction is within this share of the local stress from the limit. */
const NEAR_LIMIT = 0.2;

/**
 * Lets the velocity jump, with the soil's own strength, on the sides where a stress field is close to sliding or cracking.
 * Any choice of sides gives a valid upper bound; these give nearly the gain of all, at a third of the cost.
 */
export function withSlipLines(body: Body, field: StressField): Body {
  const { structure, mesh } = body;
  const added = structure.regions.flatMap(({ strength }): Line[] =>
    'cohesion' in strength ? [{ kind: 'interface', strength }] : [],
  );
  if (added.length === 0) return body;
  let count = structure.lines.length;
  const lineOfRegion = structure.regions.map(({ strength }) => ('cohesion' in strength ? count++ : NONE));
  const lines = mesh.lines.slice();
  for (let h = 0; h < lines.length; h++) {
    const twin = mesh.twins[h];
    const region = mesh.regions[triangleOf(h)];
    const { strength } = structure.regions[region];
    if (twin < h || lines[h] !== NONE || region !== mesh.regions[triangleOf(twin)] || !('cohesion' in strength))
      continue;
    if (nearLimit(body, field, strength, h, h) || nearLimit(body, field, strength, h, next(h))) {
      lines[h] = lineOfRegion[region];
      lines[twin] = lineOfRegion[region];
    }
  }
  return new Body({ ...structure, lines: [...structure.lines, ...added] }, { ...mesh, lines });
}

function nearLimit({ mesh }: Body, field: StressField, strength: Coulomb, side: number, corner: number): boolean {
  const along = unit(sideVector(mesh, side));
  const traction = tractionAt(field, corner, rightOf(along));
  const stress = strength.cohesion - (field.stresses[3 * corner] + field.stresses[3 * corner + 1]) / 2;
  return tractionExcess(strength, dot(traction, rightOf(along)), dot(traction, along)) >= -NEAR_LIMIT * stress;
}
