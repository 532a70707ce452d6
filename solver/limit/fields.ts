import type { Fields } from '../../model/tables/fields.js';
import { blockVelocity, yieldingOf } from '../mechanics/blocks.js';
import { propFlow } from '../mechanics/strength.js';
import { GROUND } from '../mechanics/structure.js';
import { cornerAt, triangleCount } from '../mesh/mesh.js';
import { between, distance } from '../mesh/plane.js';
import { polygonWkt } from '../mesh/wkt.js';
import { balanceOf } from './certify-mechanism.js';
import type { Collapse } from './collapse.js';
import { controlOn, type Mechanism, strainRate, topSpeed } from './mechanism.js';
import { jointMotions } from './mode.js';

const finite = (value: number | undefined): number | null =>
  value !== undefined && Number.isFinite(value) ? value : null;

const numberOf = (block: number): number | null => (block === GROUND ? null : block);

/** A thrust under this share of the loads is the optimiser's noise, and has no place on its joint. */
const NO_THRUST = 1e-6;

/** Likewise for the rate at which a link yields, as a share of the fastest movement. */
const NO_YIELDING = 1e-3;

/** The tables of a collapse, for a structure `width` metres wide. Tables with no rows are left out. */
export function collapseFields(collapse: Collapse, width: number): Fields {
  const mechanism = collapse.mechanism && atUnitSpeed(collapse.mechanism);
  const tables: Fields = {
    ...(collapse.field || mechanism ? shapeTables(collapse, mechanism, width) : {}),
    refinement: refinementRows(collapse),
    positions: positionRows(collapse, width),
  };
  return Object.fromEntries(Object.entries(tables).filter(([, rows]) => rows.length > 0));
}

function atUnitSpeed(mechanism: Mechanism): Mechanism {
  const speed = topSpeed(mechanism);
  const scale = (velocities: Float64Array): Float64Array => velocities.map((velocity) => velocity / speed);
  return { body: mechanism.body, motions: scale(mechanism.motions), controls: scale(mechanism.controls) };
}

function shapeTables(collapse: Collapse, mechanism: Mechanism | undefined, width: number): Fields {
  const balance = mechanism && balanceOf(mechanism, collapse.problem.dead);
  const power = (account: Float64Array | undefined): Float64Array | undefined => account?.map((value) => value * width);
  return {
    blocks: blockRows(collapse, mechanism, width),
    joints: jointRows(collapse, mechanism, power(balance?.inJoints), width),
    triangles: triangleRows(collapse, mechanism, power(balance?.inTriangles)),
    passive_forces: propRows(collapse, width),
    links: linkRows(collapse, mechanism, width),
  };
}

function propRows({ problem, field }: Collapse, width: number): Fields['passive_forces'] {
  return (problem.structure.props ?? []).flatMap(({ block, at, direction, limit, link }, k) => {
    const force_x_kN = field ? field.propForces[k] * direction[0] * width : null;
    return link ? [] : [{ block, x_m: at[0], y_m: at[1], force_x_kN, limit_kN: limit * width }];
  });
}

function linkRows({ problem, field }: Collapse, mechanism: Mechanism | undefined, width: number): Fields['links'] {
  const { blocks, props = [] } = problem.structure;
  return props.flatMap((prop, k) => {
    const { block, bearsOn = GROUND, at, limit, link } = prop;
    if (!link) return [];
    const rate = mechanism && yieldingOf(prop, (one, place) => blockVelocity(blocks, mechanism.motions, one, place));
    const [block1, block2] = [block, bearsOn].map(numberOf);
    return {
      ...{ kind: link.kind, part: link.part },
      ...{ block1, x1_m: at[0], y1_m: at[1], block2, x2_m: link.end[0], y2_m: link.end[1] },
      force_kN: field ? field.propForces[k] * width : null,
      limit_kN: limit * width,
      yields: rate === undefined ? null : rate > NO_YIELDING,
      dissipation_kW: rate === undefined ? null : propFlow(limit, rate).dissipation * width,
    };
  });
}

function blockRows({ problem }: Collapse, mechanism: Mechanism | undefined, width: number): Fields['blocks'] {
  return problem.structure.blocks.map(({ part, outline, centroid, weight }, block) => ({
    block,
    part,
    outline_wkt: polygonWkt(outline),
    x_m: centroid[0],
    y_m: centroid[1],
    weight_kN: weight * width,
    vx_m_s: finite(mechanism?.motions[3 * block]),
    vy_m_s: finite(mechanism?.motions[3 * block + 1]),
    spin_rad_s: finite(mechanism?.motions[3 * block + 2]),
  }));
}

function jointRows(
  { problem, field, bounds }: Collapse,
  mechanism: Mechanism | undefined,
  dissipation: Float64Array | undefined,
  width: number,
): Fields['joints'] {
  const motions = mechanism && jointMotions(mechanism);
  return problem.structure.joints.map(({ part, kind, from, to, behind, ahead, friction, crushing }, joint) => {
    const [first, second, shear] = [0, 1, 2].map((k) => (field?.jointForces[3 * joint + k] ?? Number.NaN) * width);
    const loaded = first + second > NO_THRUST * width * bounds.conditions.expectedLoad;
    const thrust = loaded ? between(from, to, second / (first + second)) : undefined;
    const motion = motions?.[joint];
    const hinge = motion?.turns ? between(from, to, motion.pivot) : undefined;
    return {
      joint,
      part,
      kind,
      x1_m: from[0],
      y1_m: from[1],
      x2_m: to[0],
      y2_m: to[1],
      normal_kN: finite(first + second),
      shear_kN: finite(shear),
      moment_kNm: finite(((second - first) * distance(from, to)) / 2),
      thrust_x_m: finite(thrust?.[0]),
      thrust_y_m: finite(thrust?.[1]),
      hinge: motion?.turns ?? null,
      hinge_x_m: finite(hinge?.[0]),
      hinge_y_m: finite(hinge?.[1]),
      rotation_rad_s: finite(motion?.rotation),
      slip_m_s: finite(motion?.slip),
      dissipation_kW: finite(dissipation?.[joint]),
      behind: numberOf(behind),
      ahead: numberOf(ahead),
      friction: finite(friction),
      crushing_MPa: finite(crushing / 1000),
    };
  });
}

type TriangleRow = NonNullable<Fields['triangles']>[number];

function triangleRows(
  { bounds, field }: Collapse,
  mechanism: Mechanism | undefined,
  dissipation: Float64Array | undefined,
): TriangleRow[] {
  const { body } = bounds;
  return Array.from({ length: triangleCount(body.mesh) }, (_, triangle) => {
    const row: Record<string, string | number | null> = { triangle, part: body.region(triangle).part };
    let shearRate = 0;
    for (const k of [1, 2, 3]) {
      const h = 3 * triangle + k - 1;
      const velocity = mechanism && controlOn(mechanism, h, 0);
      const rate = mechanism ? strainRate(mechanism, h) : [Number.NaN];
      shearRate += Math.hypot(rate[0] - rate[1], rate[2]) / 3;
      [row[`x${k}_m`], row[`y${k}_m`]] = cornerAt(body.mesh, h);
      for (const [j, name] of ['sxx', 'syy', 'sxy'].entries())
        row[`${name}${k}_kPa`] = finite(field?.stresses[3 * h + j]);
      row[`vx${k}_m_s`] = finite(velocity?.[0]);
      row[`vy${k}_m_s`] = finite(velocity?.[1]);
    }
    return {
      ...row,
      shear_rate_1_s: finite(shearRate),
      dissipation_kW: finite(dissipation?.[triangle]),
    } as TriangleRow;
  });
}

function refinementRows({ steps }: Collapse): Fields['refinement'] {
  return steps.map(({ bounds, lower, upper, certificate }, step) => ({
    step,
    triangles: bounds.triangles,
    factor_lower: finite(lower.factor),
    factor_upper: finite(certificate?.factor),
    equilibrium_residual: finite(lower.equilibriumResidual),
    yield_residual: finite(lower.yieldResidual),
    flow_residual: finite(certificate?.flowResidual),
    work_residual: finite(upper && certificate && Math.abs(upper.claimed / certificate.factor - 1)),
  }));
}

function positionRows({ problem, positions }: Collapse, width: number): Fields['positions'] {
  return positions.map(({ crossing, position, lower, upper }) => ({
    arrangement: problem.crossings[crossing].arrangement,
    position_m: position,
    force_kN: problem.crossings[crossing].force * width,
    factor_lower: finite(Math.min(lower, upper)),
    factor_upper: finite(upper),
    middle_x_m: null,
    mirror_x_m: null,
  }));
}
