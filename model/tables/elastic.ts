import { integer, number, text } from '../table.js';
import { namedColumn, placeAndStress } from './corners.js';

const cornerColumns = <K extends 1 | 2 | 3>(k: K) => ({
  ...placeAndStress(k),
  ...namedColumn(`ux${k}_mm` as const, `Horizontal displacement of corner ${k}.`),
  ...namedColumn(`uy${k}_mm` as const, `Vertical displacement of corner ${k}.`),
});

const stretch = {
  x1_m: number('x of its first end: in an arch, the intrados.'),
  y1_m: number('y of its first end.'),
  x2_m: number('x of its second end.'),
  y2_m: number('y of its second end.'),
};

const blockColumns = {
  block: integer('Its number, from 0.'),
  part: text('The part of the bridge that it belongs to.'),
  outline_wkt: text('Its outline, as a well-known-text polygon in metres.'),
  x_m: number('x of its centroid.'),
  y_m: number('y of its centroid.'),
  ux_mm: number('Horizontal displacement of the centroid; null for `thrust`.'),
  uy_mm: number('Vertical displacement of the centroid.'),
  rotation_rad: number('Rotation, anticlockwise positive.'),
};

/**
 * The state under the load of `service`, or near the peak of `pushover` or `movement`, and the thrust lines of `thrust`.
 * Forces are for the whole width. Displacements are from the unloaded shape.
 */
export const elasticTables = {
  elastic_blocks: {
    meaning: 'Each block of masonry, and its displacement.',
    columns: blockColumns,
  },
  falling_blocks: {
    meaning: 'The same at the end of the curve of `movement`.',
    columns: blockColumns,
  },
  elastic_joints: {
    meaning: 'Each joint: its forces, thrust line, crack and peak compression.',
    columns: {
      joint: integer('Its number, from 0.'),
      part: text('The part of the bridge that it belongs to.'),
      kind: text('`bed`, or `ring` between two rings.'),
      ...stretch,
      normal_kN: number('Thrust across it, compression positive.'),
      shear_kN: number('Shear on the block behind it, positive towards the first end.'),
      moment_kNm: number('Moment about its middle, positive when the thrust lies towards the second end.'),
      thrust_x_m: number('x where the thrust line crosses it.'),
      thrust_y_m: number('y where the thrust line crosses it.'),
      crack_end: integer('The end from which it is cracked, 1 or 2; null if it is closed.'),
      crack_depth_m: number('Depth of the crack.'),
      crack_ratio: number('That depth over the depth of the joint.'),
      crack_width_mm: number('Opening at the mouth of the crack.'),
      compression_MPa: number('Peak compressive stress.'),
      ductility: number('Peak compressive strain over the strain at which crushing starts.'),
    },
  },
  joint_ranges: {
    meaning: 'Each end of each bed joint, as the unfactored load crosses, from `repeated_traffic`.',
    columns: {
      joint: integer('The number of the joint, from 0.'),
      part: text('The part of the bridge that it belongs to.'),
      joint_end: integer('1 or 2. In an arch, 1 is the intrados.'),
      x_m: number('x of that end.'),
      y_m: number('y of that end.'),
      least_stress_MPa: number('The least compression there, with the bridge empty or loaded.'),
      stress_range_MPa: number('The greatest, less that.'),
      stress_range_share: number('That range over the crushing strength.'),
      allowed_stress_range_MPa: number('The limit of the basis, if it gives one.'),
      least_opening_mm: number('The least opening there.'),
      crack_range_mm: number('The greatest, less that.'),
      allowed_crack_range_mm: number('The limit of the basis, if it gives one.'),
    },
  },
  elastic_triangles: {
    meaning: 'The fill or the meshed structure, with its stresses and displacements. A quadrilateral gives two rows.',
    columns: {
      triangle: integer('Its number, from 0.'),
      element: integer('The element that it draws, from 0.'),
      part: text('The region or physical surface that it belongs to.'),
      material: text('`masonry`, `soil` or `elastic`.'),
      ...cornerColumns(1),
      ...cornerColumns(2),
      ...cornerColumns(3),
      crack_strain: number('Mean opening strain of cracks in the element; null unless it is masonry.'),
      crack_deg: number('Direction of those cracks, anticlockwise from x; null if there are none.'),
      plastic_strain: number('Mean strain of crushing in masonry, or of plastic shear in soil.'),
    },
  },
  ties: {
    meaning: 'The force in each stretch of a tie.',
    columns: {
      tie: text('Its physical curve.'),
      ...stretch,
      x1_m: number('x of its first end.'),
      force_kN: number('Mean force, tension positive.'),
    },
  },
  reactions: {
    meaning: 'What each support exerts on the structure. Together they balance the loads.',
    columns: {
      support: text('Its name.'),
      x_m: number('x of the point that the moment is taken about.'),
      y_m: number('y of that point.'),
      force_x_kN: number('Horizontal force.'),
      force_y_kN: number('Vertical force, upward positive.'),
      moment_kNm: number('Moment, anticlockwise positive.'),
    },
  },
  load_path: {
    meaning: 'The load-deflection curve of `pushover` or `movement`, or the dead and loaded states of `service`.',
    columns: {
      step: integer('From 0, which is the dead load alone.'),
      factor: number('The multiplier of the load.'),
      load_kN: number('That times the total force of the load.'),
      deflection_mm: number('Largest movement of the masonry since step 0.'),
      max_compression_MPa: number('Peak compressive stress in the masonry.'),
      max_crack_ratio: number('Deepest crack in a bed joint, over the depth of that joint.'),
      ductility: number('Peak compressive strain in a joint, over the strain at which crushing starts.'),
      equilibrium_residual: number('Sum of the out-of-balance forces, over the sum of the loads and reactions.'),
      yield_residual: number('Greatest excess over strength, relative to the stress that the loads cause.'),
      law_residual: number('Work done against the law of the materials, over the strain energy and work of the loads.'),
    },
  },
  thrust_lines: {
    meaning: 'The lines of least and of greatest thrust on each abutment, from `thrust`.',
    columns: {
      support: text('The abutment.'),
      extreme: text('`least` or `greatest`.'),
      thrust_kN: number('The horizontal thrust on that abutment.'),
      joint: integer('The number of the joint, from 0.'),
      part: text('The part of the bridge that it belongs to.'),
      thrust_x_m: number('x where the line crosses it.'),
      thrust_y_m: number('y where the line crosses it.'),
      normal_kN: number('Thrust across it.'),
    },
  },
} as const;
