import type { MeshedInput } from '../../model/meshed/input.js';
import type { Outcome } from '../../model/tables/fields.js';
import type { Finding } from '../../model/tables/results.js';
import { ElasticMesh, type Stage } from '../elastic/elastic-mesh.js';
import { findCollapse } from '../limit/collapse.js';
import { carries, type Standing } from '../limit/standing.js';
import { combineLoads } from '../mechanics/body.js';
import { limitStructure } from '../meshed/limit-structure.js';
import { type Forces, PlaneStructure } from '../meshed/plane-structure.js';
import { boundsOutcome, fixedCrossing } from './bounds-outcome.js';
import { verdictOf } from './capacity.js';
import {
  failed,
  loadPathRows,
  measureColumns,
  notCarried,
  UNPROVEN,
  warningsOf,
  withoutFields,
} from './elastic-outcome.js';
import { DIRECTIONS, sideways } from './tilt.js';

/** `service` refines a mesh up to this many triangles to settle whether its load is carried. */
const PROOF_TRIANGLES = 1500;

const FALLS: Finding = {
  status: 'dead_load_unstable',
  message: 'A mechanism proves that it cannot carry its dead load.',
};

function stagesOf({ structure, actions = [] }: MeshedInput): { plane: PlaneStructure; dead: Stage; live: Stage } {
  const plane = new PlaneStructure(structure);
  return {
    plane,
    dead: { actions: structure.dead, forces: plane.forcesOf(structure.dead, [0, -1]) },
    live: { actions, forces: plane.forcesOf(actions, [0, 0]) },
  };
}

/** Bounds on the multiplier of the load's forces. Heat and movement of supports do not change it. */
export function meshedCollapse(input: MeshedInput): Outcome {
  const { plane, dead, live } = stagesOf(input);
  const { finding, fields } = boundsOf(plane, dead.forces, [['', live.forces]], input.bracket_percent);
  if (finding.status === 'invalid') return { finding, fields };
  const force_kN = plane.total(live.forces);
  const [lower, upper] = [finding.factor_lower ?? undefined, finding.factor_upper ?? undefined];
  const columns = {
    force_kN,
    collapse_lower_kN: lower && lower * force_kN,
    collapse_upper_kN: upper && upper * force_kN,
    verdict: verdictOf({ status: finding.status as Parameters<typeof verdictOf>[0]['status'], lower, upper }, 1),
    required_factor: 1,
  };
  return { finding: { ...finding, ...columns }, fields };
}

/** Bounds on the horizontal acceleration of the structure's own mass, in g. */
export function meshedTilt(input: MeshedInput): Outcome {
  const { plane, dead } = stagesOf(input);
  const inertia = DIRECTIONS.map(([name, sign]): [string, Forces] => [
    name,
    { sides: [], points: [], body: dead.forces.body.map((weight) => sideways(weight, sign)) },
  ]);
  return boundsOf(plane, dead.forces, inertia, input.bracket_percent);
}

function boundsOf(plane: PlaneStructure, dead: Forces, lives: [string, Forces][], bracketPercent: number): Outcome {
  const limit = limitStructure(plane, [dead, ...lives.map(([, forces]) => forces)]);
  if (typeof limit === 'string') return withoutFields({ status: 'invalid', message: limit });
  const { structure, loads } = limit;
  const crossings = lives.map(([name, forces], k) => fixedCrossing(name, plane.total(forces), loads[k + 1]));
  return boundsOutcome(findCollapse({ structure, dead: loads[0], crossings, bracket: bracketPercent / 100 }), 1);
}

/** Stresses, cracks and displacements under the dead load and then the live load. */
export function meshedService(input: MeshedInput): Outcome {
  const { plane, dead, live } = stagesOf(input);
  const limit = limitStructure(plane, [dead.forces, live.forces]);
  const test = (liveFactor: number): Standing['verdict'] =>
    typeof limit === 'string'
      ? 'open'
      : carries(limit.structure, combineLoads(limit.loads[0], liveFactor, limit.loads[1]), PROOF_TRIANGLES).verdict;
  // Finite elements can find a state beyond the true collapse load, so the limit theorems decide what is carried.
  const verdict = test(1);
  if (verdict === 'falls') return withoutFields(!input.actions || test(0) === 'falls' ? FALLS : notCarried());

  const model = new ElasticMesh(plane, [dead, live]);
  const { equilibrium } = model;
  const settled = equilibrium.load(equilibrium.unloaded, model.loading(dead), 1, 'dead');
  if (typeof settled === 'string') return withoutFields(test(0) === 'falls' ? FALLS : failed(settled));
  const state = input.actions ? equilibrium.load(settled, model.loading(live), 1, 'live') : settled;
  if (typeof state === 'string') return withoutFields(failed(state));

  const force = plane.total(live.forces);
  return {
    finding: {
      status: 'ok',
      ...measureColumns(model.measures(state, settled)),
      force_kN: input.actions ? force : null,
      warnings: warningsOf(verdict === 'open' && UNPROVEN, typeof limit === 'string' && limit),
    },
    fields: { ...model.fields(state), load_path: loadPathRows(model, [...new Set([settled, state])], force) },
  };
}
