import { Body } from '../mechanics/body.js';
import { triangleOf } from '../mesh/mesh.js';
import { refine } from '../mesh/refine.js';
import { locateGap } from './gap.js';
import type { StressField } from './lower-bound.js';
import { type Lower, MeshBounds, type Upper } from './mesh-bounds.js';

/** Refinement stops at this many triangles, unless told otherwise. */
export const MAX_TRIANGLES = 16_000;

/** The gap falls about as the number of triangles to the power of minus this. */
const CONVERGENCE = 0.75;

/** One refinement multiplies the number of triangles by no more, and no less, than these. */
const MOST_GROWTH = 2.2;
const LEAST_GROWTH = 1.2;

/** It aims for this many times the triangles that should suffice, since falling just short costs another solve. */
const OVERSHOOT = 1.08;

/** Each triangle's error is at least this, so that where no gap is known all are refined alike. */
const LEAST_ERROR = 1e-100;

/**
 * Stress changes slowly along the direction of greatest compression, and slip lines lie within 45° of it.
 * Triangles are made about twice as long that way.
 */
const ANISOTROPY = 0.6;

/** A node that holds this share of the lower bound's plastic flow limits it on its own. */
const FOCUS_SHARE = 0.2;

/**
 * A mesh that is finer where the bounds disagree, by enough to shrink their gap `excess` times, or to take one step
 * towards that.
 */
export function refineBetween(
  bounds: MeshBounds,
  { field, rates }: Lower,
  upper: Upper | undefined,
  excess: number,
  maxTriangles: number,
): MeshBounds {
  const { structure, mesh } = bounds.body;
  const gaps = field && upper ? locateGap(field, upper.balance).inTriangles : new Float64Array(bounds.triangles);
  const errors = gaps.map((gap) => Math.max(Math.abs(gap) || 0, LEAST_ERROR));
  const anisotropy = field ? anisotropyOf(bounds.body, field, errors) : new Float64Array(mesh.xy.length);
  const needed = OVERSHOOT * excess ** (1 / CONVERGENCE);
  const steps = Math.ceil(Math.log(needed) / Math.log(MOST_GROWTH));
  const growth = Number.isFinite(steps) ? Math.max(LEAST_GROWTH, needed ** (1 / Math.max(1, steps))) : MOST_GROWTH;
  const goal = Math.min(maxTriangles, bounds.triangles * growth);
  const finer = refine(mesh, errors, anisotropy, goal, fociOf(bounds.body, rates));
  return new MeshBounds(new Body(structure, finer), bounds.conditions);
}

/** Nodes that limit the lower bound. The gap is large only where the mechanism moves, so it can miss them. */
function fociOf({ mesh }: Body, rates: Float64Array): number[] {
  const flow = new Float64Array(mesh.xy.length / 2);
  for (let h = 0; h < mesh.corners.length; h++)
    flow[mesh.corners[h]] += Math.hypot(rates[3 * h] - rates[3 * h + 1], rates[3 * h + 2]);
  const total = flow.reduce((sum, value) => sum + value, 0);
  return [...flow.keys()].filter((node) => flow[node] > FOCUS_SHARE * total);
}

/** At each node, the mean direction of least compression in the triangles round it. */
function anisotropyOf({ mesh }: Body, { stresses }: StressField, weights: Float64Array): Float64Array {
  const anisotropy = new Float64Array(mesh.xy.length);
  const totals = new Float64Array(mesh.xy.length / 2);
  for (let h = 0; h < mesh.corners.length; h++) {
    const difference = (stresses[3 * h] - stresses[3 * h + 1]) / 2;
    const shear = stresses[3 * h + 2];
    const share = weights[triangleOf(h)] / (Math.sqrt(difference * difference + shear * shear) || 1);
    anisotropy[2 * mesh.corners[h]] += share * difference;
    anisotropy[2 * mesh.corners[h] + 1] += share * shear;
    totals[mesh.corners[h]] += weights[triangleOf(h)];
  }
  return anisotropy.map((sum, k) => (ANISOTROPY * sum) / totals[k >> 1] || 0);
}
