import { boolean, number, text } from '../table.js';

/** What a drawing or a hand check of a bridge needs, beside the fields. */
export const bridgeTables = {
  contacts: {
    meaning: 'Each force of the live load in the governing case.',
    columns: {
      kind: text('`axle`, `sleeper` or `lane`. A patch is an axle, and a distributed part of a vehicle a lane.'),
      x_m: number('x of its centre.'),
      y_m: number('y of the road there; on a bare arch, of the extrados.'),
      length_m: number('Its length on the road.'),
      force_kN: number('Its force, with the factors of the basis but not the multiplier at collapse.'),
      spread_length_m: number('Its length after dispersal.'),
      spread_x_m: number('x of the middle of that length.'),
      spread_y_m: number(
        'y at which it has that length: the masonry, or the top of the fill for `through_fill`. Null if it has an outline.',
      ),
      outline_wkt: text(
        'For `spread_lines` and `boussinesq`, a well-known-text polygon in metres: three points down the left line, and three up the right.',
      ),
    },
  },
  outlines: {
    meaning:
      'What lies round the blocks: each piece of fill, the surfacing, rigid ground, and any water, saddle or lining.',
    columns: {
      kind: text('`fill`, `surfacing`, `ground`, `water` or `concrete`.'),
      part: text('The soil, the support, or the saddle or lining.'),
      outline_wkt: text('Its outline, as a well-known-text polygon in metres. Ground is drawn to a nominal depth.'),
    },
  },
  factors: {
    meaning: 'Each factor of the basis, as applied.',
    columns: {
      factor: text('Its field in a basis file.'),
      value: number('Its value.'),
      applied_to: text('What it acts on.'),
      recalled: boolean('Whether the value still has to be checked against the standard.'),
    },
  },
  levels: {
    meaning: 'Each weight level or category that was tried, from the heaviest down to those that pass.',
    columns: {
      weight_t: number('The gross weight that it stands for.'),
      category: text('Its name, if it is a category and no weight.'),
      factor_lower: number('Lower bound on the multiplier of its factored load.'),
      factor_upper: number('Upper bound on that multiplier.'),
      required_factor: number('The multiplier that suffices, by its own basis.'),
      basis: text('That basis.'),
      verdict: text(
        '`pass`, `fail` or `undecided`, with the doubts of its job. Those about the input are in `results`, and hold back every level.',
      ),
      doubts: text('Those doubts, as in `results`.'),
      warnings: text('What an engineer should know of this level, one warning a line.'),
    },
  },
} as const;
