import { fabricCautions } from '../../model/bridge/cautions.js';
import type { DeadLoadInput } from '../../model/bridge/elastic-input.js';
import type { Fields, Outcome } from '../../model/tables/fields.js';
import { warningsOf } from '../../model/tables/results.js';
import { drawingFields } from '../bridge/drawing.js';
import { type BridgeStructure, withFillAsWeight } from '../bridge/structure.js';
import { ConicSolver } from '../conic/solver.js';
import { blockRows } from '../elastic/block-fields.js';
import { failed, withoutFields } from '../elastic/elastic-outcome.js';
import { thrustPoint } from '../elastic/fibre-section.js';
import { tripleAt } from '../elastic/program.js';
import { certifyLower } from '../limit/certify-stresses.js';
import { LowerBound } from '../limit/lower-bound.js';
import { carries } from '../limit/stability.js';
import { Body, NO_LOADS } from '../mechanics/body.js';
import { GROUND } from '../mechanics/structure.js';
import { between, minus, rightOf, unit } from '../mesh/plane.js';

/** The geometric factor is sought between the inverse of this and this. */
const WIDEST_FACTOR = 1000;

/** It is found to within this share. */
const FACTOR_TOLERANCE = 1e-4;

/** A joint's thrust under this share of the abutment's is the optimiser's noise, and has no place on the line. */
const NO_THRUST = 1e-6;

interface ThrustLine {
  readonly support: string;
  readonly extreme: 'least' | 'greatest';
  /** For the one-metre slice; Infinity if nothing limits it. */
  readonly thrust: number;
  readonly jointForces?: Float64Array;
}

/** The least and greatest thrust on the abutments, and the geometric factor of safety, with the fill as weight. */
export function thrust({ fabric, width_m, cautions }: DeadLoadInput): Outcome {
  const bridge = withFillAsWeight(fabric);
  const { verdict } = carries(bridge.structure, bridge.dead);
  const geometric_factor = geometricFactor(bridge);
  if (verdict === 'falls') {
    const message = 'With the fill as weight alone, a mechanism proves that it cannot carry its dead load.';
    return withoutFields({ status: 'dead_load_unstable', geometric_factor, message });
  }
  const lines = verdict === 'stands' ? extremeLines(bridge) : undefined;
  if (!lines) return withoutFields(failed('unchecked'));

  const thrusts = lines.map((line) => line.thrust * width_m);
  const greatest = Math.max(...thrusts);
  const warnings = warningsOf(
    greatest === Infinity && 'A straight line fits within the ring, so only crushing could limit the thrust.',
    geometric_factor === null && `The ring could be over ${WIDEST_FACTOR} times thinner.`,
    ...fabricCautions(fabric),
    ...cautions,
  );
  const thrust_max_kN = greatest === Infinity ? null : greatest;
  return {
    finding: { status: 'ok', width_m, thrust_min_kN: Math.min(...thrusts), thrust_max_kN, geometric_factor, warnings },
    fields: {
      elastic_blocks: blockRows(bridge.structure.blocks),
      thrust_lines: lines.flatMap((line) => lineRows(bridge, line, width_m)),
      ...drawingFields(bridge),
    },
  };
}

/** Nothing, unless every line passes the certifier. The two abutments of a single span take the same thrust. */
function extremeLines(bridge: BridgeStructure): ThrustLine[] | undefined {
  const { structure, dead, supports } = bridge;
  const body = Body.coarse(structure, dead);
  const bound = new LowerBound(body, body.total(dead));
  const solver = new ConicSolver(bound.program);
  const lines: ThrustLine[] = [];
  for (const k of supports.length > 2 ? [0, supports.length - 1] : [0]) {
    const outward = outwardForces(bridge, k);
    for (const extreme of ['least', 'greatest'] as const) {
      const cost = outward.map((share) => (extreme === 'least' ? share : -share));
      const solution = solver.solve({ dead: bound.loadRows(dead), cost });
      const line = { support: supports[k].name, extreme };
      const field = bound.field(solution);
      if (solution.status === 'unbounded' && extreme === 'greatest') lines.push({ ...line, thrust: Infinity });
      else if (solution.status !== 'solved' || certifyLower(body, field, dead, NO_LOADS).factor !== 0) return undefined;
      else
        lines.push({
          ...line,
          thrust: outward.reduce((sum, share, j) => sum + share * solution.x[j], 0),
          jointForces: field.jointForces,
        });
    }
  }
  return lines;
}

/** How much each force of each joint pushes an abutment's ground away from the bridge. */
function outwardForces({ structure, supports }: BridgeStructure, support: number): Float64Array {
  const shares = new Float64Array(3 * structure.joints.length);
  for (const j of supports[support].joints) {
    const { from, to, ahead } = structure.joints[j];
    const along = unit(minus(to, from));
    const sign = (ahead === GROUND ? 1 : -1) * (support === 0 ? -1 : 1);
    shares.set(
      [rightOf(along)[0], rightOf(along)[0], along[0]].map((share) => sign * share),
      3 * j,
    );
  }
  return shares;
}

/** By bisection: the most that the bed joints of the arches can shrink about their middles, with the weights unchanged. */
function geometricFactor({ structure, dead, fabric }: BridgeStructure): number | null {
  const arches = new Set(fabric.spans.map((_, k) => `span ${k + 1}`));
  const stands = (factor: number): boolean => {
    const joints = structure.joints.map((joint) => {
      if (joint.kind !== 'bed' || !arches.has(joint.part)) return joint;
      const [from, to] = [-1, 1].map((end) => between(joint.from, joint.to, (1 + end / factor) / 2));
      return { ...joint, from, to };
    });
    return carries({ ...structure, joints }, dead).verdict === 'stands';
  };
  let [safe, unsafe] = stands(1) ? [1, WIDEST_FACTOR] : [1 / WIDEST_FACTOR, 1];
  if (safe < 1 ? !stands(safe) : stands(unsafe)) return null;
  while (unsafe > safe * (1 + FACTOR_TOLERANCE)) {
    const middle = Math.sqrt(safe * unsafe);
    if (stands(middle)) safe = middle;
    else unsafe = middle;
  }
  return safe;
}

function lineRows(
  { structure }: BridgeStructure,
  line: ThrustLine,
  width: number,
): NonNullable<Fields['thrust_lines']> {
  const { support, extreme, jointForces } = line;
  return structure.joints.flatMap((one, joint) => {
    const forces = jointForces && tripleAt(jointForces, joint);
    const at = forces && one.kind === 'bed' && thrustPoint(one, forces, NO_THRUST * Math.abs(line.thrust));
    if (!at) return [];
    const place = { joint, part: one.part, thrust_x_m: at[0], thrust_y_m: at[1] };
    return [{ support, extreme, thrust_kN: line.thrust * width, ...place, normal_kN: (forces[0] + forces[1]) * width }];
  });
}
