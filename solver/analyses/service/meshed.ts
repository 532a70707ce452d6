import type { MeshedInput } from '../../../model/meshed/input.js';
import type { Outcome } from '../../../model/tables/fields.js';
import type { Finding } from '../../../model/tables/results.js';
import { warningsOf } from '../../../model/tables/results.js';
import { crackDominance } from '../../elastic/continuum-fields.js';
import { failed, loadPathRows, measureColumns, notCarried, withoutFields } from '../../elastic/elastic-outcome.js';
import { ElasticMesh } from '../../meshed/elastic-mesh.js';
import { proveCarried } from '../../meshed/proof.js';
import { NO_TENSION, stagesOf } from '../../meshed/stages.js';

/** Cracks that open this many times more than the masonry strains are those of a mechanism, or nearly. */
const MECHANISM_CRACKS = 200;

const LOOSE = 'Cracks make up nearly all of the movement. The stresses are unique, but these displacements may not be.';

const FALLS: Finding = {
  status: 'dead_load_unstable',
  message: 'A mechanism proves that it cannot carry its dead load.',
};

export const OVERLOADED: Finding = {
  status: 'ok',
  verdict: 'undecided',
  message:
    'The load cannot be carried on this mesh: no stresses balance it, though no mechanism proves that none could.',
};

/** Stresses, cracks and displacements under the dead load and then the live load. */
export function meshedService(input: MeshedInput): Outcome {
  const { plane, dead, live } = stagesOf(input);
  const prove = (factor: number) => proveCarried(plane, [dead, live], factor, input.max_triangles);
  const liveForce = plane.total(live.forces);
  const deadFailure = (finding: Finding) =>
    withoutFields({ ...finding, warnings: warningsOf(plane.unbondedWeight(dead.forces) > 0 && NO_TENSION) });
  // Finite elements can find a state beyond the true collapse load, so the limit theorems decide what is carried.
  const proof = prove(1);
  if (proof.verdict === 'falls')
    return liveForce === 0 || prove(0).verdict === 'falls' ? deadFailure(FALLS) : withoutFields(notCarried());

  const model = new ElasticMesh(plane, [dead, live]);
  const { equilibrium } = model;
  const settled = equilibrium.load(equilibrium.unloaded, model.loading(dead), 1, 'dead');
  if (typeof settled === 'string') return deadFailure(prove(0).verdict === 'falls' ? FALLS : failed(settled));
  const state = input.actions ? equilibrium.load(settled, model.loading(live), 1, 'live') : settled;
  if (typeof state === 'string') return withoutFields(state === 'collapsed' ? OVERLOADED : failed(state));

  return {
    finding: {
      status: 'ok',
      ...measureColumns(model.measures(state, settled)),
      force_kN: input.actions ? liveForce : null,
      warnings: warningsOf(...proof.warnings, crackDominance(model.continuum, state) > MECHANISM_CRACKS && LOOSE),
    },
    fields: { ...model.fields(state), load_path: loadPathRows(model, [...new Set([settled, state])], liveForce) },
  };
}
