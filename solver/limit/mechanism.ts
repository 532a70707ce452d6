import type { Triple } from '../conic/program.js';
import { blockForces, blockVelocity } from '../mechanics/blocks.js';
import { type Body, bodyForce } from '../mechanics/body.js';
import type { Joint, Loads } from '../mechanics/structure.js';
import { cornerAt, NONE, next, previous, sideVector, triangleArea, triangleCount, triangleOf } from '../mesh/mesh.js';
import { between, dot, minus, norm, rightOf, unit, type Vec } from '../mesh/plane.js';

/** A velocity field. Each triangle has its own control points, so nothing here presumes that it is continuous. */
export interface Mechanism {
  readonly body: Body;
  /** (vx, vy, spin) of each block. */
  readonly motions: Float64Array;
  /** At [4h, 4h + 4): the Bernstein control velocity of corner h, then of the middle of side h. */
  readonly controls: Float64Array;
}

/** Two-point Gauss rule on [0, 1], each point with weight ½: exact for a linear traction times a quadratic velocity. */
export const GAUSS_SHARES = [0.5 - Math.sqrt(3) / 6, 0.5 + Math.sqrt(3) / 6] as const;

export const bernstein = (t: number): Triple => [(1 - t) ** 2, 2 * t * (1 - t), t * t];

/** Control velocity k (0, 1 or 2) along side h. */
export function controlOn({ controls }: Mechanism, h: number, k: number): Vec {
  const at = k === 2 ? 4 * next(h) : 4 * h + 2 * k;
  return [controls[at], controls[at + 1]];
}

/** (εx, εy, γ) at corner h. */
export function strainRate({ body, controls }: Mechanism, h: number): Triple {
  const before = previous(h);
  const [ax, ay] = sideVector(body.mesh, h);
  const [bx, by] = sideVector(body.mesh, before);
  const area = triangleArea(body.mesh, triangleOf(h));
  const [uAhead, vAhead] = [controls[4 * h + 2] - controls[4 * h], controls[4 * h + 3] - controls[4 * h + 1]];
  const [uBack, vBack] = [controls[4 * before + 2] - controls[4 * h], controls[4 * before + 3] - controls[4 * h + 1]];
  return [
    (-by * uAhead - ay * uBack) / area,
    (bx * vAhead + ax * vBack) / area,
    (bx * uAhead + ax * uBack - by * vAhead - ay * vBack) / area,
  ];
}

/** Velocity of what lies beyond side h less the side's own, at control point k. The ground beyond a support is at rest. */
export function jumpOn(mechanism: Mechanism, h: number, k: number): Vec {
  const { mesh, structure } = mechanism.body;
  const own = controlOn(mechanism, h, k);
  if (mesh.twins[h] !== NONE) return minus(controlOn(mechanism, mesh.twins[h], 2 - k), own);
  const line = mechanism.body.line(h);
  if (line?.kind === 'support') return [line.held[0] ? -own[0] : 0, line.held[1] ? -own[1] : 0];
  if (line?.kind !== 'contact') return [0, 0];
  const at = between(cornerAt(mesh, h), cornerAt(mesh, next(h)), k / 2);
  return minus(blockVelocity(structure.blocks, mechanism.motions, line.block, at), own);
}

/** The rates of opening at the two ends of a joint, and of slip of `ahead` towards `to`. */
export function jointRates({ body, motions }: Mechanism, { from, to, behind, ahead }: Joint): Triple {
  const { blocks } = body.structure;
  const jump = (at: Vec): Vec =>
    minus(blockVelocity(blocks, motions, ahead, at), blockVelocity(blocks, motions, behind, at));
  const along = unit(minus(to, from));
  return [dot(jump(from), rightOf(along)), dot(jump(to), rightOf(along)), dot(jump(from), along)];
}

/** The power of the loads. */
export function powerOf(mechanism: Mechanism, loads: Loads): number {
  const { body, motions, controls } = mechanism;
  const { blocks } = body.structure;
  let power = 0;
  for (const { block, at, force } of blockForces(blocks, loads))
    power += dot(force, blockVelocity(blocks, motions, block, at));
  const actsOnRegions = norm(loads.acceleration) > 0 || loads.upthrust !== undefined;
  for (let e = 0; actsOnRegions && e < triangleCount(body.mesh); e++) {
    const [fx, fy] = bodyForce(body.region(e), loads, body.volume(e) / 6);
    for (let k = 12 * e; k < 12 * e + 12; k += 2) power += fx * controls[k] + fy * controls[k + 1];
  }
  for (const { side, start, end, traction } of body.loadedSides(loads.strips)) {
    const weight = ((end - start) * norm(sideVector(body.mesh, side))) / 2;
    for (const share of GAUSS_SHARES) {
      const force = between(traction[0], traction[1], share);
      for (const [k, shape] of bernstein(start + share * (end - start)).entries()) {
        power += weight * shape * dot(force, controlOn(mechanism, side, k));
      }
    }
  }
  return power;
}

/** The speed of the fastest corner of each block. */
export function blockSpeeds({ body, motions }: Mechanism): number[] {
  const { blocks } = body.structure;
  return blocks.map(({ outline }, block) =>
    Math.max(...outline.map((at) => norm(blockVelocity(blocks, motions, block, at)))),
  );
}

/** The speed of the fastest corner of any block or triangle. */
export function topSpeed(mechanism: Mechanism): number {
  let top = blockSpeeds(mechanism).reduce((a, b) => Math.max(a, b), 0);
  for (let h = 0; h < mechanism.controls.length / 4; h++) top = Math.max(top, norm(controlOn(mechanism, h, 0)));
  return top;
}
