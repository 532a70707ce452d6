import { UNPROVEN } from '../elastic/elastic-outcome.js';
import { carries, type Stability } from '../limit/stability.js';
import { Body, combineLoads } from '../mechanics/body.js';
import type { Structure } from '../mechanics/structure.js';
import type { Stage } from './elastic-mesh.js';
import { limitStructure } from './limit-structure.js';
import type { PlaneStructure } from './plane-structure.js';
import { NO_TENSION } from './stages.js';

/** Unless told otherwise, a mesh is refined up to this many triangles to settle whether its load is carried. */
const PROOF_TRIANGLES = 1000;

/**
 * Where masonry with no tensile strength leaves the question open, it is asked again with a little: the stress under
 * which a column of it would hang, if the column were this share of the structure's extent.
 */
const HANGING_SHARE = 0.01;

export interface Proof {
  readonly verdict: Stability['verdict'];
  readonly warnings: readonly string[];
}

/** Asks the limit theorems whether a meshed structure carries its dead load and `factor` times its live load. */
export function proveCarried(
  plane: PlaneStructure,
  [dead, live]: readonly [Stage, Stage],
  factor: number,
  maxTriangles = PROOF_TRIANGLES,
): Proof {
  if (plane.total(dead.forces) + factor * plane.total(live.forces) === 0) return { verdict: 'stands', warnings: [] };
  const limit = limitStructure(plane, [dead.forces, live.forces]);
  if (typeof limit === 'string') return { verdict: 'open', warnings: [UNPROVEN, limit] };
  const { structure } = limit;
  const loads = combineLoads(limit.loads[0], factor, limit.loads[1]);
  const weight = plane.unbondedWeight(dead.forces);
  // Refinement seldom settles it for heavy masonry with no tension.
  const { verdict } = carries(structure, loads, weight > 0 ? 0 : maxTriangles);
  if (verdict !== 'open') return { verdict, warnings: [] };
  if (weight === 0) return { verdict, warnings: [UNPROVEN] };

  const tension = Number((HANGING_SHARE * weight * Body.coarse(structure).extent).toPrecision(2));
  const bonded = carries(withTension(structure, tension), loads, maxTriangles).verdict;
  if (bonded === 'falls') return { verdict: bonded, warnings: [] };
  const proviso = `The load is proven to be carried only if the masonry can take a tension of ${tension} kPa.`;
  return { verdict: 'open', warnings: bonded === 'stands' ? [proviso] : [UNPROVEN, NO_TENSION] };
}

function withTension(structure: Structure, tension: number): Structure {
  const regions = structure.regions.map((region) => {
    const { strength } = region;
    return 'tension' in strength && strength.tension === 0 ? { ...region, strength: { ...strength, tension } } : region;
  });
  return { ...structure, regions };
}
