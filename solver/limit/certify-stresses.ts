import { blockForces } from '../mechanics/blocks.js';
import { type Body, bodyForce, combineLoads } from '../mechanics/body.js';
import { propExcess, stressExcess, tractionExcess } from '../mechanics/strength.js';
import { type BlockForce, GROUND, type Loads } from '../mechanics/structure.js';
import { cornerAt, NONE, next, sideVector, triangleCount, triangleOf } from '../mesh/mesh.js';
import { between, dot, minus, norm, plus, rightOf, times, unit, type Vec } from '../mesh/plane.js';
import { BlockStatics } from './block-statics.js';
import type { StressField } from './lower-bound.js';

/** On the sum of all out-of-balance forces, and on the worst excess over strength; both relative to the loads. */
const STRESS_TOLERANCE = 1e-6;

export interface LowerCertificate {
  /** The field's multiplier; -Infinity unless the checks pass. */
  readonly factor: number;
  readonly equilibriumResidual: number;
  readonly yieldResidual: number;
}

/**
 * The static theorem: a field in equilibrium and nowhere beyond strength is carried. Residuals are relative to the loads,
 * never to the field, because confined fill can hold any stress at all.
 */
export function certifyLower(body: Body, field: StressField, dead: Loads, live: Loads): LowerCertificate {
  const loads = combineLoads(dead, field.factor, live);
  const total = body.total(dead) + Math.abs(field.factor) * body.total(live);
  const blocks = BlockStatics.of(body.structure);
  const onBlocks = blocks.resultants([...blockForces(body.structure.blocks, loads), ...contactForces(body, field)]);
  const inRegions = triangleImbalance(body, field, loads) + sideImbalance(body, field, loads);
  const ofProps = body.structure.props?.map(({ limit }, k) => propExcess(limit, field.propForces[k])) ?? [];
  const excess = Math.max(blocks.excess(field.jointForces), regionExcess(body, field), ...ofProps);
  return judge(field.factor, inRegions + blocks.imbalance(onBlocks, field.jointForces), excess, total);
}

/** `imbalance` and `excess` are forces, and `total` is the sum of the loads. */
export function judge(factor: number, imbalance: number, excess: number, total: number): LowerCertificate {
  const equilibriumResidual = imbalance === 0 ? 0 : imbalance / total;
  const yieldResidual = excess === 0 ? 0 : excess / total;
  const sound = equilibriumResidual <= STRESS_TOLERANCE && yieldResidual <= STRESS_TOLERANCE;
  return { factor: sound ? factor : -Infinity, equilibriumResidual, yieldResidual };
}

/** σ n at a corner. */
export function tractionAt({ stresses }: StressField, corner: number, [nx, ny]: Vec): Vec {
  const k = 3 * corner;
  return [stresses[k] * nx + stresses[k + 2] * ny, stresses[k + 2] * nx + stresses[k + 1] * ny];
}

/** The force on side h from outside, as two parts: that of the traction at its start, and that at its end. */
function sideForces(body: Body, field: StressField, h: number): [Vec, Vec] {
  const normal = times(rightOf(sideVector(body.mesh, h)), body.thickness(triangleOf(h)) / 2);
  return [tractionAt(field, h, normal), tractionAt(field, next(h), normal)];
}

/** Stress is linear, so its divergence is constant, and the balance of the whole triangle proves it at every point. */
function triangleImbalance(body: Body, field: StressField, loads: Loads): number {
  let sum = 0;
  for (let e = 0; e < triangleCount(body.mesh); e++) {
    let force = bodyForce(body.region(e), loads, body.volume(e));
    for (let h = 3 * e; h < 3 * e + 3; h++) force = plus(force, plus(...sideForces(body, field, h)));
    sum += norm(force);
  }
  return sum;
}

function sideImbalance(body: Body, field: StressField, { strips }: Loads): number {
  const { mesh } = body;
  let sum = 0;
  const applied = new Map<number, Vec[]>();
  for (const { side, start, end, traction } of body.loadedSides(strips)) {
    const forces = traction.map((value) => times(value, norm(sideVector(mesh, side)) / 2));
    if (end - start < 1) sum += norm(forces[0]) + norm(forces[1]);
    applied.set(side, applied.get(side)?.map((force, k) => plus(force, forces[k])) ?? forces);
  }
  const atVertices = new Map<number, Vec>();
  for (let h = 0; h < mesh.corners.length; h++) {
    const line = body.line(h);
    if (!body.leads(h) || line?.kind === 'contact') continue;
    const own = sideForces(body, field, h);
    const facing = mesh.twins[h] === NONE ? undefined : sideForces(body, field, mesh.twins[h]);
    const tie = line?.kind === 'tie' ? field.tieForces.get(h) : undefined;
    for (let k = 0; k < 2; k++) {
      let force = minus(applied.get(h)?.[k] ?? [0, 0], facing ? plus(own[k], facing[1 - k]) : own[k]);
      if (line?.kind === 'support') force = [line.held[0] ? 0 : force[0], line.held[1] ? 0 : force[1]];
      if (tie) {
        const along = unit(sideVector(mesh, h));
        const vertex = mesh.corners[k === 0 ? h : next(h)];
        force = plus(force, times(along, tie[k + 1] - tie[k]));
        atVertices.set(vertex, plus(atVertices.get(vertex) ?? [0, 0], times(along, k === 0 ? tie[0] : -tie[2])));
      }
      sum += norm(force);
    }
  }
  for (const [vertex, [x, y]] of atVertices)
    sum += norm([body.holds(vertex, 0) ? 0 : x, body.holds(vertex, 1) ? 0 : y]);
  return sum;
}

/** What the regions and the props do to the blocks. */
export function contactForces(body: Body, field: StressField): BlockForce[] {
  const { props = [] } = body.structure;
  const ofRegions = body.boundary.flatMap((h) => {
    const line = body.line(h);
    if (line?.kind !== 'contact' || line.block === GROUND) return [];
    return sideForces(body, field, h).map((force, k) => ({
      block: line.block,
      at: between(cornerAt(body.mesh, h), cornerAt(body.mesh, next(h)), (1 + k) / 3),
      force: times(force, -1),
    }));
  });
  const ofProps = props.flatMap(({ block, bearsOn = GROUND, at, direction }, k) => [
    { block, at, force: times(direction, field.propForces[k]) },
    { block: bearsOn, at, force: times(direction, -field.propForces[k]) },
  ]);
  return [...ofRegions, ...ofProps];
}

/** As a force: an excess of stress is taken over the body's whole extent. Strength is convex, so corners suffice. */
function regionExcess(body: Body, field: StressField): number {
  const { stresses } = field;
  let worst = 0;
  for (let h = 0; h < body.mesh.corners.length; h++) {
    const e = triangleOf(h);
    const line = body.line(h);
    let excess = stressExcess(body.region(e).strength, stresses[3 * h], stresses[3 * h + 1], stresses[3 * h + 2]);
    if (line && 'strength' in line && body.leads(h)) {
      const along = unit(sideVector(body.mesh, h));
      for (const corner of [h, next(h)]) {
        const traction = tractionAt(field, corner, rightOf(along));
        excess = Math.max(excess, tractionExcess(line.strength, dot(traction, rightOf(along)), dot(traction, along)));
      }
    }
    worst = Math.max(worst, excess * body.extent * body.thickness(e));
    if (line?.kind !== 'tie') continue;
    for (const force of field.tieForces.get(h) ?? []) worst = Math.max(worst, Math.abs(force) - line.yieldForce);
  }
  return worst;
}
