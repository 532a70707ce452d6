import { boolean, integer, number, text } from '../table.js';
import { namedColumn, placeAndStress } from './corners.js';

const cornerColumns = <K extends 1 | 2 | 3>(k: K) => ({
  ...placeAndStress(k, 'stress of the lower bound'),
  ...namedColumn(`vx${k}_m_s` as const, `Horizontal velocity of the mechanism at corner ${k}.`),
  ...namedColumn(`vy${k}_m_s` as const, `Vertical velocity at corner ${k}.`),
});

/**
 * The fields at collapse, for the governing case. Forces are for the whole width.
 * A mechanism has no scale of its own: its fastest point is given 1 m/s.
 */
export const collapseTables = {
  blocks: {
    meaning: 'Each rigid block, and its motion in the mechanism.',
    columns: {
      block: integer('Its number, from 0.'),
      part: text('The part of the bridge that it belongs to.'),
      outline_wkt: text('Its outline, as a well-known-text polygon in metres.'),
      x_m: number('x of its centroid.'),
      y_m: number('y of its centroid.'),
      weight_kN: number('Its own weight.'),
      vx_m_s: number('Horizontal velocity of the centroid.'),
      vy_m_s: number('Vertical velocity of the centroid.'),
      spin_rad_s: number('Angular velocity, anticlockwise positive.'),
    },
  },
  joints: {
    meaning: 'Each joint: its forces and thrust line in the lower bound, and its hinge in the mechanism.',
    columns: {
      joint: integer('Its number, from 0.'),
      part: text('The part of the bridge that it belongs to.'),
      kind: text('`bed`; `ring` between two rings; `backing` against backing.'),
      x1_m: number('x of its first end: in an arch, the intrados.'),
      y1_m: number('y of its first end.'),
      x2_m: number('x of its second end.'),
      y2_m: number('y of its second end.'),
      normal_kN: number('Thrust across it, compression positive.'),
      shear_kN: number('Shear on the block behind it, positive towards the first end.'),
      moment_kNm: number('Moment about its middle, positive when the thrust lies towards the second end.'),
      thrust_x_m: number('x where the thrust line crosses it.'),
      thrust_y_m: number('y where the thrust line crosses it.'),
      hinge: boolean('Whether it turns in the mechanism.'),
      hinge_x_m: number('x of the point that it turns about.'),
      hinge_y_m: number('y of the point that it turns about.'),
      rotation_rad_s: number('Rate of turning, positive when it opens at the first end.'),
      slip_m_s: number('Rate of sliding.'),
      dissipation_kW: number('Power spent in crushing.'),
      behind: integer('The block on the left, looking from its first end to its second; null for the ground.'),
      ahead: integer('The block on the right; null for the ground.'),
      friction: number('Its coefficient of friction; null if it cannot slide.'),
      crushing_MPa: number('Its factored crushing strength; null if it cannot crush.'),
    },
  },
  passive_forces: {
    meaning: 'The horizontal force of the fill on each block, in the lower bound of `passive`.',
    columns: {
      block: integer('The number of the block.'),
      x_m: number('x of the point where it acts.'),
      y_m: number('y of that point.'),
      force_x_kN: number('The force, positive to the right. Where the block is still, other values would serve too.'),
      limit_kN: number('The most that it may be.'),
    },
  },
  links: {
    meaning: 'Each tie and prop, and the bars at each joint, with their forces in the lower bound.',
    columns: {
      kind: text('`tie`, `bar` or `prop`.'),
      part: text('The span that it repairs.'),
      block1: integer('The block at its first end; null for the ground.'),
      x1_m: number('x of that end.'),
      y1_m: number('y of that end.'),
      block2: integer('The block at its second end; null for the ground.'),
      x2_m: number('x of that end.'),
      y2_m: number('y of that end.'),
      force_kN: number('The pull of a tie or bars, or the push of a prop. Unless it yields, others may serve too.'),
      limit_kN: number('The most that it may be: the stated force, over its spacing and factor, times the width.'),
      yields: boolean('Whether it gives way in the mechanism.'),
      dissipation_kW: number('Power spent in that.'),
    },
  },
  triangles: {
    meaning: 'The mesh, with the stresses of the lower bound and the velocities of the upper bound.',
    columns: {
      triangle: integer('Its number, from 0.'),
      part: text('The region that it belongs to.'),
      ...cornerColumns(1),
      ...cornerColumns(2),
      ...cornerColumns(3),
      shear_rate_1_s: number('Mean rate of shear strain: it shows the mechanism where no cohesion dissipates.'),
      dissipation_kW: number('Power dissipated in it.'),
    },
  },
  refinement: {
    meaning: 'The bounds on each mesh of the governing case, with the residuals of their certificates.',
    columns: {
      step: integer('The mesh, from 0.'),
      triangles: integer('Its size; 0 for blocks alone.'),
      factor_lower: number('The certified lower bound on this mesh, if any.'),
      factor_upper: number('The certified upper bound on this mesh, if any.'),
      equilibrium_residual: number('Sum of the out-of-balance forces, over the sum of the loads.'),
      yield_residual: number('Greatest excess over strength, relative to the stress that the loads cause.'),
      flow_residual: number('Power that breaches of the flow rule could hide, over the power of the loads.'),
      work_residual: number('Difference between the work balance of the mechanism and the optimum, relative.'),
    },
  },
  positions: {
    meaning: 'Capacity against the position of the load.',
    columns: {
      arrangement: text('The set of axles and its direction.'),
      position_m: number('Its position.'),
      force_kN: number('Its total force.'),
      factor_lower: number(
        'A lower bound at this position. Away from the governing one it is only as tight as needed.',
      ),
      factor_upper: number('An upper bound at this position, if a mechanism was found that it drives.'),
      middle_x_m: number('x of the point midway between its outer axles.'),
      mirror_x_m: number(
        'Where the bridge is symmetric: x of that point in the mirror image, which is not solved apart.',
      ),
    },
  },
} as const;
