import { integer, number, text } from '../table.js';

/** A barrel or a vault. z runs along a barrel's abutments, so y is still upward. */
export const shellTables = {
  shell_nodes: {
    meaning: 'Each node of the middle surface of a barrel or a vault, and how it moves.',
    columns: {
      node: integer('Its number, from 0.'),
      x_m: number('Its x.'),
      y_m: number('Its y.'),
      z_m: number('Its z.'),
      arc_m: number('In a barrel, its distance round the ring from the left springing. With z it develops the barrel.'),
      thickness_m: number('The thickness there.'),
      live_kN: number('In a barrel, the downward force on it of the factored load that governs collapse.'),
      ux_mm: number('Displacement along x in service, from the unloaded shape.'),
      uy_mm: number('Likewise along y.'),
      uz_mm: number('Likewise along z.'),
      vx: number('Velocity along x at collapse, scaled so that the fastest node has 1.'),
      vy: number('Likewise along y.'),
      vz: number('Likewise along z.'),
    },
  },
  shell_elements: {
    meaning: 'Each element of it. Stresses and cracks are the greatest among its Gauss points.',
    columns: {
      element: integer('Its number, from 0.'),
      part: text('The span or physical surface that it belongs to.'),
      node1: integer('Its first corner.'),
      node2: integer('Its second corner.'),
      node3: integer('Its third corner.'),
      node4: integer('Its fourth corner.'),
      compression_MPa: number('Peak compressive stress in service.'),
      crack_ratio: number('Depth of its crack in service, over its thickness.'),
      crack_depth_m: number('That depth.'),
      crack_face: text('`intrados` or `extrados`, from which it is cracked; null if it is closed.'),
      opening: number('How fast its bed joints open at collapse, over the fastest of any element.'),
      opening_face: text('`intrados` or `extrados`, at which they open most.'),
    },
  },
  shell_reactions: {
    meaning: 'What the supports exert on each held node in service.',
    columns: {
      support: text('Its name.'),
      node: integer('The number of the node.'),
      length_m: number("In a barrel, the node's share of the length of the abutment."),
      force_x_kN: number('Force along x.'),
      force_y_kN: number('Force along y, upward positive.'),
      force_z_kN: number('Force along z.'),
    },
  },
} as const;
