import { integer, number, text } from '../table.js';

/** The working of the governing case in the rating that decides, as the solver applied it. Forces are for the whole width. */
export const workingTables = {
  axles: {
    meaning: 'Each axle of the governing case, and its lane load, before and after its factors.',
    columns: {
      kind: text('`axle` or `lane`. A patch is an axle, and the forces of a lane are on each metre.'),
      x_m: number('x of its centre; null for a lane, whose stretches are in `contacts`.'),
      depth_m: number('The depth from the road to the masonry under it.'),
      nominal_kN: number('Its force as the vehicle gives it.'),
      factors_json: text('What multiplies that, by name, as a JSON object.'),
      force_kN: number('Its factored force, without the multiplier at collapse.'),
    },
  },
  width_rule: {
    meaning: "The effective width in the governing case, where a vehicle's rule gives it.",
    columns: {
      depth_m: number('The least depth of fill under an axle.'),
      base_m: number('The width that carries one vehicle under no fill.'),
      per_depth: number('The width gained for each metre of fill.'),
      lanes: integer('The vehicles side by side.'),
      lane_m: number('The distance between them.'),
      bridge_width_m: number('The width of the barrel.'),
      by_rule_m: number('The width for each vehicle. `width_m` of the result is less if an edge or a crack cuts it.'),
      track_m: number('Where one may: the distance between the two wheels of an axle; 0 for one contact.'),
      breadth_m: number('The breadth of each contact.'),
      kerb_m: number('How near a contact can come to a face.'),
    },
  },
  block_loads: {
    meaning: 'The resultant of each kind of load on each block, which the forces in `joints` balance.',
    columns: {
      block: integer('The number of the block.'),
      kind: text(
        '`weight`, its own; `dead`, what else it bears; `buoyancy`; `live`, at collapse; `soil`, from meshed fill; or `prop`, such as passive pressure.',
      ),
      force_x_kN: number('Positive to the right.'),
      force_y_kN: number('Positive upward.'),
      x_m: number('x of the point where it acts.'),
      y_m: number('y of that point.'),
      couple_kNm: number('The couple that goes with it, anticlockwise; 0 unless some of its parts oppose.'),
    },
  },
  certificates: {
    meaning: 'The check of each bound that the result gives, wherever the search found it.',
    columns: {
      bound: text('`lower` or `upper`.'),
      factor: number('The multiplier that was certified.'),
      arrangement: text('The set of axles under which it is least.'),
      position_m: number('Its position.'),
      dead_factor: number('The factor on the dead load there.'),
      equilibrium_residual: number('As in `refinement`.'),
      yield_residual: number('As in `refinement`.'),
      flow_residual: number('As in `refinement`.'),
    },
  },
} as const;
