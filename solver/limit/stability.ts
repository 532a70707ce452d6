import { Body, combineLoads, NO_LOADS } from '../mechanics/body.js';
import type { Loads, Structure } from '../mechanics/structure.js';
import { between, minus, rightOf, times, unit } from '../mesh/plane.js';
import { MAX_TRIANGLES, refineBetween } from './adapt.js';
import { provesCollapse } from './certify-mechanism.js';
import type { StressField } from './lower-bound.js';
import type { Mechanism } from './mechanism.js';
import { expectedLoadOf, MeshBounds, settingsFor } from './mesh-bounds.js';

export interface Stability {
  /** Only a stress field proves that it stands, and only a mechanism that it falls. */
  readonly verdict: 'stands' | 'falls' | 'open';
  /** On the mesh where the test ended. */
  readonly bounds: MeshBounds;
  readonly field?: StressField;
  readonly mechanism?: Mechanism;
}

/** Only the sign of the answer matters, so the optimiser need be no more precise than for a bracket of 1 %. */
const BRACKET = 0.01;

/** Whether a structure carries these loads as they are. */
export function carries(structure: Structure, loads: Loads, maxTriangles = MAX_TRIANGLES): Stability {
  const body = Body.coarse(structure, loads);
  const conditions = { dead: loads, expectedLoad: expectedLoadOf(body, loads), settings: settingsFor(BRACKET) };
  return testDeadLoad(new MeshBounds(body, conditions), maxTriangles);
}

/**
 * A structure may carry some multiple of a live load and yet fall without it, so the dead load has a test of its own.
 * While it is undecided, the mesh is refined by the bounds on how much thrust the joints could spare.
 */
export function testDeadLoad(start: MeshBounds, maxTriangles: number): Stability {
  let margin = marginLoad(start);
  for (let bounds = start; ; ) {
    const lower = bounds.lower();
    if (lower.factor === 0) return { verdict: 'stands', bounds, field: lower.field };
    let spare = bounds.lower(margin);
    if (spare.factor > 0) {
      // The joints have too much thrust, not too little: they crush.
      margin = combineLoads(NO_LOADS, -1, margin);
      spare = bounds.lower(margin);
    }
    const upper = bounds.upper(margin, spare.field);
    // If no thrust at all can be found for the joints, the margin has no bounds, and the dead load is tried alone.
    const { balance } = (spare.field || (upper && provesCollapse(upper.balance)) ? upper : bounds.upper()) ?? {};
    if (balance && provesCollapse(balance)) return { verdict: 'falls', bounds, mechanism: balance.mechanism };
    if (bounds.triangles === 0 || bounds.triangles >= maxTriangles) return { verdict: 'open', bounds };
    bounds = refineBetween(bounds, spare, upper, Infinity, maxTriangles);
  }
}

/** Forces that take an even thrust out of every joint; without joints, more of the dead load. */
function marginLoad({ body, conditions }: MeshBounds): Loads {
  const { joints } = body.structure;
  if (joints.length === 0) return conditions.dead;
  const forces = joints.flatMap(({ from, to, behind, ahead }) => {
    const at = between(from, to, 0.5);
    const thrust = times(rightOf(unit(minus(to, from))), conditions.expectedLoad / joints.length);
    return [
      { block: ahead, at, force: thrust },
      { block: behind, at, force: times(thrust, -1) },
    ];
  });
  return { ...NO_LOADS, forces };
}
