import { integer, number } from '../table.js';

/** What `frequencies` finds. The state that the bridge vibrates about is in `elastic_blocks` and `elastic_joints`. */
export const vibrationTables = {
  vibration_modes: {
    meaning: 'The lowest natural modes in the plane of the arch, from `frequencies`.',
    columns: {
      mode_number: integer('Its number, from 1 for the lowest.'),
      frequency_Hz: number('Its natural frequency, undamped.'),
      period_s: number('Its period.'),
      mass_x_percent: number('Its effective mass for a horizontal movement of the ground, over the whole mass.'),
      mass_y_percent: number('The same for a vertical movement.'),
      masonry_energy_percent: number('The share of its kinetic energy that is in the masonry. The fill has the rest.'),
      residual: number('Sum of the out-of-balance forces, over the sum of the forces of inertia.'),
    },
  },
  mode_shapes: {
    meaning: 'How each block moves in each of those modes, scaled so that the masonry moves by 1 mm at most.',
    columns: {
      mode_number: integer('The number of the mode.'),
      block: integer('The number of the block in `elastic_blocks`.'),
      ux_mm: number('Horizontal displacement of its centroid.'),
      uy_mm: number('Vertical displacement of its centroid.'),
      rotation_rad: number('Rotation, anticlockwise positive.'),
    },
  },
} as const;
