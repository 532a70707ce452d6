import { blockVelocity, yieldingOf } from '../mechanics/blocks.js';
import { type Flow, flowAgainst, jointFlow, jumpFlow, propFlow, strainFlow } from '../mechanics/strength.js';
import type { Loads } from '../mechanics/structure.js';
import { sideVector, triangleOf } from '../mesh/mesh.js';
import { dot, minus, norm, rightOf, unit, type Vec } from '../mesh/plane.js';
import { controlOn, jointRates, jumpOn, type Mechanism, powerOf, strainRate } from './mechanism.js';

/**
 * A mechanism is rejected if the whole load, working on its breaches of the flow rule, could do over this share of the
 * power.
 */
const FLOW_TOLERANCE = 1e-5;

/**
 * With no weight and no cohesion any motion gives a factor of 0, so breaches must also be under this share of the live
 * power.
 */
const LIVE_POWER_TOLERANCE = 1e-3;

/**
 * A proof of collapse under dead load allows breaches to explain only this share of the excess of power over
 * dissipation.
 */
const EXCESS_POWER_TOLERANCE = 1e-2;

/** The work balance of a mechanism, found from its velocities alone. It serves for any live load. */
export interface Balance {
  readonly mechanism: Mechanism;
  /** Power dissipated in each triangle, on each leading side and in each joint. */
  readonly inTriangles: Float64Array;
  readonly onSides: Float64Array;
  readonly inJoints: Float64Array;
  readonly dissipation: number;
  readonly deadPower: number;
  readonly deadLoad: number;
  /** The breaches of the flow rule, as one velocity. In regions they meet the load spread over the body's extent. */
  readonly violation: number;
}

export function balanceOf(mechanism: Mechanism, dead: Loads): Balance {
  const { body } = mechanism;
  const { mesh, structure } = body;
  const inTriangles = new Float64Array(mesh.regions.length);
  const onSides = new Float64Array(mesh.corners.length);
  const inJoints = new Float64Array(structure.joints.length);
  let dissipation = 0;
  let violation = 0;
  const book = (account: Float64Array, k: number, flow: Flow, weight: number, length: number): void => {
    account[k] += weight * flow.dissipation;
    dissipation += weight * flow.dissipation;
    violation += (weight * flow.violation) / length;
  };
  for (const [j, joint] of structure.joints.entries())
    book(inJoints, j, jointFlow(joint, ...jointRates(mechanism, joint)), 1, 1);
  const velocityOf = (block: number, at: Vec): Vec => blockVelocity(structure.blocks, mechanism.motions, block, at);
  for (const prop of structure.props ?? [])
    dissipation += propFlow(prop.limit, yieldingOf(prop, velocityOf)).dissipation;
  for (let h = 0; h < mesh.corners.length; h++) {
    const e = triangleOf(h);
    const section = body.extent * body.thickness(e);
    const [exx, eyy, gxy] = strainRate(mechanism, h);
    book(inTriangles, e, strainFlow(body.region(e).strength, exx, eyy, gxy), body.volume(e) / 3, section);
    if (!body.leads(h)) continue;
    const line = body.line(h);
    const side = sideVector(mesh, h);
    const along = unit(side);
    for (let k = 0; k < 3; k++) {
      const jump = jumpOn(mechanism, h, k);
      const slides = line !== undefined && 'strength' in line;
      const flow = slides
        ? jumpFlow(line.strength, dot(jump, rightOf(along)), dot(jump, along))
        : flowAgainst(Infinity, norm(jump));
      book(onSides, h, flow, (norm(side) * body.thickness(e)) / 3, section);
      if (line?.kind !== 'tie' || k === 2) continue;
      const stretch = dot(minus(controlOn(mechanism, h, k + 1), controlOn(mechanism, h, k)), along);
      book(onSides, h, flowAgainst(line.yieldForce, Math.abs(stretch)), 1, 1);
    }
  }
  const deadPower = powerOf(mechanism, dead);
  return { mechanism, inTriangles, onSides, inJoints, dissipation, deadPower, deadLoad: body.total(dead), violation };
}

export interface UpperCertificate {
  /** (dissipation - dead power) / live power, with the breaches charged too. Infinity unless the checks pass. */
  readonly factor: number;
  readonly flowResidual: number;
}

/** The kinematic theorem: the live load cannot pass the multiplier at which it drives this mechanism. */
export function certifyUpper(balance: Balance, live: Loads): UpperCertificate {
  return certifyPower(balance, powerOf(balance.mechanism, live), balance.mechanism.body.total(live));
}

/** Likewise, for a live load whose power in the mechanism, and sum of magnitudes, are known. */
export function certifyPower(balance: Balance, livePower: number, liveLoad: number): UpperCertificate {
  const { dissipation, deadPower, deadLoad, violation } = balance;
  const factor = (dissipation - deadPower) / livePower;
  const hidden = violation * (deadLoad + Math.abs(factor) * liveLoad);
  const flowResidual = hidden / (dissipation + Math.abs(deadPower)) || 0;
  const sound =
    violation * liveLoad < LIVE_POWER_TOLERANCE * livePower &&
    flowResidual <= FLOW_TOLERANCE &&
    Number.isFinite(factor + violation);
  return { factor: sound ? factor + hidden / livePower : Infinity, flowResidual };
}

/** Whether the dead load alone drives the mechanism, by a margin that breaches of the flow rule cannot explain. */
export function provesCollapse({ dissipation, deadPower, deadLoad, violation }: Balance): boolean {
  return (
    violation * deadLoad < EXCESS_POWER_TOLERANCE * (deadPower - dissipation) &&
    violation * deadLoad < FLOW_TOLERANCE * deadPower
  );
}
